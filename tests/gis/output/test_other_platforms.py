"""The ways of newer QGIS and of other builds of SQLite, imitated so that they are tested everywhere."""

from contextlib import suppress

import pytest
from osgeo import gdal, ogr
from qgis.core import QgsField, QgsGeometry, QgsVectorFileWriter

from sae_mapper.gis.features import WHOLE, Features, add_features, blank_layer, fields_of
from sae_mapper.gis.output.features import write_features
from sae_mapper.gis.output.writer import save_outcome
from sae_mapper.gis.saved import SavedResult
from sae_mapper.sae_core.feedback import Feedback
from support.qgis_app import start_qgis
from support.small_map import COLUMNS, areas_layer, column, outcome_of


def test_columns_keep_their_values_when_qgis_moves_the_key_to_the_front(tmp_path, monkeypatch):
    def create_as_from_3_42(path, fields, *rest, create=QgsVectorFileWriter.create):
        return create(path, fields_of(sorted(fields, key=lambda field: field.name() != "key")), *rest)

    start_qgis()
    monkeypatch.setattr(QgsVectorFileWriter, "create", create_as_from_3_42)
    table = {"a": [1, 5], "b": [2, 6], "key": [30, 70], "c": [4, 8]}
    fields = fields_of(QgsField(name, WHOLE) for name in table)
    features = Features(fields, list(zip(*table.values())), primary_key="key")
    assert write_features(features, tmp_path / "t.gpkg", "t", Feedback()) == [30, 70]
    assert {name: column(tmp_path / "t.gpkg", name) for name in table} == table


def test_a_qgis_that_swaps_values_in_some_new_way_is_found_out(tmp_path, monkeypatch):
    def create_reversed(path, fields, *rest, create=QgsVectorFileWriter.create):
        return create(path, fields_of(reversed(fields.toList())), *rest)

    start_qgis()
    monkeypatch.setattr(QgsVectorFileWriter, "create", create_reversed)
    features = Features(fields_of(QgsField(name, WHOLE) for name in "ab"), [(1, 2)])
    with pytest.raises(OSError, match='another value into the field "a"'):
        write_features(features, tmp_path / "t.gpkg", "t", Feedback())


def test_a_layer_in_memory_gets_its_values_by_name():
    start_qgis()
    layer = blank_layer("Point", "t", fields_of(QgsField(name, WHOLE) for name in "ca"))
    assert add_features(layer, ["a", "b", "c"], [(1, 2, 3)], [QgsGeometry()])
    assert [(feature["a"], feature["c"]) for feature in layer.getFeatures()] == [(1, 3)]


@pytest.fixture
def icu(monkeypatch):
    """GDAL reports a false error when it first needs the fields of a table with an accent in its name."""
    known, open_file = set(), gdal.OpenEx

    def erring(method):
        def call(layer, *arguments):
            if not (name := layer.GetName()).isascii() and name not in known:
                known.add(name)
                with suppress(RuntimeError):  # where SQLite really has ICU, its own error comes only once too
                    method(layer, *arguments)
                gdal.Error(gdal.CE_Failure, 1, f"Cannot find table {name}")
            return method(layer, *arguments)

        return call

    monkeypatch.setattr(gdal, "OpenEx", lambda *arguments, **keys: known.clear() or open_file(*arguments, **keys))
    for name in ("GetLayerDefn", "SetMetadataItem"):
        monkeypatch.setattr(ogr.Layer, name, erring(getattr(ogr.Layer, name)))


def test_a_result_and_its_level_may_have_accents_where_sqlite_has_icu(tmp_path, icu):
    outcome = outcome_of(tmp_path, areas_layer(**{"région": COLUMNS["region"]}), aggregate=["région"])
    for _ in range(2):
        save_outcome(outcome, tmp_path / "é.gpkg", Feedback())
    saved = SavedResult.open(tmp_path / "é.gpkg")
    assert (saved.layer_name, saved.levels[0].layer_name) == ("é", "région")
    assert column(saved.layer(), "p0_direct") == COLUMNS["rate"]
