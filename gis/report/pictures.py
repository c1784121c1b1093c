"""The report's maps and plots as pictures."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.PyQt.QtGui import QImage

from ...sae_core.feedback import Feedback
from ...sae_core.plots.catalogue import Plot, Shown, plot_pixels
from ...sae_core.results.result import FieldInfo
from ..printing.export import map_picture
from ..printing.options import MapOptions
from ..printing.plan import Size
from ..printing.regions import region_names
from ..printing.wording import indicator_title
from ..saved import SavedResult
from ..translate import language, tr
from .document import WIDTH, Artwork, Picture

_DPI = 170


def shown_of(saved: SavedResult, info: FieldInfo, level: str = "") -> Shown:
    """What the plots of this estimate are drawn from."""
    regions = region_names(saved, level) or ()
    key, title = info.key, indicator_title(saved, info)
    return Shown(saved.summary, saved.columns(), saved.names, key.indicator, key.label, regions=regions, title=title)


def map_artwork(saved: SavedResult, options: MapOptions, size: Size, numbers: Mapping[int, int]) -> Artwork:
    """The map with its legend but without a title or note. Just the areas in `numbers` are numbered."""
    return Artwork(lambda feedback: map_picture(saved, options, size, numbers, feedback), is_map=True)


def plot_picture(plot: Plot, shown: Shown, subject: str = "") -> Picture:
    """As wide as the text, under the plot's title and over the note on how to read it."""
    words = language()

    def draw(_: Feedback) -> QImage:
        pixels = plot_pixels(plot, shown, words, _DPI, (WIDTH / 25.4, plot.height / 25.4))
        (height, width, _channels), content = pixels.shape, pixels.tobytes()
        return QImage(content, width, height, QImage.Format.Format_RGBX8888).convertToFormat(QImage.Format.Format_RGB32)

    title = words.translate(plot.title)
    title = tr("{heading}: {finding}", heading=title, finding=subject) if subject else title
    return Picture(Artwork(draw), WIDTH, plot.height, words.translate(plot.caption), title)
