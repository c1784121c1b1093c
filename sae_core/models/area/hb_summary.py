"""A Beta model's fit for the summary: its parameters, the sampler's diagnostics and the model's checks."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy import special

from ...arrays import Floats
from ...bayes.convergence import assess_convergence
from ...bayes.importance import TRUSTED_SHAPE
from ...bayes.leave_one_out import LeaveOneOut, leave_one_out
from ...bayes.posterior import RatePosterior
from ...bayes.predictive import RATE_STATISTICS, Predictive, check_predictions
from ...bayes.sampler import Sample
from ...feedback import Feedback
from ..common.details import FitDetails, Posterior
from ..common.method import Estimates, Fit, Job, Residuals
from .hb_data import RateProblem

TRACED_CHAINS = 4
TRACE_LENGTH = 200
EFFECT_DRAWS = 1000
SHOWN_REPLICATES = 20
PROBABILITIES = np.linspace(0, 1, 41)
INTERVAL = (0.025, 0.975)


def describe_fit(
    problem: RateProblem, posterior: RatePosterior, sample: Sample, rng: np.random.Generator, feedback: Feedback
) -> Fit:
    """The coefficients in the user's units, with PSIS-LOO and the posterior predictive checks."""
    count = len(problem.names)
    draws = sample.draws[:, :, : count + len(posterior.other_names)].astype(float)
    draws[:, :, :count] = draws[:, :, :count] @ problem.unscale.T
    thinning = -(-len(draws) // TRACE_LENGTH)
    parameters = _parameters(problem, posterior, draws, thinning)
    described = Posterior(
        spatial=posterior.field is not None,
        extreme_estimates=int(problem.data.observations.extreme.sum()),
        sampler=_sampler(sample),
        parameters=parameters,
        trace_thinning=thinning,
        loo=_loo(problem, leave_one_out(posterior, sample.positions, rng, feedback.check)),
        draws=np.concatenate(draws.swapaxes(0, 1)),
        predictive=_predictive(problem, check_predictions(posterior, sample.positions, rng, feedback.check)),
    )
    return Fit(
        coefficients={entry["name"]: entry["mean"] for entry in parameters[:count]},
        coefficient_se={entry["name"]: entry["sd"] for entry in parameters[:count]},
        covariance=np.atleast_2d(np.cov(described.draws[:, :count].T)),
        effects=_effects(posterior, sample.positions),
        sigma2_u=float(np.mean(draws[:, :, count] ** 2)),
        converged=sample.convergence.reached,
        details=FitDetails(posterior=described),
        members=problem.members,
    )


def residuals(job: Job, estimates: Estimates) -> Residuals:
    """The normal score of each direct estimate in its leave-one-out predictive distribution."""
    posterior, members = estimates.fit.details.posterior, np.asarray(estimates.fit.members)
    assert posterior is not None
    places = {code: place for place, code in enumerate(job.data.areas.codes)}
    sampled = np.searchsorted(members, [places[code] for code in posterior.loo["areas"]])
    scores = special.ndtri(np.clip(np.array(posterior.loo["pit"], dtype=float), 1e-5, 1 - 1e-5))
    return Residuals(sampled, scores, np.array(posterior.loo["prediction"], dtype=float), np.ones(len(scores)))


def _effects(posterior: RatePosterior, positions: Floats) -> Floats:
    """The posterior mean of each area's own effect plus its spatial one. It draws nothing from the job's generator."""
    kept, rng = positions[:: -(-len(positions) // EFFECT_DRAWS)], np.random.default_rng(0)
    total, sampled = np.zeros(len(posterior.data.sampled)), posterior.data.sampled
    for part in np.array_split(kept, 10):
        _, field, mean, predictor = posterior.latent(part, rng)
        total[sampled] += (predictor - mean[:, sampled]).sum(axis=0)
        total += 0 if field is None else field.sum(axis=0)
    return total / len(kept)


def _sampler(sample: Sample) -> dict[str, Any]:
    iterations, chains, _ = sample.draws.shape
    return {
        "chains": chains,
        "iterations": iterations,
        "draws": chains * iterations,
        "r_hat": sample.convergence.worst_r_hat,
        "ess_bulk": float(sample.convergence.ess_bulk.min()),
        "ess_tail": float(sample.convergence.ess_tail.min()),
        "divergences": sample.divergences,
    }


def _parameters(problem: RateProblem, posterior: RatePosterior, draws: Floats, thinning: int) -> list[dict[str, Any]]:
    convergence = assess_convergence(draws)
    kinds = ["coefficient"] * len(problem.names)
    kinds += ["shape" if name in posterior.family.shape_names else "variance" for name in posterior.other_names]
    return [
        {
            "name": name,
            "kind": kind,
            "mean": float(values.mean()),
            "sd": float(values.std(ddof=1)),
            **dict(zip(("lower", "upper"), np.quantile(values, INTERVAL).tolist())),
            "r_hat": float(convergence.r_hat[column]),
            "ess_bulk": float(convergence.ess_bulk[column]),
            "ess_tail": float(convergence.ess_tail[column]),
            "trace": [_short(chain) for chain in values[:TRACED_CHAINS, ::thinning]],
        }
        for column, (name, kind, values) in enumerate(zip([*problem.names, *posterior.other_names], kinds, draws.T))
    ]


def _loo(problem: RateProblem, found: LeaveOneOut) -> dict[str, Any]:
    elpd = float(found.log_density.sum())
    return {
        "elpd": elpd,
        "se": float(np.sqrt(len(found.log_density)) * found.log_density.std(ddof=1)),
        "looic": -2 * elpd,
        "p_loo": float(found.fitted_log_density.sum()) - elpd,
        "high_k": int(np.sum(found.pareto_k > TRUSTED_SHAPE)),
        "areas": problem.sampled_codes,
        "pointwise": _short(found.log_density),
        "pareto_k": _short(found.pareto_k),
        "prediction": _short(problem.top * found.prediction),
        "pit": _short(found.pit),
    }


def _predictive(problem: RateProblem, found: Predictive) -> dict[str, Any]:
    def quantiles(rates: Floats) -> list[float]:
        return _short(problem.top * np.quantile(rates, PROBABILITIES))

    checks = []
    for check in found.checks:
        scale = problem.top if check.statistic in RATE_STATISTICS else 1.0
        values = {"observed": scale * check.observed, "lower": scale * check.lower, "upper": scale * check.upper}
        checks.append({"statistic": check.statistic, **values, "p_value": check.p_value})
    shown = np.linspace(0, len(found.replicates) - 1, SHOWN_REPLICATES).astype(int)
    return {
        "checks": checks,
        "probabilities": _short(PROBABILITIES),
        "observed_quantiles": quantiles(problem.data.observations.rate),
        "replicated_quantiles": [quantiles(rates) for rates in found.replicates[shown]],
    }


def _short(values: Floats) -> list[float]:
    """Five digits are more than a simulation knows, and keep the summary small."""
    return [float(f"{value:.5g}") for value in values]
