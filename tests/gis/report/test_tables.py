"""The workbook and the CSV file."""

import csv

import openpyxl
import pytest

from sae_mapper.gis.report.export import export_table
from sae_mapper.gis.report.xlsx import Column, Worksheet, write_xlsx
from sae_mapper.sae_core.errors import AnalysisError, Cancelled
from sae_mapper.sae_core.feedback import Feedback
from support.printed import AWKWARD_NAMES, AWKWARD_TITLE, awkward, foreign_language, modelled
from support.qgis_app import memory_layer
from support.small_map import COLUMNS, saved_result


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    return modelled(tmp_path_factory.mktemp("tables"), aggregate=["region"])


@pytest.fixture(scope="module")
def book(saved):
    return openpyxl.load_workbook(export_table(saved, saved.path.with_name("table.xlsx"))[0])


def cells(sheet, heading):
    return next(column[1:] for column in sheet.iter_cols(min_row=4) if column[0].value == heading)


def values(sheet, heading):
    return [cell.value for cell in cells(sheet, heading)]


def rows_of(path, delimiter=","):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def test_the_workbook_has_its_sheets(book):
    assert book.sheetnames == ["Main table", "Estimates", "Intervals", "Flags", "By region", "Model", "Notes"]
    assert values(book["By region"], "region") == ["north", "south"]
    assert "Sources: A made-up survey." in values(book["Notes"], "Note")


def test_codes_stay_text_and_numbers_keep_every_digit(saved, book):
    assert values(book["Estimates"], "Code") == COLUMNS["code"]
    assert values(book["Estimates"], "Poverty rate (P0), Direct estimate") == COLUMNS["rate"]
    assert values(book["Estimates"], "Poverty rate (P0), Fay-Herriot") == saved.values("p0_fh")
    assert values(book["Intervals"], "Poverty rate (P0), Fay-Herriot: lower 95% bound") == saved.values("p0_fh_lo")
    assert cells(book["Estimates"], "Poverty rate (P0), Fay-Herriot")[0].number_format == "#,##0.00%"
    model = dict(zip(values(book["Model"], "Parameter"), values(book["Model"], "Value")))
    assert model["x"] == saved.summary["fits"]["p0_fh"]["coefficients"]["x"]


def test_the_main_table_has_the_estimate_and_its_precision_side_by_side(saved, book):
    sheet = book["Main table"]
    endings = {"Estimate (%)": "", "Standard error": "_se", "RSE (%)": "_rse"}
    endings.update({"Lower 95% bound": "_lo", "Upper 95% bound": "_hi"})
    assert [cell.value for cell in sheet[4]] == ["Code", "Area", "Region", *endings, "Flag"]
    assert (sheet["D3"].value, str(sheet.merged_cells)) == ("Poverty rate (P0), 2024: Fay-Herriot", "D3:I3")
    assert values(sheet, "Region") == COLUMNS["region"]
    for heading, ending in endings.items():
        assert values(sheet, heading) == saved.values(f"p0_fh{ending}")
    assert values(sheet, "Flag") == values(book["Flags"], "Poverty rate (P0), Fay-Herriot: reliability")


def test_the_poverty_gap_is_an_index_without_a_percent_sign(tmp_path):
    result = saved_result(tmp_path, direct={"p1": {"estimate": "rate", "se": "se"}})
    sheet = openpyxl.load_workbook(export_table(result, tmp_path / "t.xlsx")[0])["Main table"]
    first = cells(sheet, "Estimate")[0]
    assert (first.value, first.number_format) == (pytest.approx(4), "#,##0.00")
    assert values(sheet, "RSE (%)")[0] == pytest.approx(75)


def test_the_flags_follow_the_rse(book):
    flags = values(book["Flags"], "Poverty rate (P0), Direct estimate: reliability")
    assert flags == ["unreliable **", "use with caution *", *["reliable"] * 9, None]
    assert values(book["Flags"], "Has a sample") == ["yes"] * 11 + ["no"]


def test_a_figure_in_percent_is_not_multiplied_again(tmp_path):
    layer = memory_layer(None, {**COLUMNS, "rate": [12.5] * 12, "se": [1.0] * 12})
    result = saved_result(tmp_path, layer, direct={"stunting": {"estimate": "rate", "se": "se", "unit": "percent"}})
    cell = cells(
        openpyxl.load_workbook(export_table(result, tmp_path / "t.xlsx")[0])["Estimates"], "stunting, Direct estimate"
    )[0]
    assert (cell.value, cell.number_format) == (12.5, '#,##0.00"%"')


def test_the_csv_has_every_field_and_a_file_for_each_level(saved, tmp_path):
    areas, regions = export_table(saved, tmp_path / "table.csv")
    rows = rows_of(areas)
    assert list(rows[0]) == ["code", "name", "region", *(info.name for info in saved.fields)]
    assert [row["code"] for row in rows] == COLUMNS["code"]
    assert [float(row["p0_fh"]) for row in rows] == saved.values("p0_fh")
    assert rows[-1]["p0_direct"] == ""
    assert [row["name"] for row in rows_of(regions)] == ["north", "south"]


def test_with_a_decimal_comma_the_csv_has_semicolons(saved, tmp_path):
    with foreign_language():
        path = export_table(saved, tmp_path / "table.csv")[0]
    assert rows_of(path, ";")[0]["p0_direct"] == "0,04"


def test_the_users_text_stays_text(tmp_path):
    result = awkward(tmp_path)
    book = openpyxl.load_workbook(export_table(result, tmp_path / "table.xlsx")[0])
    assert book["Estimates"]["A1"].value == AWKWARD_TITLE
    assert values(book["Estimates"], "Area") == AWKWARD_NAMES
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.iter_rows() for cell in row)
    assert rows_of(export_table(result, tmp_path / "table.csv")[0])[2]["name"] == "'=1+1"


def test_any_sheet_name_and_any_text_give_a_workbook_that_opens(tmp_path):
    sheets = [
        Worksheet(name, "t", "", [Column("h", ["bell\x07", float("inf")])]) for name in ("a/b", "A b", "x" * 40, "")
    ]
    write_xlsx(sheets, tmp_path / "odd.xlsx", Feedback())
    book = openpyxl.load_workbook(tmp_path / "odd.xlsx")
    assert book.sheetnames == ["a b", "A b 2", "x" * 31, "4"]
    assert values(book["a b"], "h") == ["bell ", None]


def test_an_input_is_not_overwritten(tmp_path):
    result = saved_result(tmp_path, memory_layer(None, COLUMNS), file="areas.csv")
    before = (tmp_path / "areas.csv").read_bytes()
    with pytest.raises(AnalysisError, match="is an input"):
        export_table(result, tmp_path / "areas.csv")
    assert (tmp_path / "areas.csv").read_bytes() == before


def test_a_workbook_reports_its_progress_and_can_be_cancelled(tmp_path):
    result, reached = modelled(tmp_path), [0.0]
    feedback = Feedback(lambda status: reached.append(status.fraction), lambda: reached[-1] > 0.3)
    with pytest.raises(Cancelled):
        export_table(result, tmp_path / "cancelled.xlsx", feedback)
    assert reached[-1] < 1 and not (tmp_path / "cancelled.xlsx").exists()
