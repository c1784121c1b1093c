"""The quick way through plain CSV gives what pandas gives, or stands aside."""

import numpy as np
import pandas as pd
import pytest

from sae_mapper.sae_core.readers.formats import csv_blocks
from sae_mapper.sae_core.readers.formats.plain_csv import parse_plain
from sae_mapper.sae_core.readers.formats.row_shapes import RowShapes
from sae_mapper.sae_core.readers.formats.source import Request


def agrees(rows, decimal=".", ending="\n", as_text=(0,), columns=None):
    """Whether it was read the quick way. If so, it is compared with pandas."""
    width = len(rows[0])
    data = "".join(";".join(row) + ending for row in rows).encode()
    request = Request(columns or range(width), as_text, decimal)
    quick = parse_plain(data, ";", width, request)
    if quick is None:
        return False
    shape = csv_blocks.Shape(";", RowShapes(tuple(f"c{place}" for place in range(width)), rows), width)
    wanted = csv_blocks.parse_by_pandas(data, shape, request)
    assert list(quick.columns) == list(wanted.columns)
    for column in quick.columns:
        ours, theirs = (frame[column].reset_index(drop=True) for frame in (quick, wanted))
        if column in as_text:
            ours, theirs = (each.astype(object).where(each.notna(), None) for each in (ours, theirs))
        pd.testing.assert_series_equal(ours, theirs, check_exact=True)
    return True


def number(rng, longest, mark):
    digits = "".join(map(str, rng.integers(10, size=rng.integers(1, longest + 1))))
    place = rng.integers(len(digits) + 1)
    return "-" * (rng.random() < 0.3) + digits[:place] + mark * (rng.random() < 0.7) + digits[place:]


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize("mark", [".", ","])
def test_numbers_of_every_length_and_codes_are_read_as_pandas_reads_them(mark, ending):
    rng = np.random.default_rng(1)
    codes = ["", "01", "1", "3201010001", "13201010001", "Kota Bogor", "Côte", "x" * 32, "y" + "x" * 31]
    kinds = [(1, ""), (7, ""), (15, ""), (7, mark), (8, mark), (14, mark)]
    rows = [
        [rng.choice(codes), str(rng.integers(10)), *(number(rng, *kind) for kind in kinds), rng.choice(["", "7"])]
        for _ in range(600)
    ]
    assert agrees(rows, mark, ending)
    assert agrees(rows, mark, ending, as_text=(1, 8), columns=[1, 4, 8])


ODD = [".", "-", "-.", "1.2.3", "1.2345678.9", "1,5", "1e5", "+1", " 1", "1 ", "--1", "1-", "NA", "x", ":", "/", "é"]


@pytest.mark.parametrize("cell", [*ODD, "1234567890123456", "x12345678", '"1"', "1;2", "1\n", "1\r2"])
def test_any_other_cell_is_left_to_pandas(cell):
    assert agrees([["a", "1", "2"], ["b", "3", "4"]])
    assert not agrees([["a", "1", "2"], ["b", cell, "4"]])


def test_so_are_a_mark_that_is_not_settled_and_rows_whose_faults_cancel():
    assert not agrees([["a", "1.500"]], decimal=None)
    assert not agrees([["a", "1", "2"], ["b", "1"], ["c", "1", "2", "3"]])
    assert not agrees([[" a", "1"]]) and not agrees([["a" * 33, "1"]])


def test_random_cells_never_differ():
    rng, signs = np.random.default_rng(2), list("0123456789" * 3 + "..--, e+/:")
    cells = ("".join(rng.choice(signs, rng.integers(0, 12))) for _ in range(300))
    assert 50 < sum(agrees([["a", cell], ["", "12"]]) for cell in cells) < 250
