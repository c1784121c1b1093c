"""From a layer without a column of regions, and figures as they are published, to a benchmarked result."""

import numpy as np
import pandas as pd
import pytest
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from sae_mapper.ui.pages.official_figures import OfficialFigures
from sae_mapper.ui.steps import applies
from sae_mapper.ui.widgets.notes import Note

CODES = [f"32{regency}0{number}0" for regency in ("01", "71") for number in (1, 2, 3)]
BENCHMARK = "models.0.benchmark"


@pytest.fixture
def figures(user, tmp_path):
    table = {"code": CODES, "kab": np.repeat(["Bogor", "Kota Bogor"], 3), "people": 100}
    pd.DataFrame({**table, "p": [9, 10, 11, 4, 5, 6], "gap": 1.5, "se": 0.5}).to_csv(tmp_path / "a.csv", index=False)
    settings = {
        "areas": {"source": "a.csv", "id": "code", "population": "people"},
        "direct": {
            name: {"estimate": own, "se": "se", "unit": "percent"} for name, own in (("p0", "p"), ("p1", "gap"))
        },
        "models": [{"method": "direct"}],
        "checks": {"diagnostics": False},
    }
    user.window.session.draft.replace(settings, tmp_path)
    user.settle()
    for key, value in ((BENCHMARK, True), (f"{BENCHMARK}.by", "Regency"), (f"{BENCHMARK}.to", True)):
        user.set(key, value)
    return user.reach(next(each for each in user.find(OfficialFigures) if applies(each)))


def cells(grid):
    return [[grid.item(row, column).text() for column in range(grid.columnCount())] for row in range(grid.rowCount())]


def paste(figures, text):
    QApplication.clipboard().setText(text)
    figures.grid.setCurrentCell(0, 0)
    QTest.keyClick(figures.grid, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)


def notes(user):
    return "\n".join(note.text() for note in user.find(Note) if note.isVisible())


def test_typed_figures_stand_beside_the_surveys_own_and_reach_the_result(user, figures):
    assert user.settings["regions"] == {"Regency": {"digits": 4, "names": "kab"}}
    figures.grid.item(0, 0).setText("0,095")
    assert "far from the survey's own figure in Bogor: 0.095 against 10." in figures.note.text()
    figures.grid.item(0, 0).setText("9,5")
    figures.grid.item(1, 0).setText("5.5%")
    assert cells(figures.grid) == [["9.5", "10.00", "", "1.50"], ["5.5", "5.00", "", "1.50"]]
    assert figures.note.text() == "" and "Not benchmarked, for lack of a figure: Poverty gap" in notes(user)
    user.run()
    result = user.window.viewing.result
    assert result.numbers("p0_direct").reshape(2, 3).mean(axis=1) == pytest.approx([9.5, 5.5])
    assert result.values("Regency") == ["Bogor"] * 3 + ["Kota Bogor"] * 3


def test_pasted_rows_go_by_their_regions_or_else_from_the_cursor(user, figures):
    paste(figures, "Kode\tNama\tP0\tP1\n3271\tKota Bogor\t6,53\t1,1\n3273\tBandung\t4\t1\n3201\tBogor\t7,05\t1,2\n")
    assert [row[::2] for row in cells(figures.grid)] == [["7.05", "1.2"], ["6.53", "1.1"]]
    paste(figures, "8\n7\n")
    for refused, why in (("1\n2\n3\n", "more rows"), ("1\t2\t3\n", "more columns"), ("9\nseven\n", "not a number")):
        paste(figures, refused)
        assert why in figures.note.text()
    assert [row[::2] for row in cells(figures.grid)] == [["8", "1.2"], ["7", "1.1"]]


def test_a_table_by_region_fills_the_grid(user, figures, tmp_path):
    text = "No;Wilayah;P0 (%);Indeks Kedalaman\n1;Kab. Bogor;7,05;1,2\n2;Kota Bogor;6,53;1,1\n;Jawa Barat;7,46;1,3\n"
    (tmp_path / "bps.csv").write_text(text)
    user.set(f"{BENCHMARK}.table.source", tmp_path / "bps.csv")
    assert [row[::2] for row in cells(figures.grid)] == [["7.05", "1.2"], ["6.53", "1.1"]]
    assert user.field(f"{BENCHMARK}.table.id").guess.isVisible()


def test_the_settings_follow_the_regions_new_name(user, figures):
    user.set("aggregate", ["Regency"])
    user.set("regions.Regency.name", "Kabupaten")
    assert user.settings["aggregate"] == ["Kabupaten"] and user.settings["models"][0]["benchmark"]["by"] == "Kabupaten"


def test_a_slip_and_a_lack_of_figures_show_at_the_windows_foot(figures, user):
    assert user.status == "No official figure is entered yet."
    paste(figures, "0.1\n5")
    assert user.status == "Check the marked official figures."
    paste(figures, "10\n5")
    assert "official" not in user.status
