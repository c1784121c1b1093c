"""What several estimators have to say when their inputs or their fit fall short."""

from __future__ import annotations

from ...arrays import Ints, Mask
from ...errors import AnalysisError
from ...messages import Message, listing
from .method import Job


def warn_of_missing_census(job: Job, missing: Mask) -> None:
    """Names the areas that get no estimate for want of census rows."""
    if missing.any():
        message = Message(
            "The census has no usable rows for {count:,} of the areas, which get no estimate from {label}: {areas}.",
            count=int(missing.sum()),
            label=job.model.name,
            areas=listing(job.data.areas.describe(missing)),
        )
        job.feedback.warn("no_census_rows", message, "census.area")


def warn_of_missing_covariates(job: Job, missing: Mask) -> None:
    """Names the areas that get no estimate for want of a covariate."""
    if missing.any():
        message = Message(
            "A covariate of the model {label} is missing in {count:,} of the areas, which get no estimate: {areas}.",
            label=job.model.name,
            count=int(missing.sum()),
            areas=listing(job.data.areas.describe(missing)),
        )
        job.feedback.warn("missing_covariates", message, f"{job.key}.covariates")


def warn_of_unsettled_search(job: Job, name: str) -> None:
    """`name` is what the user knows the fit by."""
    message = Message(
        "The search for the best fit of {name} did not settle, so its results may be off. Try a simpler model.",
        name=name,
    )
    job.feedback.warn("not_converged", message, job.key)


def too_few_sampled_areas(job: Job, needed: int, sampled: int) -> AnalysisError:
    """The refusal where the variance between areas has no degrees of freedom."""
    message = Message(
        "{label} needs a sample in at least {needed} areas to tell how much areas differ, but has one in "
        "{areas}. Use fewer covariates of the areas, or add more areas.",
        label=job.model.name,
        needed=needed,
        areas=sampled,
    )
    return AnalysisError(message, f"{job.key}.covariates")


def impossible_predictions(job: Job, areas: Ints) -> AnalysisError:
    """The refusal where the census's covariates make a prediction overflow."""
    message = Message(
        "The census's covariates lie so far outside the survey's that {label} predicts impossible values for: "
        "{areas}. Check that both files use the same units and codes.",
        label=job.model.name,
        areas=listing(job.data.areas.label(area) for area in sorted(set(areas.tolist()))),
    )
    return AnalysisError(message, f"{job.key}.covariates")
