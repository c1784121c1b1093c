"""The report, as HTML and as a PDF."""

import hashlib
import json
import re
from html.parser import HTMLParser

import numpy as np
import pytest

from sae_mapper.gis.report.checks import models_section
from sae_mapper.gis.report.estimates import estimates_section
from sae_mapper.gis.report.export import export_report
from sae_mapper.gis.report.sources import data_section
from sae_mapper.sae_core.analysis.registry import METHODS
from sae_mapper.sae_core.spec.file import parse_analysis
from support.printed import (
    AWKWARD_NAMES,
    AWKWARD_TITLE,
    awkward,
    foreign_language,
    modelled,
    overlapping_words,
    pdf_pages,
    pdf_words,
    placed,
)
from support.qgis_app import memory_layer
from support.small_map import COLUMNS, saved_result


class Page(HTMLParser):
    """A report's tags, links, pieces of text and rows."""

    def __init__(self, saved, folder):
        super().__init__()
        self.tags, self.links, self.texts, self.rows = [], [], [], []
        self.source = export_report(saved, folder / "report.html")[0].read_text(encoding="utf-8")
        self.feed(self.source)
        self.text = " ".join(self.texts)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]
        self.rows += [[]] * (tag == "tr")

    def handle_data(self, data):
        if data.strip() and self.tags[-1] != "style":
            self.texts.append(" ".join(data.split()))
            if self.tags[-1] in ("td", "th"):
                self.rows[-1].append(self.texts[-1])


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    return modelled(
        tmp_path_factory.mktemp("report"), aggregate=["region"], targeting={"thresholds": {"p0": 0.2}}, seed=77
    )


@pytest.fixture(scope="module")
def page(saved):
    return Page(saved, saved.path.parent)


@pytest.fixture(scope="module")
def pdf(saved):
    return export_report(saved, saved.path.with_name("report.pdf"))[0]


def test_the_html_needs_no_other_file(page):
    assert page.tags.count("img") > 3
    assert [link for link in page.links if not link.startswith(("data:image/png;base64,", "#"))] == []
    assert not re.search(r"url\(|@import|<script|<link", page.source)


def test_the_first_page_has_the_poorest_areas_the_reliable_count_and_the_verdict(saved, pdf):
    first, second, third, *_ = pdf_pages(pdf)
    poorest = [saved.names[area] for area in np.argsort(-saved.numbers("p0_fh"))[:10]]
    assert re.findall(r"\d+ (Désa \w) \d", first) == poorest
    assert f"Reliable estimates: {saved.values('p0_fh_rel').count('reliable')} of 12." in first
    assert next(item for item in saved.summary["verdict"] if item["label"] == "fh")["message"] in first
    assert second.startswith("Contents") and third.startswith("1. The results")


def test_the_pdf_has_every_heading_and_row_of_the_html_and_nothing_overlaps(page, pdf):
    text = "".join("".join(pdf_pages(pdf)).split())
    headings = [
        " ".join(found.split()) for found in re.findall(r'<(?:h[23]|p class="caption")[^>]*>([^<&]*)</', page.source)
    ]
    rows = ["".join(row) for row in page.rows if row and row[0] in COLUMNS["code"]]
    assert len(headings) > 15 and len(rows) == 24
    assert [words for words in headings + rows if "".join(words.split()) not in text] == []
    for (width, _), words in pdf_words(pdf):
        assert all(40 < word[0] < word[2] < width - 35 for word in words)
        assert overlapping_words(words) == []


def test_the_table_has_each_areas_figures_with_stars(saved, page):
    rows = {row[0]: row for row in reversed(page.rows) if row and row[0] in saved.codes}
    for area, code in enumerate(saved.codes):
        estimate, se, low, high = (100 * saved.numbers(f"p0_fh{end}")[area] for end in ("", "_se", "_lo", "_hi"))
        stars = "*" * sum(100 * se / estimate > limit for limit in (25, 50))
        assert {f"{estimate:.2f}{stars}", f"{se:.2f}", f"{low:.2f} to {high:.2f}"} <= set(rows[code])
    assert [rows[code][-2] for code in ("0101", "0102", "0103", "0112")] == ["4.00**", "7.00*", "10.00", "–"]


def test_the_report_has_the_model_and_its_references(saved, page):
    slope = saved.summary["fits"]["p0_fh"]["coefficients"]["x"]
    assert next(float(row[1]) for row in page.rows if row[:1] == ["x"]) == pytest.approx(slope, rel=1e-3)
    for words in ("Fay, R. E. and Herriot", "Covariates: x.", "by region", "probability of exceeding 20.00%"):
        assert words in page.text


def test_the_run_can_be_repeated_from_the_report(saved, page):
    assert hashlib.sha256(saved.path.with_name("areas.gpkg").read_bytes()).hexdigest() in page.text
    assert ["Seed", "77"] in page.rows
    assert f"NumPy {np.__version__}" in page.text
    assert parse_analysis(json.loads(page.texts[-1])) == saved.analysis


def test_every_method_is_explained_and_cited():
    assert {method.id for method in METHODS.values() if not (method.description and method.references)} <= {"auto"}


def test_the_users_text_stays_text(tmp_path):
    result = awkward(tmp_path)
    page = Page(result, tmp_path)
    assert not {"script", "b", "i"} & set(page.tags)
    assert {AWKWARD_TITLE, *AWKWARD_NAMES} <= set(page.texts)


def test_a_result_without_polygons_has_a_report_in_the_readers_language(tmp_path):
    result = saved_result(tmp_path, memory_layer(None, COLUMNS))
    with foreign_language():
        page = Page(result, tmp_path)
    assert '<html lang="id">' in page.source
    assert next(row for row in page.rows if row[:1] == ["0101"])[2:4] == ["4,00**", "3,00"]
    text = " ".join(page.texts[:-1])
    while re.search("«[^«»]*»", text):
        text = re.sub("«[^«»]*»", "", text)
    untranslated = re.sub(r"(Foster|Rao|Särndal), .*?(766|Wiley|Springer)\.|[0-9a-f]{64}", "", text)
    own = {"Désa", "areas", "result", "gpkg", "direct", "SAE", "Mapper", "Python", "NumPy", "SciPy", "pandas", *COLUMNS}
    own |= {"Region", *re.findall(r"\w+", " ".join(COLUMNS["region"]))}  # the areas' own column
    assert set(re.findall(r"[^\W\d]{2,}", untranslated)) - own == set()


@pytest.mark.parametrize(
    ("rule", "words"),
    [({"rule": "kernel", "k": 3}, "the 3 nearest areas, and the nearer"), ({"order": 2}, "up to order 2")],
)
def test_the_rarer_neighbour_rules_are_described(tmp_path, rule, words):
    pytest.importorskip("libpysal")
    result = modelled(tmp_path, neighbours=rule, models=[{"method": "sfh"}], checks={"diagnostics": False})
    assert words in data_section(result, result.main).parts[-1].text


def test_the_benchmarks_and_the_pairs_are_in_the_report(tmp_path):
    models = [{"method": "fh", "covariates": ["x"], "benchmark": {"to": {"p0": "official"}}}]
    layer = placed(official=[0.2] * 12)
    result = modelled(tmp_path, layer, models=models, targeting={"compare": [["0110", "0101"]]})
    (region,), (pair,) = (
        result.summary["benchmarks"]["p0_fh"]["regions"],
        result.summary["targeting"]["p0_fh"]["comparisons"],
    )
    parts = [*models_section(result, result.main).parts, *estimates_section(result, result.main).parts]
    rows = [tuple(row) for part in parts for row in getattr(part, "rows", ())]
    assert (
        "All areas together",
        f"{region['before']:.2%}",
        "20.00%",
        "20.00%",
        f"{region['relative_change']:+.1%}",
    ) in rows
    assert ("Désa J", "Désa A", f"{pair['probability']:.1%}") in rows
