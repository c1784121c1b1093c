"""What a map says of its figures."""

import pytest

from support.qgis_app import start_qgis

start_qgis()

from sae_mapper.gis.printing.captions import captions_for  # noqa: E402
from sae_mapper.gis.printing.options import MapOptions, Sheet  # noqa: E402
from sae_mapper.gis.printing.spread import spread_for  # noqa: E402
from sae_mapper.gis.printing.wording import benchmark_sentence, indicator_title  # noqa: E402
from sae_mapper.gis.styling.renderer import classes_for  # noqa: E402
from sae_mapper.sae_core.feedback import Feedback  # noqa: E402
from sae_mapper.sae_core.fit_key import Kind  # noqa: E402
from support.small_map import areas_layer, saved_result  # noqa: E402


def test_a_mean_of_counted_cases_is_titled_by_their_column(tmp_path):
    direct = {"mean": {"cases": "stunted", "sample_size": "people"}}
    saved = saved_result(tmp_path, areas_layer(stunted=list(range(100, 112))), direct=direct)
    assert indicator_title(saved, saved.find(Kind.ESTIMATE, "mean", "direct")) == "Mean of stunted"


def test_the_note_gives_the_figure_that_the_map_was_benchmarked_to(tmp_path):
    benchmark = {"to": {"p0": {"all": 16.85}}, "unit": "percent"}
    saved = saved_result(tmp_path, models=[{"method": "fh", "covariates": ["x"], "benchmark": benchmark}])
    assert benchmark_sentence(saved, saved.main).endswith("the official figure for all areas together, 16.85%.")


@pytest.mark.parametrize(("se", "sheet", "told"), [(0.005, "map", False), (0.03, "map", True), (0.005, "rse", True)])
def test_the_note_explains_the_rse_only_where_the_sheet_speaks_of_it(tmp_path, se, sheet, told):
    saved = saved_result(tmp_path, areas_layer(se=[se] * 11 + [None]))
    options = MapOptions(sheet=Sheet.WITH_RSE if sheet == "rse" else Sheet.MAP)
    note = captions_for(spread_for(saved, options, Feedback()), options).note
    assert ("RSE" in note) == told and "\n\n" not in note


def test_two_regions_whose_intervals_coincide_do_not_get_the_ends_of_the_ramp(tmp_path):
    layer = areas_layer(rate=[0.2] * 4 + [0.203] * 8, se=[0.03] * 12)
    (regions,) = saved_result(tmp_path, layer, aggregate=["region"]).levels
    classes = classes_for(regions, [regions.main])
    first, second = classes.index(regions.numbers(regions.main.name))
    assert len(classes.colours) == 5 and abs(first - second) <= 1
