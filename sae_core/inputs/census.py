"""The census, read a few megabytes at a time, so that its size does not matter."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints, Mask
from ..errors import AnalysisError
from ..feedback import Feedback, Notice
from ..messages import Message, listing
from ..prepare.conditions import RowTest
from ..readers.categories import level_values, read_labels
from ..readers.table import Table
from ..spec.types import CensusSpec
from .census_checks import check_against_survey, check_group, check_lines, check_means, warn_of_lost_rows
from .census_needs import CensusNeeds
from .dataset import CensusChunk, CensusTotals, Survey
from .design import Term, lacks_value, model_matrix
from .join import Join
from .join_report import JoinReport, finish_join
from .left_out import LeftOut
from .matching import AreaIndex
from .poverty_line import KEY as LINE_KEY
from .poverty_line import LineSource, require_positive

_KEPT_CELLS = 20_000_000  # a census up to this size is read once, and kept for the next model
_CHUNK_CELLS = 4_000_000


@dataclass(frozen=True)
class CensusTerm:
    """A covariate from the census's own `column`, or from the areas. `places` gives each category's level."""

    term: Term
    column: int | None = None
    places: Mapping[str, int] = field(default_factory=dict)
    of_area: Floats | None = None


@dataclass(frozen=True)
class _Block:
    """Rows in a known area. NaN is missing."""

    area: Ints
    roles: dict[str, Floats]  # count, size and line, as far as the census has them
    values: dict[Term, Floats]
    rows: pd.Index  # of the file
    cells: pd.DataFrame | None = None  # only where further columns were asked for, and then never kept


class Census:
    """The census as a stream of checked chunks, kept in memory only while it is small."""

    def __init__(
        self,
        spec: CensusSpec,
        table: Table,
        index: AreaIndex,
        line: LineSource,
        line_name: str,
        needs: CensusNeeds,
        survey: Survey | None,
        among: RowTest | None = None,
    ) -> None:
        self._among = among  # a subpopulation, to which the census is narrowed
        self._spec, self.table, self._index, self._survey = spec, table, index, survey
        self._line, self._line_name, self._needs = line, line_name, needs
        own_line = line.column if line.column and table.has(line.column) else None
        names = {"census.count": spec.count, "census.size": spec.size, LINE_KEY: own_line}
        self._names = {key: name for key, name in names.items() if name}
        self._positions = {key: table.find(name, key) for key, name in self._names.items()}
        self._kept: tuple[set[Term], list[_Block]] | None = None
        self._notices: list[Notice] = []
        self._totals: CensusTotals | None = None
        self._report: JoinReport | None = None
        self._rows = 0
        Join(table, spec, index, "census.area", Feedback())  # an unknown column is refused before any model is fitted

    def totals(self, feedback: Feedback) -> CensusTotals:
        if self._totals is None:
            for _ in self._blocks([], feedback):
                pass
        assert self._totals is not None
        self._warn(feedback)
        return self._totals

    def chunks(self, terms: Sequence[CensusTerm], feedback: Feedback) -> Iterator[CensusChunk]:
        left_out, rows, used = LeftOut(self.table), 0, 0
        lost, uncounted = np.zeros((2, len(self._index.areas)))  # households, and rows that do not say how many
        step = _CHUNK_CELLS // (1 + sum(len(item.term.columns) for item in terms))
        for block in self._blocks([item for item in terms if item.column is not None], feedback):
            values = [block.values[t.term] if t.of_area is None else t.of_area[block.area] for t in terms]
            line = block.roles.get(LINE_KEY) if self._line.of_area is None else self._line.of_area[block.area]
            count, size = (block.roles.get(key, np.ones(len(block.area))) for key in ("census.count", "census.size"))
            left_out.rows = block.rows
            usable = count != 0  # a table of counts lists the groups that have nobody, too
            for key in ("census.count", "census.size"):
                if key in block.roles:
                    left_out.drop_missing(usable, np.isnan(block.roles[key]), self._names[key])
                    left_out.drop_zero(usable, block.roles[key], self._names[key])
            if line is not None:
                left_out.drop_missing(usable, np.isnan(line), self._line_name)
            for item, value in zip(terms, values):
                left_out.drop_missing(usable, lacks_value(value), item.term.name)
            rows, used = rows + len(usable), used + int(np.count_nonzero(usable))
            if not usable.all():
                lost += _sums(block.area[~usable], count[~usable], len(lost))
                uncounted += _sums(block.area[np.isnan(count)], None, len(lost))
            for part in _parts(usable, step):
                area = block.area[part]
                x = model_matrix([item.term for item in terms], [value[part] for value in values], len(area))
                yield CensusChunk(area, x, count[part], size[part], None if line is None else line[part])
        if not used:
            raise left_out.nothing_left("census.source")
        if left_out.count:
            kept = np.round(self.totals(feedback).households - lost, 6)
            lost += uncounted * kept.sum() / used
            warn_of_lost_rows(left_out.message(rows), self._index.areas, lost, kept, feedback)

    def cells(
        self, columns: Collection[int], as_text: Collection[int], feedback: Feedback
    ) -> Iterator[tuple[Ints, Floats, pd.DataFrame]]:
        """One pass, with each row's area, its number of households, and these columns as the file has them."""
        for block in self._read([], feedback, columns, as_text):
            yield block.area, np.nan_to_num(block.roles.get("census.count", np.ones(len(block.area)))), block.cells

    def describe(self) -> dict[str, Any]:
        joined = {**self._report.to_json(), "rows": self._rows} if self._report else {}
        return {**self.table.describe(), **joined}

    def _blocks(self, terms: Sequence[CensusTerm], feedback: Feedback) -> Iterator[_Block]:
        wanted = {item.term for item in terms}
        if self._kept and wanted <= self._kept[0]:
            for number, block in enumerate(self._kept[1]):
                feedback.progress(number / len(self._kept[1]))
                yield block
        else:
            kept: list[_Block] = []
            self._kept, cells = None, 0
            for block in self._read(terms, feedback):
                cells += len(block.area) * (1 + len(block.roles) + len(block.values))
                kept = [*kept, block] if cells <= _KEPT_CELLS else []
                yield block
            self._kept = (wanted, kept) if kept else None
        self._warn(feedback)

    def _read(
        self,
        terms: Sequence[CensusTerm],
        feedback: Feedback,
        further: Collection[int] = (),
        texts: Collection[int] = (),
    ) -> Iterator[_Block]:
        join = Join(self.table, self._spec, self._index, "census.area", feedback)
        own = {item.column: item for item in terms if item.column is not None}
        as_text = {*join.columns, *texts, *(column for column, item in own.items() if item.term.levels is not None)}
        households, persons = np.zeros(len(join.rows)), np.zeros(len(join.rows))
        lines = []
        among, unknown = self._among, 0
        as_text |= among.as_text if among else set()
        columns = {*as_text, *own, *further, *self._positions.values(), *(among.columns if among else ())}
        for frame in self.table.blocks(columns, as_text, feedback):
            area = join.areas(frame)
            if among:
                belongs = among.evaluate(frame)
                unknown += int(np.sum(np.isnan(belongs) & (area >= 0)))
                area = np.where(belongs == 1, area, -1)
            if np.any(area < 0):
                frame, area = frame[area >= 0], area[area >= 0]
            roles = {key: self._role(frame, key) for key in self._positions}
            count, size = roles.get("census.count"), roles.get("census.size")
            empty = None if count is None else count == 0
            block = _Block(
                area, roles, {item.term: self._values(frame[item.column], item, empty) for item in terms}, frame.index
            )
            for array in (area, *roles.values()):
                array.flags.writeable = False
            counted = _sums(area, count, len(households))
            households += counted
            persons += counted if size is None else _sums(area, size if count is None else count * size, len(persons))
            lines.append(roles.get(LINE_KEY, np.zeros(0))[::50].copy())
            if len(area):
                yield replace(block, cells=frame) if further else block
        heard = feedback.quiet()
        self._report = finish_join(join, heard)
        if among:
            check_group(among, unknown, self.table.name, households, heard)
        of_means = bool(join.rows.max() == 1)
        self._totals = CensusTotals(
            households, persons, bool(self._spec.count) or not of_means, bool(among) & (join.rows > 0)
        )
        if of_means:
            check_means(self._needs, self.table, self._totals.counted, heard)
        self._rows = join.data_rows
        check_against_survey(self._spec, self.table.name, self._index.areas, self._totals, self._survey, heard)
        check_lines(np.concatenate(lines), self._line_name, self._survey)
        self.table.warn_of_assumptions(heard)
        self._notices = heard.notices

    def _role(self, frame: pd.DataFrame, key: str) -> Floats:
        values = self.table.numbers(frame[self._positions[key]], key)
        if key == LINE_KEY:
            require_positive(values, self._names[key])
        LeftOut(self.table).refuse_negative(values, frame.index, self._names[key], key)
        return values

    def _values(self, cells: pd.Series, item: CensusTerm, empty: Mask | None) -> Floats:
        if item.term.levels is None:
            return self.table.numbers(cells, "census.source")
        labels = read_labels(cells)
        values = level_values(labels, item.places)
        unknown = values < 0 if empty is None else (values < 0) & ~empty
        if unknown.any():
            text = Message(
                'The census has categories of "{name}" that no household of the survey has: {found}. Their effect '
                "cannot be estimated. Write or merge the categories alike in both files, or remove the covariate. The "
                "survey has: {known}.",
                name=item.term.name,
                found=listing(f'"{labels.texts[place]}"' for place in np.unique(labels.index[unknown])),
                known=listing(f'"{level}"' for level in item.term.levels),
            )
            raise AnalysisError(text, "census.source")
        return values

    def _warn(self, feedback: Feedback) -> None:
        """Again for each caller, since the first may have been a trial whose warnings reach nobody."""
        for notice in self._notices:
            feedback.pass_on(notice)


def _sums(area: Ints, values: Floats | None, areas: int) -> Floats:
    known = None if values is None else np.where(np.isnan(values), 0.0, values)
    return np.bincount(area, known, areas)


def _parts(usable: Mask, step: int) -> list[Any]:
    """Slices where they will do, since they copy nothing."""
    if usable.all():
        return [slice(start, start + step) for start in range(0, len(usable), step)]
    rows = np.flatnonzero(usable)
    return [rows[start : start + step] for start in range(0, len(rows), step)]
