"""The tables of the contest, and of the area-level errors by level."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...sae_core.arrays import Floats, Mask
from .. import area_errors, contest
from ..measures import ENOUGH_COVERAGE, Figure, Outcomes
from ..scenario import Record
from .markdown import cell, rough, table

_HELD = ("P0: coverage", "P0: poorest fifth", "Mean: coverage", "Gini: coverage")


def contest_tables(records: Mapping[str, Record]) -> dict[str, str]:
    generated = {name: records[own.name] for name, own in contest.SCENARIOS.items()}
    return {"generated": _short_table(generated), "contest": contest_table(generated)}


def real_tables(records: Mapping[str, Record]) -> dict[str, str]:
    real = {
        name.removeprefix(contest.OF_FILE): own for name, own in records.items() if name.startswith(contest.OF_FILE)
    }
    return {"real": _short_table(real), "contest-real": contest_table(real)} if real else {}


def _short_table(records: Mapping[str, Record]) -> str:
    """Two rows for each population, without the Monte Carlo errors."""
    rows = []
    for name, record in records.items():
        direct = _figures(record, "direct")
        for index, (label, title) in enumerate((("households", "census"), ("areas", "area means"))):
            own = _figures(record, label)
            gain = 100 * (1 - own["P0: RMSE"].value / direct["P0: RMSE"].value)
            errors = rough(gain), rough(own["P0: bias"].value, signed=True)
            rows.append(
                [name * (not index), title, *errors, *(rough(own[key].value, ENOUGH_COVERAGE) for key in _HELD)]
            )
    headings = ["Gain in P0", "Bias of P0", "Coverage: P0", "P0, poorest fifth", "Mean", "Gini"]
    return table(["Population", "`auto` with", *headings], rows, 2)


def contest_table(records: Mapping[str, Record]) -> str:
    """Every figure of every model."""
    rows, figures = [], {}
    for name, record in records.items():
        for index, (label, title) in enumerate(contest.MODELS.items()):
            figures = _figures(record, label)
            cells = (cell(figure, signed=key.endswith("bias")) for key, figure in figures.items())
            rows.append([name * (index == 0), title, *cells])
    return table(["Population", "Model", *figures], rows, 2)


def _figures(record: Record, label: str) -> dict[str, Figure]:
    """For the sampled areas, which differ from run to run. Bias and RMSE are in percent of the mean true value."""
    sampled, figures = record["sample_size"] > 0, {}
    for indicator in contest.INDICATORS:
        found = Outcomes(*(record[key] for key in Outcomes.keys(indicator, label)))
        errors, title = found.errors / found.truth.mean(), indicator.capitalize()
        figures[f"{title}: bias"], figures[f"{title}: RMSE"] = _mean(errors, sampled), _root(errors**2, sampled)
        figures[f"{title}: coverage"] = _coverage(found, sampled)
        if indicator == "p0":
            poorest = found.truth >= np.quantile(found.truth[0], 0.8)
            figures["P0: poorest fifth"] = _coverage(found, sampled & poorest)
    return figures


def area_errors_tables(records: Mapping[str, Record]) -> dict[str, str]:
    rows = []
    for setting, (scenario, models) in area_errors.SETTINGS.items():
        for index, (title, model) in enumerate(models.items()):
            found = Outcomes.of(records[scenario.name], "y", model["label"])
            ratios = (f"{ratio:.2f}" for ratio in found.se_ratio_by_fifth())
            figures = cell(found.relative_rmse()), cell(found.coverage(), limits=(93, 97))
            rows.append([setting * (index == 0), title, len(found.truth), *figures, *ratios])
    headings = ["Setting", "Model", "Runs", "RMSE", "Coverage", "Lowest fifth", "2nd", "3rd", "4th", "Highest"]
    return {"area-errors": table(headings, rows, 2)}


def _coverage(found: Outcomes, chosen: Mask) -> Figure:
    held = (found.lower <= found.truth) & (found.truth <= found.upper)
    return _mean(1.0 * held, chosen & np.isfinite(found.lower))


def _mean(values: Floats, chosen: Mask) -> Figure:
    return Figure.ratio(np.where(chosen, values, 0.0).sum(axis=1), chosen.sum(axis=1))


def _root(squares: Floats, chosen: Mask) -> Figure:
    mean = _mean(squares, chosen)
    root = 10 * float(np.sqrt(mean.value))  # both are in percent
    return Figure(root, root * mean.error / (2 * mean.value))
