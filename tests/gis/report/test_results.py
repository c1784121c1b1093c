"""The report's contents, summaries, clusters and tables of estimates."""

import re

import numpy as np
import pytest

from sae_mapper.gis.lisa import cluster_layer, clusters_of
from sae_mapper.gis.printing.options import MapOptions
from sae_mapper.gis.report.checks import checks_section, models_section
from sae_mapper.gis.report.contents import numbered
from sae_mapper.gis.report.document import Document, Heading, Paragraph, Picture, Section, Table
from sae_mapper.gis.report.estimates import estimates_section
from sae_mapper.gis.report.front import front_page
from sae_mapper.gis.report.method import method_section
from sae_mapper.gis.report.pdf import write_pdf
from sae_mapper.gis.report.results import results_section
from sae_mapper.gis.report.summaries import region_tables, shrinkage_tables, spread_table
from sae_mapper.sae_core.feedback import Feedback
from support.printed import modelled, overlapping_words, pdf_pages, pdf_words, placed
from support.small_map import COLUMNS


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    return modelled(tmp_path_factory.mktemp("results"), aggregate=["region"])


def tables_of(section):
    return [part for part in section.parts if isinstance(part, Table)]


def test_the_spread_is_of_each_methods_estimates(saved):
    values = 100 * saved.numbers("p0_fh")
    wanted = [*np.quantile(values, [0, 0.25, 0.5]), values.mean(), *np.quantile(values, [0.75, 1]), values.std(ddof=1)]
    direct, model = spread_table(saved, saved.main).rows
    assert direct[1] == "11" and model[1:] == ("12", *(f"{value:.2f}" for value in wanted))
    (gamma,) = shrinkage_tables(saved, saved.main)[0].rows
    assert gamma[1] == "11" and gamma[-2] == f"{saved.numbers('p0_fh_gamma').max():.3f}"


def test_a_region_is_summarised_from_its_own_areas(saved):
    row = region_tables(saved, saved.main)[0].rows[1]
    inside = np.array(saved.values("region")) == row[0]
    values, rse = 100 * saved.numbers("p0_fh")[inside], saved.numbers("p0_fh_rse")[inside]
    assert row[2:6] == (str(inside.sum()), *(f"{it:.2f}" for it in (values.min(), values.mean(), values.max())))
    assert row[6:] == (*(f"{it:.1f}" for it in (rse.min(), rse.mean(), rse.max())), str(np.sum(rse > 25)))


def test_areas_without_an_estimate_are_counted_and_the_regions_are_summed(saved):
    regions, areas = tables_of(estimates_section(saved, saved.info("p0_direct")))
    assert len(areas.rows) == 11 and areas.note == "Not listed, for lack of an estimate: 1 of 12."
    total = dict(zip(regions.headings, regions.rows[-1]))
    assert total["Region"] == "Total"
    assert total["Number of poor"] == f"{saved.levels[0].numbers('p0_direct_poor').sum():,.0f}"


def test_the_regions_last_row_has_the_estimate_for_all_areas(saved):
    regions, _ = tables_of(estimates_section(saved, saved.main))
    wanted = 100 * np.average(saved.numbers("p0_fh"), weights=COLUMNS["people"])
    assert dict(zip(regions.headings, regions.rows[-1]))["Estimate (%)"].strip() == f"{wanted:.2f}"


def test_a_reader_meets_no_id_of_a_method_or_an_indicator(tmp_path):
    published = {"estimate": "rate", "se": "se", "unit": "proportion"}
    models = [{"method": "direct"}, *({"method": it, "covariates": ["x"]} for it in ("sfh", "auto"))]
    result = modelled(tmp_path, direct={"p0": published, "p1": published}, models=models)
    sections = method_section(result), models_section(result, result.main), checks_section(result, result.main)
    parts = [*front_page(result, result.main, MapOptions()), *(part for it in sections for part in it.parts)]
    assert len(parts) > 30 and re.findall(r".{20}\b(?:auto|sfh|p0|p1)\b", repr(parts)) == []


def test_every_indicator_has_a_map_and_the_gap_has_no_percent_sign(tmp_path):
    published = {"estimate": "rate", "se": "se", "unit": "proportion"}
    result = modelled(tmp_path, direct={"p0": published, "p1": published}, models=[{"method": "direct"}])
    titles = [
        part.title
        for part in results_section(result, result.main, MapOptions(), Feedback()).parts
        if isinstance(part, Picture)
    ]
    assert {"Poverty gap (P1), 2024", "Clusters (local Moran's I): Poverty rate (P0)"} <= set(titles)
    rate, gap = tables_of(estimates_section(result, result.main))
    assert [row[:-1] for row in rate.rows] == gap.rows  # only the rate has a number of poor
    assert "Estimate (%)" in rate.headings and "Estimate" in gap.headings


def test_the_clusters_are_those_of_the_estimates_among_their_neighbours(saved):
    lisa, values = clusters_of(saved, saved.main, Feedback()), saved.numbers("p0_fh")
    layer = cluster_layer(saved, lisa, "clusters")
    shapes = {feature["code"]: feature.geometry() for feature in layer.getFeatures()}
    touching = np.array([[a != b and shapes[a].intersects(shapes[b]) for a in saved.codes] for b in saved.codes])
    scores = (values - values.mean()) / values.std()
    np.testing.assert_allclose(lisa.i, scores * (touching @ scores) / touching.sum(axis=1))
    assert {it["code"]: it["cluster"] for it in layer.getFeatures()} == dict(zip(saved.codes, lisa.cluster))


def test_the_contents_give_the_pages_and_a_long_table_repeats_its_header(saved, tmp_path):
    long = Table(("Name", "Value"), [(f"row{n}", "w" * 300 * (n == 5)) for n in range(150)], title="Long")
    sections = [
        Section("First", [long]),
        Section("Second", [Heading("Part"), Table((), [("a", "b " * 9000)], title="Tall")]),
    ]
    write_pdf(numbered(Document("Title", "", None, [Paragraph("Front")], sections)), tmp_path / "a.pdf", Feedback())
    pages = pdf_pages(tmp_path / "a.pdf")
    for entry in ("1. First", "2. Second", "2.1 Part", "Table 1. Long", "Table 2. Tall"):
        page = int(re.search(re.escape(entry) + r"[ .]+(\d+)", pages[1])[1])
        assert page == next(at for at, text in enumerate(pages[2:], 3) if entry in text)
    assert pages[3].startswith("Table 1. Long (continued) Name Value")
    words = [word for page in pages[2:] for word in page.split()]
    assert [word for word in words if word.startswith("row")] == [row[0] for row in long.rows]
    assert words.count("b") == 9000
    for (width, height), found in pdf_words(tmp_path / "a.pdf")[:4]:
        assert all(word[2] < width - 35 and word[3] < height for word in found) and overlapping_words(found) == []


def test_regions_follow_their_areas_namesakes_get_their_parent_and_unknown_sizes_are_yes_or_no(tmp_path):
    models = [{"method": "fh", "covariates": ["x"], "benchmark": {"by": "region"}}]
    result = modelled(
        tmp_path, placed(name=["Jaya", *"BCDEFGHI", "Jaya", "K", "L"]), models=models, aggregate=["region"]
    )
    regions, areas = tables_of(estimates_section(result, result.main))
    (benchmark,) = (it for it in tables_of(models_section(result, result.main)) if it.title.startswith("Benchmark"))
    assert [row[0] for row in regions.rows] == ["south", "north", "Total"]
    assert [row[0] for row in benchmark.rows] == ["south", "north"]
    assert [row[areas.headings.index("Sample")] for row in areas.rows] == ["Yes"] * 11 + ["No"]
    assert "Jaya (north)" in repr(front_page(result, result.main, MapOptions()))
