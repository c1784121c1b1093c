"""The household models, beside the reading of their census."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from .. import peers
from ..inputs.households import households_on_lattice, with_inequality, with_recommendation
from ..measure import measure
from ..rows import Row, Rows
from ..works.analysis import run
from ..works.reading import read_csv


def rows(folder: Path, options: Namespace) -> Rows:
    """A regency's census, and one of ten times its size."""
    analysis = households_on_lattice(folder / "small", 5, 9, 1800, 1_280_000)
    work = "`sebp`, 45 areas, 1,800 survey rows, 1.28 million census rows"
    reading, usual = measure(read_csv, analysis.with_name("census.csv"), 5).seconds, measure(run, analysis, 5)
    yield Row(work, usual, "`read_csv`", reading, 1.5)
    peer = peers.svy_sae(analysis, 200)
    yield "svy-sae was not installed." if peer is None else Row(work, usual, "svy-sae, not spatial", peer, 1 / 100)
    yield Row("The same with the Gini and Box-Cox", measure(run, with_inequality(analysis)), "`read_csv`", reading, 30)
    ours = measure(run, with_recommendation(analysis), 3)
    yield Row("The recommended model (`auto`) with the Gini", ours, "`read_csv`", reading, 5)
    analysis = households_on_lattice(folder / "large", 5, 9, 1800, 12_800_000)
    reading, ours = measure(read_csv, analysis.with_name("census.csv")).seconds, measure(run, analysis)
    yield Row("`sebp`, 12.8 million census rows", ours, "`read_csv`", reading, 2, 1024)
    yield Row("The same", ours, "a tenth of the census", usual.seconds, 15)
