"""The numbers of a report's sections, tables and figures, and the lists of them."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...sae_core.messages import Message, phrase
from ..translate import render, tr
from .document import Document, Heading, Part, Picture, SideBySide, Table

CAPTIONS = {Table: phrase("Table {number}. {title}"), Picture: phrase("Figure {number}. {title}")}


@dataclass(frozen=True)
class Entry:
    """A line of a list; `anchor` names the place that it points to."""

    text: str
    anchor: str
    level: int


@dataclass(frozen=True)
class Listing:
    """The table of contents or, with a `kind`, the list of those parts."""

    title: str
    entries: Sequence[Entry]
    kind: type | None = None


def numbered(document: Document) -> Document:
    """Sections count from 1, and headings within their section. Tables and figures with a title count throughout."""
    counters = {kind: itertools.count(1) for kind in CAPTIONS}

    def count(part: Part, headings: Iterator[str]) -> Part:
        if isinstance(part, SideBySide):
            return SideBySide(*([count(each, headings) for each in side] for side in (part.left, part.right)))
        if isinstance(part, Heading):
            return replace(part, number=next(headings))
        if isinstance(part, (Table, Picture)) and part.title:
            return replace(part, number=str(next(counters[type(part)])))
        return part

    front, sections = [count(part, itertools.repeat("")) for part in document.front], []
    for number, section in enumerate(document.sections, 1):
        headings = map(f"{number}.{{}}".format, itertools.count(1))
        sections.append(replace(section, parts=[count(part, headings) for part in section.parts], number=f"{number}."))
    return replace(document, front=front, sections=sections)


def caption(part: Table | Picture) -> str:
    """Such as "Table 3. Coefficients"; empty for one without a title."""
    return render(Message(CAPTIONS[type(part)], number=part.number, title=part.title)) if part.title else ""


def anchor(part: object) -> str:
    """A name for the place of a section or part; empty if it has no number."""
    number = getattr(part, "number", "")
    return f"{type(part).__name__}_{number.strip('.').replace('.', '_')}" if number else ""


def listings(document: Document) -> list[Listing]:
    """Those that have an entry."""
    headings = []
    for section in document.sections:
        headings.append(Entry(f"{section.number} {section.title}", anchor(section), 1))
        headings += [Entry(f"{it.number} {it.title}", anchor(it), 2) for it in section.parts if isinstance(it, Heading)]
    found = [Listing(tr("Contents"), headings)]
    parts = document.parts
    for kind, title in ((Table, tr("List of tables")), (Picture, tr("List of figures"))):
        own = [part for part in parts if isinstance(part, (Table, Picture)) and type(part) is kind and part.title]
        found.append(Listing(title, [Entry(caption(part), anchor(part), 3) for part in own], kind))
    return [listing for listing in found if listing.entries]
