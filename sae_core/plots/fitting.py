"""Plots of how a model came about: its selection, its splines and its simulation."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from ..messages import Language
from ..results.format import StoredLassoCurve, StoredSpline
from ..selection.stepwise import STAYS_BELOW
from ..tables.choice import BY_P_VALUE, SELECTION_VALUES
from ..tables.table import number
from .canvas import BLUE, COLOURS, GREY, INK, RED, Shown, legend, name_axes, panels, shortened

MOST_TRACES = 9
MOST_CURVES = 6


def selection_path(figure: Figure, shown: Shown, language: Language) -> None:
    """The criterion at each step or, for the LASSO, the cross-validated error at each penalty."""
    (axes,), selection = panels(figure, language), shown.fit["selection"]
    if selection["curve"]:
        _lasso_curve(axes, selection["curve"], language)
        return
    steps = [step for step in selection["path"] if step["value"] is not None]
    signs = {"add": "+ ", "drop": "\N{MINUS SIGN} "}
    names = [
        signs[step["action"]] + shortened(step["covariate"], 22)
        if step["covariate"]
        else language.say("All candidates")
        for step in steps
    ]
    axes.plot([step["value"] for step in steps], "o-", color=BLUE, markersize=4, linewidth=1)
    if selection["method"] in BY_P_VALUE:
        limit = axes.axhline(STAYS_BELOW, color=RED, linewidth=0.8, linestyle=":")
        legend(axes, [(limit, language.say("A covariate stays below this line"))])
        axes.set_ylim(0, 1.03)
    axes.set_xticks(range(len(steps)))
    upright = len(steps) > 15
    axes.set_xticklabels(
        names, rotation=90 if upright else 35, ha="center" if upright else "right", fontsize=min(8, 330 / len(steps))
    )
    name_axes(axes, "", language.say(SELECTION_VALUES[selection["method"]]))


def _lasso_curve(axes: Axes, curve: StoredLassoCurve, language: Language) -> None:
    penalty, error, se = (np.array(it, dtype=float) for it in (curve["penalty"], curve["error"], curve["error_se"]))
    error, se = 100 * error / error[0], 100 * se / error[0]
    band = axes.fill_between(penalty, error - se, error + se, color=BLUE, alpha=0.18, linewidth=0)
    axes.plot(penalty, error, color=BLUE, linewidth=1.3)
    best, chosen = curve["best"], curve["chosen"]
    entries = [
        (band, language.say("One standard error")),
        (axes.axvline(penalty[best], color=GREY, linestyle=":"), language.say("Smallest error")),
        (
            axes.axvline(penalty[chosen], color=RED, linestyle="--", linewidth=1.2),
            language.say("Chosen (covariates: {count})", count=curve["size"][chosen]),
        ),
    ]
    axes.set_xscale("log")
    axes.xaxis.set_major_locator(LogLocator(subs=(1.0,) if penalty[0] > 500 * penalty[-1] else (1.0, 3.0)))
    axes.xaxis.set_minor_locator(NullLocator())
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: number(value, language)))
    axes.invert_xaxis()
    axes.set_ylim(top=min(axes.get_ylim()[1], 2 * (error[0] + se[0])))
    name_axes(
        axes,
        language.say("Penalty: covariates enter as it falls"),
        language.say("Cross-validated error (% of that at the start)"),
    )
    legend(axes, entries)


def curves_of(shown: Shown) -> list[StoredSpline]:
    """The splines that can be drawn: a surface has no curve."""
    return [spline for spline in shown.fit.get("splines", ()) if "curve" in spline][:MOST_CURVES]


def spline_curves(figure: Figure, shown: Shown, language: Language) -> None:
    """A panel for each smoothed covariate, with a pointwise 95% band."""
    splines = curves_of(shown)
    for axes, spline in zip(panels(figure, language, len(splines), min(len(splines), 3)), splines):
        x, y, se = (np.array(spline["curve"][name], dtype=float) for name in ("x", "y", "se"))
        axes.axhline(0, color=GREY, linewidth=0.8)
        axes.fill_between(x, y - 1.96 * se, y + 1.96 * se, color=BLUE, alpha=0.18, linewidth=0)
        axes.plot(x, y, color=BLUE, linewidth=1.5)
        knots = spline["knots"]
        axes.plot(knots, np.zeros(len(knots)), "|", color=INK, markersize=9, transform=axes.get_xaxis_transform())
        name_axes(axes, spline["covariate"], language.say("Effect, on the fitted scale"))


def traces(figure: Figure, shown: Shown, language: Language) -> None:
    """Of many parameters, those that have mixed worst."""
    parameters = shown.fit["parameters"]
    worst = sorted(range(len(parameters)), key=lambda place: -(parameters[place]["r_hat"] or np.inf))[:MOST_TRACES]
    columns = 2 if len(worst) <= 4 else 3
    for place, (axes, index) in enumerate(zip(panels(figure, language, len(worst), columns), sorted(worst))):
        parameter = parameters[index]
        for chain, colour in zip(parameter["trace"], COLOURS):
            axes.plot(
                shown.fit["trace_thinning"] * np.arange(len(chain)), chain, color=colour, linewidth=0.5, alpha=0.8
            )
        name = language.say("Intercept") if index == 0 else parameter["name"]
        name_axes(axes, language.say("Iteration") if place >= len(worst) - columns else "", "", name[:24])


def predictive_quantiles(figure: Figure, shown: Shown, language: Language) -> None:
    """The distribution of the direct estimates among those of simulated data."""
    (axes,), found = panels(figure, language), shown.fit["predictive"]
    shares = 100 * np.array(found["probabilities"])
    simulated = axes.plot(
        shown.scale * np.array(found["replicated_quantiles"]).T, shares, color=BLUE, linewidth=0.6, alpha=0.35
    )
    (observed,) = axes.plot(shown.scale * np.array(found["observed_quantiles"]), shares, color=INK, linewidth=1.8)
    legend(
        axes, [(observed, language.say("Direct estimates")), (simulated[0], language.say("Simulated from the model"))]
    )
    name_axes(axes, shown.indicator_title(language), language.say("Areas at or below it (%)"))
