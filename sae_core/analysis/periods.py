"""An analysis of several periods: each is an ordinary round, whose models may also see the others."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from ..errors import AnalysisError
from ..feedback import Feedback, Notice, Severity
from ..inputs.changing_codes import warn_of_changing_codes
from ..inputs.dataset import Dataset
from ..inputs.periods import (
    Load,
    find_periods,
    load_period,
    require_periods_of_direct,
    sampled_indicators,
    warn_of_copied_periods,
    warn_of_lacking_periods,
)
from ..messages import Message
from ..models.common.jobs import Jobs
from ..models.common.panel import Panel, Wave
from ..readers.formats.detect import Tables
from ..results.result import Result
from ..spatial.neighbours import Geometry
from ..spec.periods import Periods, of_period
from ..spec.types import Analysis
from .changes import with_changes
from .options import census_needs, resolve_models
from .period_merging import merged_periods, notices_of_periods
from .registry import METHODS
from .round import Round, require_each_model, shares
from .views import View, open_views
from .yes_no import as_rate, is_yes_no


@dataclass(frozen=True)
class Rounds:
    """The periods that can be estimated, each with its round and its own warnings."""

    analysis: Analysis
    periods: Periods
    rounds: Mapping[str, Round]
    notices: Mapping[str, list[Notice]]


def run_periods(opened: Rounds, feedback: Feedback) -> Result:
    """Its summary lacks the warnings, which go to `feedback`."""
    running, results = feedback.part(0.1, 0.95), {}
    for (period, each), share in zip(opened.rounds.items(), shares([1] * len(opened.rounds))):
        with _naming(period):
            if result := each.result(replace(running.part(*share), notices=opened.notices[period])):
                results[period] = result
    require_each_model(list(opened.rounds.values()))
    for notice in notices_of_periods(opened.analysis, opened.notices):
        feedback.pass_on(notice)
    whole = merged_periods(opened.analysis, opened.periods, results)
    warn_of_changing_codes(whole.areas, {period: own.summary["inputs"] for period, own in results.items()}, feedback)
    return with_changes(
        whole, opened.periods, opened.rounds, feedback.part(0.95, 1.0, Message("Comparing the periods"))
    )


def open_periods(
    analysis: Analysis, load: Load, tables: Tables, geometry: Geometry | None, feedback: Feedback
) -> Rounds:
    """Reads every period's inputs. A period that only the census has is none of the analysis's."""
    held = find_periods(analysis, tables, feedback.part(0.0, 0.2))
    names = Periods.of(name for key, own in held.items() if key != "census" for name in own).names
    warn_of_lacking_periods(analysis, held, list(names), feedback)
    analysis = _as_rate_if_so(analysis, held, load, feedback)
    resolve_models(analysis)
    rounds: dict[str, Round] = {}
    notices: dict[str, list[Notice]] = {}
    refusals, first = [], None
    for period, share in zip(names, shares([1] * len(names))):
        own, reading = of_period(analysis, period, held), replace(feedback.part(0.2, 1.0).part(*share), notices=[])
        with _naming(period):
            data = load_period(own, census_needs(own), load, reading)
        require_periods_of_direct(analysis, data)
        try:
            views = _usable(open_views(data, reading))
        except AnalysisError as error:
            refusals.append(error)
            text = Message("{period} was left out of the result. {reason}", period=period, reason=error.message)
            feedback.warn(
                "period_left_out", text, error.key, Severity.CAUTION if sampled_indicators(data) else Severity.NOTE
            )
            continue
        first = first or Jobs(data, geometry, reading)
        with _naming(period):
            rounds[period], notices[period] = Round(first.of_view(data, reading), views, reading), reading.notices
    if not rounds:
        raise refusals[-1]
    sampled = [period for period, each in rounds.items() if sampled_indicators(each.data)]
    observed = list(rounds)[: list(rounds).index(sampled[-1]) + 1] if sampled else list(rounds)
    periods = replace(Periods.of(rounds, analysis.change or observed[-2:]), latest=observed[-1])
    warn_of_copied_periods({period: rounds[period].data for period in sampled}, feedback)
    _connect(periods, rounds)
    _warn_of_periods(analysis, periods, feedback)
    return Rounds(analysis, periods, rounds, notices)


def _as_rate_if_so(analysis: Analysis, held: Mapping[str, set[str]], load: Load, feedback: Feedback) -> Analysis:
    """The survey's last period tells whether its value is a yes or a no."""
    if (rate := as_rate(analysis)) is None:
        return analysis
    last = of_period(analysis, Periods.of(held["survey"]).names[-1], held)
    return rate if is_yes_no(load(last, census_needs(last), feedback.quiet()), feedback) else analysis


def _usable(views: list[View]) -> list[View]:
    """Without a sample, only a model that borrows from other periods can run, and nothing can be checked."""
    kept = [view if sampled_indicators(view.data) else _unsampled(view) for view in views]
    if not any(view.models for view in kept):
        raise AnalysisError(
            Message('It has no sample, and only "fh_time" and "sfh_time" can do without one.'), "models"
        )
    return [view for view in kept if view.models]


def _unsampled(view: View) -> View:
    analysis = view.data.analysis
    own = tuple(
        replace(model, benchmark=None) if model.benchmark and isinstance(model.benchmark.to, str) else model
        for model in analysis.models
    )
    models = {
        index: replace(model, benchmark=own[index].benchmark)
        for index, model in view.models.items()
        if METHODS[model.method].may_join_periods
    }
    data: Dataset = replace(view.data, analysis=replace(analysis, models=own))
    return replace(view, data=data, models=models)


def _connect(periods: Periods, rounds: Mapping[str, Round]) -> None:
    """Gives the jobs of each view those of the same view in the other periods."""
    times = dict(zip(periods.names, periods.times))
    for name in dict.fromkeys(name for each in rounds.values() for name in each.jobs):
        jobs = {period: each.jobs[name] for period, each in rounds.items() if name in each.jobs}
        waves = [Wave(period, times[period], own.data, own.direct) for period, own in jobs.items()]
        places = [list(jobs).index(period) for period in periods.change or () if period in jobs]
        shared: dict[Hashable, Any] = {}
        for place, own in enumerate(jobs.values()):
            own.panel = Panel(waves, place, (places[0], places[1]) if len(places) == 2 else None, shared)


def _warn_of_periods(analysis: Analysis, periods: Periods, feedback: Feedback) -> None:
    if len(periods.names) == 1:
        text = Message("The tables hold one period, {period}, so there is no change to give.", period=periods.names[0])
        feedback.warn("one_period", text, "change")
        return
    if periods.is_guessed:
        text = Message(
            "The periods are taken to follow each other at equal distances, in this order: {periods}. If that is "
            "wrong, number them.",
            periods=periods.names,
        )
        feedback.warn("period_order", text, "change")
    indicators = [analysis.indicator(name) for name in analysis.mapped]
    if isinstance(analysis.poverty_line, (int, float)) and any(each.is_poverty for each in indicators):
        text = Message(
            "One poverty line serves every period. Unless the survey's values are in constant prices, inflation will "
            "pass for a fall in poverty. Name a column that has each period's line."
        )
        feedback.warn("one_line_for_all_periods", text, "poverty_line", Severity.CAUTION)
    if any(each.is_money for each in indicators):
        text = Message("Amounts are compared as the tables have them. Their change includes any rise in prices.")
        feedback.warn("current_prices", text, "change")


@contextmanager
def _naming(period: str) -> Iterator[None]:
    try:
        yield
    except AnalysisError as error:
        raise AnalysisError(
            Message("{heading}: {finding}", heading=[period], finding=error.message), error.key
        ) from error
