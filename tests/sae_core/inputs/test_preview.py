import pandas as pd

from sae_mapper.sae_core.inputs import preview as preview_module
from sae_mapper.sae_core.inputs.guesses import guess_area_id, guess_code, guess_columns
from sae_mapper.sae_core.inputs.near_misses import Suggestion
from sae_mapper.sae_core.inputs.preview import preview_join, preview_table
from sae_mapper.sae_core.spec.types import AreaTableSpec, CensusSpec, TableSpec
from support.tables import CODES, NAMES

SUSENAS = {"URUT": [1, 2, 3, 4], "R101": 32, "R102": [1, 2, 10, 71], "R301": 4, "KAPITA": 5e5, "WEIND": 80, "FWT": 20}


def look(office, content):
    office.write("table.csv", content)
    return preview_table(TableSpec("table.csv"), office.folder, office.feedback)


def test_a_preview_shows_the_table_as_it_was_understood(office):
    found = look(office, "Tabel 1\ncode;x;y;z;e\n01;1.234,5;1;a;\n02;...;2;b;\n03;7;x3;a;\nSumber: BPS\n")
    assert found.rows[:2] == (("01", "1234.5", "1", "a", ""), ("02", "", "2", "b", ""))
    assert [info.kind for info in found.columns] == ["number", "number", "mixed", "text", "empty"]
    assert [info.missing for info in found.columns] == [0, 1, 0, 0, 3]
    assert (found.row_count, found.complete) == (3, True)
    assert "semicolons between cells, decimal comma, header in row 2" in str(found.description)


def test_susenas_columns_are_guessed(office):
    found = look(office, {**SUSENAS, "PSU": 1, "strata": 1})
    expected = {"value": "KAPITA", "weight": "FWT", "size": "R301", "cluster": "PSU", "stratum": "strata"}
    assert guess_columns(found) == expected
    assert guess_code(found, office.load().areas) == {"R101": 2, "R102": 2}


def test_a_census_of_persons_is_counted_by_them(office):
    assert guess_columns(look(office, {"age_group": ["young", "old"], "persons": [427, 3203]})) == {"count": "persons"}


def test_a_person_weight_is_never_guessed_together_with_a_size(office):
    found = look(office, pd.DataFrame(SUSENAS).drop(columns="FWT"))
    assert guess_columns(found) == {"value": "KAPITA", "weight": "WEIND"}


def test_the_code_is_guessed_by_its_match_with_the_areas(office):
    areas = office.load().areas
    assert (
        guess_code(look(office, {"id": [1, 2, 3, 4], "n": NAMES, "w": [f"id{code}" for code in CODES]}), areas) == "w"
    )
    assert guess_code(look(office, {"code": [1, 2, 3, 4], "n": NAMES}), areas) == "n"
    assert guess_code(look(office, {"code": [1, 2], "x": [3, 4]}), areas) is None


def test_the_areas_own_id_is_a_code_rather_than_a_counter_or_a_measure(office):
    content = {
        "OBJECTID": [1, 2, 3, 4],
        "Shape_Area": [1.5, 2.25, 3.5, 4.5],
        "KDPROV": 32,
        "NAMOBJ": NAMES,
        "KDBBPS": CODES,
    }
    assert guess_area_id(look(office, content)) == "KDBBPS"


def test_a_join_is_reported_and_not_refused(office):
    office.write("t.csv", {"n": ["Bogor", "Sukabumi", "Majalenka", "Garut"], "x": 1})
    report = preview_join(AreaTableSpec("t.csv", id="n"), office.load().areas, office.folder, office.feedback)
    assert (report.matched, report.unmatched, report.ambiguous) == (1, ("Garut", "Majalenka"), ("Bogor",))
    assert report.absent == ("3201", "3210", "3271")
    assert [pair.code for pair in report.suggestions] == ["3201", "3271", "3210"]
    assert report.suggestions[-1] == Suggestion("Majalenka", "3210", "Kabupaten Majalengka")


def test_a_large_sorted_file_is_judged_by_rows_from_all_over_it(office, monkeypatch):
    for limit in ("_EXAMINED_CELLS", "_JOINED_BYTES", "_JOINED_ROWS"):
        monkeypatch.setattr(preview_module, limit, 600)
    found = look(office, {"w": sorted(CODES * 2000), "x": 1})
    assert not found.complete and found.columns[0].distinct == 4
    report = preview_join(CensusSpec("table.csv", area="w"), office.load().areas, office.folder, office.feedback)
    assert (report.matched, report.complete) == (4, False)
