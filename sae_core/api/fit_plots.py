"""A fit's plots. Only this part of the API needs matplotlib."""

from __future__ import annotations

import io
from importlib.util import find_spec

if find_spec("matplotlib") is None:
    raise ImportError("The plots need matplotlib, which is not installed. Run: pip install matplotlib")

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from ..plots.catalogue import SIZE, Plot, Shown, available_plots, draw_plot

__all__ = ["Shown", "draw", "plots_of"]


class _Figure(Figure):
    """A notebook shows it, even where pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        content = io.BytesIO()
        self.savefig(content, format="png")
        return content.getvalue()


def plots_of(shown: Shown) -> dict[str, Plot]:
    """By their ids."""
    return {plot.id: plot for plot in available_plots(shown)}


def draw(name: str, shown: Shown, figure: Figure | None) -> Figure:
    """The plot with this id, under its title."""
    plots = plots_of(shown)
    if name not in plots:
        raise ValueError(f'This fit has no plot "{name}". Its plots are: {", ".join(plots) or "none"}.')
    if figure is None:
        figure = _Figure(figsize=SIZE, dpi=120)
        FigureCanvasAgg(figure)
    return draw_plot(plots[name], shown, figure=figure, titled=True)
