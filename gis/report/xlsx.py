"""Write a formatted XLSX workbook.

OGR's writer has no column widths, number formats or bold, and openpyxl is missing from older QGIS installers.
Text is always stored as an inline string, so a spreadsheet never takes it for a number or a formula.
"""

from __future__ import annotations

import itertools
import math
import re
import textwrap
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Union
from xml.sax.saxutils import escape, quoteattr

from ...sae_core.feedback import Feedback
from .office import DECLARATION, RELATION, SCHEMAS, content_types, escaped, relationships

Value = Union[str, float, None]

_MAIN = f'xmlns="{SCHEMAS}/spreadsheetml/2006/main"'
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_TITLE, _HEADER, _TEXT, _REMARK, _FIRST_NUMBER = 1, 2, 3, 4, 5  # places in the list of cell styles
_HEADER_ROW = 4
_WIDEST_COLUMN = 90
_WIDEST_PAGE = 170  # characters across a printed page, at which the type is still legible
_LONGEST_NAME = 31
_LINE_POINTS = 15


@dataclass(frozen=True)
class Column:
    """Its values stay numbers or text; `number_format` is in Excel's notation."""

    heading: str
    values: Sequence[Value]  # None and NaN leave the cell empty
    number_format: str = "General"
    group: str = ""  # a heading over all neighbouring columns that share it


@dataclass(frozen=True)
class Worksheet:
    """A title, a remark under it, and a table."""

    name: str
    title: str
    remark: str
    columns: Sequence[Column]
    frozen_columns: int = 0


def write_xlsx(sheets: Sequence[Worksheet], path: Path, feedback: Feedback) -> None:
    """Needs only the standard library."""
    formats = sorted({column.number_format for sheet in sheets for column in sheet.columns})
    names = [f"worksheets/sheet{number}.xml" for number in range(1, len(sheets) + 1)]
    kinds = {**dict.fromkeys(names, "worksheet"), "styles.xml": "styles"}
    links = {f"rId{number}": (f"{RELATION}/{kinds[name]}", name) for number, name in enumerate(kinds, 1)}
    kinds["workbook.xml"] = "sheet.main"
    files = {
        "[Content_Types].xml": content_types(
            {f"/xl/{name}": f"officedocument.spreadsheetml.{kind}" for name, kind in kinds.items()}
        ),
        "_rels/.rels": relationships({"rId1": (f"{RELATION}/officeDocument", "xl/workbook.xml")}),
        "xl/_rels/workbook.xml.rels": relationships(links),
        "xl/workbook.xml": _workbook(sheets),
        "xl/styles.xml": _styles(formats),
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in files.items():
            archive.writestr(name, DECLARATION + xml)
        for done, (name, sheet) in enumerate(zip(names, sheets)):
            feedback.progress(done / len(sheets))
            archive.writestr(f"xl/{name}", DECLARATION + _worksheet(sheet, formats, feedback))


def _workbook(sheets: Sequence[Worksheet]) -> str:
    listed = repeated = ""
    for index, name in enumerate(_sheet_names(sheets)):
        listed += f'<sheet name={quoteattr(name)} sheetId="{index + 1}" r:id="rId{index + 1}"/>'
        header = (
            f"'{escape(name)}'!${_HEADER_ROW - 1}:${_HEADER_ROW}"  # printed on every page, as the frozen columns are
        )
        if frozen := sheets[index].frozen_columns:
            header = f"'{escape(name)}'!$A:${_letters(frozen - 1)},{header}"
        repeated += f'<definedName name="_xlnm.Print_Titles" localSheetId="{index}">{header}</definedName>'
    body = f"<sheets>{listed}</sheets><definedNames>{repeated}</definedNames>"
    return f'<workbook {_MAIN} xmlns:r="{RELATION}"><bookViews><workbookView/></bookViews>{body}</workbook>'


def _sheet_names(sheets: Sequence[Worksheet]) -> list[str]:
    """Names that Excel accepts: short, distinct whatever their case, and free of a few signs."""
    names: list[str] = []
    for number, sheet in enumerate(sheets, 1):
        name = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", sheet.name)[:_LONGEST_NAME].strip()
        if not name or name.lower() in map(str.lower, names):
            name = f"{name[: _LONGEST_NAME - 4]} {number}".strip()
        names.append(name)
    return names


def _styles(formats: Sequence[str]) -> str:
    def style(number_format: int, font: int = 0, shade: int = 0, border: int = 0, align: str = "") -> str:
        ids = f'numFmtId="{number_format}" fontId="{font}" fillId="{shade}" borderId="{border}" xfId="0"'
        applied = 'applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"'
        return f"<xf {ids} {applied}><alignment {align}/></xf>"

    def group(tag: str, members: Sequence[str]) -> str:
        return f'<{tag} count="{len(members)}">{"".join(members)}</{tag}>'

    own_ids = range(164, 164 + len(formats))  # lower ids are Excel's own
    looks = ('<sz val="11"/>', '<b/><sz val="14"/>', '<b/><sz val="11"/><color rgb="FFFFFFFF"/>', '<i/><sz val="10"/>')
    fills = ('patternType="none">', 'patternType="gray125">', 'patternType="solid"><fgColor rgb="FF24445C"/>')
    rule = '<border><left/><right/><top/><bottom style="thin"><color rgb="FFD9D9D9"/></bottom></border>'
    sides = ("left", "right", "top", "bottom")
    white = "".join(f'<{side} style="thin"><color rgb="FFFFFFFF"/></{side}>' for side in sides)
    cells = [
        style(0),
        style(0, font=1),
        style(0, font=2, shade=2, border=2, align='horizontal="center" vertical="center" wrapText="1"'),
        style(49, border=1, align='vertical="top" wrapText="1"'),
        style(0, font=3),
        *(style(own_id, border=1, align='vertical="top"') for own_id in own_ids),
    ]
    groups = (
        group(
            "numFmts", [f'<numFmt numFmtId="{i}" formatCode={quoteattr(code)}/>' for i, code in zip(own_ids, formats)]
        ),
        group("fonts", [f'<font>{look}<name val="Calibri"/></font>' for look in looks]),
        group("fills", [f"<fill><patternFill {fill}</patternFill></fill>" for fill in fills]),
        group("borders", ["<border/>", rule, f"<border>{white}</border>"]),
        group("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
        group("cellXfs", cells),
        group("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    )
    return f"<styleSheet {_MAIN}>{''.join(groups)}</styleSheet>"


def _worksheet(sheet: Worksheet, formats: list[str], feedback: Feedback) -> str:
    widths = [_width(column) for column in sheet.columns]
    number_styles = [_FIRST_NUMBER + formats.index(column.number_format) for column in sheet.columns]
    headings = [column.heading for column in sheet.columns]
    header_lines = max(_lines(heading, width) for heading, width in zip(headings, widths))
    groups = _groups(sheet.columns)
    rows = [
        _row(1, [sheet.title], [_TITLE]),
        _row(2, [sheet.remark], [_REMARK]),
        *_group_row(groups, widths),
        _row(_HEADER_ROW, headings, [_HEADER] * len(headings), _LINE_POINTS * header_lines + 6),
    ]
    for number, values in enumerate(
        feedback.checking(zip(*(column.values for column in sheet.columns))), _HEADER_ROW + 1
    ):
        styles = [_TEXT if isinstance(value, str) else style for value, style in zip(values, number_styles)]
        lines = max(_lines(value, width) for value, width in zip(values, widths))
        rows.append(_row(number, values, styles, _LINE_POINTS * lines + 2 if lines > 1 else None))
    split = f'xSplit="{sheet.frozen_columns}" ' if sheet.frozen_columns else ""
    pane = f'<pane {split}ySplit="{_HEADER_ROW}" topLeftCell="{_letters(sheet.frozen_columns)}{_HEADER_ROW + 1}"'
    pane += f' activePane="{"bottomRight" if split else "bottomLeft"}" state="frozen"/>'
    columns = "".join(f'<col min="{n}" max="{n}" width="{w}" customWidth="1"/>' for n, w in enumerate(widths, 1))
    orientation = "landscape" if sum(widths) > 95 else "portrait"
    pages = math.ceil(sum(widths) / _WIDEST_PAGE)
    return (
        f'<worksheet {_MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
        f'<sheetViews><sheetView showGridLines="0" workbookViewId="0">{pane}</sheetView></sheetViews>'
        f"<cols>{columns}</cols><sheetData>{''.join(rows)}</sheetData>{_merged(groups)}"
        f'<pageSetup paperSize="9" orientation="{orientation}" fitToWidth="{pages}" fitToHeight="0"/></worksheet>'
    )


def _groups(columns: Sequence[Column]) -> list[tuple[str, list[int]]]:
    """Each group's heading, and the places of its columns."""
    runs = itertools.groupby(range(len(columns)), key=lambda place: columns[place].group)
    return [(heading, list(places)) for heading, places in runs if heading]


def _group_row(groups: Sequence[tuple[str, list[int]]], widths: Sequence[int]) -> list[str]:
    if not groups:
        return []
    first = {places[0]: heading for heading, places in groups}
    lines = max(_lines(heading, sum(widths[place] for place in places)) for heading, places in groups)
    headings = [first.get(place) for place in range(len(widths))]
    return [_row(_HEADER_ROW - 1, headings, [_HEADER] * len(widths), _LINE_POINTS * lines + 6)]


def _merged(groups: Sequence[tuple[str, list[int]]]) -> str:
    row = _HEADER_ROW - 1
    spans = (f"{_letters(places[0])}{row}:{_letters(places[-1])}{row}" for _, places in groups if len(places) > 1)
    cells = "".join(f'<mergeCell ref="{span}"/>' for span in spans)
    return f"<mergeCells>{cells}</mergeCells>" if cells else ""


def _width(column: Column) -> int:
    spec = ".9f" if column.number_format == "General" else ",.2f"
    texts = (value if isinstance(value, str) else format(value, spec) for value in column.values if value is not None)
    longest_word = max(map(len, column.heading.split()), default=0)
    return min(max(4, longest_word, len(column.heading) // 3, *map(len, texts)) + 3, _WIDEST_COLUMN)


def _lines(value: Value, width: int) -> int:
    """Not every spreadsheet makes a row as tall as its wrapped text."""
    return len(textwrap.wrap(value, width - 2)) if isinstance(value, str) and len(value) > width - 2 else 1


def _row(number: int, values: Sequence[Value], styles: Sequence[int], height: int | None = None) -> str:
    cells = "".join(_cell(f"{_letters(place)}{number}", *cell) for place, cell in enumerate(zip(values, styles)))
    fixed = f' ht="{height}" customHeight="1"' if height else ""
    return f'<row r="{number}"{fixed}>{cells}</row>'


def _cell(reference: str, value: Value, style: int) -> str:
    start = f'<c r="{reference}" s="{style}"'
    if isinstance(value, str) and value:
        text = escaped(_LOOKS_ESCAPED.sub("_x005F_", value))
        return f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    if value is None or isinstance(value, str) or not math.isfinite(value):
        return f"{start}/>"
    return f"{start}><v>{float(value)!r}</v></c>"


def _letters(place: int) -> str:
    return (_letters(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)
