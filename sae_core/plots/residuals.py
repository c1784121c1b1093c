"""Plots of the model's assumptions."""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure

from ..intervals import Z_95
from ..messages import Language
from ..tables.checks import shapes
from ..tables.models import transform_name
from .canvas import GREY, INK, RED, Shown, dots, name_axes, panels, say_if_thinned
from .spots import of_areas


def normal_quantiles(figure: Figure, shown: Shown, language: Language) -> None:
    """Q-Q plots of the residuals and of the area effects."""
    found = shapes(shown.fit, language)
    for axes, (title, shape) in zip(panels(figure, language, len(found)), found):
        x, y = shape["quantiles"]["x"], shape["quantiles"]["y"]
        axes.plot([x[0], x[-1]], [x[0], x[-1]], color=INK, linewidth=1)
        of_areas(dots(axes, x, y), shape["quantiles"].get("areas"))
        heading = language.say("{name}: skewness {skewness:.2f}", name=title, skewness=shape["skewness"])
        name_axes(axes, language.say("Expected if normal"), language.say("Observed, standardised"), heading)


def residuals_against_fitted(figure: Figure, shown: Shown, language: Language) -> None:
    """Standardised, and on the scale that the model was fitted on."""
    (axes,), points = panels(figure, language), shown.checks["pattern"]["points"]
    axes.axhline(0, color=INK, linewidth=1)
    for limit in (-2, 2):
        axes.axhline(limit, color=GREY, linewidth=0.8, linestyle=":")
    transform = shown.fit.get("transform", "none")
    if transform == "none":
        x = (1 if "sigma2_e" in shown.fit else shown.scale) * np.array(points["x"])
        name = language.say("Fitted value")
        name = name if "sigma2_e" in shown.fit else shown.in_unit(name, language)
    else:
        x = np.array(points["x"])
        name = language.say('Fitted value, after the transform "{transform}"', transform=transform_name(transform))
    of_areas(dots(axes, x, points["y"]), points.get("areas"))
    name_axes(axes, name, language.say("Standardised residual"))
    say_if_thinned(axes, len(points["x"]), points["count"], language)


def calibration(figure: Figure, shown: Shown, language: Language) -> None:
    """The observed rate in each bin against the fitted one, and their difference (Gelman and Hill 2007)."""
    bins = shown.fit["calibration"]
    fitted, observed, se = (100 * np.array(values) for values in (bins["fitted"], bins["observed"], bins["se"]))
    names = language.say("Observed rate (%)"), language.say("Observed less fitted (points)")
    for axes, line, name in zip(panels(figure, language, 2), (fitted, 0 * fitted), names):
        y = observed - fitted + line
        axes.plot(np.sort(fitted), np.sort(line), color=INK, linewidth=1)
        axes.vlines(fitted, y - Z_95 * se, y + Z_95 * se, color=GREY, linewidth=1)
        dots(axes, fitted, y)
        name_axes(axes, language.say("Fitted chance (%)"), name)


def moran_scatter(figure: Figure, shown: Shown, language: Language) -> None:
    """Each area against its neighbours' mean; the slope is Moran's I (Anselin 1996)."""
    both = {
        language.say("Direct estimates"): shown.checks.get("moran_direct"),
        language.say("Residuals"): shown.checks.get("moran_residuals"),
    }
    found = [(moran, title) for title, moran in both.items() if moran]
    every = panels(figure, language, len(found))
    reach = 1.1 * max(np.abs(moran["points"]["y"]).max() for moran, _ in found) or 1.0
    for axes, (moran, title) in zip(every, found):
        x, y = np.array(moran["points"]["x"]), np.array(moran["points"]["y"])
        axes.axhline(0, color=GREY, linewidth=0.8)
        axes.axvline(0, color=GREY, linewidth=0.8)
        of_areas(dots(axes, x, y), moran["points"].get("areas"))
        ends = np.array([x.min(), x.max()])
        axes.plot(ends, y.mean() + moran["i"] * (ends - x.mean()), color=RED, linewidth=1.2)
        axes.set_ylim(-reach, reach)
        heading = language.say("{name}: Moran's I {i:.2f}", name=title, i=moran["i"])
        name_axes(axes, language.say("The area's value, standardised"), language.say("Mean of its neighbours"), heading)
        say_if_thinned(axes, len(x), moran["points"]["count"], language)
