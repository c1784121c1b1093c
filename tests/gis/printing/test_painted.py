"""An exported sheet's painted labels and tables, beside the items of the layout designer."""

import subprocess

import numpy as np
import pytest
from qgis.core import QgsProject
from qgis.PyQt.QtGui import QImage

from sae_mapper.gis.printing import maps
from sae_mapper.gis.printing.export import add_layout, export_map
from sae_mapper.gis.printing.files import write_layout
from sae_mapper.gis.printing.options import MapOptions, Sheet
from sae_mapper.sae_core.feedback import Feedback
from support.printed import modelled, pdf_words, placed
from support.small_map import COLUMNS

POINTS_PER_MM = 72 / 25.4


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    return modelled(tmp_path_factory.mktemp("painted"), placed(name=["Wanaraja Utara", *COLUMNS["name"][1:]]))


@pytest.fixture(scope="module")
def both(saved):
    """The atlas as it is exported, and as the designer's layout gives it."""
    options, project = MapOptions(sheet=Sheet.ATLAS), QgsProject()
    painted, stock = saved.path.with_name("painted.pdf"), saved.path.with_name("stock.pdf")
    export_map(saved, painted, options)
    write_layout(add_layout(saved, project, options), stock, stock, Feedback())
    project.clear()
    return painted, stock


def test_each_word_stands_where_qgis_puts_it_and_each_page_has_its_own_legend(both):
    painted, stock = map(pdf_words, both)
    assert len(painted) == len(stock) == 2
    for (_, ours), (_, theirs) in zip(painted, stock):
        assert sorted(word[4] for word in ours) == sorted(word[4] for word in theirs)
        for left, top, _, bottom, text in ours:
            # A painted table's rows take all of their planned height, and those of QGIS a few per cent less.
            same_line = [other for other in theirs if other[4] == text and abs(other[1] - top) < (bottom - top) / 2]
            assert any(abs(other[0] - left) < POINTS_PER_MM / 3 for other in same_line), text
    assert ["predicted" in [word[4] for word in words] for _, words in painted] == [False, True]


def test_the_halos_cover_as_much_as_those_of_qgis(both):
    def white_around_a_name(path):
        found = [word for word in pdf_words(path)[0][1] if word[4] == "Wanaraja"]
        on_the_map = max(found, key=lambda word: word[3] - word[1])  # the table's type is smaller
        left, top, right, bottom = (int(8 * edge) for edge in on_the_map[:4])
        crop = ["-x", left, "-y", top, "-W", right - left, "-H", bottom - top]
        command = ["pdftoppm", "-png", "-gray", "-r", 8 * 72, "-l", 1, "-singlefile", *crop, path]
        image = QImage.fromData(subprocess.run(list(map(str, command)), capture_output=True, check=True).stdout)
        return np.mean([image.pixel(x, y) == 0xFFFFFFFF for x in range(image.width()) for y in range(image.height())])

    painted, stock = map(white_around_a_name, both)
    assert 0.1 < stock < 0.6 and painted == pytest.approx(stock, rel=0.2)


def test_a_fault_in_painting_fails_the_export(saved, tmp_path, monkeypatch):
    monkeypatch.setattr(maps, "paint_labels", lambda painter, labels: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        export_map(saved, tmp_path / "map.pdf")
    assert not list(tmp_path.iterdir())
