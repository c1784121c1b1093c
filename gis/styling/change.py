"""The classes of a change: falls and rises by their size, and between them those that cannot be told from none."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsExpression

from ...sae_core.arrays import Floats, Ints, Mask
from ...sae_core.fit_key import Kind
from ...sae_core.results.result import FieldInfo
from ..saved import SavedResult
from ..translate import tr
from .breaks import find_breaks
from .classes import Classes, written
from .ramps import BETTER, NO_CHANGE, RAMPS, WORSE, colours
from .style import Breaks, Style
from .titles import is_money, shown_scale, with_unit


@dataclass(frozen=True)
class ChangeClasses(Classes):
    """`breaks` are sizes, which hold on both sides. The classes run from the largest fall to the largest rise."""

    unclear: Mask = field(default_factory=lambda: np.zeros(0, dtype=bool), compare=False)
    bounds: tuple[str, ...] = ()  # the fields of the interval's ends, if the change has any

    def index(self, values: Floats) -> Ints:
        middle, size = len(self.breaks) + 1, super().index(np.abs(values)) + 1
        return np.where(
            np.isnan(values),
            -1,
            np.where(self.unclear, middle, middle + np.sign(np.nan_to_num(values)).astype(int) * size),
        )

    def conditions(self, name: str) -> list[str]:
        column = QgsExpression.quotedColumnRef(name)
        falls, rises = f"{column} < 0", f"{column} > 0"
        if self.bounds:
            lower, upper = map(QgsExpression.quotedColumnRef, self.bounds)
            falls, rises = f"coalesce({upper}, 0) < 0", f"coalesce({lower}, 0) > 0"
        sizes = self.between(f"abs({column})")
        unclear = f"{column} IS NOT NULL AND NOT ({falls} OR {rises})"
        return [*(f"{falls} AND {size}" for size in sizes[::-1]), unclear, *(f"{rises} AND {size}" for size in sizes)]


def is_unclear(saved: SavedResult, info: FieldInfo) -> Mask:
    """The areas whose change may be none: its interval holds zero, or it lacks one where others have one."""
    bounds = _bounds(saved, info)
    lower, upper = (saved.numbers(name) for name in bounds or (info.name, info.name))
    return ~np.isnan(saved.numbers(info.name)) & ~(upper < 0) & ~(lower > 0)


def change_classes(saved: SavedResult, info: FieldInfo, style: Style, currency: str = "") -> ChangeClasses:
    """Blue is for the better. A change for the worse is orange and has lines, which tell it from blue in grey."""
    scale, unclear, bounds = shown_scale(info), is_unclear(saved, info), _bounds(saved, info)
    sizes = _sizes(np.abs(saved.numbers(info.name))[~unclear] * scale, style)
    count, fall_is_worse = len(sizes) + 1, info.about.poorest == "lowest"
    falls, rises = (colours(stops, count) for stops in ((WORSE, BETTER) if fall_is_worse else (BETTER, WORSE)))
    shades = (*falls[::-1], NO_CHANGE, *rises)
    if style.ramp and all(style.ramp != ramp.stops for ramp in RAMPS.values()):  # those run one way only
        shades = colours(style.ramp, len(shades))
    amounts = _amounts(sizes, info, currency)
    labels = (
        *(tr("Fell by {amount}", amount=amount) if amount else tr("Fell") for amount in amounts[::-1]),
        tr("No clear change") if bounds else tr("No change"),
        *(tr("Rose by {amount}", amount=amount) if amount else tr("Rose") for amount in amounts),
    )
    worse = range(count) if fall_is_worse else range(count + 1, len(shades))
    return ChangeClasses(sizes, shades, labels, scale, lined=tuple(worse) * style.hatch, unclear=unclear, bounds=bounds)


def _bounds(saved: SavedResult, info: FieldInfo) -> tuple[str, ...]:
    found = [saved.find(kind, info.indicator, info.label) for kind in (Kind.CHANGE_LOWER, Kind.CHANGE_UPPER)]
    names = tuple(bound.name for bound in found if bound and not np.isnan(saved.numbers(bound.name)).all())
    return names if len(names) == 2 else ()


def _sizes(clear: Floats, style: Style) -> tuple[float, ...]:
    typed = {abs(value) for value in style.typed if value and math.isfinite(value)}
    if style.breaks is Breaks.TYPED and typed:
        return tuple(sorted(typed))
    count = (style.classes + 1) // 2
    largest = float(np.nanmax(clear, initial=0.0))
    if style.breaks not in (Breaks.ROUND, Breaks.EQUAL) or not largest:
        return find_breaks(clear, style.breaks, count)
    power = 10.0 ** math.floor(math.log10(largest / count))
    step = max(multiple * power for multiple in (1, 2, 3, 5) if multiple * power <= 1.001 * largest / count)
    return tuple(float(f"{step * number:.12g}") for number in range(1, count))


def _amounts(sizes: tuple[float, ...], info: FieldInfo, currency: str) -> list[str]:
    if not sizes:
        return [""]
    numbers = written(sizes)
    full = [with_unit(number, info, currency) for number in numbers]
    pairs = zip(full, numbers[1:]) if is_money(info) else zip(numbers, full[1:])
    middle = (tr("{low} to under {high}", low=low, high=high) for low, high in pairs)
    return [tr("under {high}", high=full[0]), *middle, tr("{low} or more", low=full[-1])]
