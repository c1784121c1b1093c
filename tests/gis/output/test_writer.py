import errno
import os
import sqlite3
from contextlib import closing

import pytest
from qgis.core import QgsProject, QgsVectorLayer

from sae_mapper.gis.geopackage import opened
from sae_mapper.gis.output import writer
from sae_mapper.gis.output.writer import save_outcome
from sae_mapper.gis.project import show_result
from sae_mapper.gis.run import gather
from sae_mapper.gis.saved import SavedResult
from sae_mapper.sae_core.errors import AnalysisError, Cancelled
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.fit_key import Kind
from sae_mapper.sae_core.spec.file import parse_analysis
from support.qgis_app import grid, memory_layer, save_layer
from support.small_map import COLUMNS, areas_layer, column, outcome_of, saved_result, settings


def layers_in(path):
    with opened(path) as package:
        return [name for name in package.names() if name != "layer_styles"]


def files_in(folder):
    return sorted(file.name for file in folder.iterdir() if not file.name.endswith(("-wal", "-shm")))


def test_every_feature_and_field_is_kept_and_an_absent_value_is_null(tmp_path):
    shapes = [*grid(4, 3)[:10], "POLYGON((0 0, 9 9, 9 0, 0 9, 0 0))", None]
    codes = [*COLUMNS["code"][:9], "0101", None, "0112"]
    rates = [*COLUMNS["rate"][:9], 0.04, 0.5, None]
    own = {"code": codes, "rate": rates, "se": [0.02] * 12, "people": [9] * 12}
    project = QgsProject()
    analysis = parse_analysis(settings(f"layer:{project.addMapLayer(areas_layer(shapes, **own)).id()}"))
    layer = save_outcome(gather(analysis, project).run(Feedback()), tmp_path / "result.gpkg", Feedback()).layer()
    for name, values in {**COLUMNS, **own}.items():
        assert column(layer, name) == values
    assert column(layer, "p0_direct") == [*rates[:10], None, None]
    assert [feature.hasGeometry() for feature in layer.getFeatures()] == [True] * 11 + [False]
    assert not layer.getFeature(11).geometry().isGeosValid()
    assert layer.crs().authid() == "EPSG:32748"


def test_a_field_called_fid_may_repeat(tmp_path):
    outcome = outcome_of(tmp_path, areas_layer(fid=[7] * 12, geom=["x"] * 12), file="areas.shp")
    saved = save_outcome(outcome, tmp_path / "result.gpkg", Feedback())
    assert (column(saved.uri, "fid"), column(saved.uri, "geom")) == ([7] * 12, ["x"] * 12)
    assert saved.values("p0_direct") == COLUMNS["rate"]


def test_a_geopackage_keeps_its_own_feature_ids(tmp_path):
    saved = saved_result(tmp_path, memory_layer(grid(4, 3), {"fid": list(range(120, 0, -10)), **COLUMNS}))
    assert saved.feature_ids[0] == (120,)
    assert saved.values("p0_direct") == COLUMNS["rate"]


def test_a_result_field_never_overwrites_one_of_the_users(tmp_path):
    saved = saved_result(tmp_path, areas_layer(P0_Direct=["mine"] * 12, population=COLUMNS["people"]))
    assert column(saved.uri, "P0_Direct") == ["mine"] * 12
    assert saved.main.name == "p0_direct_2"
    assert saved.values(saved.main.name) == COLUMNS["rate"]
    assert saved.find(Kind.POPULATION).name == "population"
    assert "p0_direct_2" in saved.summary["warnings"][-1]["message"]


def test_a_plain_table_keeps_the_zeros_of_its_codes(tmp_path):
    (tmp_path / "areas.csv").write_text("code;name;people;rate;se\n01;A;5;0,25;0,1\n02;B;6;0,5;0,1\n")
    outcome = gather(parse_analysis(settings("areas.csv"), tmp_path)).run(Feedback())
    saved = save_outcome(outcome, tmp_path / "result.gpkg", Feedback())
    assert not saved.has_geometry
    assert [column(saved.uri, name) for name in ("code", "people", "p0_direct")] == [["01", "02"], [5, 6], [0.25, 0.5]]


def test_a_higher_level_is_a_dissolved_layer_after_the_areas(tmp_path):
    saved = saved_result(tmp_path, aggregate=["region"], models=[{"method": "fh", "covariates": ["x"]}])
    assert layers_in(saved.path) == ["result", "region", "result_parts"]
    (level,) = saved.levels
    shapes = {feature["region"]: feature.geometry() for feature in level.layer().getFeatures()}
    assert {name: (shape.area(), shape.length()) for name, shape in shapes.items()} == {
        "north": (8e6, 12_000),
        "south": (4e6, 10_000),
    }
    people, rates = saved.numbers("people")[:4], saved.numbers("p0_fh")[:4]
    assert level.numbers("p0_fh")[level.codes.index("south")] == pytest.approx(people @ rates / people.sum())


def test_other_layers_are_kept_even_if_they_have_the_wanted_names(tmp_path):
    for name in ("result", "Region", "roads"):
        save_layer(areas_layer(), tmp_path / "result.gpkg", name)
    outcome = outcome_of(tmp_path, aggregate=["region"])
    for _ in range(2):
        saved = save_outcome(outcome, tmp_path / "result.gpkg", Feedback())
        assert layers_in(saved.path) == ["result", "Region", "roads", "result_2", "region_2"]
    assert "p0_direct" not in QgsVectorLayer(f"{saved.path}|layername=result").fields().names()
    assert SavedResult.open(saved.path).layer_name == "result_2"


def test_a_result_that_qgis_shows_can_be_replaced(tmp_path):
    project = QgsProject()
    first = show_result(saved_result(tmp_path, aggregate=["region"]), project)
    assert column(first, "p0_direct") == COLUMNS["rate"]
    second = show_result(saved_result(tmp_path, models=[{"method": "fh", "covariates": ["x"]}]), project)
    assert list(project.mapLayers().values()) == [second] == [first]
    assert None not in column(second, "p0_fh")
    assert "p0_fh" in second.renderer().dump()
    assert layers_in(tmp_path / "result.gpkg") == ["result", "result_parts"]


def test_an_input_is_refused_as_the_output_under_any_name(tmp_path):
    outcome = outcome_of(tmp_path)
    (tmp_path / "sub").mkdir()
    os.link(tmp_path / "areas.gpkg", tmp_path / "link.gpkg")
    for name in ("areas.gpkg", "sub/../areas.gpkg", "link.gpkg"):
        with pytest.raises(AnalysisError, match="is an input"):
            save_outcome(outcome, tmp_path / name, Feedback())


def test_another_kind_of_file_is_not_overwritten(tmp_path):
    (tmp_path / "result.gpkg").write_text("my notes, under a strange name")
    with pytest.raises(AnalysisError, match="no GeoPackage"):
        saved_result(tmp_path)
    assert (tmp_path / "result.gpkg").read_text() == "my notes, under a strange name"


@pytest.mark.parametrize("lock", ["BEGIN EXCLUSIVE", "BEGIN IMMEDIATE"])
def test_a_locked_file_is_left_whole(tmp_path, monkeypatch, lock):
    monkeypatch.setattr("sae_mapper.gis.geopackage.SECONDS_TO_WAIT", 0.01)
    path = saved_result(tmp_path).path
    before = path.read_bytes()
    with closing(sqlite3.connect(path)) as other:
        other.execute(lock)
        with pytest.raises(AnalysisError, match="locked") as refusal:
            saved_result(tmp_path, title="second")
    assert refusal.value.key == "output"
    assert path.read_bytes() == before


def test_an_edit_that_is_made_while_saving_is_not_undone(tmp_path, monkeypatch):
    path, write = saved_result(tmp_path).path, writer.write_features

    def write_while_another_edits(*arguments):
        with closing(sqlite3.connect(path)) as other, other:
            other.execute("CREATE TABLE notes (text)")
        return write(*arguments)

    monkeypatch.setattr(writer, "write_features", write_while_another_edits)
    with pytest.raises(AnalysisError, match="locked"):
        saved_result(tmp_path)
    with opened(path) as package:
        assert "notes" in package.tables()


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(OSError(errno.ENOSPC, "full"), AnalysisError), (Cancelled(), Cancelled), (KeyError(), KeyError)],
)
def test_a_fault_while_saving_leaves_the_previous_result_whole(tmp_path, monkeypatch, fault, raised):
    path = saved_result(tmp_path).path
    before = path.read_bytes()

    def fail(*arguments):
        raise fault

    monkeypatch.setattr(writer, "default_qml", fail)
    with pytest.raises(raised):
        saved_result(tmp_path, title="second")
    assert path.read_bytes() == before
    assert files_in(tmp_path) == ["areas.gpkg", "result.gpkg"]


@pytest.mark.parametrize("name", ["hasil 'é' \"x\"", "gpkg_contents", "layer_styles", "region"])
def test_any_file_name_will_do(tmp_path, name):
    saved = save_outcome(outcome_of(tmp_path, aggregate=["region"]), tmp_path / f"{name}.gpkg", Feedback())
    assert column(SavedResult.open(saved.path).layer(), "p0_direct") == COLUMNS["rate"]
    assert saved.levels[0].layer_name == "region"
