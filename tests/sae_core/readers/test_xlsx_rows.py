"""The quick reading of a sheet's plain rows gives what the XML parser gives."""

import io
from xml.etree.ElementTree import ParseError

import pytest

from sae_mapper.sae_core.readers.formats import xlsx_rows
from sae_mapper.sae_core.readers.formats.xlsx_rows import SheetRows

START = '<?xml version="1.0"?><worksheet xmlns="urn:sheet" xmlns:x="urn:more"><sheetData>'
N, TEXT = ("n", "0"), 't="inlineStr"'
CELLS = {
    '<c r="A9"><v>1.5</v></c><c r="C9" s="3" t="s"><v>7</v></c>': [(*N, "1.5"), None, ("s", "3", "7")],
    '<c t="s" s="3" r="B9"><v>7</v></c>': [None, ("s", "3", "7")],
    "<c r='B9'><v>1</v></c><c><v>2</v></c>": [None, (*N, "1"), (*N, "2")],
    '<c r="B9"><v>2</v></c><c r="A9"><v>1</v></c>': [(*N, "1"), (*N, "2")],
    '<c r="A9" s="2"/> <c r="B9"><v>2</v></c>\n<c r="C9" s="2" /><c r="D9"></c>': [None, (*N, "2")],
    '<c r="A9"><f t="shared" si="0"/><v>3</v></c><c r="B9"><f>A9&gt;1</f><v>4</v></c>': [(*N, "3"), (*N, "4")],
    '<c r="A9"><f>1+2</f><v></v></c>': ["=1+2"],
    f'<c r="A9" {TEXT}><is><t xml:space="preserve"> a_x0041_</t></is></c>': [" aA"],
    f'<c r="A9" {TEXT}><is><t>a &amp; b</t></is></c>': ["a & b"],
    f'<c r="A9" {TEXT}><is><t>Bélo</t></is></c>': ["Bélo"],
    f'<c r="A9" {TEXT}><v>x</v></c>': [("inlineStr", "0", "x")],
    '<c r="A9"><v><![CDATA[</row>]]></v></c>': [(*N, "</row>")],
    '<!--</row><row r="3"><c r="A3"><v>1</v></c></row>' + '<row r="3"></row>' * 40 + "-->": [],
}


def plain(numbers):
    return "".join(f'<row r="{n}" spans="1:1" x:dy="0.25"><c r="A{n}"><v>{n}</v></c></row>' for n in numbers)


def read(text):
    return list(SheetRows(lambda kind, style: lambda value: (kind, style, value)).of(io.BytesIO(text.encode())))


@pytest.mark.parametrize("piece", [20, 150, 10_000])
@pytest.mark.parametrize("cells", CELLS, ids=range(len(CELLS)))
def test_any_row_among_plain_ones(cells, piece, monkeypatch):
    monkeypatch.setattr(xlsx_rows, "PIECE", piece)
    rows = f'{plain(range(1, 9))}<row r="9">{cells}</row><row r="10"/>{plain(range(11, 20))}'
    text = f"{START}{rows}</sheetData></worksheet>"
    special = {9: CELLS[cells], 10: []}
    assert read(text) == [(n, special.get(n, [(*N, str(n))])) for n in range(1, 20)]


def test_plain_rows_do_not_reach_the_parser(monkeypatch):
    parsed = []
    monkeypatch.setattr(xlsx_rows, "PIECE", 200)
    monkeypatch.setattr(SheetRows, "_row", lambda self, element: parsed.append(element))
    assert len(read(f"{START}{plain(range(1, 101))}</sheetData></worksheet>")) == 100
    assert len(parsed) < 5


@pytest.mark.parametrize("end", ["", '<row r="99"><c r="A99"><v>1</c></row></sheetData></worksheet>'])
def test_a_sheet_that_is_cut_short_or_broken_is_refused(end, monkeypatch):
    monkeypatch.setattr(xlsx_rows, "PIECE", 200)
    with pytest.raises(ParseError):
        read(START + plain(range(1, 50)) + end)
