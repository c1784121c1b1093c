"""The steps that leave rows out: `keep` and `first_of`."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..errors import AnalysisError
from ..feedback import Feedback, Severity
from ..messages import Message
from ..readers.table import Table, code_names
from ..spec.conditions import listed
from ..spec.step_wording import describe_step
from ..spec.tables import FirstOfStep, KeepStep
from .conditions import RowTest
from .keys import Key, SeenKeys, is_complete
from .stage import Stage, Tally, columns_of, frame_of


class Keep(Stage):
    """The rows where the condition holds."""

    def __init__(self, before: Table, step: KeepStep, key: str) -> None:
        super().__init__(before, columns_of(before), key)
        self._step = step
        self._test()  # an unknown column is refused at once

    def sentence(self) -> Message:
        return describe_step(self._step, self.label)

    def _test(self) -> RowTest:
        return RowTest(self._step.keep, self.before, f"{self.step_key}.keep")

    def _pass(
        self, columns: list[int], as_text: set[int], feedback: Feedback, block_rows: int, tally: Tally
    ) -> Iterator[pd.DataFrame]:
        test = self._test()
        for block in self._before({*columns, *test.columns}, as_text | test.as_text, feedback, block_rows, tally):
            yield _rows(block, columns, test.evaluate(block) == 1)
        test.warn_of_absent_values(feedback)
        if tally.rows_before and not tally.rows_after:
            hints = (notice.message for notice in feedback.notices if notice.code == "value_never_occurs")
            text = Message(
                "No row of {file} is left after this step: {step} {hints}",
                file=self.name,
                step=self.sentence(),
                hints=next(hints, Message("Change the condition.")),
            )
            raise AnalysisError(text, f"{self.step_key}.keep")
        if test.unknown_rows:
            text = Message(
                "Rows of {file} that were left out because a cell that this step tests is empty: {rows:,}. {step}",
                file=self.name,
                rows=test.unknown_rows,
                step=self.sentence(),
            )
            feedback.warn("condition_unknown", text, f"{self.step_key}.keep")


class FirstOf(Stage):
    """The first row of each group. A row without a key is in no group, and stays."""

    def __init__(self, before: Table, step: FirstOfStep, key: str) -> None:
        super().__init__(before, columns_of(before), key)
        self._step = step
        self._key = Key(before, listed(step.first_of), f"{key}.first_of")
        code = code_names(before.code)
        self._area = Key(before, code if all(map(before.has, code)) else [], key)

    def sentence(self) -> Message:
        return describe_step(self._step)

    def _pass(
        self, columns: list[int], as_text: set[int], feedback: Feedback, block_rows: int, tally: Tally
    ) -> Iterator[pd.DataFrame]:
        key, area = self._key, self._area
        seen, seen_in_area = SeenKeys(), SeenKeys()
        keyless, elsewhere, example = 0, 0, ""
        needed, as_text = {*columns, *key.columns, *area.columns}, as_text | key.as_text | area.as_text
        for block in self._before(needed, as_text, feedback, block_rows, tally):
            parts, codes = key.parts(block), area.parts(block)
            complete = is_complete(parts)
            kept = seen.firsts(parts) | ~complete
            if codes:
                strays = seen_in_area.firsts([*parts, *codes]) & ~kept & is_complete(codes)
                example = example or (key.show(block, int(strays.argmax())) if strays.any() else "")
                elsewhere += int(strays.sum())
            keyless += int(np.count_nonzero(~complete & (is_complete(codes) if codes else True)))
            yield _rows(block, columns, kept)
        place = f"{self.step_key}.first_of"
        if keyless:
            text = Message(
                "Rows of {file} that have no {columns}, and so were all kept: {rows:,}.",
                file=self.name,
                columns=" + ".join(key.names),
                rows=keyless,
            )
            feedback.warn("rows_without_key", text, place, Severity.by_share(keyless, tally.rows_after))
        if elsewhere:
            text = Message(
                "In {file}, rows of different areas share a key, such as {example}. That happens {count:,} times, and "
                "only the first area's row was kept. If the numbers start anew in each area or file, add the area's "
                "code to this step's columns.",
                file=self.name,
                example=example,
                count=elsewhere,
            )
            is_rare = Severity.by_share(elsewhere, tally.rows_after) is Severity.NOTE
            feedback.warn("key_in_several_areas", text, place, Severity.CAUTION if is_rare else Severity.FAILURE)


def _rows(block: pd.DataFrame, columns: list[int], kept: np.ndarray) -> pd.DataFrame:
    if kept.all():
        return block
    rows = np.flatnonzero(kept)
    return frame_of({column: block[column].values.take(rows) for column in columns}, block.index[rows])
