"""The Indonesian pages of the manual keep up with their English sources."""

import re
import runpy
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SCRIPT = Path("scripts") / "translated_pages.py"
PAGES = runpy.run_path(str(ROOT / SCRIPT))


def test_no_english_page_has_changed_since_it_was_translated():
    assert PAGES["outdated"]() == [], f"Bring their translations up to date, then run: python3 {SCRIPT} PAGE..."


def test_a_changed_word_is_noticed_but_not_a_line_break(tmp_path):
    shutil.copytree(ROOT / "docs", tmp_path / "docs", ignore=shutil.ignore_patterns("images"))
    (tmp_path / "scripts").mkdir()
    copy = runpy.run_path(str(shutil.copy(ROOT / SCRIPT, tmp_path / SCRIPT)))
    copy["record"]([page.name for page in copy["translations"]()])
    for name, new in (("years.md", "\nthe "), ("printing.md", " a ")):
        page = tmp_path / "docs" / name
        page.write_text(page.read_text("utf-8").replace(" the ", new, 1), "utf-8")
    assert copy["outdated"]() == ["printing.md"]


def shape(page):
    """How its headings, items, rows and pictures begin, and what it sets as code. A decimal mark may differ."""
    text = page.read_text("utf-8")
    return re.findall(r"^(#+|-|\d+\.|\||!)[ \[]", text, re.MULTILINE), sorted(
        re.findall(r"`(.+?)`", text.replace(",", "."))
    )


@pytest.mark.parametrize(("source", "translation"), PAGES["translations"]().items(), ids=lambda page: page.stem)
def test_a_translation_has_its_sources_shape_and_says_that_it_is_unreviewed(source, translation):
    assert shape(translation) == shape(source)
    assert "belum ditinjau penutur asli" in " ".join(translation.read_text("utf-8").split())
