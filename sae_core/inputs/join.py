"""Join a table's rows to the areas, block by block, and keep count of what does not fit."""

from __future__ import annotations

from collections import Counter
from typing import Callable

import numpy as np
import pandas as pd

from ..arrays import Ints, Mask
from ..errors import AnalysisError
from ..feedback import Feedback
from ..messages import Message
from ..readers import row_log
from ..readers.codes import code_positions, header_text, row_codes
from ..readers.rows import filled_cells, has_figures, is_note, is_total, may_be_note
from ..readers.table import Table
from ..readers.text import cell_text
from ..spec import limits
from ..spec.types import AreaTableSpec, JoinedSpec
from .labelled_codes import LabelledCodes
from .larger_regions import larger_regions
from .matching import AreaIndex, Matcher
from .name_columns import NameCheck
from .namesakes import Namesake, find_namesakes

OUTSIDE, NO_CODE, NO_DATA = -1, -2, -3  # in place of an area


class Join:
    """One pass over a table. `key` is the place in the analysis file that names its code."""

    def __init__(self, table: Table, spec: JoinedSpec, index: AreaIndex, key: str, feedback: Feedback) -> None:
        self.table, self.index, self.key, self._feedback = table, index, key, feedback
        self._codes = code_positions(table, key)
        labels = table.labels(self._codes[0])
        self.labelled = LabelledCodes(labels, index) if labels and len(self._codes) == 1 else None
        self.names = NameCheck(table, index, table.find(spec.name, f"{table.key}.name") if spec.name else None, key)
        self.columns = list(dict.fromkeys([*self._codes, *([] if self.names.column is None else [self.names.column])]))
        self.matcher = Matcher(index, spec.matches, self._every_code, table.key)
        self.is_of_households = not isinstance(spec, AreaTableSpec)
        self._has_one_row_each = not self.is_of_households and bool(spec.only_period or not spec.period)
        self.known_codes: list[str] | None = None  # all the table's codes, if they are at hand
        self.rows = np.zeros(len(index.areas), dtype=np.int64)
        self.unmatched: Counter[str] = Counter()
        self.beyond = 0  # rows of areas outside the study region
        self._outer = index.beyond and Matcher(index.beyond, {}, self._every_code, table.key)
        self._outer_codes: set[str] = set()
        self.unmatched_names: dict[str, str] = {}
        self.ambiguous: dict[str, list[int]] = {}
        self.namesakes: dict[str, Namesake] = {}
        self.possible_totals: set[str] = set()  # among the ambiguous
        self.collisions: list[tuple[str, str, int]] = []
        self.without_code = 0
        self.totals: set[str] = set()
        self._area_of: dict[str, int] = {"": NO_CODE}
        self._spelling: dict[int, str] = {}
        self._notes: list[tuple[int, str]] = []
        self._last_data_row = 0

    @property
    def data_rows(self) -> int:
        """Those seen so far, in an area or not. Totals, notes and blank rows are no data."""
        return int(self.rows.sum()) + sum(self.unmatched.values()) + self.without_code + self.beyond

    def all_rows(self, frame: pd.DataFrame) -> Ints:
        """As `areas`, for a table that is in memory as a whole."""
        self.known_codes = self._row_codes(frame)[1]
        return self.areas(frame)

    def areas(self, frame: pd.DataFrame) -> Ints:
        """Each row's area, or why it has none."""
        index, codes = self._row_codes(frame)
        names = None if self.names.column is None else self.names.read(frame)
        if names:
            index, codes = self._with_named_totals(index, codes, *names)
        counts = np.bincount(index, minlength=len(codes))
        if self._has_one_row_each and counts.max(initial=0) > 1:
            index, codes = self._with_namesakes_apart(frame, index, codes)
            counts = np.bincount(index, minlength=len(codes))
        self._find_larger_regions(index, codes, counts)
        of_code = np.array([self._area(code) if count else NO_CODE for code, count in zip(codes, counts.tolist())])
        area = of_code[index]
        np.add.at(self.rows, of_code[of_code >= 0], counts[of_code >= 0])
        if counts[of_code < 0].any():
            self._sort_out(frame, area, index, codes, names)
        elif len(frame):
            self._last_data_row = int(frame.index[-1])
        if names:
            by_code = [code not in self.matcher.by_name and code not in self.matcher.accepted for code in codes]
            self.names.note(*names, area if all(by_code) else np.where(np.array(by_code)[index], area, OUTSIDE))
        return area

    def log_notes(self) -> list[tuple[int, str]]:
        """Call this after the last block. Only what follows the data is a footnote: it returns the other texts."""
        remarks = [(row, text) for row, text in self._notes if row < self._last_data_row]
        self.table.left_out.add(row_log.REMARK, [row for row, _ in remarks])
        self.table.left_out.add(row_log.FOOTNOTE, [row for row, _ in self._notes if row > self._last_data_row])
        return remarks

    def shared_with_beyond(self) -> list[str]:
        """The names that were joined to an area, but fit one outside the study region too."""
        joined = (name for name in self.matcher.by_name if self._area_of.get(name, OUTSIDE) >= 0)
        return sorted(name for name in joined if self._outer and self._outer.candidates(name))

    def _row_codes(self, frame: pd.DataFrame) -> tuple[Ints, list[str]]:
        index, codes = row_codes(self.table, frame, self.key)
        if self.labelled:
            codes = [code if code in self.matcher.accepted else self.labelled.code(code) for code in codes]
        return index, codes

    def _with_named_totals(
        self, index: Ints, codes: list[str], named: Ints, names: list[str]
    ) -> tuple[Ints, list[str]]:
        """A row called just Total is one, whatever its code. With further words, only if it has no code."""
        for place, name in enumerate(names):
            if is_total(name) and name.casefold() not in map(str.casefold, self.names.index.areas.names):
                rows = named == place
                if not all(map(is_total, name.replace("/", " ").split())):
                    rows &= np.array([not code for code in codes])[index]
                index, codes = np.where(rows, len(codes), index), [*codes, name]
        return index, codes

    def _with_namesakes_apart(self, frame: pd.DataFrame, index: Ints, codes: list[str]) -> tuple[Ints, list[str]]:
        index, codes = index.copy(), codes.copy()
        for position, namesake in find_namesakes(frame, index, codes, self.matcher).items():
            self.namesakes[namesake.key], index[position] = namesake, len(codes)
            codes.append(namesake.key)
        return index, codes

    def _find_larger_regions(self, index: Ints, codes: list[str], counts: Ints) -> None:
        settled = (self._area_of, self.index.exact, self.matcher.accepted, self.namesakes)
        lone = [codes[place] for place in np.flatnonzero(counts == 1).tolist() if not codes[place][-1:].isdecimal()]
        lone = [code for code in lone if not any(code in known for known in settled)]
        if lone:
            is_data = np.array([bool(code) and not (is_note(code) or may_be_note(code)) for code in codes])
            data = index[is_data[index]]
            totals, doubts = larger_regions(
                lone, codes, [codes[place] for place in (*data[:1], *data[-1:])], self.index
            )
            self.totals |= totals
            self.possible_totals |= doubts

    def _area(self, code: str) -> int:
        if code not in self._area_of:
            is_open = code in self.namesakes and code not in self.matcher.accepted
            fitting = (
                self.namesakes[code].areas if is_open else () if code in self.totals else self.matcher.candidates(code)
            )
            if len(fitting) > 1 or is_open or (fitting and code in self.possible_totals):
                self.ambiguous[code], fitting = list(fitting), ()
            elif fitting:
                first = self._spelling.setdefault(fitting[0], code)
                if first != code and self.matcher.collide(first, code):
                    self.collisions.append((min(first, code), max(first, code), fitting[0]))
            elif self._outer and code not in self.matcher.accepted and self._outer.candidates(code):
                self._outer_codes.add(code)
            self._area_of[code] = fitting[0] if len(fitting) == 1 else OUTSIDE
            if len(self._area_of) % 2000 == 0:
                self._feedback.check()
            if len(self._area_of) > len(self.rows) + len(self._outer_codes) + limits.UNMATCHED_CODES:
                text = Message(
                    "{file} has more than {limit:,} codes that match no area. Choose the column with the area's code.",
                    file=self.table.name,
                    limit=limits.UNMATCHED_CODES,
                )
                raise AnalysisError(text, self.key)
        return self._area_of[code]

    def _sort_out(
        self, frame: pd.DataFrame, area: Ints, index: Ints, codes: list[str], names: tuple[Ints, list[str]] | None
    ) -> None:
        """Tell data outside the areas from blank rows, footnotes and totals."""
        rows = np.flatnonzero(area < 0)
        index, numbers, cells = index[rows], frame.index.to_numpy()[rows], frame.iloc[rows]
        others = cells.drop(columns=self._codes)
        present = np.flatnonzero(np.bincount(index)).tolist()

        def rows_with(test: Callable[[str], bool]) -> Mask:
            return np.isin(index, [place for place in present if test(codes[place])])

        totals = rows_with(lambda code: code in self.totals or is_total(code))
        self.totals.update(codes[place] for place in np.unique(index[totals]))
        header = header_text(self.table.code)
        headers = rows_with(lambda code: code.casefold() == header)
        blank, notes = np.zeros(len(rows), dtype=bool), np.zeros(len(rows), dtype=bool)
        # A footnote begins in the first column, which need not be the code's.
        worded = np.flatnonzero(~totals & ~headers & rows_with(lambda code: not code.isdecimal()))
        worded = worded[~has_figures(others.iloc[worded])]
        filled = filled_cells(others.iloc[worded])
        for row, own, first in zip(worded.tolist(), filled, cells.iloc[worded, 0].astype(object)):
            code, is_sparse = codes[index[row]], not (own.size and own.all())
            texts = [code] if code in self.ambiguous else [code, cell_text(first)]
            text = next((text for text in texts if is_note(text) or (is_sparse and may_be_note(text))), None)
            blank[row] = not code and not own.any() and self.table.source.free_form
            if text and code not in self.ambiguous and len(self._notes) < limits.UNMATCHED_CODES:
                notes[row] = True
                self._notes.append((int(numbers[row]), text))
        area[rows[totals | headers | notes | blank]] = NO_DATA
        if (area != NO_DATA).any():
            self._last_data_row = int(frame.index[area != NO_DATA][-1])
        outside, declined = area[rows] == OUTSIDE, rows_with(lambda code: code in self.matcher.accepted)
        beyond = outside & rows_with(lambda code: code in self._outer_codes)
        outside &= ~beyond
        self.beyond += int(beyond.sum())
        reasons = {
            row_log.OUTSIDE_REGION: beyond,
            row_log.TOTAL: totals,
            row_log.HEADER: headers,
            row_log.NO_CODE: area[rows] == NO_CODE,
            row_log.NO_AREA: outside & ~declined & ~rows_with(lambda code: code in self.ambiguous),
            row_log.DECLINED: outside & declined,
        }
        for reason, chosen in reasons.items():
            self.table.left_out.add(reason, numbers[chosen])
        self.without_code += int(np.count_nonzero(area[rows] == NO_CODE))
        counts = np.bincount(index[outside])
        self.unmatched.update({codes[place]: int(counts[place]) for place in np.flatnonzero(counts)})
        if names:
            places, firsts = np.unique(index, return_index=True)
            theirs = (names[1][place] for place in names[0][rows[firsts]])
            self.unmatched_names.update({codes[place]: name for place, name in zip(places, theirs) if name})

    def _every_code(self) -> set[str]:
        if self.known_codes is not None:
            return set(self.known_codes)
        blocks = self.table.blocks(self._codes, self._codes, self._feedback.quiet())
        return {code for block in blocks for code in self._row_codes(block)[1]}
