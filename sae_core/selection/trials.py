"""A recommended model, and the trial fits by which the rules for households and for areas both arrive at one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Callable

from ..assess.runs import attempt
from ..assess.survey_design import check_weights, weights_matter
from ..errors import AnalysisError
from ..messages import Message
from ..models.common.details import Entries
from ..models.common.method import Fit, Job
from ..spec.types import FitMethod, ModelSpec

FIT: FitMethod = "adjusted"
WORTHWHILE = 2.0  # how much lower the AIC of a candidate must be than that of a simpler one
# The same for the spatial model, whose rho is then more than one standard error from 0. With 45 areas, a needless rho
# costs under 1% in RMSE, and a missed one of 0.8 costs over 10%.
SPATIAL_GAIN = -1.0

Aic = Callable[[ModelSpec], float]


@dataclass(frozen=True)
class Recommendation:
    """The model for some of the indicators, with every option filled in, and how it was arrived at."""

    indicators: tuple[str, ...]
    model: ModelSpec
    reasons: tuple[Message, ...]  # whole sentences, for a reader who is no statistician
    tried: Mapping[ModelSpec, float] = field(default_factory=dict)  # model -> its AIC
    selection: Entries | None = None  # what the summary says of the user's `select`
    # Plainer models, the plainest last. Each is run if the one before it is refused by the data.
    fallbacks: tuple[ModelSpec, ...] = ()

    def changed(self, model: ModelSpec, reason: Message) -> Recommendation:
        """With another model, and a further sentence that says why."""
        return replace(self, model=model, reasons=(*self.reasons, reason))


def trial(job: Job, model: ModelSpec) -> Job:
    """The job for a fit whose progress and warnings reach nobody."""
    return replace(job, model=model, feedback=job.feedback.quiet())


def simplest_good(found: Recommendation, models: Sequence[ModelSpec], aic: Aic) -> Recommendation:
    """The first of `models` whose AIC is near the lowest."""
    tried = {model: aic(model) for model in models}
    best = next(model for model in tried if tried[model] <= min(tried.values()) + WORTHWHILE)
    return replace(found, model=best, tried={**found.tried, **tried})


def weighted_if_needed(job: Job, found: Recommendation, fit: Callable[[Job], Fit]) -> Recommendation:
    """Weighs the households if the survey has weights that matter. `fit` makes the trial fit that tells."""
    survey = job.data.analysis.survey
    if not (survey and survey.weight and weights_matter(attempt(check_weights, job, fit(job)))):
        return found
    why = Message("The fit is weighted, since households with large weights differ from the others.")
    return found.changed(replace(found.model, weighted=True), why)


def spatial_if_better(job: Job, found: Recommendation, method: str, aic: Aic, **options: Any) -> Recommendation:
    """Changes to the spatial `method`, with its `options`, unless the data show next to no spatial correlation."""
    plain, spatial = found.model, replace(found.model, method=method, **options)
    tried = {**found.tried, plain: found.tried[plain] if plain in found.tried else aic(plain)}
    try:
        tried[spatial] = aic(spatial)
    except AnalysisError:
        if job.data.analysis.neighbours and job.data.analysis.neighbours.file:
            raise  # the user's own file is at fault, and they must hear of it
        why = Message("No neighbours are known, so the model is not spatial: it is {method}.", method=plain.method)
        return replace(found, tried=tried).changed(plain, why)
    found, gain = replace(found, tried=tried), tried[plain] - tried[spatial]
    if gain > SPATIAL_GAIN:
        why = Message("Borrowing from neighbours improves the fit, so the model is spatial.")
        if gain <= WORTHWHILE:
            why = Message(
                "The models with and without neighbours fit about equally well. Neighbours cost little if they are "
                "needless and gain much if they are not, so the model is spatial."
            )
        return replace(found, fallbacks=(plain, *found.fallbacks)).changed(spatial, why)
    why = Message("Borrowing from neighbours hardly improves the fit, so the model is {method}.", method=plain.method)
    return found.changed(plain, why)
