"""Other long runs, each beside the release and at ten times its usual size."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from ..inputs.households import households_on_lattice
from ..inputs.lattice import variant
from ..inputs.rates import counted_rates
from ..inputs.workbook import survey_workbook
from ..measure import measure
from ..rows import Row, Rows, beside_release
from ..works.analysis import run


def rows(folder: Path, options: Namespace) -> Rows:
    """Selection, a workbook and inequality."""
    usual, large = (counted_rates(folder / f"bic{n}", 50, n, 100, method="fh", select="bic") for n in (50, 500))
    yield from _both("`fh`, BIC among 100 covariates, 2,500 areas", usual, 8, "25,000 areas", large)
    usual, large = (survey_workbook(folder / f"xlsx{count}", count) for count in (100_000, 1_000_000))
    yield from _both("`direct`, 100,000 rows of XLSX", usual, 2, "a million rows", large)
    usual, large = (_inequality(folder / f"gini{times}", times) for times in (1, 10))
    title = "`ebp` with Box-Cox and the Gini, 45 areas, 1.28 million households"
    yield from _both(title, usual, 1.5, "ten times the areas, the survey and the census", large)


def _both(title: str, usual: Path, faster: float, larger: str, large: Path) -> Rows:
    row = beside_release(title, run, usual, faster)
    yield row
    yield Row(f"The same with {larger}", measure(run, large), "a tenth of that", row.value, 15, 1024)


def _inequality(folder: Path, times: int) -> Path:
    analysis = households_on_lattice(folder, 5 * times, 9, 1800 * times, 1_280_000 * times)
    return variant(analysis, "gini", {"method": "ebp", "transform": "box_cox"}, indicators=["p0", "mean", "gini"])
