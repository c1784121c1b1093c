"""What the Beta models are fitted to: rates as proportions, their precision, and standardised covariates."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Ints, Mask
from ...bayes.icar import Icar, build_icar
from ...bayes.observations import SMALLEST_SIZE, Observations
from ...bayes.posterior import RateData
from ...errors import AnalysisError
from ...indicators import Unit, ceiling
from ...inputs.dataset import Design
from ...messages import Message, listing
from ..common.members import member_mask
from ..common.method import Job
from ..common.sampling_variances import effective_sizes
from .area_data import AreaData, area_data
from .rate_checks import ROUND_OFF, require_rates

FEWEST_INNER = 2  # direct estimates that are neither 0 nor 1


@dataclass(frozen=True)
class RateProblem:
    """A Beta model's data on the scale 0 to 1, and the way back to the user's areas and units."""

    data: RateData
    members: Ints
    sampled_codes: list[str]
    unit: Unit
    top: float  # a rate of 1, in `unit`
    names: tuple[str, ...]
    unscale: Floats  # the model's matrix is the user's times this, so it also takes the coefficients back


def rate_problem(job: Job, indicator: str) -> RateProblem:
    """Standardises the covariates, and refuses what is no rate."""
    top = ceiling(job.direct(indicator).unit)
    if top is None:
        message = Message(
            "A Beta model is for rates, and {indicator} is an amount. Use the Fay-Herriot model (fh) or, if it is a "
            "rate, set its unit to percent or proportion.",
            indicator=indicator,
        )
        raise AnalysisError(message, f"{job.key}.method")
    areas = area_data(job, indicator)
    observations = _observations(job, indicator, areas, top)
    unscale = _standardiser(areas.design)
    icar = _icar(job, areas.members) if job.model.spatial else None
    data = RateData(areas.design.matrix @ unscale, areas.sampled, observations, icar)
    codes = [job.data.areas.codes[area] for area in areas.members[areas.sampled]]
    return RateProblem(data, areas.members, codes, areas.unit, top, areas.design.names, unscale)


def _observations(job: Job, indicator: str, areas: AreaData, top: float) -> Observations:
    """An area's own variance is used as it is. A modelled one holds at one rate only, so it becomes a size."""
    sampled = areas.members[areas.sampled]
    rate = areas.direct[areas.sampled] / top
    rate = np.where(np.abs(rate) < ROUND_OFF, 0.0, np.where(np.abs(rate - 1) < ROUND_OFF, 1.0, rate))

    def named(chosen: Mask) -> Message:
        return listing(job.data.areas.describe(member_mask(sampled[chosen], len(job.data.areas))))

    require_rates(job, indicator, sampled, rate, top, FEWEST_INNER)
    extreme = (rate == 0) | (rate == 1)
    variance = job.direct(indicator).variance[sampled] / top**2
    own = (variance > 0) & ~extreme & (job.model.variances == "design")
    size = rate * (1 - rate) / variance if own.all() else effective_sizes(job, indicator)[sampled]
    size = np.where(own, rate * (1 - rate) / np.where(own, variance, 1), size)
    vague = size < SMALLEST_SIZE
    if extreme.any():
        _warn_of_extremes(job, indicator, int(extreme.sum()), named(extreme))
    if vague.any():
        _warn_of_large_variances(job, indicator, named(vague))
    own &= ~vague
    return Observations(rate, np.where(own, variance, 0), np.where(own, 0, 1 / np.maximum(size, SMALLEST_SIZE)))


def _standardiser(design: Design) -> Floats:
    """Numeric covariates get mean 0 and standard deviation 1; categories stay 0 or 1."""
    unscale = np.eye(len(design.names))
    for name, columns in design.terms.items():
        if not design.names[columns[0]].startswith(f"{name}="):
            values = design.matrix[:, columns[0]]
            unscale[[0, columns[0]], columns[0]] = np.array([-values.mean(), 1]) / values.std(ddof=1)
    return unscale


def _icar(job: Job, members: Ints) -> Icar:
    links = job.neighbours(member_mask(members, len(job.data.areas))).links
    key = ("icar", links.indptr.tobytes(), links.indices.tobytes())
    if key not in job.shared:
        job.shared[key] = build_icar(links, job.feedback.check)
    icar: Icar = job.shared[key]
    return icar


def _warn_of_extremes(job: Job, indicator: str, count: int, areas: Message) -> None:
    message = Message(
        "The direct estimate of {indicator} is exactly 0% or 100% in {count:,} of the areas. The Beta model keeps "
        "these values, and gives each the chance that a sample of its effective size holds no case, or only cases: "
        "{areas}.",
        indicator=indicator,
        count=count,
        areas=areas,
    )
    job.feedback.warn("extreme_estimates", message, job.key)


def _warn_of_large_variances(job: Job, indicator: str, areas: Message) -> None:
    message = Message(
        "Some direct estimates of {indicator} are no more precise than a sample of one household. The Beta model "
        "gives them an effective size of {size}, the least that it allows. Check the variance and its unit for: "
        "{areas}.",
        indicator=indicator,
        size=SMALLEST_SIZE,
        areas=areas,
    )
    job.feedback.warn("variance_too_large", message, f"{job.key}.variances")
