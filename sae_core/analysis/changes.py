"""Adds to a result of several periods each model's change, in the areas and in the larger regions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..assess.runs import Run
from ..feedback import Feedback
from ..fit_key import FitKey, Kind, in_period
from ..messages import Message, listing
from ..models.common.panel import Change, Joint
from ..publish.change import Figures, as_published, change_fields, independent_change, regional_change
from ..publish.population import area_population
from ..publish.regions import Regions, Weighting, read_regions
from ..results.result import Field, FieldInfo, HigherLevel, Result
from ..spec.periods import Periods
from .round import Round

_FIGURES = (Kind.ESTIMATE, Kind.SE, Kind.LOWER, Kind.UPPER)


@dataclass(frozen=True)
class _Pair:
    """One indicator from one model, in the earlier and the later period."""

    info: FieldInfo  # of its change
    runs: Sequence[Run]

    @property
    def joint(self) -> Joint | None:
        earlier, later = (run.fit.joint for run in self.runs)
        return later if earlier is later else None

    def fields(self, fields: Sequence[Field], level: HigherLevel | None, feedback: Feedback) -> list[Field]:
        """From the `fields` of the areas, or of that level."""
        values = {field.info.name: field.values for field in fields}
        keys = [FitKey(self.info.key.indicator, run.label) for run in self.runs]
        earlier, later = ([values[key.field(kind)] for kind in _FIGURES] for key in keys)
        return change_fields(self._change(earlier, later, level, feedback), self.info)

    def _change(self, earlier: Figures, later: Figures, level: HigherLevel | None, feedback: Feedback) -> Change:
        joint = self.joint
        if joint is None or joint.change is None or np.isnan(earlier[1] + later[1]).all():
            return independent_change(earlier, later)
        if level is None:
            return as_published(joint.change, earlier, later)
        rng = np.random.default_rng([self.runs[0].job.data.analysis.seed, len(level.regions)])
        estimates = [run.unadjusted.estimate for run in self.runs]
        weightings = [_weighting(run, level, feedback.quiet()) for run in self.runs]
        return as_published(regional_change(joint, estimates, weightings, rng, feedback), earlier, later)


def with_changes(result: Result, periods: Periods, rounds: Mapping[str, Round], feedback: Feedback) -> Result:
    """The summary lists the fields and levels as they then are."""
    pairs = _pairs(result, periods.change, rounds, feedback) if periods.change else []

    def extended(fields: Sequence[Field], level: HigherLevel | None) -> tuple[Field, ...]:
        return (*fields, *(field for pair in pairs for field in pair.fields(fields, level, feedback)))

    fields = extended(result.fields, None)
    levels = tuple(replace(level, fields=extended(level.fields, level)) for level in result.levels)
    if apart := dict.fromkeys(pair.info.label for pair in pairs if pair.joint is None):
        text = Message(
            "The periods are estimated apart by {labels}, so their errors are taken as independent. Errors that last "
            "from one period to the next would cancel, so the change may be surer than it looks.",
            labels=listing(apart),
        )
        feedback.warn("periods_independent", text, "change")
    summary = result.summary.copy()
    summary["fields"], summary["levels"] = [it.info.stored() for it in fields], [it.stored() for it in levels]
    return replace(result, fields=fields, levels=levels, summary=summary)


def _pairs(result: Result, change: tuple[str, str], rounds: Mapping[str, Round], feedback: Feedback) -> list[_Pair]:
    runs = {key: run for period in change for key, run in rounds[period].fits.items()}
    estimates = [field.info for field in result.fields if field.info.kind is Kind.ESTIMATE]
    pairs = []
    for key, info in {FitKey(info.key.indicator, info.model): info for info in estimates}.items():
        own = [runs.get(FitKey(key.indicator, in_period(key.label, period))) for period in change]
        if None in own:
            text = Message(
                'There is no change of {name}, which lacks {periods}. Choose other periods under "change".',
                name=key.name,
                periods=[period for period, run in zip(change, own) if run is None],
            )
            feedback.warn("no_change", text, "change")
        else:
            pairs.append(
                _Pair(replace(info, label=key.label, since=change[0], period=change[1]), list(filter(None, own)))
            )
    return pairs


def _weighting(run: Run, level: HigherLevel, feedback: Feedback) -> Weighting:
    """Of the period's own regions and populations, in the order that the level has over all periods."""
    data = run.job.data
    own, population = read_regions(data.areas, level.column, "aggregate", feedback), area_population(data, feedback)
    assert population is not None  # the level could not have been published without it
    places = np.array([*map(level.regions.index, own.names), -1])
    regions = Regions(level.column, level.regions, places[own.of_area])
    return Weighting(regions, run.indicator, population, np.isfinite(run.estimates.estimate))
