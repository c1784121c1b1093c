"""A field's classes: their breaks, colours and labels."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsExpression

from ...sae_core.arrays import Floats, Ints
from ...sae_core.fit_key import Kind
from ...sae_core.results.result import CAUTION_RSE, RELIABLE_RSE, FieldInfo
from ..translate import language, tr
from .breaks import find_breaks
from .ramps import BETTER, NO_CHANGE, RAMPS, WORSE, colours
from .style import DEFAULT_STYLE, Breaks, Style
from .titles import PROBABILITIES, RANKS, format_value, is_count, is_money, is_percent, shown_scale, with_unit

_RSE_BREAKS = (10.0, RELIABLE_RSE, CAUTION_RSE)
_PROBABILITY_BREAKS = (10.0, 30.0, 70.0, 90.0)


@dataclass(frozen=True)
class Classes:
    """The first class is open below and the last above, so no value is left out."""

    breaks: tuple[float, ...]  # in the units that are shown
    colours: tuple[str, ...]
    labels: tuple[str, ...]
    scale: float = 1.0  # shown over stored
    upper_inclusive: bool = False  # an RSE of exactly 25 is still reliable
    lined: tuple[int, ...] = ()  # the classes whose colour has lines over it

    @property
    def stored_breaks(self) -> list[float]:
        return [float(f"{value / self.scale:.12g}") for value in self.breaks]

    def index(self, values: Floats) -> Ints:
        """Each stored value's class, or -1 for NaN."""
        values = np.asarray(values, dtype=float)
        found = np.searchsorted(self.stored_breaks, values, side="left" if self.upper_inclusive else "right")
        return np.where(np.isnan(values), -1, found)

    def conditions(self, name: str) -> list[str]:
        """For each class, the expression that finds its features by this field."""
        return self.between(QgsExpression.quotedColumnRef(name))

    def between(self, value: str) -> list[str]:
        """The expressions that put `value` below, between and above the breaks."""
        above, below = (">", "<=") if self.upper_inclusive else (">=", "<")
        lower = [None, *(f"{value} {above} {limit!r}" for limit in self.stored_breaks)]
        upper = [*(f"{value} {below} {limit!r}" for limit in self.stored_breaks), None]
        return [" AND ".join(filter(None, ends)) or f"{value} IS NOT NULL" for ends in zip(lower, upper)]


def classify(values: Floats, info: FieldInfo, style: Style = DEFAULT_STYLE, currency: str = "") -> Classes:
    """The breaks, colours and labels that a style gives these values."""
    scale = shown_scale(info)
    values = np.asarray(values, dtype=float)
    breaks = _breaks(values * scale, info, style)
    upper_inclusive = info.kind is Kind.RSE
    if breaks:
        labels = _labels(breaks, info, currency, upper_inclusive)
    else:
        known = values[np.isfinite(values)]
        low, high = (format_value(end(known) if len(known) else None, info, currency) for end in (np.min, np.max))
        labels = (low if low == high else tr("{low} to {high}", low=low, high=high),)
    shades = colours(style.ramp or own_ramp(info), len(labels))
    return Classes(breaks, shades[::-1] if info.kind in RANKS else shades, labels, scale, upper_inclusive)


def own_ramp(info: FieldInfo) -> tuple[str, ...]:
    """Warm colours for poverty and cool ones for welfare, so that a dark area is not misread."""
    if info.kind in (Kind.RSE, Kind.SE, Kind.CHANGE_SE):
        return RAMPS["purple"].stops
    if info.kind is Kind.CHANGE:
        falls, rises = (WORSE, BETTER) if info.about.poorest == "lowest" else (BETTER, WORSE)
        return (*falls[::-1], NO_CHANGE, *rises)
    if info.kind is Kind.FELL and info.about.poorest != "lowest":
        return RAMPS["cool"].stops
    if info.kind in PROBABILITIES:
        return RAMPS["red"].stops
    is_welfare = info.kind in (Kind.ESTIMATE, Kind.LOWER, Kind.UPPER) and info.about.poorest == "lowest"
    is_sum = is_money(info) and not info.about.stated_poorest
    return RAMPS["cool" if is_welfare or is_sum or info.label is None else "warm"].stops


def written(breaks: Sequence[float]) -> list[str]:
    """In QGIS's language, all with the fewest decimals that leave each exact."""
    decimals = next((places for places in range(12) if all(round(value, places) == value for value in breaks)), 12)
    return [language().number(value, f",.{decimals}f") for value in breaks]


def _breaks(shown: Floats, info: FieldInfo, style: Style) -> tuple[float, ...]:
    typed = tuple(sorted({float(value) for value in style.typed if math.isfinite(value)}))
    if style.breaks is Breaks.TYPED and typed:
        return typed
    if style.breaks is Breaks.ROUND and info.kind is Kind.RSE:
        return _RSE_BREAKS
    if style.breaks is Breaks.ROUND and info.kind in PROBABILITIES:
        return _PROBABILITY_BREAKS
    return find_breaks(shown, style.breaks, style.classes, whole=is_count(info))


def _labels(breaks: Sequence[float], info: FieldInfo, currency: str, upper_inclusive: bool) -> tuple[str, ...]:
    numbers = written(breaks)
    full = [with_unit(number, info, currency) for number in numbers]
    pairs = list(zip(numbers, full[1:]) if is_percent(info) else zip(full, numbers[1:]))
    if upper_inclusive:
        middle = (tr("Over {low} to {high}", low=low, high=high) for low, high in pairs)
        return (tr("Up to {high}", high=full[0]), *middle, tr("Over {low}", low=full[-1]))
    middle = (tr("{low} to under {high}", low=low, high=high) for low, high in pairs)
    return (tr("Under {high}", high=full[0]), *middle, tr("{low} or more", low=full[-1]))
