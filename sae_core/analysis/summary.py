"""The summary of a run, as JSON values."""

from __future__ import annotations

import math
import platform
from collections.abc import Mapping, Sequence
from enum import Enum
from typing import Any, cast

import numpy as np
import pandas as pd
import scipy

from .. import __version__
from ..assess.assessment import Assessment
from ..assess.runs import Run, Skipped
from ..feedback import Notice
from ..inputs.dataset import Dataset
from ..paths import resolved
from ..results.format import (
    RESULT_FORMAT,
    StoredFit,
    StoredNeighbours,
    StoredOutcome,
    StoredWarning,
    Summary,
    is_direct,
    stored_message,
)
from ..results.result import Field
from ..spatial.neighbours import Neighbours
from ..spec.convert import to_json
from ..spec.file import analysis_to_json
from .stored_checks import stored_comparison, stored_diagnostics
from .views import View


def describe_run(data: Dataset, fields: Sequence[Field]) -> Summary:
    """All that is needed to read the result, and to repeat the run."""
    return {
        "format": RESULT_FORMAT,
        "versions": {
            "sae_mapper": __version__,
            "python": platform.python_version(),
            "numpy": np.__version__,
            "scipy": scipy.__version__,
            "pandas": pd.__version__,
        },
        "analysis": analysis_to_json(data.analysis),
        "analysis_folder": str(resolved(data.analysis.folder)),
        "inputs": data.describe_inputs(),
        "fields": [field.info.stored() for field in fields],
        "poverty_line": _poverty_lines(data),
    }


def describe_outcomes(views: Sequence[View]) -> Summary:
    """Nothing where the run has none."""
    outcomes: dict[str, StoredOutcome] = {
        view.name: {"definition": stored_message(view.outcome.definition), "poverty_line": _poverty_lines(view.data)}
        for view in views
        if view.outcome
    }
    return {"outcomes": outcomes} if outcomes else {}


def _poverty_lines(data: Dataset) -> dict[str, float] | None:
    """For the note under a printed map."""
    lines = np.array([]) if data.survey is None or data.survey.line is None else data.survey.line
    lines = lines[np.isfinite(lines)]
    return {"lowest": lines.min(), "highest": lines.max()} if len(lines) else None


def describe_models(runs: Sequence[Run], assessment: Assessment) -> Summary:
    """The fits with their checks, the comparison and the verdict."""
    fits = {run.name: _describe_fit(run) for run in runs}
    for name, diagnostics in assessment.diagnostics.items():
        fits[name]["diagnostics"], moran = stored_diagnostics(diagnostics), diagnostics.moran_direct
        if is_direct(fits[name]) and not isinstance(moran, Skipped):
            fits[name].update({"moran_i": moran.i, "moran_z": moran.z})
    return {"fits": fits, "comparison": stored_comparison(assessment.comparison), "verdict": assessment.verdict}


def _describe_fit(run: Run) -> StoredFit:
    model, estimates, fit = run.job.model, run.estimates, run.fit
    entries = {
        "method": model.method,
        "label": model.name,
        "model": to_json(model),
        "indicator": estimates.indicator,
        "unit": estimates.unit,
        "transform": model.transform,
        "fit": model.fit,
        "mse": fit.mse_method or model.mse,
        "coefficients": fit.coefficients or None,
        "coefficient_se": fit.coefficient_se or None,
        "sigma2_u": fit.sigma2_u,
        "sigma2_e": fit.sigma2_e,
        "rho": fit.rho,
        "lambda": fit.transform_parameter,
        "loglik": fit.loglik,
        "aic": fit.aic,
        "converged": fit.converged,
        "failed_replicates": fit.failed_replicates,
    }
    return cast(
        StoredFit, {**{name: value for name, value in entries.items() if value is not None}, **fit.details.stored()}
    )


def describe_neighbours(neighbours: Neighbours, data: Dataset) -> StoredNeighbours:
    """Their counts, and which areas have none."""
    return {
        "pairs": neighbours.pairs,
        "islands": len(neighbours.islands),
        "island_codes": [data.areas.codes[area] for area in neighbours.islands],
        "tolerance": neighbours.tolerance,
    }


def describe_warnings(notices: Sequence[Notice]) -> list[StoredWarning]:
    """In the order in which the run gave them."""
    return [{"code": notice.code, "key": notice.key, **stored_message(notice.message)} for notice in notices]


def plain(value: Any) -> Any:
    """The same with Python's own types, and with None for the NaN and infinity that JSON lacks."""
    if type(value) is float:
        return value if math.isfinite(value) else None
    if value is None or type(value) in (str, int, bool):
        return value
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, (np.ndarray, np.generic)):
        return plain(value.tolist())
    if isinstance(value, Mapping):
        return {str(name): plain(item) for name, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [item if type(item) is float and math.isfinite(item) else plain(item) for item in value]
    return value
