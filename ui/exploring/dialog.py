"""Samples, direct estimates and covariates: on the map, against each other, and in survey against census."""

from __future__ import annotations

import json
from collections.abc import Mapping
from functools import partial
from html import escape
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialog, QGridLayout, QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from ...gis.run import Gathered, gather
from ...gis.translate import language, render, tr
from ...sae_core.analysis.exploring import Exploration, Explored, Measured, correlation, explore, overall_means
from ...sae_core.arrays import Floats
from ...sae_core.feedback import Feedback
from ...sae_core.messages import listing
from ...sae_core.plots.canvas import shortened
from ...sae_core.plots.exploring import scatter
from ...sae_core.spec.file import parse_analysis
from ..state.columns import folded
from ..state.facts import Facts, Question
from ..state.session import Session
from ..state.words import in_words
from ..widgets.basics import button, hint_label, text_label
from ..widgets.boxes import NarrowBox
from ..widgets.plot_picture import PlotPicture
from .map import AreaMap, figure_text, layer_of

_NOT_INPUTS = ("models", "title", "year", "sources", "currency", "aggregate", "targeting", "checks", "neighbours")
_PLACE = Qt.ItemDataRole.UserRole
SAMPLE, DIRECT = -2, -1  # in place of a covariate's number


class ExploreDialog(QDialog):
    """Follows the form while it is open. Its ticks are those of the list of covariates."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Explore the data"))
        self._session, self._facts = session, Facts(session.jobs, self._follow)
        self.found: Exploration | None = None
        self.indicator, self.list, self.map = NarrowBox(), QTreeWidget(), AreaMap()
        self.against, self.both = PlotPicture(session.jobs), PlotPicture(session.jobs)
        self.note, self.picked = text_label(), hint_label()
        self._lay_out()
        self.indicator.activated.connect(lambda: self._fill())
        self.list.currentItemChanged.connect(lambda: self._display())
        self.list.itemChanged.connect(self._ticked)
        for view in (self.map, self.against, self.both):
            view.picked.connect(self._pick)
        session.changed.connect(self._follow)
        self.finished.connect(lambda: self._facts.ask({}))

    def present(self) -> None:
        self.show()
        self.raise_()
        self._follow()

    def items(self) -> list[QTreeWidgetItem]:
        return [self.list.topLevelItem(row) for row in range(self.list.topLevelItemCount())]

    def _lay_out(self) -> None:
        self.indicator.setAccessibleName(tr("Indicator"))
        self.list.setAccessibleName(tr("Covariates"))
        self.list.setHeaderLabels([tr("Covariate"), tr("Correlation")])
        self.list.setRootIsDecorated(False)
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.list.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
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
        draft, candidates = self._session.draft, self._session.models.candidates.values()
        settings = {key: value for key, value in draft.settings.items() if key not in _NOT_INPUTS}
        names = {each.column.name: each.of_households for each in candidates}
        return Question(
            (json.dumps(settings, default=str), draft.folder, names),
            tr("Explore the data"),
            lambda: partial(_explore, gather(parse_analysis(settings, draft.folder)), names),
        )

    def _measured(self) -> Measured | None:
        return self.found.indicators[self.indicator.currentIndex()] if self.found and self.found.indicators else None

    def _fill(self) -> None:
        """The covariates that go most with the direct estimates come first."""
        measured, earlier = self._measured(), self.list.currentItem() and self.list.currentItem().text(0)
        self.list.clear()
        if self.found is not None and measured is not None:
            rows = [
                (at, each.name, correlation(each.values, measured.estimate))
                for at, each in enumerate(self.found.covariates)
            ]
            rows.sort(key=lambda row: -abs(row[2] or 0))
            for place, name, r in [(SAMPLE, tr("Sample size"), None), (DIRECT, tr("Direct estimate"), None), *rows]:
                item = QTreeWidgetItem([name, "" if r is None else language().number(r, "+.2f")])
                item.setToolTip(0, f"<p>{escape(name)}</p>")
                item.setData(0, _PLACE, place)
                item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight)
                self.list.addTopLevelItem(item)
            self.list.setCurrentItem(next((item for item in self.items() if item.text(0) == earlier), self.items()[0]))
        self._show_ticks()
        self._display()

    def _covariate(self, item: QTreeWidgetItem) -> Explored | None:
        return self.found.covariates[item.data(0, _PLACE)] if self.found and item.data(0, _PLACE) >= 0 else None

    def _show_ticks(self) -> None:
        ticked = set(map(folded, self._session.models.covariates()))
        self.list.blockSignals(True)
        for item in self.items():
            if each := self._covariate(item):
                item.setCheckState(
                    0, Qt.CheckState.Checked if folded(each.covariate) in ticked else Qt.CheckState.Unchecked
                )
        self.list.blockSignals(False)
        self.list.viewport().update()

    def _ticked(self, item: QTreeWidgetItem) -> None:
        if each := self._covariate(item):
            self._session.models.tick([each.covariate], item.checkState(0) == Qt.CheckState.Checked)

    def _display(self) -> None:
        item, measured = self.list.currentItem(), self._measured()
        self.both.say("")
        if item is None or measured is None:
            return self.against.say("")
        each, size = self._covariate(item), measured.sample_size
        direct = tr("Direct estimate") + " (%)" * measured.is_rate
        if each is not None:
            self._display_covariate(each, measured, direct)
        else:
            if item.data(0, _PLACE) == SAMPLE:
                self.map.display(
                    tr("Sample size"),
                    np.where(size > 0, size, np.nan),
                    tr("Without a sample") if np.isfinite(size).all() else tr("No data"),
                )
            else:
                self.map.display(direct, measured.estimate, tr("Without a sample"))
            self._scatter(self.against, size, measured.estimate, tr("Sample size"), direct)
            self.note.setText(_of_sample(measured))

    def _display_covariate(self, each: Explored, measured: Measured, direct: str) -> None:
        self.map.display(each.name, each.values, tr("No data"))
        self._scatter(self.against, each.values, measured.estimate, shortened(each.name), direct)
        means = overall_means(each, measured.sample_size)
        if each.in_survey is None or means is None:
            self.both.say(tr("This is not in both a survey and a census."))
            text = tr(
                "A good covariate lines up with the direct estimates. Their sampling error weakens the correlation."
            )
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


def _explore(gathered: Gathered, names: Mapping[str, bool], feedback: Feedback) -> tuple[Exploration, Any]:
    tables, geometry = gathered.tables(feedback), gathered.geometry(feedback)
    extra = gathered.extra_columns(geometry, feedback) if gathered.analysis.gis_covariates else {}
    found = explore(gathered.analysis, names, feedback, tables=tables, extra_columns=extra, geometry=geometry)
    return found, layer_of(gathered.features(feedback), found.areas)


def _of_sample(measured: Measured) -> str:
    known, sizes = np.isfinite(measured.estimate), measured.sample_size[measured.sample_size > 0]
    text = tr("{count:,} of {areas:,} areas have a direct estimate.", count=int(known.sum()), areas=len(known))
    if not len(sizes):
        return text
    figures = {"smallest": sizes.min(), "largest": sizes.max(), "median": np.median(sizes)}
    return f"{text} " + tr(
        "Samples run from {smallest:,.0f} to {largest:,.0f}, with a median of {median:,.0f}.", **figures
    )
