"""docs/bibliography.md: what the report cites, from `references.py`, and the other sources, from sources.txt here."""

import unicodedata
from pathlib import Path

from sae_core.analysis.registry import METHODS
from sae_core.models.common import references

INTRODUCTION = """\
# Bibliography

The sources that the report, the manual and the code cite. Each entry gives what the work itself or a published list of
references shows. It vouches for the citation only: [the five papers](papers.md) alone were at hand.

- The copies of three of them show no year or venue ("n.d."), and Handayani's shows only its running title.
- The copy of the paper on the log-scale spatial EBLUP has neither title nor authors, so it has no entry.
- No record was found for the bias correction of `synthetic`, which goes by Karlberg's name.
"""


def in_reports():
    """The citations that a report can print."""
    return [citation for name, citation in vars(references).items() if name.isupper()]


def others():
    """Those that only a docstring or the manual cites."""
    return Path(__file__).with_name("sources.txt").read_text("utf-8").splitlines()


def _alphabetical(citations):
    return sorted(citations, key=lambda text: unicodedata.normalize("NFKD", text).encode("ascii", "ignore").lower())


def _with_methods(citation):
    methods = ", ".join(f"`{method.id}`" for method in METHODS.values() if citation in method.references)
    return f"{citation} For {methods}." if methods else citation


def text():
    """The whole page."""
    sections = {
        "The estimators": map(_with_methods, _alphabetical(in_reports())),
        "Tests, formulas and algorithms": _alphabetical(others()),
    }
    lists = (f"## {title}\n\n" + "".join(f"- {line}\n" for line in lines) for title, lines in sections.items())
    return "\n".join([INTRODUCTION, *lists])
