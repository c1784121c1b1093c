"""The estimates as a sortable table, whose selection is the map's."""

from __future__ import annotations

import numpy as np

from ...gis.precision import reliability_word
from ...gis.saved import SavedResult
from ...gis.styling.titles import format_value, period_title, worded_for
from ...gis.translate import tr
from ...sae_core.fit_key import Kind
from ...sae_core.messages import phrase
from ...sae_core.results.result import FieldInfo
from ..state.selection import Selection
from ..state.viewing import Viewing
from ..widgets.grid import Grid, Series


def _headings(estimate: FieldInfo) -> dict[Kind, str]:
    return {
        Kind.ESTIMATE: tr("Estimate"),
        Kind.RSE: tr("RSE"),
        Kind.RELIABILITY: tr("Reliability"),
        Kind.LOWER: tr("From (95%)"),
        Kind.UPPER: tr("To (95%)"),
        Kind.SAMPLE_SIZE: tr("Sample"),
        Kind.SE: tr("Standard error"),
        Kind.POOR: worded_for(estimate, phrase("Number of poor")),
        Kind.WITHIN: tr("Within areas"),
        Kind.BETWEEN: tr("Between areas"),
        Kind.CHANGE: tr("Change"),
        Kind.CHANGE_LOWER: tr("Change from (95%)"),
        Kind.CHANGE_UPPER: tr("Change to (95%)"),
        Kind.FELL: tr("Probability of a fall"),
        Kind.RANK: tr("Rank"),
        Kind.RANK_LOWER: tr("Rank from"),
        Kind.RANK_UPPER: tr("Rank to"),
        Kind.EXCEEDS: tr("Above the threshold"),
        Kind.POOREST: worded_for(estimate, phrase("Among the poorest")),
    }


def _field(saved: SavedResult, estimate: FieldInfo, kind: Kind) -> FieldInfo | None:
    if kind is not Kind.SAMPLE_SIZE:
        return saved.find(kind, estimate.indicator, estimate.label)
    size = saved.sample_size(estimate)
    return size if size and np.isfinite(saved.numbers(size.name)).any() else None


def _series(heading: str, saved: SavedResult, info: FieldInfo) -> Series:
    values = saved.values(info.name)
    heading = tr("{text}, {year}", text=heading, year=period_title(info)) if info.kind is Kind.CHANGE else heading
    if info.kind is not Kind.RELIABILITY:
        return Series(heading, values, lambda value: format_value(value, info), right=True)
    return Series(heading, list(map(reliability_word, values)))


class EstimatesTable(Grid):
    """A row for each area or region of the level that is shown."""

    def __init__(self, viewing: Viewing, selection: Selection) -> None:
        super().__init__(tr("The estimates"), sortable=True)
        self._viewing, self._selection = viewing, selection
        self._shown: object = None
        self._selecting = False
        self.selectionModel().selectionChanged.connect(self._select_on_map)
        selection.changed.connect(self._follow_map)

    def refresh(self) -> None:
        saved, estimate = self._viewing.level, self._viewing.estimate
        if saved is None or estimate is None or (saved, estimate) == self._shown:
            self._follow_map()
            return
        self._shown = (saved, estimate)
        infos = {text: _field(saved, estimate, kind) for kind, text in _headings(estimate).items()}
        series = [Series(tr("Code"), saved.codes)]
        series += [Series(tr("Name"), saved.names)] if saved.names != saved.codes else []
        self.fill(series + [_series(heading, saved, info) for heading, info in infos.items() if info is not None])
        self._follow_map()

    def _select_on_map(self) -> None:
        if not self.arranging:
            self._selecting = True
            self._selection.select(self.selected_rows())
            self._selecting = False

    def _follow_map(self) -> None:
        viewing = self._viewing
        if viewing.layer() is not None and not self._selecting and self._shown == (viewing.level, viewing.estimate):
            self.select_rows(set(self._selection.areas()))
            self.scroll_to_selection()
