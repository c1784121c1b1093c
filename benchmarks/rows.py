"""A row of a table: a measurement, its baseline and its target."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Union

from .measure import Measured, Work, measure
from .release import VERSION

HEADINGS = ("Work", "Measured", "Peak memory", "Baseline", "Against it", "Target")


@dataclass(frozen=True)
class Row:
    """Without a baseline, `most` is in the row's unit. `ours` is a plain number for what is not a run's time."""

    work: str
    ours: Measured | float
    baseline: str = ""
    baseline_value: float = 1.0
    most: float = math.inf  # as a multiple of the baseline
    most_megabytes: float = math.inf
    unit: str = "s"

    @property
    def value(self) -> float:
        """What was measured, in the row's unit."""
        return self.ours.seconds if isinstance(self.ours, Measured) else self.ours

    @property
    def holds(self) -> bool:
        """Whether it meets its targets."""
        fits = not isinstance(self.ours, Measured) or self.ours.megabytes < self.most_megabytes
        return fits and self.value <= self.most * self.baseline_value

    def cells(self) -> list[str]:
        """One for each of `HEADINGS`."""
        ratio, targets = self.value / self.baseline_value, []
        if self.most < math.inf:
            targets.append(self._times(self.most, "at most ") if self.baseline else f"under {self.most:g} {self.unit}")
        if self.most_megabytes < math.inf:
            targets.append(f"under {self.most_megabytes / 1024:g} GB")
        return [
            self.work,
            f"{_rounded(self.value)} {self.unit}",
            f"{self.ours.megabytes:,.0f} MB" if isinstance(self.ours, Measured) else "",
            self.baseline and f"{self.baseline}: {_rounded(self.baseline_value)} {self.unit}",
            self.baseline and self._times(ratio),
            ", ".join(targets) + ("" if self.holds else ": **missed**"),
        ]

    def _times(self, ratio: float, prefix: str = "") -> str:
        if self.most < 1 and self.unit == "s" and 0 < ratio < 1:
            return f"{_rounded(1 / ratio)} x faster"
        return f"{prefix}{_rounded(ratio)} x"


Rows = Iterator[Union[Row, str]]  # a text is a note under the table


def beside_release(title: str, work: Work, path: Path, faster: float, repeats: int = 1, **limits: float) -> Row:
    """The same work on the release and on this checkout, which must be so many times faster."""
    was = measure(work, path, repeats, release=True).seconds
    return Row(title, measure(work, path, repeats), f"version {VERSION}", was, 1 / faster, **limits)


def _rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.5 else f"{value:.{3 if value >= 1 else 2}g}"
