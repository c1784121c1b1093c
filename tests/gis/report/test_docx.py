"""The report as a Word document."""

import zipfile
from xml.etree import ElementTree

import pytest

from sae_mapper.gis.report.export import export_report
from sae_mapper.sae_core.output.whole import is_whole
from support.printed import AWKWARD_NAMES, AWKWARD_TITLE, awkward

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    folder = tmp_path_factory.mktemp("docx")
    return export_report(awkward(folder), folder / "report.docx")[0]


@pytest.fixture(scope="module")
def parts(path):
    with zipfile.ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    return {name: it if name.endswith(".png") else ElementTree.fromstring(it) for name, it in files.items()}


def texts(parts, style):
    paragraphs = parts["word/document.xml"].iter(f"{W}p")
    own = (it for it in paragraphs if it.find(f"{W}pPr/{W}pStyle").get(f"{W}val") == style)
    return ["".join(text.text for text in it.iter(f"{W}t")) for it in own]


def test_everything_that_is_referred_to_exists(parts):
    body = parts["word/document.xml"]
    links = {link.get("Id"): f"word/{link.get('Target')}" for link in parts["word/_rels/document.xml.rels"]}
    pictures = [value for element in body.iter() for name, value in element.items() if name.endswith("}embed")]
    assert set(links.values()) <= set(parts) and len(pictures) > 1
    assert all(parts[links[picture]].startswith(b"\x89PNG") for picture in pictures)
    styles = {style.get(f"{W}styleId") for style in parts["word/styles.xml"]}
    assert {it.get(f"{W}val") for tag in ("pStyle", "tblStyle") for it in body.iter(W + tag)} <= styles
    marks = [mark.get(f"{W}name") for mark in body.iter(f"{W}bookmarkStart")]
    assert sorted(link.get(f"{W}anchor") for link in body.iter(f"{W}hyperlink")) == sorted(set(marks))
    kinds = {entry.get("PartName"): entry.get("ContentType") for entry in parts["[Content_Types].xml"]}
    assert (
        kinds["/word/document.xml"]
        == "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
    )


def test_the_headings_and_captions_are_words_own_and_are_listed(parts):
    assert texts(parts, "TOC1") == [f"{place}. {title}" for place, title in enumerate(texts(parts, "Heading1"), 1)]
    captions = texts(parts, "Caption")
    assert sorted(captions) == sorted(texts(parts, "TableofFigures"))
    tables = [caption.split(".")[0] for caption in captions if caption.startswith("Table")]
    assert len(tables) > 5 and tables == [f"Table {number}" for number in range(1, len(tables) + 1)]


def test_each_cell_has_its_columns_width_and_ends_in_a_paragraph_as_word_demands(parts):
    tables = list(parts["word/document.xml"].iter(f"{W}tbl"))
    assert len(tables) > 5
    for table in tables:
        widths = [column.get(f"{W}w") for column in table.find(f"{W}tblGrid")]
        for cells in (row.findall(f"{W}tc") for row in table.findall(f"{W}tr")):
            assert [cell[0][0].get(f"{W}w") for cell in cells] == widths
            assert {cell[-1].tag for cell in cells} == {f"{W}p"}


def test_the_users_text_stays_text(parts):
    assert texts(parts, "Title") == [AWKWARD_TITLE]
    assert set(AWKWARD_NAMES) <= set(texts(parts, "TableText"))


def test_a_file_that_was_cut_short_is_not_taken_for_whole(path, tmp_path):
    (tmp_path / "cut.docx").write_bytes(path.read_bytes()[:-40])
    assert is_whole(path) and not is_whole(tmp_path / "cut.docx")
