"""The method "auto", which runs the recommended models."""

from __future__ import annotations

from dataclasses import replace
from functools import reduce

from ..errors import AnalysisError
from ..messages import Message, phrase
from ..models.common.method import Estimates, Job, Level, Method, Placement
from ..results.format import StoredAuto, stored_message
from . import recommendation
from .choose import estimate_as_chosen
from .trials import Recommendation


def estimate(job: Job) -> list[Estimates]:
    """Each indicator by the model that is recommended for it."""
    chosen = recommendation.recommend(replace(job, feedback=job.feedback.part(0.0, 0.2)))
    running, results = job.feedback.part(0.2, 1.0), []
    for index, found in enumerate(chosen):
        feedback = running.part(index / len(chosen), (index + 1) / len(chosen))
        results += _run(replace(job, indicators=found.indicators, feedback=feedback), found)
    return sorted(results, key=lambda found: job.indicators.index(found.indicator))


def explanation(found: Recommendation) -> Message:
    """Its reasons as one paragraph."""
    return reduce(lambda first, second: Message("{first} {second}", first=first, second=second), found.reasons)


def _run(job: Job, found: Recommendation) -> list[Estimates]:
    """A model that the data refuse gives way to the next fallback, and takes its warnings with it."""
    warned = len(job.feedback.notices)
    method = recommendation.METHODS[found.model.method]
    try:
        return estimate_as_chosen(
            replace(job, model=found.model), method, selection=found.selection, auto=_stored(found)
        )
    except AnalysisError as error:
        if not found.fallbacks:
            raise
        why = Message(
            'That model could not be used ("{problem}"), so a plainer one took its place: {method}.',
            problem=error.message,
            method=found.fallbacks[0].method,
        )
    del job.feedback.notices[warned:]
    return _run(job, replace(found.changed(found.fallbacks[0], why), fallbacks=found.fallbacks[1:]))


def _stored(found: Recommendation) -> StoredAuto:
    return {
        "reason": stored_message(explanation(found)),
        "candidates": [
            {
                "method": model.method,
                "transform": model.transform,
                "spatial": model.spatial or recommendation.METHODS[model.method].spatial,
                "aic": aic,
                "chosen": model == found.model,
            }
            for model, aic in found.tried.items()
        ],
    }


METHOD = Method(
    id="auto",
    title=phrase("Automatic choice"),
    advice=phrase("Tries the models that your inputs allow, picks one by a stated rule, and says why."),
    level=Level.UNIT,
    estimate=estimate,
    predicts_households=True,
    selects_itself=True,
    recommended_in=(Placement("area_model", 6), Placement("unit_model", 7)),
    options=("covariates", "select", "replicates", "cluster_size"),
)
