"""Regions from the codes, and official figures that are typed or stand in a table by region."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose

from sae_mapper.sae_core.analysis.run import run_analysis
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.spec.file import input_files
from sae_mapper.sae_core.spec.saving import write_settings
from support.tables import Office, refusal

CODES = [f"32.{regency}.0{number}0" for regency in ("01", "10", "71") for number in (1, 2, 3)]
TABLE = "Kode;Nama;P0\n32;JAWA BARAT;7,46\n32.01;Bogor;7,05\n32.1;Majalengka;10,82\n32.71;Bogor;6,53\n32.73;Bandung;4\n"
PEOPLE = np.arange(1, 10) * 100.0


@pytest.fixture
def office(tmp_path):
    office = Office(tmp_path)
    regency = np.repeat(["Bogor", "Majalengka", "Kota Bogor"], 3)
    columns = {"code": CODES, "regency": regency, "people": PEOPLE, "p": np.linspace(0.06, 0.1, 9), "se": 0.02}
    office.areas = office.write("areas.csv", columns, id="code", population="people")
    office.table = office.write("official.csv", TABLE, id="Kode")
    return office


def run(office, benchmark=None, **keys):
    direct = {"p0": {"estimate": "p", "se": "se", "unit": "proportion"}}
    models = [{"method": "direct", "benchmark": benchmark}]
    return run_analysis(office.analysis(direct=direct, models=models, **keys), Feedback())


def regional(result):
    return (result["p0_direct"] * PEOPLE).reshape(3, 3).sum(axis=1) / PEOPLE.reshape(3, 3).sum(axis=1)


@pytest.mark.parametrize(
    "names", [("3201", "3210", "3271"), ("32.01", "32.10", "ID3271"), ("KAB. BOGOR", "majalengka", "Kota Bogor")]
)
def test_typed_percentages_find_their_regions_by_code_or_name(office, names):
    typed = {"by": "regency", "to": {"p0": dict(zip(names, (7.05, 10.82, 6.53)))}, "unit": "percent"}
    assert_allclose(regional(run(office, typed)), [0.0705, 0.1082, 0.0653])


@pytest.mark.parametrize("by", ["regency", "Coded"])
def test_a_table_by_region_gives_the_figures(office, by):
    spec = {"by": by, "to": {"p0": "P0"}, "unit": "percent", "table": office.table}
    assert_allclose(regional(run(office, spec, regions={"Coded": {"digits": 4}})), [0.0705, 0.1082, 0.0653])


def test_all_areas_together_take_the_provinces_row_or_a_typed_figure(office):
    for spec in ({"to": {"p0": "P0"}, "table": office.table}, {"to": {"p0": {"all": 7.46}}}):
        result = run(office, {**spec, "unit": "percent"})
        assert np.average(result["p0_direct"], weights=PEOPLE) == pytest.approx(0.0746)


def test_figures_that_cannot_be_meant_are_refused(office):
    with refusal("3207", "Majalengka", key="models.0.benchmark.to.p0"):
        run(office, {"by": "regency", "to": {"p0": {"3201": 0.07, "3207": 0.1}}})
    with refusal("Several rows", "3201, Bogor"):
        run(office, {"by": "regency", "to": {"p0": {"3201": 0.07, "Bogor": 0.1}}})
    with refusal('"percent"', key="models.0.benchmark.to.p0"):
        run(office, {"by": "regency", "to": {"p0": {"3201": 7.05}}})
    with refusal("Several rows", "Bogor, Bogor", key="models.0.benchmark.table.id"):
        run(office, {"by": "regency", "to": {"p0": "P0"}, "table": {**office.table, "id": "Nama"}})
    with refusal("No row of official.csv", key="models.0.benchmark.table.id"):
        run(office, {"by": "regency", "to": {"p0": "P0"}, "table": {**office.table, "id": "P0"}})


def test_regions_from_the_codes_serve_as_levels_and_groups_and_namesakes_stay_apart(office):
    regions = {
        "Bare": {"digits": 4},
        "Own": {"digits": 4, "names": "regency"},
        "Listed": {"digits": 4, "names": "Nama", "table": office.table},
    }
    result = run(office, regions=regions, aggregate=list(regions), checks={"by": "Bare"})
    assert [level.regions for level in result.levels] == [
        ("3201", "3210", "3271"),
        ("Bogor", "Kota Bogor", "Majalengka"),
        ("Bogor (3201)", "Bogor (3271)", "Majalengka"),
    ]
    assert [row["group"] for row in result.summary["comparison"]["rows"]] == [None, "3201", "3210", "3271"]


@pytest.mark.parametrize(("third", "names"), [("36.71", ("Banten", "Jawa Barat")), ("36.02", ("32", "36"))])
def test_provinces_get_their_names_where_a_citys_code_shows_that_they_are_indonesias(office, third, names):
    codes = [f"{regency}.0{number}0" for regency in ("32.01", "32.10", third) for number in (1, 2, 3)]
    columns = {"code": codes, "people": PEOPLE, "p": np.linspace(0.06, 0.1, 9), "se": 0.02}
    office.areas = office.write("two.csv", columns, id="code", population="people")
    official = {"by": "Province", "to": {"p0": {"32": 0.07, "36": 0.06}}}
    result = run(office, official, regions={"Province": {"digits": 2}}, aggregate=["Province"])
    assert result.levels[0].regions == names
    assert np.average(result["p0_direct"][:6], weights=PEOPLE[:6]) == pytest.approx(0.07)


def test_regions_that_the_codes_do_not_give_are_refused(office):
    with refusal("several names", key="regions.Wide.names"):
        run(office, regions={"Wide": {"digits": 2, "names": "regency"}})
    with refusal("7 digits", key="regions.Wide.digits"):
        run(office, regions={"Wide": {"digits": 7}})
    with refusal("another name", key="regions.Regency"):
        run(office, regions={"Regency": {"digits": 4}})


def test_the_regions_tables_are_inputs_that_follow_a_saved_analysis(office, tmp_path):
    other = office.write("names.csv", TABLE, id="Kode")
    keys = {"regions": {"R": {"table": other}}, "models": [{"method": "fh", "benchmark": {"table": office.table}}]}
    assert {path.name for path in input_files(office.analysis(**keys))} == {"areas.csv", "official.csv", "names.csv"}
    (tmp_path / "below").mkdir()
    write_settings(keys, tmp_path, tmp_path / "below" / "analysis.json")
    saved = json.loads((tmp_path / "below" / "analysis.json").read_text())
    assert saved["regions"]["R"]["table"]["source"] == (tmp_path / "names.csv").as_posix()
    assert saved["models"][0]["benchmark"]["table"]["source"] == (tmp_path / "official.csv").as_posix()


def test_a_model_with_figures_can_be_a_key_as_the_automatic_choice_needs(office):
    benchmark = {"to": {"p0": {"all": 7}, "p1": "P0"}, "table": office.table}
    first, second = (office.analysis(models=[{"method": "auto", "benchmark": benchmark}]).models[0] for _ in range(2))
    assert {first: "kept"}[second] == "kept"


def test_one_periods_figures_do_not_serve_several(office):
    years = office.write("years.csv", {"code": CODES * 2, "year": [2021] * 9 + [2024] * 9}, id="code", period="year")
    for spec in ({"to": {"p0": {"all": 0.07}}}, {"to": {"p0": "P0"}, "table": office.table}):
        with refusal("one period", key="models.0.benchmark.to"):
            run(office, spec, area_tables=[years])
