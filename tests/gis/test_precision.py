"""What is said of a map whose figures are too unsure to rank."""

from qgis.core import QgsLayoutItemLabel, QgsProject

from sae_mapper.gis.precision import reservations
from sae_mapper.gis.printing.export import add_layout
from sae_mapper.gis.printing.options import MapOptions
from sae_mapper.sae_core.feedback import Feedback
from support.small_map import COLUMNS, areas_layer, saved_result


def said(folder, models=("direct",), **columns):
    saved = saved_result(folder, areas_layer(**columns), models=[{"method": method} for method in models])
    return " ".join(reservations(saved, saved.main))


def test_precise_figures_need_no_reservation(tmp_path):
    assert said(tmp_path) == ""


def test_wide_intervals_are_told(tmp_path):
    text = said(tmp_path, se=[0.2] * 11 + [None])
    assert "11 of 11 areas have an RSE above 25%" in text and "No area surely differs" in text


def test_a_map_of_predictions_says_so_without_sample_sizes(tmp_path):
    few = {name: [*COLUMNS[name][:10:2], *[None] * 7] for name in ("rate", "se")}
    assert "7 of 12 areas have no sample" in said(tmp_path, ("direct", "fh"), **few)


def test_the_printed_map_says_when_it_cannot_be_ranked(tmp_path):
    saved = saved_result(tmp_path, areas_layer(se=[0.2] * 11 + [None]))
    layout = add_layout(saved, project := QgsProject(), MapOptions(), Feedback())
    texts = (" ".join(item.text().split()) for item in layout.items() if isinstance(item, QgsLayoutItemLabel))
    assert "Do not rank the areas by their colour" in " ".join(texts)
    project.clear()
