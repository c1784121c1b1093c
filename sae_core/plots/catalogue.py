"""The list of plots, which of them a result allows, and how one is drawn."""

from __future__ import annotations

import io
import textwrap
import threading
from dataclasses import dataclass, field
from typing import Any, Callable

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from ..fit_key import Kind
from ..messages import ENGLISH, Language, phrase
from . import distributions, estimates, fitting, residuals, trends
from .canvas import FONT_SIZE, Shown

__all__ = ["PLOTS", "SIZE", "TRENDS", "Plot", "Shown", "available_plots", "draw_plot", "plot_file", "plot_pixels"]

ONE_AT_A_TIME = threading.Lock()  # matplotlib's fonts and settings are shared between threads
_LETTERS_PER_INCH = 15
SIZE = (16 / 2.54, 10 / 2.54)  # inches: the text width of an A4 page


@dataclass(frozen=True)
class Plot:
    """An entry of the catalogue; `applies` is true where a result holds what `draw` needs."""

    id: str
    title: str
    caption: str  # how to read it
    draw: Callable[[Figure, Shown, Language], None] = field(repr=False)
    applies: Callable[[Shown], object] = field(repr=False)
    height: float = 66.0  # millimetres, in the report
    adds: Callable[[Shown], object] = field(default=lambda shown: True, repr=False)  # enough to be in the report
    of_estimates: bool = False  # it shows the results, and is no check of the model
    compares: bool = False  # it shows every method's estimates


TRENDS = Plot(
    "trends",
    phrase("Each area's trend"),
    phrase(
        "The line is the estimate, the band its 95% interval, and a cross the direct estimate. These are the areas "
        "that are selected on the map or in the table, or else those whose change is the surest."
    ),
    trends.trends,
    trends.has_trends,
)
PLOTS = (
    TRENDS,
    Plot(
        "direct",
        phrase("Direct against model estimates"),
        phrase(
            "The areas should scatter evenly around the solid line. The dashed line is usually somewhat steeper, "
            "because the model pulls extreme direct estimates towards the rest."
        ),
        estimates.direct_against_model,
        lambda shown: shown.checks.get("brown"),
    ),
    Plot(
        "rse",
        phrase("RSE by method"),
        phrase("Each box holds the middle half of the areas, and its line is the median. Lower is more precise."),
        estimates.rse_boxes,
        estimates.rse_of_models,
        height=52,
        adds=lambda shown: len(estimates.rse_of_models(shown)) > 1,
    ),
    Plot(
        "rse_by_area",
        phrase("RSE area by area"),
        phrase("Each line is a method. Where one lies below another, it claims to be more precise in that area."),
        estimates.rse_by_area,
        estimates.rse_of_models,
        height=80,
        adds=lambda shown: len(estimates.rse_of_models(shown)) > 1,
    ),
    Plot(
        "sample_size",
        phrase("RSE against sample size"),
        phrase("A model gains most where the sample is small, and approaches the direct estimate where it is large."),
        estimates.rse_against_sample_size,
        lambda shown: estimates.rse_of_models(shown) and np.any(shown.sample_sizes > 0),
        adds=lambda shown: len(estimates.rse_of_models(shown)) == 1,
    ),
    Plot(
        "intervals",
        phrase("Ranked estimates with 95% intervals"),
        phrase("Areas whose intervals overlap widely cannot be ranked with confidence."),
        estimates.ranked_intervals,
        lambda shown: np.isfinite(shown.field(Kind.LOWER)).any(),
        height=80,
        of_estimates=True,
    ),
    Plot(
        "compared_intervals",
        phrase("Direct and model intervals side by side"),
        phrase("The model's 95% interval should be the shorter, and overlap the direct one in nearly every area."),
        estimates.compared_intervals,
        estimates.direct_label,
        height=80,
    ),
    Plot(
        "boxes",
        phrase("Estimates by method"),
        phrase("Each box holds the middle half of the areas, and its line is the median. A model narrows the spread."),
        distributions.estimate_boxes,
        lambda shown: np.isfinite(shown.field()).any(),
        height=52,
        adds=lambda shown: len(shown.of_models(Kind.ESTIMATE)) > 1,
        of_estimates=True,
        compares=True,
    ),
    Plot(
        "regions",
        phrase("Estimates by larger region"),
        phrase("Each box holds the middle half of a region's areas, and its line is the median."),
        distributions.region_boxes,
        lambda shown: 1 < len(distributions.regions_of(shown)) <= distributions.MOST_REGIONS,
        height=76,
        of_estimates=True,
        compares=True,
    ),
    Plot(
        "histograms",
        phrase("Histogram of the values"),
        phrase(
            "Most models assume a bell shape, after their transform. A long tail to the right calls for a logarithm."
        ),
        distributions.histograms,
        lambda shown: shown.checks.get("histograms"),
        height=50,
    ),
    Plot(
        "normality",
        phrase("Normal Q-Q plot"),
        phrase("The points should follow the line. A bow calls for another transform; stray ends are outliers."),
        residuals.normal_quantiles,
        lambda shown: shown.checks.get("residuals") or shown.checks.get("area_effects"),
    ),
    Plot(
        "residuals",
        phrase("Residuals against fitted values"),
        phrase(
            "The points should form an even band, with about one in twenty beyond the dotted lines. A funnel calls "
            "for a transform, and a curve for a spline."
        ),
        residuals.residuals_against_fitted,
        lambda shown: shown.checks.get("pattern"),
    ),
    Plot(
        "calibration",
        phrase("Calibration and binned residuals"),
        phrase(
            "The survey's rows are grouped by their fitted chance of a yes. The points should follow the line, and "
            "their bars should mostly cross it. A bow means that a covariate does not act along a straight line."
        ),
        residuals.calibration,
        lambda shown: shown.fit.get("calibration"),
    ),
    Plot(
        "moran",
        phrase("Moran scatter plot"),
        phrase(
            "A rising line means that neighbours are alike. For a model's residuals it should not rise; for those of "
            "a spatial model it usually falls."
        ),
        residuals.moran_scatter,
        lambda shown: shown.checks.get("moran_direct") or shown.checks.get("moran_residuals"),
    ),
    Plot(
        "selection",
        phrase("Selection of the covariates"),
        phrase("Read from left to right, it shows the criterion as covariates leave or enter the model."),
        fitting.selection_path,
        lambda shown: (
            "selection" in shown.fit and (shown.fit["selection"]["curve"] or len(shown.fit["selection"]["path"]) > 1)
        ),
    ),
    Plot(
        "splines",
        phrase("The spline's curve"),
        phrase("The covariate's effect around its average, with a 95% band. The marks at the foot are the knots."),
        fitting.spline_curves,
        fitting.curves_of,
    ),
    Plot(
        "traces",
        phrase("Traces of the simulation"),
        phrase("Each colour is a chain. They should overlap in a level band, without drifting or sticking."),
        fitting.traces,
        lambda shown: "trace_thinning" in shown.fit,
    ),
    Plot(
        "predictive",
        phrase("Posterior predictive check"),
        phrase("The direct estimates should lie among the data sets that were simulated from the model."),
        fitting.predictive_quantiles,
        lambda shown: "predictive" in shown.fit,
    ),
)


def available_plots(shown: Shown) -> list[Plot]:
    """Those that this fit has the figures for, in the catalogue's order."""
    return [plot for plot in PLOTS if plot.applies(shown)]


def draw_plot(
    plot: Plot, shown: Shown, language: Language = ENGLISH, figure: Figure | None = None, titled: bool = False
) -> Figure:
    """A given `figure` is cleared and used again."""
    if figure is None:
        figure = Figure(figsize=SIZE, dpi=150)
        FigureCanvasAgg(figure)
    figure.clear()
    figure.set_facecolor("white")
    if hasattr(figure, "set_layout_engine"):  # matplotlib 3.6
        figure.set_layout_engine("constrained")
    else:
        figure.set_constrained_layout(True)
    plot.draw(figure, shown, language)
    if titled:
        figure.suptitle(language.say(plot.title), fontsize=FONT_SIZE + 2, fontweight="bold")
    return figure


def plot_file(
    plot: Plot,
    shown: Shown,
    language: Language,
    kind: str,
    dpi: float,
    inches: tuple[float, float] = SIZE,
    titled: bool = False,
) -> bytes:
    """The content of a "png", "pdf" or "svg" file. For any thread."""
    content = io.BytesIO()
    with ONE_AT_A_TIME:
        figure = draw_plot(plot, shown, language, Figure(inches), titled)
        figure.savefig(content, format=kind, dpi=dpi, metadata={"Software": None} if kind == "png" else None)
    return content.getvalue()


def plot_pixels(plot: Plot, shown: Shown, language: Language, dpi: float, inches: tuple[float, float]) -> Any:
    """Rows x columns x RGBA. It is laid out and drawn once, where saving a file does each twice. For any thread."""
    with ONE_AT_A_TIME:
        figure = Figure(inches, dpi, facecolor="white")
        canvas = FigureCanvasAgg(figure)
        plot.draw(figure, shown, language)
        for axes in figure.axes:  # a flat plot has no room for a long name beside it
            foot = 1.4 if axes.xaxis.majorTicks[0].label1.get_rotation() else 0.8  # inches; upright names take more
            letters = int(_LETTERS_PER_INCH * max(inches[1] - foot, 1))
            axes.yaxis.label.set_text(textwrap.fill(axes.get_ylabel(), letters))
        figure.tight_layout(pad=0.4, w_pad=1.5)
        canvas.draw()
        return np.asarray(canvas.buffer_rgba())
