"""What a run returns: columns for the areas, and the summary."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Callable

import numpy as np

from ..arrays import Floats, Ints
from ..fit_key import FitKey, Kind, without_period
from ..indicators import Indicator, Unit, named
from ..inputs.dataset import Areas
from ..models.common.details import Sources
from ..models.common.method import Estimates
from .format import StoredField, StoredLevel, Summary

RELIABLE_RSE = 25.0
CAUTION_RSE = 50.0


@dataclass(frozen=True)
class FieldInfo:
    """A result field's meaning. The summary lists these under `fields`, so nothing has to parse a name."""

    name: str
    kind: Kind
    indicator: str | None = None
    label: str | None = None
    unit: Unit | None = None  # the indicator's
    described: Indicator | None = field(default=None, compare=False, repr=False)  # as a saved result's analysis has it
    period: str | None = None  # of a change, the later one
    since: str | None = None  # a change's earlier period

    @property
    def model(self) -> str:
        """The label that the user gave the model, which in one period's fields is followed by that period."""
        return without_period(self.key.label, self.period) if self.period and not self.since else self.key.label

    @property
    def about(self) -> Indicator:
        """The indicator that the field belongs to."""
        indicator = self.described or named(self.indicator or "")
        return indicator if self.unit is None else replace(indicator, unit=self.unit)

    @property
    def key(self) -> FitKey:
        """Of the fit that the field belongs to."""
        return FitKey(self.indicator or "", self.label or "")

    def stored(self) -> StoredField:
        unit = None if self.unit is None else self.unit.value
        stored = StoredField(
            name=self.name, kind=self.kind.value, indicator=self.indicator, label=self.label, unit=unit
        )
        if self.period:
            stored["period"], stored["since"] = self.period, self.since
        return stored

    @classmethod
    def from_stored(cls, stored: StoredField, indicators: Callable[[str], Indicator] = named) -> FieldInfo:
        unit, indicator = Unit(stored["unit"]) if stored["unit"] else None, stored["indicator"]
        described = indicators(indicator) if indicator else None
        periods = (stored.get("period"), stored.get("since"))
        return cls(stored["name"], Kind(stored["kind"]), indicator, stored["label"], unit, described, *periods)


@dataclass(frozen=True)
class Field:
    """One column of a result, with a value for each area."""

    info: FieldInfo
    values: Floats  # NaN for NULL; for `Kind.RELIABILITY` an array of text and None


@dataclass(frozen=True)
class HigherLevel:
    """Results for the larger regions that a column of the areas names."""

    column: str
    regions: tuple[str, ...]
    area_region: Ints  # for each area the index of its region, or -1
    fields: tuple[Field, ...]

    def stored(self) -> StoredLevel:
        return {"column": self.column, "regions": len(self.regions), "fields": [own.info.name for own in self.fields]}


@dataclass(frozen=True)
class Result:
    """A finished run: the fields of the areas and of each higher level, and the summary."""

    areas: Areas
    fields: tuple[Field, ...]
    levels: tuple[HigherLevel, ...]
    summary: Summary  # JSON values only
    sources: Mapping[FitKey, Sources] = field(default_factory=dict)  # what each area's figures were made from

    def __getitem__(self, name: str) -> Floats:
        """A field's values, in the order of `areas.codes`."""
        return {each.info.name: each.values for each in self.fields}[name]


def model_field(kind: Kind, estimates: Estimates, label: str, values: Floats) -> Field:
    """A field that is named after its indicator, model and kind."""
    name = FitKey(estimates.indicator, label).field(kind)
    return Field(FieldInfo(name, kind, estimates.indicator, label, estimates.unit), values)


def relative_se(estimate: Floats, se: Floats) -> Floats:
    """The coefficient of variation in percent; NaN for an estimate of zero."""
    return 100 * se / np.where(estimate == 0, np.nan, np.abs(estimate))


def reliability(estimate: Floats, rse: Floats) -> Floats:
    """Each area's class by its RSE; None where there is no estimate."""
    classes = np.select(
        [rse <= RELIABLE_RSE, rse <= CAUTION_RSE, rse > CAUTION_RSE], ["reliable", "caution", "unreliable"], "unknown"
    ).astype(object)
    classes[np.isnan(estimate)] = None
    return classes


def estimate_fields(estimates: Estimates, label: str) -> list[Field]:
    """The six fields of one indicator and model. A standard error of zero is no evidence of precision."""
    estimate = np.where(np.isfinite(estimates.estimate), estimates.estimate, np.nan)
    usable = np.isfinite(estimate + estimates.se + estimates.lower + estimates.upper)
    usable &= (estimates.se > 0) & (estimates.lower < estimates.upper)
    se = np.where(usable, estimates.se, np.nan)
    rse = relative_se(estimate, se)
    columns = {
        Kind.ESTIMATE: estimate,
        Kind.SE: se,
        Kind.RSE: rse,
        Kind.LOWER: np.where(usable, np.minimum(estimates.lower, estimate), np.nan),
        Kind.UPPER: np.where(usable, np.maximum(estimates.upper, estimate), np.nan),
        Kind.RELIABILITY: reliability(estimate, rse),
    }
    return [model_field(kind, estimates, label, values) for kind, values in columns.items()]
