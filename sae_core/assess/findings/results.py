"""Whether the fit settled, agrees with the survey, and is precise enough."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import special

from ...messages import Message
from ...mixed.analytic import LARGEST_RHO
from ...models.common.method import Level
from ...results.result import CAUTION_RSE
from ..brown import Aggregate, Brown
from ..comparison import Row
from ..diagnostics import Diagnostics
from ..runs import Run, Skipped
from .benchmarks import benchmarking
from .finding import LIKELY, SURE, Cure, Finding, Status, in_unit, with_cure

OFF, FAR_OFF = 0.05, 0.1  # of a region's direct estimate
POOR_FIT = 1.5  # Brown's chi-squared for each area
MANY_UNRELIABLE = 0.5  # of the areas
MANY_FAILED = 0.05  # of the replicates


def judge_results(run: Run, checks: Diagnostics, row: Row) -> Iterator[Finding]:
    """Convergence, the posterior predictive checks, Brown's checks and the precision."""
    yield from _fitting(run)
    yield from _predictive(run)
    if not isinstance(checks.brown, Skipped):
        yield _agreement(run, checks.brown)
    yield from judge_precision(run, row)


def judge_precision(run: Run, row: Row) -> Iterator[Finding]:
    """A caution where many RSEs are high, or none is known."""
    if row.rse is None:
        text = Message("The estimates have no standard errors. Turn the MSE on before you publish them.")
        if not run.method.is_direct:
            yield Finding(Status.CAUTION, "precision", text, {"mse": run.method.mses[0]})
    elif _imprecise(run) > MANY_UNRELIABLE * row.areas:
        cause = Message(
            "{count:,} of {areas:,} estimates are unreliable, with an RSE above {limit:.0f}%.",
            count=row.unreliable,
            areas=row.areas,
            limit=CAUTION_RSE,
        )
        if run.method.level is Level.DESIGN:
            cure = Message("Add a model, or publish larger areas.")
        else:
            cure = Message("Look for stronger covariates, or publish larger areas. A small rate always has a high RSE.")
        yield with_cure(Status.CAUTION, "precision", cause, cure)
    elif row.gain is not None and row.gain >= 0.01:
        text = Message(
            "The typical RSE is {rse:.1f}%. Where there is a direct estimate, the standard error is typically "
            "{gain:.0%} smaller than the direct one.",
            rse=row.rse.median,
            gain=row.gain,
        )
        yield Finding(Status.PASS, "precision", text)
    else:
        yield Finding(Status.PASS, "precision", Message("The typical RSE is {rse:.1f}%.", rse=row.rse.median))


def _imprecise(run: Run) -> int:
    """How many are unreliable even beside the map's mean, since a small rate has a high RSE however good the model."""
    size = np.abs(run.estimates.estimate)
    return int(np.sum(100 * run.estimates.se > CAUTION_RSE * np.maximum(size, np.nanmean(size))))


def _fitting(run: Run) -> Iterator[Finding]:
    fit, model = run.fit, run.job.model
    if not fit.converged:
        text = Message("The fit did not converge, so its figures cannot be trusted. Try a simpler model.")
        yield Finding(Status.FAILURE, "convergence", text)
    elif fit.details.posterior:
        yield Finding(Status.PASS, "convergence", Message("The simulation has converged."))
    if (fit.failed_replicates or 0) > MANY_FAILED * model.replicates:
        text = Message(
            "{failed:,} of {count:,} bootstrap replicates failed, so the standard errors are unsure. "
            "Try a simpler model.",
            failed=fit.failed_replicates,
            count=model.replicates,
        )
        yield Finding(Status.CAUTION, "bootstrap", text)
    if fit.sigma2_u == 0 and not fit.details.sigma2_time and run.method.predicts_area_effects:
        cause = Message(
            "The variance between areas is estimated as zero, so the standard errors are probably too small."
        )
        yield with_cure(
            Status.CAUTION,
            "boundary",
            cause,
            Cure(Message('Use a mixed model with the fit "adjusted".'), fit="adjusted"),
        )
    elif abs(fit.rho or 0) > LARGEST_RHO - 0.01:
        cause = Message("The spatial correlation is at its boundary: the data cannot pin it down.")
        cure = Message('Use the fit "adjusted", or a model that is not spatial.')
        yield with_cure(Status.CAUTION, "boundary", cause, Cure(cure, fit="adjusted"))


def _predictive(run: Run) -> Iterator[Finding]:
    posterior = run.fit.details.posterior
    if not posterior or not (checks := posterior.predictive["checks"]):
        return
    # The observed value must lie outside the simulated ones, since a count often ties with all of them.
    if any(
        min(check["p_value"], 1 - check["p_value"]) < LIKELY / 2
        and not check["lower"] <= check["observed"] <= check["upper"]
        for check in checks
    ):
        text = Message(
            "Data simulated from the model differ from the direct estimates. Compare the Beta with the Flexible Beta "
            "model, or try smoothed variances."
        )
        other = {"method": run.method.skewed_form} if run.method.skewed_form else {"variances": "smoothed"}
        yield Finding(Status.CAUTION, "predictive", text, other)
    else:
        yield Finding(
            Status.PASS, "predictive", Message("Data simulated from the model resemble the direct estimates.")
        )


def _agreement(run: Run, brown: Brown) -> Finding:
    def beyond(level: float, size: float) -> list[Aggregate]:
        return [
            row
            for row in brown.aggregates
            if 2 * special.ndtr(-abs(row.z)) * (1 if row.column is None else brown.regions) < level
            and abs(row.model - row.direct) > size * abs(row.direct)
        ]

    grave, fit = beyond(SURE, FAR_OFF), brown.goodness_of_fit
    if off := grave or beyond(2 * LIKELY, OFF):
        return _region_is_off(run, off[0], Status.FAILURE if grave else Status.CAUTION)
    if fit is not None and fit.p_value < LIKELY and fit.statistic > POOR_FIT * brown.areas:
        text = Message(
            "The estimates lie farther from the direct ones than their standard errors allow. Add covariates, or try "
            "another transform or method."
        )
        return Finding(Status.FAILURE if fit.p_value < SURE / 10 else Status.CAUTION, "agreement", text)
    if run.job.model.benchmark is None and run.job.data.analysis.aggregate:
        text = Message(
            "The estimates agree with the survey's, within its sampling error. If the larger regions must match "
            "official figures exactly, benchmark."
        )
        return Finding(Status.PASS, "agreement", text)
    return Finding(
        Status.PASS, "agreement", Message("The estimates agree with the survey's, within its sampling error.")
    )


def _region_is_off(run: Run, row: Aggregate, status: Status) -> Finding:
    unit = run.estimates.unit
    values = {
        "model": in_unit(row.model, unit),
        "direct": in_unit(row.direct, unit),
        "region": Message("all sampled areas together") if row.column is None else row.region,
        "gap": abs(row.model / row.direct - 1) if row.direct else None,
    }
    if not row.direct:
        cause = Message("The model gives {model} in {region}, where the survey gives {direct}.", **values)
    elif row.model < row.direct:
        cause = Message(
            "The model's estimates are {gap:.0%} below the survey's in {region}: {model} against {direct}.", **values
        )
    else:
        cause = Message(
            "The model's estimates are {gap:.0%} above the survey's in {region}: {model} against {direct}.", **values
        )
    if run.job.model.benchmark is not None:
        cure = Cure(Message("Check the figures that it is benchmarked to, or benchmark by these regions."))
    elif row.column is not None:
        cure = benchmarking(run, Message("Add a covariate that tells this region apart, or benchmark."), row.column)
    elif run.fit.rows is None and run.job.model.variances == "design" and not run.method.pools_variances:
        cure = Cure(Message("Try smoothed variances, or benchmark."), variances="smoothed")
    else:
        cure = benchmarking(run, Message("Mend the model's other findings first, try another transform, or benchmark."))
    return with_cure(status, "agreement", cause, cure)
