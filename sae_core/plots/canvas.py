"""What a plot is drawn from, and the look that all plots share."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter, MaxNLocator

from ..arrays import Floats
from ..fit_key import FitKey, Kind
from ..indicators import Indicator, Unit
from ..messages import Language
from ..results.described import indicators_of
from ..results.format import StoredDiagnostics, StoredFit, Summary, checks_of, fit_of, is_direct
from ..tables.models import fit_name

# Okabe and Ito's colours, which stay distinct for the colour-blind; the markers do so in grey.
BLUE, RED, GREY, INK = "#0072b2", "#d55e00", "#8c8c8c", "#222222"
COLOURS = (BLUE, "#e69f00", "#009e73", "#cc79a7", "#56b4e9", RED)
MARKERS = ("o", "s", "^", "D", "v", "P")
FONT_SIZE = 9


@dataclass(frozen=True, eq=False)
class Shown:
    """One indicator from one model. `columns` are the result's fields by name; they and `names` follow the areas."""

    summary: Summary
    columns: Mapping[str, Floats]
    names: Sequence[str]
    indicator: str
    label: str
    chosen: Sequence[int] = ()  # the areas that the user asks about
    regions: Sequence[str] = ()  # each area's larger region, if there are any
    title: str = ""  # in place of the indicator's own, such as "Mean of spending"

    @property
    def fit(self) -> StoredFit:
        return fit_of(self.summary, FitKey(self.indicator, self.label))

    @property
    def checks(self) -> StoredDiagnostics:
        return checks_of(self.fit)

    @property
    def scale(self) -> float:
        """Rates are shown in percent."""
        return 100.0 if self.fit.get("unit") == "proportion" else 1.0

    @property
    def sample_sizes(self) -> Floats:
        outcome = self.indicator.removesuffix("_total")
        return self._column(Kind.SAMPLE_SIZE, outcome if outcome in self.summary.get("outcomes", ()) else None, None)

    @cached_property
    def about(self) -> Indicator:
        """With the title and the unit that the analysis gives it."""
        return replace(indicators_of(self.summary)(self.indicator), unit=Unit(self.fit["unit"]))

    def field(self, kind: Kind = Kind.ESTIMATE, label: str | None = None) -> Floats:
        """Of this model, or of the one with another `label`."""
        return self._column(kind, self.indicator, label or self.label)

    def of_models(self, kind: Kind) -> dict[str, Floats]:
        """By label, for each model of the indicator and period that has any such value."""
        fits = [fit for fit in self.summary.get("fits", {}).values() if fit.get("period") == self.fit.get("period")]
        found = {fit["label"]: self.field(kind, fit["label"]) for fit in fits if fit["indicator"] == self.indicator}
        return {label: values for label, values in found.items() if np.isfinite(values).any()}

    def is_direct(self, label: str) -> bool:
        """Whether the model with this label gives the direct estimates."""
        return is_direct(fit_of(self.summary, FitKey(self.indicator, label)))

    def model_title(self, label: str, language: Language) -> str:
        """Of any model of the indicator."""
        return fit_name(self.summary, FitKey(self.indicator, label)).render(language)

    def _column(self, kind: Kind, indicator: str | None, label: str | None) -> Floats:
        """By its meaning, since a field is renamed if the user's layer had its name. NaN if the result lacks it."""
        wanted = (kind.value, indicator, label)
        for stored in self.summary["fields"]:
            if label is None and stored.get("period") != self.fit.get("period"):
                continue
            if (stored["kind"], stored["indicator"], stored["label"]) == wanted and stored["name"] in self.columns:
                return np.asarray(self.columns[stored["name"]], dtype=float)
        return np.full(len(self.names), np.nan)

    def in_unit(self, text: str, language: Language) -> str:
        """With the percent sign or the currency after it."""
        currency = self.summary.get("analysis", {}).get("currency") if self.about.is_money else None
        unit = "%" if self.about.is_rate and not self.about.is_index else currency
        return language.say("{name} ({unit})", name=text, unit=unit) if unit else text

    def indicator_title(self, language: Language) -> str:
        name = self.title or self.about.title.render(language)
        return (
            f"{name},\N{NO-BREAK SPACE}%"
            if self.about.is_rate and not self.about.is_index
            else self.in_unit(name, language)
        )


class _Numbers(Formatter):
    """Ticks with the language's marks, and as many decimals as their spacing needs."""

    def __init__(self, language: Language) -> None:
        self.language, self.spec = language, ",.0f"

    def set_locs(self, locs: Sequence[float]) -> None:
        step = float(np.min(np.diff(locs))) if len(locs) > 1 else 1.0
        decimals = next((count for count in range(8) if np.allclose(np.round(locs, count), locs, 0, step / 100)), None)
        self.spec = ".3g" if decimals is None else f",.{decimals}f"

    def __call__(self, value: float, position: int | None = None) -> str:
        text = self.language.number(value, self.spec)
        return text.lstrip("-") if not text.strip("-0.,") else text.replace("-", "\N{MINUS SIGN}")


def literal(text: str) -> str:
    """Between two dollar signs, matplotlib would read a user's name as a formula."""
    return text.replace("$", r"\$")


def shortened(text: str, most: int = 28) -> str:
    """A user's name, cut to fit and safe to draw."""
    return literal(text if len(text) <= most else text[: most - 1] + "\N{HORIZONTAL ELLIPSIS}")


def panels(figure: Figure, language: Language, count: int = 1, columns: int | None = None) -> list[Axes]:
    """Empty axes in the shared look: in one row, unless `columns` is given."""
    columns = columns or count
    found = [figure.add_subplot(-(-count // columns), columns, place + 1) for place in range(count)]
    for axes in found:
        for side, spine in axes.spines.items():
            spine.set(visible=side in ("left", "bottom"), color=GREY)
        axes.tick_params(labelsize=FONT_SIZE - 1, color=GREY, labelcolor=INK)
        axes.grid(color="#e8e8e8", linewidth=0.6)
        axes.set_axisbelow(True)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(6 if count == 1 else 4, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(_Numbers(language))
    return found


def name_axes(axes: Axes, x: str, y: str, heading: str = "") -> None:
    """The texts may hold a user's names."""
    axes.set_xlabel(literal(x), fontsize=FONT_SIZE, color=INK)
    axes.set_ylabel(literal(y), fontsize=FONT_SIZE, color=INK)
    axes.set_title(literal(heading), fontsize=FONT_SIZE, color=INK, loc="left", y=1)  # or it measures all ticks again


def name_places(axes: Axes, names: Sequence[str]) -> None:
    """Along the foot, at 1, 2, 3 and so on. They stand upright where their words would not fit side by side."""
    room = 85 // len(names)
    folded = [textwrap.wrap(name, max(room, 1), break_long_words=False, break_on_hyphens=False) for name in names]
    upright = any(len(lines) > 3 or len(line) > room for lines in folded for line in lines)
    texts = [
        shortened(name.replace("Kabupaten ", "Kab. "), 20) if upright else literal("\n".join(lines))
        for name, lines in zip(names, folded)
    ]
    axes.set_xticks(range(1, len(names) + 1))
    axes.set_xticklabels(texts, rotation=90 * upright, fontsize=min(8, 330 / len(names)))
    axes.xaxis.grid(False)


def dots(axes: Axes, x: Any, y: Any, colour: str = BLUE, marker: str = "o") -> Any:
    """Smaller and fainter the more there are."""
    size, alpha = (20, 0.8) if len(x) <= 150 else (9, 0.55) if len(x) <= 2000 else (3, 0.3)
    return axes.scatter(x, y, size, colour, marker=marker, alpha=alpha, linewidths=0, rasterized=len(x) > 2000)


def legend(axes: Axes, entries: Sequence[tuple[Any, str]]) -> None:
    """Above the plot, where it hides nothing."""
    handles, labels = [handle for handle, _ in entries], [shortened(label, 40) for _, label in entries]
    columns = -(-len(labels) // -(-len(labels) // 4))  # at most four, in rows of like length
    box = axes.legend(
        handles, labels, fontsize=FONT_SIZE - 1, frameon=False, ncol=columns, loc="lower left",
        bbox_to_anchor=(0, 1), borderaxespad=0.2, handletextpad=0.4, columnspacing=1.5,
    )  # fmt: skip
    for text in box.get_texts():
        text.set_color(INK)


def say_if_thinned(axes: Axes, drawn: int, count: int, language: Language) -> None:
    """A note in the corner when only some of the points are drawn."""
    if drawn < count:
        text = language.say("{shown:,} of {count:,} points", shown=drawn, count=count)
        axes.text(0.99, 0.01, text, transform=axes.transAxes, ha="right", va="bottom", fontsize=7, color=GREY)
