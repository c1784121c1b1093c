"""The tables of the experiments in which no model is right."""

from __future__ import annotations

from collections.abc import Mapping

from .. import small_rates, wrong_model
from ..measures import ENOUGH_COVERAGE, Outcomes, sampled_areas
from ..scenario import Record
from .markdown import cell, rough, table

HOUSEHOLD_MODELS = {
    "direct": "direct",
    "ebp": "ebp",
    "clusters": "ebp, cluster effect",
    "weighted": "ebp, cluster effect, weighted",
    "recommended": "sebp, cluster effect, adjusted",
    "auto": "auto",
}
RATE_MODELS = {
    ("p0", "direct"): "direct",
    ("p0", "raw"): "fh, raw",
    ("p0", "smoothed"): "fh, smoothed",
    ("p0", "arcsin_raw"): "fh, arcsin, raw",
    ("p0", "arcsin_smoothed"): "fh, arcsin, smoothed",
    ("p0", "beta_raw"): "hb_beta, raw",
    ("p0", "beta_smoothed"): "hb_beta, smoothed",
    ("p0", "flexbeta_smoothed"): "hb_flexbeta, smoothed",
    ("y", "raw"): "published: fh, raw",
    ("y", "smoothed"): "published: fh, smoothed",
}
_SHOWN_RATE_MODELS = ("direct", "raw", "smoothed", "arcsin_smoothed", "beta_raw", "beta_smoothed")
_MEASURES = ["Runs", "Bias", "RMSE", "Coverage", "Bias of the MSE"]


def wrong_model_tables(records: Mapping[str, Record]) -> dict[str, str]:
    rows, short = [], []
    for title, scenario in wrong_model.SCENARIOS.items():
        record, first = records[scenario.name], len(rows)
        for label, model in HOUSEHOLD_MODELS.items():
            if f"p0_{label}" in record:
                others = [Outcomes.of(record, indicator, label) for indicator in wrong_model.INDICATORS[1:]]
                more = [text for found in others for text in (cell(found.relative_rmse()), _coverage(found))]
                start, found = [title * (len(rows) == first), model], Outcomes.of(record, "p0", label)
                rows.append([*start, *_cells(found), *more])
                short += [[*start, *_short_cells(found)]] * (label != "recommended")
    headings = [f"{name}: {measure}" for name in ("P1", "Mean") for measure in ("RMSE", "coverage")]
    return {
        "wrong-model": table(["Sample", "Model", *_MEASURES, *headings], rows, 2),
        "clusters": table(["Sample", "Model", *_MEASURES[1:4]], short, 2),
    }


def small_rates_tables(records: Mapping[str, Record]) -> dict[str, str]:
    rows = []
    for rate, scenario in small_rates.SCENARIOS.items():
        record = records[scenario.name]
        for index, (fit, model) in enumerate(RATE_MODELS.items()):
            sampled, unsampled = (Outcomes.of(record, *fit, sampled_areas(record) == own) for own in (True, False))
            rows.append([f"{rate:.0%}" * (index == 0), model, *_cells(sampled), _coverage(unsampled)])
    own = [records[scenario.name] for scenario in small_rates.SCENARIOS.values()]
    short = [
        [
            RATE_MODELS[fit],
            *(text for each in own for text in _short_cells(Outcomes.of(each, *fit, sampled_areas(each)))),
        ]
        for fit in RATE_MODELS
        if fit[0] == "p0" and fit[1] in _SHOWN_RATE_MODELS
    ]
    headings = [text for rate in small_rates.SCENARIOS for text in (f"{rate:.0%} poor: bias", "RMSE", "Coverage")]
    return {
        "small-rates": table(["Rate", "Model", *_MEASURES, "Coverage, unsampled"], rows, 2),
        "variances": table(["Model", *headings], short),
    }


def _short_cells(found: Outcomes) -> list[str]:
    coverage = rough(found.coverage().value, ENOUGH_COVERAGE) if found.has_intervals else ""
    return [rough(found.relative_bias().value, signed=True), rough(found.relative_rmse().value), coverage]


def _cells(found: Outcomes) -> list[object]:
    errors = cell(found.relative_bias(), signed=True), cell(found.relative_rmse())
    return [len(found.truth), *errors, _coverage(found), cell(found.mse_bias(), 0, True) if found.has_intervals else ""]


def _coverage(found: Outcomes) -> str:
    return cell(found.coverage(), limits=ENOUGH_COVERAGE) if found.has_intervals else ""
