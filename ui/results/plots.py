"""The plots of a result. Their points are linked to the map's selection."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from qgis.PyQt.QtWidgets import QGridLayout, QWidget

from ...gis.printing.regions import region_names
from ...gis.printing.wording import indicator_title
from ...gis.translate import language, tr
from ...sae_core.feedback import Feedback
from ...sae_core.output.staging import staged
from ...sae_core.plots.catalogue import Plot, Shown, available_plots, plot_file
from ..state.selection import Selection
from ..state.session import Session
from ..state.viewing import Viewing
from ..widgets.basics import button, hint_label
from ..widgets.boxes import NarrowBox
from ..widgets.files import ask_where_to_save
from ..widgets.plot_picture import PlotPicture

PRINT_DPI = 300


class PlotsView(QWidget):
    """One plot at a time, of those that the shown model allows."""

    def __init__(self, session: Session, viewing: Viewing, selection: Selection) -> None:
        super().__init__()
        self._session, self._viewing, self._selection = session, viewing, selection
        self._shown: Shown | None = None
        self._about: object = None
        self._plots: list[Plot] = []
        self.list = NarrowBox()
        self.list.setAccessibleName(tr("Plots"))
        self.list.currentIndexChanged.connect(self._draw)
        self.picture = PlotPicture(session.jobs)
        self.picture.picked.connect(self._pick)
        self.caption = hint_label()
        self.save_button = button(tr("Save the plot…"), self._save, "mActionSaveMapAsImage.svg")
        grid = QGridLayout(self)
        grid.addWidget(self.list, 0, 0)
        grid.addWidget(self.save_button, 0, 1)
        grid.addWidget(self.picture, 1, 0, 1, 2)
        grid.addWidget(self.caption, 2, 0, 1, 2)
        grid.setRowStretch(1, 1)
        grid.setColumnStretch(0, 1)

    def refresh(self) -> None:
        saved, estimate = self._viewing.result, self._viewing.estimate
        self.picture.select(chosen := self._selected())
        if saved is None or estimate is None or (saved, estimate) == self._about:
            return self._follow_selection()
        earlier = self._chosen()
        self._about = (saved, estimate)
        self._shown = Shown(
            saved.summary,
            saved.columns(),
            saved.names,
            estimate.key.indicator,
            estimate.key.label,
            chosen,
            region_names(saved) or (),
            indicator_title(saved, estimate),
        )
        self.list.clear()
        self._plots = list(available_plots(self._shown))
        self.list.addItems([language().translate(plot.title) for plot in self._plots])
        self.list.setCurrentIndex(self._plots.index(earlier) if earlier in self._plots else 0)
        self.save_button.setEnabled(bool(self._plots))
        if not self._plots:
            self.picture.say(tr("There is nothing to show for this model."))
            self.caption.clear()

    def _pick(self, areas: list[int]) -> None:
        """The plots are of the areas, so the map returns to them."""
        viewing = self._viewing
        if (result := viewing.result) is not None and viewing.level is not result:
            self._session.attempt(lambda: viewing.choose_level(result))
        if viewing.level is result:
            self._selection.select(areas)

    def _follow_selection(self) -> None:
        """A plot without points for the areas may be of the selected ones, as their trends are."""
        if self._shown is not None and (chosen := self._selected()) != self._shown.chosen:
            self._shown = replace(self._shown, chosen=chosen)
            if self.picture.spots is None or not len(self.picture.spots.areas):
                self._draw()

    def _selected(self) -> tuple[int, ...]:
        return tuple(self._selection.areas()) if self._viewing.level is self._viewing.result else ()

    def _chosen(self) -> Plot | None:
        row = self.list.currentIndex()
        return self._plots[row] if 0 <= row < len(self._plots) else None

    def _draw(self) -> None:
        plot, shown, words = self._chosen(), self._shown, language()
        if plot is None or shown is None:
            return self.picture.say("")
        self.caption.setText(words.translate(plot.caption))
        self.picture.plot(lambda figure: plot.draw(figure, shown, words), shown.names)

    def _save(self) -> None:
        plot, shown, words, session = self._chosen(), self._shown, language(), self._session
        if plot is None or shown is None:
            return
        kinds = {".png": "PNG", ".pdf": "PDF", ".svg": "SVG"}
        path = ask_where_to_save(self, tr("Save the plot"), Path(plot.id), kinds)
        if path is None:
            return

        def write(feedback: Feedback) -> None:
            with staged(path) as temporary:
                temporary.write_bytes(plot_file(plot, shown, words, path.suffix[1:].lower(), PRINT_DPI, titled=True))

        session.write_in_background(path, write)
