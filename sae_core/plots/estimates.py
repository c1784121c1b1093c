"""Plots of the estimates and their precision."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..arrays import Floats, Ints
from ..fit_key import Kind
from ..messages import Language
from ..results.result import CAUTION_RSE, RELIABLE_RSE
from .canvas import BLUE, GREY, INK, RED, Shown, dots, legend, name_axes, name_places, panels, say_if_thinned
from .distributions import boxes_by_model, looks_of, titles_of
from .spots import of_areas

MOST_NAMED_AREAS = 70
MOST_INTERVALS = 600
HIGHEST_RSE = 150.0


def direct_against_model(figure: Figure, shown: Shown, language: Language) -> None:
    """The bias plot of Brown and others (2001), with the line of equality and the regression."""
    (axes,), brown = panels(figure, language), shown.checks["brown"]
    model, direct = (shown.scale * np.array(values) for values in (brown["points"]["x"], brown["points"]["y"]))
    entries = [(of_areas(dots(axes, model, direct), brown["points"].get("areas")), language.say("Area"))]
    ends = np.array([model.min(), model.max()])
    entries.append((axes.plot(ends, ends, color=INK, linewidth=1)[0], language.say("Equal")))
    if line := brown["regression"]:
        fitted = shown.scale * line["intercept"] + line["slope"] * ends
        entries.append((axes.plot(ends, fitted, "--", color=RED, linewidth=1.2)[0], language.say("Regression line")))
    name_axes(
        axes,
        shown.in_unit(shown.model_title(shown.label, language), language),
        shown.in_unit(language.say("Direct estimate"), language),
    )
    legend(axes, entries)
    say_if_thinned(axes, len(model), brown["points"]["count"], language)


def rse_of_models(shown: Shown) -> dict[str, Floats]:
    """By label, for each model of the indicator that has any."""
    return shown.of_models(Kind.RSE)


def rse_boxes(figure: Figure, shown: Shown, language: Language) -> None:
    """A box plot for each model, with the limits of the reliability classes."""
    (axes,), models = panels(figure, language), rse_of_models(shown)
    boxes_by_model(axes, shown, models, language)
    _rse_axis(axes, models, "", language)


def rse_by_area(figure: Figure, shown: Shown, language: Language) -> None:
    """A line for each model, along the areas in the order of the first model's RSE."""
    (axes,), models = panels(figure, language), rse_of_models(shown)
    order = np.lexsort(list(models.values())[::-1])
    order = order[np.any(np.isfinite([rse[order] for rse in models.values()]), axis=0)]
    ranks, size = thinned(len(order)), 3 if len(order) <= MOST_NAMED_AREAS else 1.5
    lines = [
        axes.plot(ranks + 1, rse[order[ranks]], color=colour, marker=marker, markersize=size, linewidth=size / 5)[0]
        for rse, (colour, marker) in zip(models.values(), looks_of(shown, models))
    ]
    legend(axes, list(zip(lines, titles_of(shown, models, language))))
    named = name_areas(axes, shown, order)
    first = shown.model_title(next(iter(models)), language)
    _rse_axis(
        axes, models, "" if named else language.say("Areas, in the order of the RSE ({model})", model=first), language
    )
    say_if_thinned(axes, len(ranks), len(order), language)


def rse_against_sample_size(figure: Figure, shown: Shown, language: Language) -> None:
    """A point for each area and model."""
    (axes,), models, sizes = panels(figure, language), rse_of_models(shown), shown.sample_sizes
    looks = looks_of(shown, models)
    # Samples come in whole clusters, so the models stand side by side lest one hide the others.
    distinct = np.unique(sizes[np.isfinite(sizes)])
    room = min(np.diff(distinct).min(initial=distinct[-1]) / 2 / len(models), distinct[-1] / 80)
    offsets = room * (np.arange(len(models)) - (len(models) - 1) / 2)
    drawn = [
        of_areas(dots(axes, sizes + offset, rse, *look), range(len(rse)))
        for rse, look, offset in zip(models.values(), looks, offsets)
    ]
    legend(axes, list(zip(drawn, titles_of(shown, models, language))))
    _rse_axis(axes, models, language.say("Sample size"), language)


def ranked_intervals(figure: Figure, shown: Shown, language: Language) -> None:
    """A caterpillar plot, from the highest estimate."""
    (axes,) = panels(figure, language)
    estimate, lower, upper = (shown.scale * shown.field(kind) for kind in (Kind.ESTIMATE, Kind.LOWER, Kind.UPPER))
    order = np.argsort(-estimate, kind="stable")[: np.isfinite(estimate).sum()]
    ranks = thinned(len(order))
    areas, few = order[ranks], len(order) <= MOST_NAMED_AREAS
    unsampled = shown.sample_sizes[areas] == 0
    entries = []
    for chosen, colour, marker, name in (
        (~unsampled, BLUE, "o", language.say("With a sample")),
        (unsampled, RED, "s", language.say("Without a sample")),
    ):
        if chosen.any():
            places, rows = ranks[chosen] + 1, areas[chosen]
            axes.vlines(places, lower[rows], upper[rows], colour, linewidth=1.3 if few else 0.6, alpha=0.5)
            drawn = axes.scatter(places, estimate[rows], 14 if few else 4, colour, marker=marker, linewidths=0)
            entries.append((of_areas(drawn, rows), name))
    if len(entries) > 1:
        legend(axes, entries)
    name_areas(axes, shown, order)
    name_axes(axes, "" if few else language.say("Rank, from the highest estimate"), shown.indicator_title(language))
    say_if_thinned(axes, len(ranks), len(order), language)


def compared_intervals(figure: Figure, shown: Shown, language: Language) -> None:
    """In each area that has both, the direct estimate's interval beside the model's."""
    (axes,), direct, estimate = panels(figure, language), direct_label(shown), shown.field()
    order = np.argsort(-estimate, kind="stable")
    order = order[np.isfinite(estimate + shown.field(label=direct))[order]]
    ranks, few, entries = thinned(len(order)), len(order) <= MOST_NAMED_AREAS, []
    labels = [str(direct), shown.label]
    for label, (colour, marker), side in zip(labels, looks_of(shown, labels), (-0.17, 0.17)):
        kinds = (Kind.ESTIMATE, Kind.LOWER, Kind.UPPER)
        middle, lower, upper = (shown.scale * shown.field(kind, label)[order[ranks]] for kind in kinds)
        axes.vlines(ranks + 1 + side, lower, upper, colour, linewidth=1.3 if few else 0.5, alpha=0.6)
        drawn = axes.scatter(ranks + 1 + side, middle, 14 if few else 3, colour, marker=marker, linewidths=0, zorder=3)
        of_areas(drawn, order[ranks])
        entries.append((drawn, shown.model_title(label, language)))
    legend(axes, entries)
    name_areas(axes, shown, order)
    name_axes(axes, "" if few else language.say("Rank, from the highest estimate"), shown.indicator_title(language))
    say_if_thinned(axes, len(ranks), len(order), language)


def direct_label(shown: Shown) -> str | None:
    """Of the direct estimates, if they and the shown model have intervals in some area."""
    lower = shown.of_models(Kind.LOWER)
    direct = filter(shown.is_direct, lower)
    both = (label for label in direct if np.isfinite(lower[label] + shown.field(Kind.LOWER)).any())
    return None if shown.is_direct(shown.label) else next(both, None)


def thinned(count: int) -> Ints:
    """The places that are drawn, evenly among `count`."""
    return np.unique(np.linspace(0, count - 1, MOST_INTERVALS).round().astype(int))


def name_areas(axes: Axes, shown: Shown, order: Ints) -> bool:
    """Along the foot, at 1, 2, 3 and so on, if they are few enough."""
    axes.margins(x=0.015)
    if len(order) <= MOST_NAMED_AREAS:
        name_places(axes, [shown.names[area] for area in order])
    return len(order) <= MOST_NAMED_AREAS


def _rse_axis(axes: Axes, models: dict[str, Floats], x_name: str, language: Language) -> None:
    """An estimate near zero has a huge RSE, which would flatten all the others."""
    every = np.concatenate([rse[np.isfinite(rse)] for rse in models.values()])
    top = 1.05 * min(
        float(every.max()), max(HIGHEST_RSE, *(float(np.nanquantile(rse, 0.8)) for rse in models.values()))
    )
    for limit, name in ((RELIABLE_RSE, language.say("Caution")), (CAUTION_RSE, language.say("Unreliable"))):
        if limit < top:
            axes.axhline(limit, color=RED, linewidth=0.8, linestyle=":")
            axes.text(1.005, limit, name, transform=axes.get_yaxis_transform(), va="bottom", fontsize=7, color=RED)
    axes.set_ylim(0, top)
    name_axes(axes, x_name, language.say("RSE (%)"))
    if beyond := int(np.sum(every > top)):
        text = language.say("Values above the plot: {count:,}", count=beyond)
        axes.text(0.99, 0.99, text, transform=axes.transAxes, ha="right", va="top", fontsize=7, color=GREY)
