"""The one function that runs an analysis. The dialog, Processing, the command line and the tests all call it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

import pandas as pd

from ..arrays import Floats
from ..assess.findings.gather import with_warnings
from ..assess.runs import Run
from ..blas_threads import one_blas_thread
from ..errors import AnalysisError
from ..feedback import Feedback
from ..fit_key import FitKey
from ..inputs.load import load_dataset
from ..inputs.periods import Load
from ..messages import Message, listing
from ..models.common.jobs import Jobs
from ..results.result import Field, Result
from ..spatial.neighbours import Geometry
from ..spec.periods import tables_by_period
from ..spec.rules import check_analysis
from ..spec.types import Analysis
from .cures import with_cures
from .options import resolve_models
from .periods import open_periods, run_periods
from .round import Round, require_each_model
from .summary import describe_warnings, plain
from .views import open_views
from .yes_no import check_models, load_as_meant


@one_blas_thread()
def run_analysis(
    analysis: Analysis,
    feedback: Feedback | None = None,
    *,
    tables: Mapping[str, pd.DataFrame] | None = None,
    extra_columns: Mapping[str, Floats] | None = None,
    geometry: Geometry | None = None,
    on_fit: Callable[[FitKey, Run], object] = lambda key, run: None,
) -> Result:
    """Raises `AnalysisError` where the inputs cannot give a sound result, and `Cancelled` on request.

    `tables` stands in for the sources that it names, and `extra_columns` adds to the rows of the areas' source.
    `on_fit` is shown each fitted model at the end, since a result keeps neither the models nor their data.
    """
    feedback = feedback or Feedback()
    check_analysis(analysis)
    check_models(analysis)
    load = partial(load_dataset, tables=tables or {}, extra_columns=extra_columns or {}, locator=geometry)
    if tables_by_period(analysis):
        reading = feedback.part(0.0, 0.1, Message("Reading the tables"))
        opened = open_periods(analysis, load, tables or {}, geometry, reading)
        result, rounds = run_periods(opened, feedback), list(opened.rounds.values())
    else:
        result, rounds = _run_once(analysis, load, geometry, feedback)
    _require_distinct_names(result.fields)
    summary = result.summary.copy()
    summary["verdict"] = with_warnings(with_cures(analysis, summary), feedback.notices)
    summary["warnings"] = describe_warnings(feedback.notices)
    for key, run in (fit for each in rounds for fit in each.fits.items()):
        on_fit(key, run)
    feedback.progress(1.0)
    return replace(result, summary=plain(summary))


def _run_once(
    analysis: Analysis, load: Load, geometry: Geometry | None, feedback: Feedback
) -> tuple[Result, list[Round]]:
    reading = feedback.part(0.0, 0.08, Message("Reading the tables"))
    data = load_as_meant(analysis, load, reading)
    resolve_models(data.analysis)
    reading = feedback.part(0.08, 0.1, reading.stage)
    only = Round(Jobs(data, geometry, feedback), open_views(data, reading), reading)
    result = only.result(feedback.part(0.1, 1.0))
    require_each_model([only])
    assert result is not None
    return result, [only]


def _require_distinct_names(fields: Sequence[Field]) -> None:
    counts = Counter(each.info.name.casefold() for each in fields)
    if repeated := [name for name, count in counts.items() if count > 1]:
        text = Message(
            "Two result fields would have the same name: {names}. Give one of the models another label.",
            names=listing(repeated),
        )
        raise AnalysisError(text, "models")
