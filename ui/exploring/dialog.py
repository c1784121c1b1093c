"""Samples, direct estimates and covariates: on the map, against each other, and in survey against census."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialog, QGridLayout, QWidget

from ...gis.precision import figure_text
from ...gis.run import Gathered
from ...gis.translate import language, render, tr
from ...sae_core.analysis.exploring import Exploration, Explored, Measured, correlation, explore, overall_means
from ...sae_core.arrays import Floats
from ...sae_core.feedback import Feedback
from ...sae_core.messages import listing
from ...sae_core.plots.canvas import shortened
from ...sae_core.plots.exploring import scatter
from ..state.facts import Facts, Question
from ..state.session import Session
from ..state.whole import about_inputs, inputs_of
from ..state.words import in_words
from ..widgets.basics import button, hint_label, text_label
from ..widgets.boxes import NarrowBox
from ..widgets.plot_picture import PlotPicture
from .list import SAMPLE, ExploredList
from .map import AreaMap, layer_of

WEAK, STRONG = 0.3, 0.6  # correlations


class ExploreDialog(QDialog):
    """Follows the form while it is open. Its ticks are those of the list of covariates."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Explore the data"))
        self._session, self._facts = session, Facts(session.jobs, self._follow)
        self.found: Exploration | None = None
        self.indicator, self.list, self.map = NarrowBox(), ExploredList(), AreaMap()
        self.against, self.both = PlotPicture(session.jobs), PlotPicture(session.jobs)
        self.note, self.picked = text_label(), hint_label()
        self._lay_out()
        self.indicator.activated.connect(lambda: self._fill())
        self.list.currentItemChanged.connect(lambda: self._display())
        self.list.ticked.connect(lambda name, is_ticked: session.models.tick([name], is_ticked))
        for view in (self.map, self.against, self.both):
            view.picked.connect(self._pick)
        session.changed.connect(self._follow)
        self.finished.connect(lambda: self._facts.ask({}))

    def present(self) -> None:
        self.show()
        self.raise_()
        self._follow()

    def _lay_out(self) -> None:
        self.indicator.setAccessibleName(tr("Indicator"))
        grid = QGridLayout(self)
        grid.addWidget(self.indicator, 0, 0)
        grid.addWidget(self.list, 1, 0, 2, 1)
        grid.addWidget(self.note, 0, 1, 1, 2)
        grid.addWidget(self.map, 1, 1, 2, 1)
        grid.addWidget(self.against, 1, 2)
        grid.addWidget(self.both, 2, 2)
        grid.addWidget(self.picked, 3, 0, 1, 2)
        grid.addWidget(button(tr("Close"), self.close), 3, 2, Qt.AlignmentFlag.AlignRight)
        for column, share in enumerate((3, 4, 4)):
            grid.setColumnStretch(column, share)
        for row in (1, 2):
            grid.setRowStretch(row, 1)
        self.resize(self.parentWidget().window().size())

    def _follow(self) -> None:
        if not self.isVisible():
            return
        self._facts.ask({} if self._session.previews.busy else {"inputs": self._question()})
        (found, layer), failure = self._facts.value("inputs") or (None, None), self._facts.failure("inputs")
        if found is not self.found or found is None:
            self.found = found
            self.map.use(layer)
            self.indicator.clear()
            self.indicator.addItems([render(each.title) for each in found.indicators] if found else [])
            self._pick([])
            self._fill()
        if found is None:
            self.note.setText(tr("Reading…") if failure is None else in_words(failure.message))
        self._show_ticks()

    def _question(self) -> Question:
        names = {each.column.name: each.of_households for each in self._session.models.candidates.values()}
        return about_inputs(
            self._session, tr("Explore the data"), partial(_explore, names), without=["neighbours"], about=names
        )

    def _measured(self) -> Measured | None:
        return self.found.indicators[self.indicator.currentIndex()] if self.found and self.found.indicators else None

    def _fill(self) -> None:
        self.list.fill(self.found.covariates if self.found else (), self._measured())
        self._show_ticks()
        self._display()

    def _show_ticks(self) -> None:
        self.list.show_ticks(self._session.models.covariates())

    def _display(self) -> None:
        chosen, measured = self.list.chosen(), self._measured()
        for picture in (self.against, self.both):
            picture.say("")
        self._make_room(isinstance(chosen, Explored) and chosen.in_survey is not None)
        if chosen is None or measured is None:
            return
        size, direct = measured.sample_size, tr("Direct estimate") + " (%)" * measured.is_rate
        if isinstance(chosen, Explored):
            return self._display_covariate(chosen, measured, direct)
        if chosen == SAMPLE:
            without = tr("Without a sample") if np.isfinite(size).all() else tr("No data")
            self.map.display(tr("Sample size"), np.where(size > 0, size, np.nan), without)
        else:
            self.map.display(direct, measured.estimate, tr("Without a sample"))
        if (size > 0).any():
            self._scatter(self.against, size, measured.estimate, tr("Sample size"), direct)
        else:
            self.against.say(tr("Choose a covariate, to see it against the direct estimates."))
        self.note.setText(_of_sample(measured))

    def _make_room(self, for_both: bool) -> None:
        self.both.setVisible(for_both)
        self.layout().setRowStretch(2, int(for_both))

    def _display_covariate(self, each: Explored, measured: Measured, direct: str) -> None:
        self.map.display(each.name, each.values, tr("No data"))
        self._scatter(self.against, each.values, measured.estimate, shortened(each.name), direct)
        means = overall_means(each, measured.sample_size)
        if each.in_survey is None or means is None:
            text = _of_strength(correlation(each.values, measured.estimate))
        else:
            self._scatter(self.both, each.values, each.in_survey, tr("In the census"), tr("In the survey"), equal=True)
            text = tr(
                "In the sampled areas it averages {survey} in the survey and {census} in the census. The lower plot's "
                "points should scatter around its line.",
                survey=figure_text(means[0]),
                census=figure_text(means[1]),
            )
        self.note.setText(text if each.problem is None else in_words(each.problem))

    def _scatter(
        self, picture: PlotPicture, x: Floats, y: Floats, x_name: str, y_name: str, equal: bool = False
    ) -> None:
        if self.found is None or not np.isfinite(x + y).any():
            return picture.say(tr("No data"))
        draw = partial(scatter, language=language(), x=x, y=y, names=(x_name, y_name), equal=equal)
        picture.plot(draw, self.found.areas.names)

    def _pick(self, areas: list[int]) -> None:
        for view in (self.map, self.against, self.both):
            view.select(areas)
        names = listing([self.found.areas.label(area) for area in areas] if self.found else [], 3)
        self.picked.setText(
            tr("Selected: {names}", names=names) if areas else tr("Click an area or a point, or drag over points.")
        )


def _explore(names: Mapping[str, bool], gathered: Gathered, feedback: Feedback) -> tuple[Exploration, Any]:
    found = explore(gathered.analysis, names, feedback, **inputs_of(gathered, feedback))
    return found, layer_of(gathered.features(feedback), found.areas)


def _of_strength(r: float | None) -> str:
    if r is None:
        return tr("It does not vary among the areas that have a direct estimate, so it cannot help.")
    if abs(r) < WEAK:
        verdict = tr("It goes only weakly with the direct estimates, so it says little of an area without a sample.")
    elif abs(r) < STRONG:
        verdict = tr("It goes fairly well with the direct estimates.")
    else:
        verdict = tr("It goes closely with the direct estimates.")
    return f"{verdict} " + tr("Their sampling error weakens the correlation.")


def _of_sample(measured: Measured) -> str:
    known, sizes = np.isfinite(measured.estimate), measured.sample_size[measured.sample_size > 0]
    text = tr("{count:,} of {areas:,} areas have a direct estimate.", count=int(known.sum()), areas=len(known))
    if not len(sizes):
        return text
    figures = {"smallest": sizes.min(), "largest": sizes.max(), "median": np.median(sizes)}
    return f"{text} " + tr(
        "Samples run from {smallest:,.0f} to {largest:,.0f}, with a median of {median:,.0f}.", **figures
    )
