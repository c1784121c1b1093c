"""Plots of how values are distributed: box plots of the areas, and histograms of what a model starts from."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from ..arrays import Floats
from ..fit_key import Kind
from ..messages import Language
from ..tables.models import transform_name
from .canvas import BLUE, COLOURS, GREY, INK, MARKERS, Shown, legend, name_axes, name_places, panels

MOST_REGIONS = 60
_MOST_BOXES = 90  # with more, only the shown model's are drawn


def estimate_boxes(figure: Figure, shown: Shown, language: Language) -> None:
    """A box plot for each model."""
    (axes,) = panels(figure, language)
    models = {label: shown.scale * it for label, it in shown.of_models(Kind.ESTIMATE).items()}
    boxes_by_model(axes, shown, models, language)
    name_axes(axes, "", shown.indicator_title(language))


def regions_of(shown: Shown) -> list[str]:
    """Those in which the shown model has an estimate, in the areas' order."""
    return list(dict.fromkeys(name for name, value in zip(shown.regions, shown.field()) if name and np.isfinite(value)))


def region_boxes(figure: Figure, shown: Shown, language: Language) -> None:
    """For each larger region, the models' box plots side by side."""
    (axes,), names, models = panels(figure, language), regions_of(shown), shown.of_models(Kind.ESTIMATE)
    if len(names) * len(models) > _MOST_BOXES:
        models = {shown.label: models[shown.label]}
    regions, room, drawn = np.array(shown.regions), 0.8 / len(models), []
    for place, (values, (colour, _)) in enumerate(zip(models.values(), looks_of(shown, models))):
        places = np.arange(len(names)) + 0.6 + room * (place + 0.5)
        drawn.append(
            _boxes(axes, [shown.scale * values[regions == name] for name in names], places, 0.8 * room, colour)
        )
    legend(axes, list(zip(drawn, titles_of(shown, models, language))))
    name_places(axes, names)
    axes.set_xlim(0.4, len(names) + 0.6)
    name_axes(axes, "", shown.indicator_title(language))


def histograms(figure: Figure, shown: Shown, language: Language) -> None:
    """As they are and, beside that, after the model's transform."""
    found = shown.checks["histograms"]
    for axes, histogram in zip(panels(figure, language, len(found)), found):
        edges, of_areas = np.array(histogram["edges"]), histogram["of"] == "areas"
        name = language.say("Direct estimate") if of_areas else language.say("Value in the survey")
        if histogram["transform"] != "none":
            name = language.say('After the transform "{transform}"', transform=transform_name(histogram["transform"]))
        elif of_areas:
            edges, name = shown.scale * edges, shown.in_unit(name, language)
        corners = [[(a, 0), (a, top), (b, top), (b, 0)] for a, b, top in zip(edges, edges[1:], histogram["counts"])]
        axes.add_collection(PolyCollection(corners, facecolors=BLUE, edgecolors="white", linewidths=0.5))
        axes.autoscale_view()
        axes.set_ylim(bottom=0)
        axes.yaxis.get_major_locator().set_params(integer=True)
        beyond = language.say("Values beyond the plot: {count:,}", count=histogram["beyond"]) * bool(
            histogram["beyond"]
        )
        name_axes(axes, name, language.say("Areas") if of_areas else language.say("Rows"), beyond)


def boxes_by_model(axes: Axes, shown: Shown, models: Mapping[str, Floats], language: Language) -> None:
    """Each over its name."""
    for place, (values, (colour, _)) in enumerate(zip(models.values(), looks_of(shown, models)), 1):
        _boxes(axes, [values], [place], 0.5, colour)
    name_places(axes, titles_of(shown, models, language))
    axes.set_xlim(0.4, len(models) + 0.6)


def titles_of(shown: Shown, models: Iterable[str], language: Language) -> list[str]:
    """From their labels."""
    return [shown.model_title(label, language) for label in models]


def looks_of(shown: Shown, models: Iterable[str]) -> list[tuple[str, str]]:
    """A colour and a marker for each label, the same in every plot. The direct estimates are the grey background."""
    every = shown.of_models(Kind.ESTIMATE)
    modelled = [label for label in every if not shown.is_direct(label)]
    looks = {label: (COLOURS[place % 6], MARKERS[(place + place // 6) % 6]) for place, label in enumerate(modelled)}
    return [looks.get(label, (GREY, "X")) for label in models]


def _boxes(axes: Axes, groups: Sequence[Floats], places: Iterable[float], width: float, colour: str) -> Any:
    """Tukey's, as three artists: matplotlib's own makes seven for each box, which is slow for 38 provinces."""
    corners, lines, outliers = [], list[Any](), list[Any]()
    for place, group in zip(places, groups):
        values, left, right = group[np.isfinite(group)], place - width / 2, place + width / 2
        if len(values):
            lower, median, upper = np.quantile(values, [0.25, 0.5, 0.75])
            near = np.abs(values - (lower + upper) / 2) <= 2 * (upper - lower)
            corners.append([(left, lower), (left, upper), (right, upper), (right, lower)])
            lines += [(place, values[near].min(initial=lower)), (place, lower), (np.nan, np.nan)]
            lines += [(place, values[near].max(initial=upper)), (place, upper), (np.nan, np.nan)]
            lines += [(left, median), (right, median), (np.nan, np.nan)]
            outliers += [(place, value) for value in values[~near]]
    boxes = axes.add_collection(PolyCollection(corners, facecolors=colour, edgecolors=INK, linewidths=0.6, alpha=0.65))
    axes.plot(*np.reshape(lines, (-1, 2)).T, color=INK, linewidth=0.9, solid_capstyle="butt")
    axes.plot(*np.reshape(outliers, (-1, 2)).T, "o", color=GREY, ms=2.5, mew=0, rasterized=len(outliers) > 500)
    return boxes
