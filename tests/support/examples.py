"""The examples of the manual: every fenced block of the README and of the other pages."""

import json
import re
import textwrap
from typing import NamedTuple

from support.outside import ROOT

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("resources/**/*.md")])
SCHEMA = json.loads((ROOT / "resources" / "analysis.schema.json").read_text("utf-8"))


class Example(NamedTuple):
    page: str
    line: int
    language: str
    code: str

    def __str__(self):
        return f"{self.page}:{self.line}"

    @property
    def needs_qgis(self):
        return bool(re.search(r"\b(sae_mapper|qgis|processing\.)", self.code))


def _examples_of(page):
    text = page.read_text("utf-8")
    for block in re.finditer(r"^ *```(\w*)\n(.*?)^ *```", text, re.MULTILINE | re.DOTALL):
        line = text.count("\n", 0, block.start()) + 1
        yield Example(page.relative_to(ROOT).as_posix(), line, block[1], textwrap.dedent(block[2]))


EXAMPLES = [example for page in PAGES for example in _examples_of(page)]


def written_in(*languages):
    return [example for example in EXAMPLES if example.language in languages]


def scripts(in_qgis):
    """Each page's Python blocks, which run in their order in one namespace."""
    own = [example for example in written_in("python") if example.needs_qgis == in_qgis]
    return {page: [it.code for it in own if it.page == page] for page in dict.fromkeys(it.page for it in own)}


def commands():
    """Each line of the shell's blocks, and of those that are plain text, as a translation has it only once."""
    blocks = written_in("sh", "text")
    lines = (line.strip() for example in blocks for line in example.code.replace("\\\n", " ").splitlines())
    return list(dict.fromkeys(line for line in lines if line and not line.startswith("#")))


def schema_faults(settings):
    """What the analysis file's schema refuses in them."""
    from jsonschema import Draft7Validator  # the core's tests do without it

    return [f"{list(error.absolute_path)}: {error.message}" for error in Draft7Validator(SCHEMA).iter_errors(settings)]
