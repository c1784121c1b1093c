"""Each family of models at ten times its usual size, which may cost at most fifteen times as much."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from ..inputs.households import COVARIATES, households_on_lattice, with_recommendation
from ..inputs.lattice import area_level, variant
from ..inputs.years import several_years
from ..inputs.yes_no import yes_no_survey
from ..measure import measure
from ..rows import Row, Rows
from ..works.analysis import run

MOST_TIMES = 15


def rows(folder: Path, options: Namespace) -> Rows:
    """The areas, the survey and the census all grow tenfold."""
    for (title, usual), (_, large) in zip(_analyses(folder / "usual", 1), _analyses(folder / "large", 10)):
        yield Row(title, measure(run, large), "a tenth", measure(run, usual, 3).seconds, MOST_TIMES)


def _analyses(folder: Path, times: int) -> Iterator[tuple[str, Path]]:
    """Titles give the larger size. The map keeps its shape."""
    rows, columns = (20, 25) if times == 1 else (63, 80)
    areas = area_level(folder / "areas", rows, columns)
    for method in ("fh", "fh_kernel", "auto"):
        models = [{"method": method, "covariates": ["x1", "x2"]}]
        yield f"`{method}`, 5,040 areas", variant(areas, method, models=models)
    yield "`sfh` with 200 replicates, 5,040 areas", variant(areas, "bootstrap", {"mse": "bootstrap"})
    years = several_years(folder / "years", rows, columns, 5)
    yield "`fh_time`, 5,040 areas x 5 years", variant(years, "plain", {"method": "fh_time"})
    yield "`sfh_time`, the same", years
    rows, columns = (5, 9) if times == 1 else (15, 30)
    households = households_on_lattice(folder / "households", rows, columns, 1800 * times, 128_000 * times)
    yield "`sebp`, 450 areas, 18,000 survey rows, 1.28 million census rows", households
    yield "`auto` with the Gini, the same", with_recommendation(households)
    for method in ("seblup", "greg"):
        models = [{"method": method, "covariates": COVARIATES}]
        yield f"`{method}`, the same", variant(households, method, models=models, indicators=["mean"])
    answers = yes_no_survey(folder / "yes_no", 0, times)
    yield "`ebp_logit`, 520 areas, 170,000 survey rows, 2 million census rows", answers
