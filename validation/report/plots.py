"""The plots of the experiments. Bars reach two Monte Carlo errors to each side."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Plot

from .. import handayani, small_rates, wrong_model
from ..coverage import AREA_LEVEL, BAYESIAN, UNIT_LEVEL
from ..measures import COVERAGE_RANGE, MSE_RANGE, Figure, Outcomes, sampled_areas
from ..own_models import SHAPES
from ..scenario import Record
from .coverage import rows_of
from .papers import METHODS
from .practice import HOUSEHOLD_MODELS, RATE_MODELS

COLOURS = ("#0072b2", "#d55e00", "#555555")


def handayani_plot(records: Mapping[str, Record]) -> Plot:
    plot, (left, right) = _panels(2.8)
    record = records[handayani.SCENARIOS[handayani.DESIGNS[0], 0.9].name]
    for method, colour in zip(METHODS, COLOURS[::-1]):
        found = Outcomes.of(record, "p0", method)
        relative = 100 * np.sqrt(np.mean(found.errors**2, axis=0)) / found.truth.mean(axis=0)
        left.plot(handayani.SAMPLE_SIZES, relative, ".", color=colour, label=method)
    left.set(xlabel="Households in the area's sample", ylabel="RMSE of P0 (%), rho = 0.9", yscale="log")
    left.set_yticks([5, 10, 20, 50, 100], ["5", "10", "20", "50", "100"])
    for moments, colour in zip(handayani.DESIGNS, COLOURS):
        own = [records[handayani.SCENARIOS[moments, rho].name] for rho in handayani.RHOS]
        gains = [Outcomes.of(each, "p0", "sebp").gain_over(Outcomes.of(each, "p0", "ebp")) for each in own]
        values, errors = [gain.value for gain in gains], [2 * gain.error for gain in gains]
        right.errorbar(handayani.RHOS, values, errors, marker="o", markersize=3, color=colour, label=f"x ~ N{moments}")
    right.axhline(0, color="black", linewidth=0.6)
    right.set(xlabel="rho", ylabel="Gain of sebp over ebp (%)")
    for axes in (left, right):
        axes.legend(frameon=False, ncol=3, loc="lower center", bbox_to_anchor=(0.5, 1), columnspacing=1)
    return plot


def coverage_plot(records: Mapping[str, Record]) -> Plot:
    """A dot for each figure of the first three groups."""
    plot, panels = _panels(2.8)
    rows = list(rows_of(records, (*AREA_LEVEL, *UNIT_LEVEL, *BAYESIAN)))
    measures = (
        (Outcomes.coverage, COVERAGE_RANGE, "Coverage (%)"),
        (Outcomes.mse_bias, MSE_RANGE, "Bias of the MSE (%)"),
    )
    for axes, (measure, limits, title) in zip(panels, measures):
        axes.axhspan(*limits, color="#e6e6e6", linewidth=0)
        for place, size in enumerate(SHAPES):
            for sampled, colour in zip((True, False), COLOURS):
                values = [measure(row.outcomes[size, sampled]).value for row in rows if (size, sampled) in row.outcomes]
                places = place + (-0.2 if sampled else 0.2) + np.linspace(-0.12, 0.12, len(values))
                label = None if place else "sampled" if sampled else "unsampled"
                axes.plot(places, values, ".", markersize=3, color=colour, label=label)
        axes.set_xticks(range(len(SHAPES)), map(str, SHAPES))
        axes.set(xlabel="Areas", ylabel=title)
    panels[0].legend(frameon=False, markerscale=2, ncol=2, loc="lower center", bbox_to_anchor=(0.5, 1))
    return plot


def wrong_model_plot(records: Mapping[str, Record]) -> Plot:
    plot, (left, right) = _panels(1.9, sharey=True)
    record = records[next(iter(wrong_model.SCENARIOS.values())).name]
    found = {
        name: Outcomes.of(record, "p0", label) for label, name in HOUSEHOLD_MODELS.items() if f"p0_{label}" in record
    }
    _dots(left, [each.relative_rmse() for each in found.values()], COLOURS[0])
    _dots(right, [each.coverage() for each in found.values()], COLOURS[0])
    left.set(xlabel="Relative RMSE of P0 (%)", xlim=(0, None))
    _finish(left, right, list(found))
    return plot


def small_rates_plot(records: Mapping[str, Record]) -> Plot:
    plot, (left, right) = _panels(3.0, sharey=True)
    for (rate, scenario), colour, offset in zip(small_rates.SCENARIOS.items(), COLOURS, (-0.15, 0.15)):
        record = records[scenario.name]
        found = [Outcomes.of(record, *fit, sampled_areas(record)) for fit in RATE_MODELS]
        _dots(left, [each.relative_bias() for each in found], colour, offset)
        _dots(right, [each.coverage() for each in found], colour, offset, f"Rate {rate:.0%}")
    left.axvline(0, color="black", linewidth=0.6)
    left.set(xlabel="Relative bias (%)")
    right.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1), handletextpad=0)
    _finish(left, right, list(RATE_MODELS.values()))
    return plot


def _panels(height: float, sharey: bool = False) -> tuple[Plot, Sequence[Axes]]:
    plot = Plot(figsize=(7.5, height), dpi=96, constrained_layout=True)
    panels = plot.subplots(1, 2, sharey=sharey)
    for axes in panels:
        axes.spines[["top", "right"]].set_visible(False)
    return plot, panels


def _dots(axes: Axes, figures: Sequence[Figure], colour: str, offset: float = 0.0, label: str | None = None) -> None:
    values, errors = [figure.value for figure in figures], [2 * figure.error for figure in figures]
    axes.errorbar(
        values, np.arange(len(values)) + offset, xerr=errors, fmt="o", markersize=4, color=colour, label=label
    )


def _finish(left: Axes, right: Axes, models: Sequence[str]) -> None:
    left.set_yticks(range(len(models)), models)
    left.invert_yaxis()
    right.axvline(95, color="black", linewidth=0.6)
    right.set(xlabel="Coverage (%)")
