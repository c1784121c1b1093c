"""The spatial Fay-Herriot model over time."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from ..inputs.lattice import area_level
from ..inputs.years import several_years
from ..measure import measure
from ..rows import Row, Rows
from ..works.analysis import run


def rows(folder: Path, options: Namespace) -> Rows:
    """The country's regencies, and its sub-districts."""
    one = measure(run, area_level(folder / "5140", 20, 257), 3).seconds
    ours = measure(run, several_years(folder / "514", 2, 257, 10), 3)
    yield Row("`sfh_time`, 514 areas x 10 years", ours, "`sfh` on 5,140 areas", one, 10)
    ours = measure(run, several_years(folder / "7285", 47, 155, 5))
    yield Row("`sfh_time`, 7,285 areas x 5 years", ours, most_megabytes=2048)
