"""The tables of the two papers' experiments."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from .. import handayani, log_seblup
from ..measures import MSE_RANGE, Outcomes
from ..scenario import Record
from .markdown import cell, rough, table

METHODS = ("direct", "ebp", "sebp")


def handayani_tables(records: Mapping[str, Record]) -> dict[str, str]:
    errors, bootstrap = [], []
    for indicator in handayani.INDICATORS:
        for (moments, rho), scenario in handayani.SCENARIOS.items():
            found = [Outcomes.of(records[scenario.name], indicator, method) for method in METHODS]
            biases = [cell(each.relative_bias(), signed=True) for each in found]
            rmses = [cell(each.relative_rmse()) for each in found]
            gain = cell(found[2].gain_over(found[1]), signed=True)
            errors.append([indicator.upper(), f"N{moments}", rho, len(found[0].truth), *biases, *rmses, gain])
    for (moments, rho), scenario in handayani.SCENARIOS.items():
        found = [Outcomes.of(records[scenario.name], name, own) for own in METHODS[1:] for name in handayani.INDICATORS]
        bootstrap.append([f"N{moments}", rho, *(cell(each.mse_bias(), 0, True, MSE_RANGE) for each in found)])
    measures = [f"{measure}, {method}" for measure in ("Bias", "RMSE") for method in METHODS]
    fits = [f"{method}, {name.upper()}" for method in METHODS[1:] for name in handayani.INDICATORS]
    return {
        "handayani-p0": _short_handayani(records),
        "handayani": table(["Indicator", "x", "rho", "Runs", *measures, "Gain of sebp"], errors, 2),
        "handayani-bootstrap": table(["x", "rho", *fits], bootstrap),
    }


def _short_handayani(records: Mapping[str, Record]) -> str:
    """P0 in the first design, with a column for each rho."""
    own = [records[handayani.SCENARIOS[handayani.DESIGNS[0], rho].name] for rho in handayani.RHOS]
    found = {method: [Outcomes.of(record, "p0", method) for record in own] for method in METHODS}
    rows = [
        [f"RMSE of `{name}`", *(rough(each.relative_rmse().value, digits=1) for each in found[name])]
        for name in METHODS
    ]
    gains = (cell(spatial.gain_over(plain), signed=True) for spatial, plain in zip(found["sebp"], found["ebp"]))
    return table(["rho", *map(str, handayani.RHOS)], [*rows, ["Gain of `sebp` on `ebp`", *gains]])


def log_seblup_tables(records: Mapping[str, Record]) -> dict[str, str]:
    record = records[log_seblup.SCENARIO.name]
    estimators = {
        "Direct": ("mean", "direct"),
        "EBLUP": ("mean", "eblup"),
        "Log-scale EBLUP": ("geometric_mean", "eblup"),
        "Log-scale SEBLUP": ("geometric_mean", "seblup"),
        "`ebp`": ("mean", "ebp"),
        "`sebp`": ("mean", "sebp"),
    }
    ranking = []
    for title, fit in estimators.items():
        found = Outcomes.of(record, *fit, truth="mean")
        as_paper = replace(found, truth=np.broadcast_to(found.truth.mean(axis=0), found.truth.shape))
        figures = [cell(found.relative_bias(), signed=True), cell(found.relative_rmse())]
        ranking.append([title, *figures, cell(as_paper.relative_rmse())])
    of_mean = Outcomes.of(record, "geometric_mean", "seblup", truth="mean")
    errors, spread = log_seblup.ERROR_VARIANCE / 2, log_seblup.SLOPE**2 * log_seblup.X_VARIANCE / 2
    steps = [("As it is", "geometric mean", Outcomes.of(record, "geometric_mean", "seblup"), 0.0)]
    for title, added in (
        ("As it is", 0.0),
        ("Times exp(sigma2_e / 2)", errors),
        ("Times both factors", errors + spread),
    ):
        scaled = replace(of_mean, estimate=math.exp(added) * of_mean.estimate)
        steps.append((title, "mean", scaled, 100 * math.expm1(added - errors - spread)))
    causes = [
        [title, target, rough(theory, signed=True, digits=1), cell(found.relative_bias(), signed=True)]
        for title, target, found, theory in steps
    ]
    return {
        "log-seblup": table(["Estimator", "Bias", "RMSE", "RMSE as the paper measures it"], ranking),
        "log-seblup-cause": table(["Log-scale SEBLUP", "Judged by the", "Bias in theory", "Bias measured"], causes, 2),
    }
