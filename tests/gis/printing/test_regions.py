"""Larger regions of a result that names none."""

import re

import pytest

from sae_mapper.gis.printing.export import export_map
from sae_mapper.gis.printing.options import MapOptions, Sheet
from sae_mapper.gis.printing.regions import digit_levels, region_names
from sae_mapper.sae_core.errors import AnalysisError
from sae_mapper.sae_core.inputs.official_codes import official_levels, province_names
from support.printed import UTM, pdf_pages
from support.qgis_app import grid, memory_layer
from support.small_map import COLUMNS, saved_result


def coded(folder, codes, **more):
    columns = {name: values for name, values in COLUMNS.items() if name != "region"}
    return saved_result(folder, memory_layer(grid(4, 3), {**columns, "code": codes, **more}, crs=UTM))


def test_the_atlas_goes_by_the_codes_and_its_table_names_the_parent(tmp_path):
    codes = [f"32{regency}0{district}00{n}" for regency in ("01", "71") for district in (10, 20) for n in (1, 2, 3)]
    parents = [name for name in ("Nanggung", "Ciampea", "Sareal", "Tengah") for _ in range(3)]
    result = coded(tmp_path, codes, name=["Sukamaju", "Mekarsari", "Cibeber"] * 4, kec=parents)
    assert region_names(result, "4") == ["Regency 3201"] * 6 + ["Regency 3271"] * 6
    first, second = pdf_pages(export_map(result, tmp_path / "a.pdf", MapOptions(sheet=Sheet.ATLAS, regions="4"))[0])
    assert "Regency 3201" in first and "Regency 3271" in second and "Sub-district" in first
    assert sorted(re.findall(r"Sukamaju (\w+) \d+\.\d\d", first)) == ["Ciampea", "Nanggung"]


def test_other_codes_give_regions_only_when_asked(tmp_path):
    result = coded(tmp_path, [f"0{group}{number}" for group in (1, 2) for number in range(6)])
    assert region_names(result) is None
    assert [level.key for level in digit_levels(result)] == ["2"]
    assert region_names(result, "2") == ["Region 01"] * 6 + ["Region 02"] * 6
    with pytest.raises(AnalysisError, match="codes have 3 digits"):
        region_names(result, "3")


def test_a_province_is_named_only_where_its_code_leaves_no_doubt():
    assert province_names({"11", "32", "91", "94"})["91"] == "Papua Barat"
    assert province_names({"11", "32", "91", "92"})["91"] == "Papua"
    assert "91" not in province_names({"11", "32", "91"})
    assert province_names({"11", "12", "13"}) == province_names({"11", "32", "44"}) == {}
    assert province_names([f"32{number:02}" for number in range(1, 80)]) == {}


def test_the_ministrys_sub_districts_have_six_digits_and_those_of_bps_seven():
    assert list(official_levels(["3201012001", "3201011002", "3201022001", "3201022002"])) == [6]
    assert list(official_levels(["3201010001", "3201010002", "3201011001", "3201011002"])) == [7]
