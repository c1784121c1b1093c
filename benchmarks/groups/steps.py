"""What steps add to the reading of a census."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

import numpy as np
import pandas as pd

from ..inputs.lattice import write_analysis
from ..measure import measure
from ..rows import Row, Rows
from ..works.reading import read_prepared

STEPS = [
    {"keep": {"members": {"at_least": 1}, "schooling": {"not": "unknown"}}},
    {"column": "area", "from": "village", "first": 7},
    {"column": "urban", "when": {"place": 1}},
    {"column": "schooling", "from": "schooling", "map": {"SD": "low", "SMP": "low", "SMA": "high", "PT": "high"}},
    {"column": "rooms", "from": "rooms", "per": "members"},
    {"join": {"source": "lines.csv"}, "on": ["place"]},
]


def rows(folder: Path, options: Namespace) -> Rows:
    """Five columns as they stand, and through a filter, four made columns and a join."""
    _write_census(folder, 2_000_000)
    table, both = {"source": "census.csv"}, ["schooling", "members", "rooms"]
    case = write_analysis(folder, table=table, columns=["village", "place", *both], texts=["village", "schooling"])
    plain = measure(read_prepared, case, 3)
    yield Row("2 million rows of CSV, five columns", plain)
    table = {**table, "steps": STEPS}
    case = write_analysis(folder, table=table, columns=["area", "urban", *both, "line"], texts=["area", "schooling"])
    yield Row("The same through six steps", measure(read_prepared, case, 3), "without steps", plain.seconds)


def _write_census(folder: Path, rows: int) -> None:
    rng = np.random.default_rng(1)
    census = {
        "village": 3201010000 + np.sort(rng.integers(0, 600, rows)) * 1000 + rng.integers(1, 10, rows),
        "place": rng.integers(1, 3, rows),
        "schooling": rng.choice(["SD", "SMP", "SMA", "PT", "unknown"], rows, p=[0.4, 0.3, 0.2, 0.09, 0.01]),
        "members": rng.integers(1, 9, rows),
        "rooms": rng.integers(1, 7, rows),
    }
    pd.DataFrame(census).to_csv(folder / "census.csv", index=False)
    (folder / "lines.csv").write_text("place,line\n1,500000\n2,450000\n")
