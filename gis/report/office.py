"""What a workbook and a Word document share: a ZIP of XML parts (Office Open XML, ECMA-376)."""

from __future__ import annotations

import re
from collections.abc import Mapping
from xml.sax.saxutils import escape

DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
SCHEMAS = "http://schemas.openxmlformats.org"
RELATION = f"{SCHEMAS}/officeDocument/2006/relationships"
_CONTENT = "application/vnd.openxmlformats-"
_ENDINGS = {"rels": f"{_CONTENT}package.relationships+xml", "xml": "application/xml", "png": "image/png"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escaped(text: str) -> str:
    """For an element or an attribute, without the characters that XML forbids."""
    return escape(_NOT_XML.sub(" ", text), {'"': "&quot;"})


def content_types(kinds: Mapping[str, str]) -> str:
    """The package's list of its parts, from each one's name to its kind, such as `package.core-properties`."""
    entries = [f'<Default Extension="{ending}" ContentType="{kind}"/>' for ending, kind in _ENDINGS.items()]
    entries += [f'<Override PartName="{name}" ContentType="{_CONTENT}{kind}+xml"/>' for name, kind in kinds.items()]
    return f'<Types xmlns="{SCHEMAS}/package/2006/content-types">{"".join(entries)}</Types>'


def relationships(links: Mapping[str, tuple[str, str]]) -> str:
    """A part's links, from each one's name to its kind and its target."""
    entries = (f'<Relationship Id="{name}" Type="{kind}" Target="{to}"/>' for name, (kind, to) in links.items())
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{"".join(entries)}</Relationships>'
