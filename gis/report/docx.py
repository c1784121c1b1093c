"""A report as a Word document: its headings, captions and lists are Word's own, and follow when it is edited."""

from __future__ import annotations

import itertools
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ...sae_core.feedback import Feedback
from ..translate import language, language_code, tr
from .contents import CAPTIONS, Listing, anchor, listings
from .document import SIDES, WIDTH, Code, Document, Findings, Heading, Paragraph, Part, Picture, SideBySide, Table
from .docx_package import write_package
from .lettering import BLUE, NOTE, STATUS_COLOURS, STRIPE, column_widths, wrapped
from .office import escaped

_TWIPS, _EMU = 1440 / 25.4, 36_000  # in a millimetre
_KEEP, _RIGHT, _BOLD = "<w:keepNext/>", '<w:jc w:val="right"/>', "<w:b/>"
_ENTRY_STYLES = {1: "TOC1", 2: "TOC2", 3: "TableofFigures"}
_FRONT_MAP = 0.9  # Word's lines are a little higher than the PDF's
_KEPT_WHOLE = 14  # rows


class _Row(NamedTuple):
    cells: Sequence[str]
    look: str = ""
    cell_look: str = ""


def write_docx(document: Document, path: Path, feedback: Feedback) -> None:
    """Needs nothing but the standard library."""
    body = _Body()
    title = _paragraph(_run(document.title), "Title") + _paragraph(_run(document.subtitle), "Subtitle")
    if logo := document.logo:
        row = _Row([title, _paragraph(body.drawing(logo), "Normal", _RIGHT)])
        title = _grid([WIDTH - logo.width - 4, logo.width + 4], [row], "Plain")
    front = [part.scaled(_FRONT_MAP) if isinstance(part, Picture) else part for part in document.front]
    xml = [title, body.parts(front, WIDTH)]
    xml += [_listing(listing, starts_page=not place) for place, listing in enumerate(listings(document))]
    for done, section in enumerate(document.sections):
        feedback.progress(done / len(document.sections))
        heading = body.marked(section, _run(section.title))
        xml += [_paragraph(heading, "Heading1", "<w:pageBreakBefore/>" * (not done)), body.parts(section.parts, WIDTH)]
    count = _filled(
        tr("Page {page} of {pages}", page="{0}", pages="{1}"), {"0": _field("PAGE"), "1": _field("NUMPAGES")}
    )
    footer = _paragraph(_run(wrapped(document.title, NOTE, 0.75 * WIDTH)[0]) + "<w:r><w:tab/></w:r>" + count, "Footer")
    write_package(path, document.title, language_code(), "".join(xml), footer, body.pngs)


class _Body:
    """Collects the pictures and counts the bookmarks while the parts are written."""

    def __init__(self) -> None:
        self.pngs: list[bytes] = []
        self._marks = itertools.count(1)

    def parts(self, parts: Sequence[Part], width: float) -> str:
        return "".join(self._part(part, width) for part in parts)

    def marked(self, part: object, runs: str) -> str:
        mark = f'w:id="{next(self._marks)}"'
        return f'<w:bookmarkStart {mark} w:name="{anchor(part)}"/>{runs}<w:bookmarkEnd {mark}/>'

    def drawing(self, picture: Picture) -> str:
        self.pngs.append(picture.png)
        number, size = len(self.pngs), f'cx="{picture.width * _EMU:.0f}" cy="{picture.height * _EMU:.0f}"'
        named = f'id="{number}" name="image{number}" descr="{escaped(picture.title or picture.note)}"'
        return (
            f"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr {named}/><a:graphic>"
            '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
            f"<pic:nvPicPr><pic:cNvPr {named}/><pic:cNvPicPr/></pic:nvPicPr>"
            f'<pic:blipFill><a:blip r:embed="image{number}"/>'
            f'<a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/>'
            '</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>'
            "</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )

    def _part(self, part: Part, width: float) -> str:
        if isinstance(part, Heading):
            words = _run(part.title)
            return _paragraph(self.marked(part, words), "Heading2") if part.number else _paragraph(words, "Lead")
        if isinstance(part, Paragraph):
            return _paragraph(_run(part.text), "Note" if part.small else "Normal")
        if isinstance(part, Code):
            return "".join(_paragraph(_run(line), "Code") for line in part.text.split("\n"))
        if isinstance(part, Findings):
            return _findings(part, width)
        if isinstance(part, SideBySide):
            left, right = (share * width for share in SIDES)
            cells = (self.parts(part.left, left), "", self.parts(part.right, right))
            row = _Row([cell + _paragraph("", "Gap") for cell in cells])
            return _grid([left, width - left - right, right], [row], "Plain")
        if isinstance(part, Picture):
            body = _paragraph(self.drawing(part), "Picture", _KEEP * bool(part.note))
        else:
            body = _table(part, width)
        return self._caption(part) + body + _paragraph(_run(part.note), "Note" if part.note else "Gap")

    def _caption(self, part: Table | Picture) -> str:
        if not part.title:
            return ""
        number = _field(f"SEQ {_sequence(type(part))} \\* ARABIC", part.number)
        words = _filled(language().translate(CAPTIONS[type(part)]), {"number": number, "title": _run(part.title)})
        return _paragraph(self.marked(part, words), "Caption")


def _sequence(kind: type) -> str:
    """Word counts captions under the word that they begin with, so that those which the user adds are counted too."""
    return re.findall(r"\w+", language().translate(CAPTIONS[kind]))[0]


def _listing(listing: Listing, starts_page: bool) -> str:
    code = f'TOC \\h \\z \\c "{_sequence(listing.kind)}"' if listing.kind else 'TOC \\o "1-2" \\h \\z'
    lines = [
        f'<w:hyperlink w:anchor="{entry.anchor}">{_run(entry.text)}<w:r><w:tab/></w:r>'
        f"{_field(f'PAGEREF {entry.anchor}')}</w:hyperlink>"
        for entry in listing.entries
    ]
    lines[0] = _field_start(code) + lines[0]
    lines[-1] += _field_mark("end")
    title = _paragraph(_run(listing.title), "TOCHeading", "<w:pageBreakBefore/>" * starts_page)
    return title + "".join(_paragraph(line, _ENTRY_STYLES[entry.level]) for line, entry in zip(lines, listing.entries))


def _table(table: Table, width: float) -> str:
    def row(cells: Sequence[str], style: str, tint: str, keeps: bool, kind: str = "") -> _Row:
        texts = (
            _paragraph(
                _run(text, _BOLD * (not column and not table.headings)),
                style,
                _KEEP * keeps + _RIGHT * (column in table.numeric),
            )
            for column, text in enumerate(cells)
        )
        shade = f'<w:shd w:val="clear" w:color="auto" w:fill="{tint[1:]}"/>' if tint else ""
        shade += '<w:vAlign w:val="bottom"/>' * bool(kind)
        return _Row(list(texts), f"<w:trPr><w:cantSplit/>{kind}</w:trPr>", shade)

    count = len(table.rows)
    rows = [row(table.headings, "TableHeading", BLUE, True, "<w:tblHeader/>")] if table.headings else []
    for place, cells in enumerate(table.rows):
        keeps = bool(table.note) if place == count - 1 else count <= _KEPT_WHOLE or place < 2
        rows.append(row(cells, "TableText", STRIPE if place % 2 else "", keeps))
    return _grid(column_widths(table, width), rows, "Data") if rows else ""


def _findings(findings: Findings, width: float) -> str:
    rows = []
    for item in findings.items:
        label = _run(item.label, f'{_BOLD}<w:color w:val="{STATUS_COLOURS[item.status][1:]}"/>')
        rows.append(_Row([_paragraph(runs, "Finding") for runs in (label, _run(item.text))]))
    return _grid([25, width - 25], rows, "Data") + _paragraph("", "Gap")


def _grid(widths: Sequence[float], rows: Sequence[_Row], style: str) -> str:
    """LibreOffice goes by the widths of the columns, and Word by those of the cells."""
    twips = [round(width * _TWIPS) for width in widths]

    def written(row: _Row) -> str:
        cells = (
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{row.cell_look}</w:tcPr>{cell}</w:tc>'
            for width, cell in zip(twips, row.cells)
        )
        return f"<w:tr>{row.look}{''.join(cells)}</w:tr>"

    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in twips)
    look = f'<w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(twips)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
    return f"<w:tbl><w:tblPr>{look}</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{''.join(map(written, rows))}</w:tbl>"


def _paragraph(runs: str, style: str, look: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{look}</w:pPr>{runs}</w:p>'


def _run(text: str, look: str = "") -> str:
    look = f"<w:rPr>{look}</w:rPr>" if look else ""
    return f'<w:r>{look}<w:t xml:space="preserve">{escaped(text)}</w:t></w:r>' if text else ""


def _filled(template: str, values: dict[str, str]) -> str:
    """A translated template, with runs or fields at its places."""
    pieces = re.split(r"\{(\w+)\}", template)
    return "".join(values[piece] if place % 2 else _run(piece) for place, piece in enumerate(pieces))


def _field(code: str, value: str = "") -> str:
    return _field_start(code) + _run(value) + _field_mark("end")


def _field_start(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {escaped(code)} </w:instrText></w:r>'
    return _field_mark("begin") + instruction + _field_mark("separate")


def _field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'
