"""One round of a survey, or one set of published estimates: its views are estimated, checked and published."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ..assess.assessment import assess, comparison_groups
from ..assess.distributions import shrinkage_fields
from ..assess.runs import Run
from ..design.direct import sample_sizes
from ..errors import AnalysisError
from ..feedback import Feedback, Severity
from ..fit_key import FitKey, Kind
from ..inputs.dataset import Dataset
from ..inputs.periods import sampled_indicators
from ..messages import Message
from ..models.common.details import Sources
from ..models.common.jobs import Jobs
from ..models.common.method import Job, Level
from ..publish.benchmark import benchmark
from ..publish.figures import check_publishing, publish
from ..results.format import Summary
from ..results.result import Field, FieldInfo, Result, estimate_fields
from ..selection.choose import estimate_selected
from ..spec.types import ModelSpec
from .idle_options import warn_of_idle_options
from .merging import merged, merged_notices
from .registry import METHODS
from .summary import describe_models, describe_neighbours, describe_outcomes, describe_run
from .views import View, blamed, blaming, warn_of_uncounted

_EFFORT = {Level.DESIGN: 1, Level.AREA: 4, Level.UNIT: 10}  # shares of the progress bar


class Round:
    """What cannot be published is refused when it is made, before any model has run."""

    def __init__(self, jobs: Jobs, views: Sequence[View], feedback: Feedback) -> None:
        self.data, self.views, self._whole = jobs.data, views, jobs
        for view in views:
            with blaming(self.data, view.name):
                has_model = any(not METHODS[model.method].is_direct for model in view.models.values())
                check_publishing(view.data, has_model, view.listening(feedback))
        self._groups = comparison_groups(self.data, feedback)
        self.jobs = {view.name: jobs.of_view(view.data, view.listening(feedback)) for view in views}
        self.runs: dict[str, list[Run]] = {}  # by the view's name
        self.failures: dict[int, list[AnalysisError]] = {}  # by the model's place

    @property
    def fits(self) -> dict[FitKey, Run]:
        """Those that `result` made, as the result names them."""
        return {view.key(FitKey(run.indicator, run.label)): run for view in self.views for run in self.runs[view.name]}

    def result(self, feedback: Feedback) -> Result | None:
        """Without the warnings, which go to `feedback`. None if every model failed: see `require_each_model`."""
        parts = []
        for view, share in zip(self.views, shares([_effort(view.models.values()) for view in self.views])):
            own, jobs = view.listening(feedback.part(*share)), self.jobs[view.name]
            checking = 1 / 3 if view.data.analysis.checks.leave_one_out else 0.8
            self.runs[view.name] = runs = self._models(jobs, view, own.part(0.0, checking))
            if runs:
                with blaming(self.data, view.name):
                    parts.append((view, self._result(jobs, view, runs, own.part(checking, 1.0))))
            self._whole.first_neighbours = self._whole.first_neighbours or jobs.first_neighbours
        for notice in merged_notices(self.data, self.views, feedback.notices):
            feedback.pass_on(notice)
        if not parts:
            return None
        result = merged(_sizes(self.data, feedback), parts) if self.data.analysis.outcomes else parts[0][1]
        summary: Summary = {**describe_run(self.data, result.fields), **describe_outcomes(self.views), **result.summary}
        if self._whole.first_neighbours is not None:
            summary["neighbours"] = describe_neighbours(self._whole.first_neighbours, self.data)
        return replace(result, summary=summary)

    def _models(self, jobs: Jobs, view: View, feedback: Feedback) -> list[Run]:
        runs: list[Run] = []
        for (index, model), share in zip(view.models.items(), shares([_effort([m]) for m in view.models.values()])):
            label = f"{view.name}_{model.name}" if view.name else model.name
            job = jobs.job(model, f"models.{index}", feedback.part(*share, Message("Fitting {label}", label=label)))
            if not METHODS[model.method].may_join_periods:
                job = replace(job, indicators=sampled_indicators(view.data))
            try:
                runs += _run_model(job)
            except AnalysisError as error:
                if not view.name and jobs.panel is None:
                    raise
                self.failures.setdefault(index, []).append(blamed(error, self.data, view.name))
                text = Message("{label} gave no estimates. {reason}", label=model.name, reason=error.message)
                feedback.warn(
                    "model_failed",
                    text,
                    error.key,
                    Severity.CAUTION if sampled_indicators(view.data) else Severity.NOTE,
                )
        return runs

    def _result(self, jobs: Jobs, view: View, runs: Sequence[Run], feedback: Feedback) -> Result:
        warn_of_uncounted(view, feedback)
        warn_of_idle_options(view.data.analysis, runs, feedback)
        assessment = assess(jobs, runs, self._groups, feedback.part(0.0, 0.5, Message("Checking the models")))
        fields = [Field(FieldInfo("sample_size", Kind.SAMPLE_SIZE), sample_sizes(view.data))]
        fields += [each for run in runs for each in estimate_fields(run.estimates, run.label)]
        fields += [each for run in runs for each in shrinkage_fields(run)]
        publishing = feedback.part(0.5, 1.0, Message("Preparing the figures to publish"))
        published = publish(view.data, [(run.label, run.estimates) for run in runs], jobs.rng("publish"), publishing)
        summary: Summary = {**describe_models(runs, assessment), **published.summary}
        sources = {FitKey(run.indicator, run.label): own for run in runs if (own := _sources(run))}
        return Result(view.data.areas, (*fields, *published.fields), published.levels, summary, sources)


def require_each_model(rounds: Sequence[Round]) -> None:
    """A model that fails for one outcome or period goes on to the others. If it fails for all, the run stops."""
    views = [view for each in rounds for view in each.views]
    for index in sorted({index for each in rounds for index in each.failures}):
        errors = [error for each in rounds for error in each.failures.get(index, ())]
        if len(errors) == sum(index in view.models for view in views):
            raise errors[0]


def shares(efforts: Sequence[int]) -> list[tuple[float, float]]:
    """The stretch of the progress bar that each takes."""
    ends = (np.cumsum([0, *efforts]) / sum(efforts)).tolist()
    return list(zip(ends, ends[1:]))


def _run_model(job: Job) -> list[Run]:
    runs = []
    for found in estimate_selected(job, METHODS[job.model.method]):
        estimates = found.without_errors() if job.model.mse == "none" else found
        fitted = replace(job, model=replace(estimates.fit.model or job.model, benchmark=job.model.benchmark))
        runs.append(Run(fitted, METHODS[fitted.model.method], benchmark(fitted, estimates), estimates))
    return runs


def _sources(run: Run) -> Sources:
    unadjusted = {"unadjusted": run.unadjusted.estimate} if run.fit.details.benchmark else {}
    return {**(run.fit.details.sources or {}), **unadjusted}


def _sizes(data: Dataset, feedback: Feedback) -> Result:
    """The whole survey's sample sizes and the whole population, in the areas and the higher levels."""
    published = publish(data, [], np.random.default_rng(0), feedback.quiet())
    sizes = Field(FieldInfo("sample_size", Kind.SAMPLE_SIZE), sample_sizes(data))
    return Result(data.areas, (sizes, *published.fields), published.levels, {})


def _effort(models: Iterable[ModelSpec]) -> int:
    return sum(_EFFORT[METHODS[model.method].level] for model in models)
