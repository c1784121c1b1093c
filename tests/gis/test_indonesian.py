"""The demo with QGIS in Indonesian: its words and its decimal commas, wherever users read them."""

import html
import json
import re
import shutil
import string
from pathlib import Path
from xml.etree import ElementTree

import pytest
from qgis.core import QgsProcessingFeedback, QgsSettings
from qgis.PyQt.QtWidgets import QWidget

from support.printed import pdf_pages
from support.qgis_app import start_processing

processing = start_processing()

from sae_mapper.gis.saved import SavedResult  # noqa: E402
from sae_mapper.gis.translate import install_translator, remove_translator, tr  # noqa: E402
from sae_mapper.ui.manual import show_manual  # noqa: E402

ROOT = Path(__file__).resolve().parents[2]
DECIMAL_POINT = re.compile(r"\d\.\d{1,2}(?![\d.])|\b0\.\d")  # a point between thousands has three digits after it


def translator_for(locale):
    settings = QgsSettings()
    settings.setValue("locale/overrideFlag", True)
    settings.setValue("locale/userLocale", locale)
    try:
        return install_translator(ROOT / "i18n")
    finally:
        settings.remove("locale")


@pytest.fixture(scope="module", autouse=True)
def indonesian():
    translator = translator_for("id")
    yield
    remove_translator(translator)


@pytest.fixture(scope="module")
def demo(indonesian, tmp_path_factory):
    """The result and its log. The line is set so low that a warning has a decimal in it."""
    folder = shutil.copytree(ROOT / "resources" / "demo", tmp_path_factory.mktemp("indonesian") / "demo")
    analysis = json.loads((folder / "analysis.json").read_text("utf-8"))
    analysis.update(title="Arunika", sources="Fiktif", indicators=["p0"], poverty_line=250_000)
    analysis["models"][1]["replicates"] = 20
    (folder / "analysis.json").write_text(json.dumps(analysis), "utf-8")
    feedback, result = QgsProcessingFeedback(), folder / "hasil.gpkg"
    files = {"ANALYSIS": str(folder / "analysis.json"), "OUTPUT": str(result)}
    processing.run("sae:run_analysis", files, feedback=feedback)
    return result, feedback.textLog()


def exported(result, algorithm, name):
    processing.run(f"sae:export_{algorithm}", {"RESULT": str(result), "OUTPUT": str(result.with_name(name))})
    return result.with_name(name)


def english_in(text):
    """The runs of two words or more that belong to an English template, and to no translation."""
    catalogue = ElementTree.parse(ROOT / "i18n" / "sae_mapper_id.ts")
    translated = " ".join(said.text or "" for said in catalogue.iter("translation"))
    pieces = (part[0] for source in catalogue.iter("source") for part in string.Formatter().parse(source.text))
    runs = {run for piece in pieces for run in re.findall(r"[A-Za-z]+(?: [A-Za-z]+)+", piece)}
    return [run for run in runs if run in text and run not in translated and re.search(rf"\b{run}\b", text)]


def test_the_warnings_are_indonesian(demo):
    assert re.search(r"0,\d% penduduk dalam survei tergolong miskin", demo[1]), demo[1]
    assert "Garis kemiskinan umumnya 250.000" in demo[1] and english_in(demo[1]) == []


def test_the_legend_is_indonesian(demo):
    layer = SavedResult.open(demo[0]).layer()
    legend = "\n".join(item.label() for item in layer.renderer().legendSymbolItems())
    assert re.search(r"Di bawah \d,\d+%", legend) and "Tidak akurat (RSE di atas 50%)" in legend
    assert not DECIMAL_POINT.findall(legend) and english_in(legend) == []


def test_the_printed_map_is_indonesian(demo):
    (page,) = pdf_pages(exported(demo[0], "map", "peta.pdf"))
    assert "Persentase penduduk miskin (P0), 2025" in page and "Rp 250.000" in page and "′ BT" in page
    assert re.search(r"Di bawah \d,\d+%", page) and not DECIMAL_POINT.findall(page) and english_in(page) == []


def test_the_report_is_indonesian(demo):
    page = exported(demo[0], "report", "laporan.html").read_text("utf-8")
    assert '<html lang="id">' in page
    body = re.sub(r"(?s)<(style|pre)>.*?</\1>|<h3[^>]*>[\d. ]*Daftar pustaka<.*?<h2|>Versi<.*?</tr>", ">", page)
    body = re.sub(r'(<h3[^>]*>|href="#[^>]*>)\d+\.\d+ ', r"\1", body)  # a section's number is no decimal
    text = html.unescape(re.sub(r"<[^>]*>", "\n", body))
    assert "Area termiskin" in text and "penduduk dalam survei tergolong miskin" in text
    assert len(re.findall(r"\d,\d+ s\.d\. \d+,\d", text)) >= 60
    assert not DECIMAL_POINT.findall(text) and english_in(text) == []


def test_the_manual_opens_at_the_indonesian_tutorial():
    parent = QWidget()
    manual = show_manual(parent)
    assert manual.shown.name == "tutorial-id.md"
    assert {"Daftar isi", "Memasang"} < {manual.contents.item(row).text() for row in range(manual.contents.count())}
    show_manual(parent, "dialog", "covariates")
    assert manual.shown.parent.name == "id" and manual.contents.currentItem().text() == "Jendela"
    assert manual.browser.verticalScrollBar().value() > 0
    manual.close()


@pytest.mark.parametrize(("locale", "translated"), [("id_ID", True), ("en_US", False), ("it", False)])
def test_the_translation_follows_the_language_of_qgis(locale, translated):
    translator = translator_for(locale)
    remove_translator(translator)
    assert (translator is not None) == translated


def test_english_that_is_left_would_be_found():
    assert english_in("Metode: x. The figures are not benchmarked.") and not english_in(tr("Poverty rate (P0)"))
