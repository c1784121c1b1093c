"""The Help window, and the pages that it shows."""

import re
from xml.etree import ElementTree

import pytest
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QTextDocument
from qgis.PyQt.QtWidgets import QWidget

from support.qgis_app import start_qgis

start_qgis()

from sae_mapper.ui.manual import DOCS, anchors, show_manual  # noqa: E402

QGIS_OWN = {
    *("Plugins", "Manage and Install Plugins", "Install from ZIP", "Install Plugin", "SAE Mapper", "Settings", ""),
    *("User Profiles", "Open Active Profile Folder", "Options", "General", "Override System Locale"),
}
INDONESIAN = [DOCS / "tutorial-id.md", *sorted((DOCS / "id").glob("*.md"))]
FOR_ANALYSTS = [DOCS / page.name.replace("-id", "") for page in INDONESIAN]


@pytest.fixture
def manual():
    parent = QWidget()
    manual = show_manual(parent)
    yield manual
    manual.close()


def test_it_opens_at_the_tutorial_and_lists_every_english_page_in_four_parts(manual):
    assert manual.shown.name == "tutorial.md"
    assert sorted(manual.pages) == sorted(set(DOCS.rglob("*.md")) - set(INDONESIAN)), "see docs/index.md"
    items = {item.text(): item for item in map(manual.contents.item, range(manual.contents.count()))}
    parts = [title for title, item in items.items() if not item.flags() & Qt.ItemFlag.ItemIsSelectable]
    assert parts == ["Tutorial", "How-to", "Methods", "Reference"]
    manual.contents.setCurrentItem(items["Bayesian models"])
    assert manual.shown == DOCS / "methods" / "bayesian.md" and "hb_beta" in manual.browser.toPlainText()
    manual.browser.anchorClicked.emit(QUrl("../glossary.md"))
    assert manual.contents.currentItem().text() == "Glossary"


@pytest.mark.parametrize("name", ["tutorial.md", "tutorial-id.md"])
def test_a_tutorial_shows_its_pictures_within_the_page(manual, name):
    manual.turn_to(DOCS / name)
    pictures = re.findall(r"!\[.*?\]\((.*?)\)", manual.shown.read_text("utf-8"))
    assert pictures
    for picture in pictures:
        image = manual.browser.document().resource(QTextDocument.ResourceType.ImageResource, QUrl(picture))
        assert 200 < image.width() < manual.browser.viewport().width()


@pytest.mark.parametrize(("pages", "words"), [(FOR_ANALYSTS, "source"), (INDONESIAN, "translation")])
def test_the_analysts_pages_call_things_what_the_window_calls_them(pages, words):
    catalogue = ElementTree.parse(DOCS.parent / "i18n" / "sae_mapper_id.ts")
    labels = QGIS_OWN | {(entry.text or "").rstrip("…") for entry in catalogue.iter(words)}
    texts = {page.name: " ".join(re.sub(r"`.*?`", "", page.read_text("utf-8")).split()) for page in pages}
    named = {
        (name, part.rstrip("…"))
        for name, text in texts.items()
        for path in re.findall(r"\*\*(.+?)\*\*", text)
        for part in path.split(" > ")
    }
    assert len(named) > 100 and {each for each in named if each[1] not in labels} == set()


def test_every_link_leads_to_a_file_and_its_heading():
    def leads_somewhere(page, file, heading):
        target = page.parent / file if file else page
        return target.is_file() and (not heading or heading in anchors(target))

    links = [
        (page, *link)
        for page in [*DOCS.rglob("*.md"), *DOCS.parent.glob("*.md")]
        for link in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8"))
    ]
    assert links and [link for link in links if not leads_somewhere(*link)] == []
