"""The bibliography has every source that the code or the manual cites, and no other."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
NAME = r"\b[A-Z](?![A-Z])[\w']+"
CITATION = re.compile(rf"({NAME})(?:, {NAME})*(?: and {NAME}| and others| et al\.)?(?: \(| )((?:19|20)\d\d)[);,]")


def cited_in(text):
    text = re.sub(r"\s+(# )?", " ", text)
    return {(name.removesuffix("'s").replace("ä", "a"), year) for name, year in CITATION.findall(text)}


def listed(part):
    found = re.findall(r"^- ([^,\n]+), .*?\((\d{4})\)", part, re.MULTILINE)
    return {(name.replace("ä", "a"), year) for name, year in found}


def test_the_forms_of_a_citation_are_found():
    text = "Hill's (1975) and (Datta, Rao and\n # Smith 2005; Kish 1965), after Brown and others (2001)."
    assert cited_in(text) == {("Hill", "1975"), ("Datta", "2005"), ("Kish", "1965"), ("Brown", "2001")}


def test_each_citation_has_an_entry_and_each_entry_is_cited():
    files = [*ROOT.glob("sae_core/**/*.py"), *ROOT.glob("gis/**/*.py"), *ROOT.glob("docs/methods/*.md")]
    cited = set().union(*(cited_in(file.read_text("utf-8")) for file in files if file.name != "references.py"))
    *_, of_reports, others = (ROOT / "docs/bibliography.md").read_text("utf-8").split("\n## ")
    assert cited - listed(of_reports) - listed(others) == set()
    assert listed(others) - cited == set()
