"""sae:export_map, sae:export_report and sae:export_table."""

import gc
from dataclasses import replace

import pytest
from qgis.core import QgsProcessingException

from sae_mapper.gis.output.writer import save_outcome
from sae_mapper.gis.run import gather
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.spec.file import read_analysis
from support.printed import pdf_pages
from support.qgis_app import start_processing
from support.small_map import DEMO, saved_result


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return str(saved_result(tmp_path_factory.mktemp("exports")).path)


@pytest.fixture(autouse=True)
def nothing_is_left_in_the_temporary_folder(result, tmp_path_factory, monkeypatch):
    """Each QgsProject, for one, keeps two entries there for as long as it lives."""
    start_processing()
    monkeypatch.setenv("TMPDIR", str(folder := tmp_path_factory.mktemp("temporary")))
    yield
    gc.collect()
    assert list(folder.iterdir()) == []


def run(name, **parameters):
    return start_processing().run(f"sae:{name}", {key: str(value) for key, value in parameters.items()})["OUTPUT"]


@pytest.mark.parametrize(
    ("name", "file", "start"),
    [
        ("export_report", "report.pdf", b"%PDF"),
        ("export_table", "table.xlsx", b"PK"),
        ("export_table", "table.csv", b'\xef\xbb\xbf"code"'),
    ],
)
def test_the_ending_picks_the_format(result, tmp_path, name, file, start):
    assert run(name, RESULT=result, OUTPUT=tmp_path / file) == str(tmp_path / file)
    assert (tmp_path / file).read_bytes().startswith(start)


def test_the_maps_parameters_reach_the_sheet(result, tmp_path):
    options = {"FIELD": "P0_direct", "TITLE": "My title", "SHEET": 1, "TYPED_BREAKS": "7,5; 20%"}
    (text,) = pdf_pages(run("export_map", RESULT=result, OUTPUT=tmp_path / "map.pdf", **options))
    assert "My title" in text and "7.5 to under 20.0%" in text and "Over 25 to 50%" in text


def test_a_surveys_map_states_its_poverty_lines(tmp_path):
    demo = read_analysis(DEMO / "analysis.json")
    analysis = replace(demo, models=demo.models[:1], indicators=("p0",), aggregate=())
    save_outcome(gather(analysis).run(Feedback()), tmp_path / "result.gpkg", Feedback())
    (text,) = pdf_pages(run("export_map", RESULT=tmp_path / "result.gpkg", OUTPUT=tmp_path / "map.pdf"))
    assert "Poverty lines: from Rp 450,000 to Rp 490,000." in text


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"TYPED_BREAKS": "450.000; 600.000"}, '"450.000" cannot be read'),
        ({"FIELD": "nothing"}, 'no field "nothing"'),
        ({"RESULT": DEMO / "subdistricts.gpkg"}, "not a result of SAE Mapper"),
    ],
)
def test_bad_input_is_a_message(result, tmp_path, parameters, words):
    with pytest.raises(QgsProcessingException, match=words):
        run("export_map", **{"RESULT": result, "OUTPUT": tmp_path / "map.pdf", **parameters})
    assert list(tmp_path.iterdir()) == []
