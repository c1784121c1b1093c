"""A table's steps as a list of sentences, with the rows before and after each. A click opens a step's fields."""

from __future__ import annotations

from functools import partial
from pathlib import PureWindowsPath
from typing import Any, Callable

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame, QGridLayout, QMenu, QToolButton, QWidget

from ...gis.translate import language, render, tr
from ...sae_core.errors import AnalysisError
from ...sae_core.feedback import Severity
from ...sae_core.messages import Message, listing
from ...sae_core.prepare.looking import StepCounts
from ...sae_core.spec.conditions import listed
from ...sae_core.spec.step_wording import describe_missing, describe_step
from ..state.draft import Place, key_of
from ..state.preparing import first_fault, parsed_step, sources_at
from ..state.previews import AREAS, CENSUS
from ..widgets.basics import button, hint_label, side_by_side, text_label, tool_button
from ..widgets.conditions import ValuesEditor
from ..widgets.editors import Editor, TicksEditor
from ..widgets.files import ask_which_to_open
from ..widgets.form import Field, Form
from ..widgets.notes import Note, Tone
from ..widgets.sources import table_kinds
from ..widgets.step_editors import MissingEditor
from .offers import OfferList, keep_selected
from .pairing import open_pairing
from .step_forms import KINDS, StepForm, kind_of

STACK, MISSING = "source", "missing"  # these come before the steps, and are keys of the table itself


class StepRow(Editor):
    """One sentence with its buttons, and below it the step's fields while it is open."""

    def __init__(self, steps: StepList, item: str | int) -> None:
        frame = QFrame()
        super().__init__(frame)
        self.item = item
        self.fields: QWidget | None = None
        self.toggle, self.sentence, self.count, self.remark = QToolButton(), text_label(), hint_label(), Note()
        self.up = tool_button(tr("Move this step up"), "mActionArrowUp.svg")
        self.down = tool_button(tr("Move this step down"), "mActionArrowDown.svg")
        self.remove = tool_button(tr("Remove this step"), "symbologyRemove.svg")
        self.toggle.setToolTip(tr("Edit this step"))
        self.toggle.setAccessibleName(self.toggle.toolTip())
        self.setFocusProxy(self.toggle)
        frame.setFrameShape(QFrame.Shape.StyledPanel)
        self.grid = grid = QGridLayout(frame)
        grid.setContentsMargins(*[self.fontMetrics().height() // 5] * 4)
        grid.setSpacing(2)
        grid.setColumnStretch(1, 1)
        grid.addWidget(self.sentence, 0, 1)
        grid.addWidget(self.count, 1, 1)
        for column, each in zip((0, 2, 3, 4), (self.toggle, self.up, self.down, self.remove)):
            each.setAutoRaise(True)
            grid.addWidget(each, 0, column, 2, 1, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(self.remark, 2, 0, 1, 5)
        self.toggle.clicked.connect(lambda: steps.open(None if self.fields else item))
        self.up.clicked.connect(lambda: steps.move_step(item, -1))
        self.down.clicked.connect(lambda: steps.move_step(item, 1))
        self.remove.clicked.connect(lambda: steps.remove_step(item))

    def mouseReleaseEvent(self, event: Any) -> None:
        if self.sentence.underMouse() or self.count.underMouse():
            self.toggle.click()

    def show_fields(self, fields: QWidget | None) -> None:
        if self.fields is not None:
            self.fields.hide()
            self.fields.deleteLater()
        self.fields = fields
        if fields is not None:
            for editor in fields.findChildren(Editor):  # a step lies within a form, and must not widen its page
                editor.setMinimumWidth(1)
            self.grid.addWidget(fields, 3, 0, 1, 5)
            fields.show()
        self.toggle.setArrowType(Qt.ArrowType.RightArrow if fields is None else Qt.ArrowType.DownArrow)

    def _display(self, value: Any) -> None:
        """The list fills its rows in."""


class StepList(Form):
    """`fill_table` builds the fields of a table that a step joins, which has steps of its own."""

    def __init__(self, table: Form, fill_table: Callable[[Form], None]) -> None:
        super().__init__(table.session, table.base)
        self._fill_table = fill_table
        self._opened: str | int | None = None
        self._shown: tuple[object, ...] = ()  # the open item and its kind
        self.rows: dict[str | int, StepRow] = {}
        self._holders: dict[str | int, Field] = {}
        self._list = self.part()
        self.offers = self.add(OfferList(self))
        self.menu = QMenu(self)
        self.menu.aboutToShow.connect(self._fill_menu)
        self.add_button = button(tr("Add a step"), lambda: None, "symbologyAdd.svg")
        self.add_button.setMenu(self.menu)
        self.add_button.setToolTip(tr("Filter, merge, recode or add up this table. Its file is never changed."))
        self.add(side_by_side(self.add_button, pack=True))
        self.follow(self._match_draft)

    def steps(self) -> list[Any]:
        return self.draft.items((*self.base, "steps"))

    def append(self, step: Any) -> None:
        self._store([*self.steps(), step], len(self.steps()))

    def open(self, item: str | int | None) -> None:
        """Show this item's fields, and close any other's."""
        self._opened = item
        self._match_draft()

    def move_step(self, item: Any, by: int) -> None:
        steps = self.steps()
        steps.insert(item + by, steps.pop(item))
        self._store(steps, None)

    def remove_step(self, item: str | int) -> None:
        if isinstance(item, int):
            return self._store([step for number, step in enumerate(self.steps()) if number != item], None)
        self.open(None)
        firsts = {key: self.get(key, 0) for key in ("source", "layer") if isinstance(self.get(key), list)}
        self._change(firsts if item == STACK else {MISSING: None})

    def _store(self, steps: list[Any], opened: int | None) -> None:
        self.open(None)
        self._change({"steps": steps or None})
        self.open(opened)

    def _change(self, changes: dict[str, Any]) -> None:
        self.session.guesser.change_steps(self.base, {(*self.base, key): value for key, value in changes.items()})

    def _fill_menu(self) -> None:
        self.menu.clear()
        for kind in KINDS.values():
            self.menu.addAction(language().translate(kind.title), partial(self.append, kind.blank))
        self.menu.addSeparator()
        self.menu.addAction(tr("Stack further files below this one…"), self._stack_files)
        if len(self._sheets()) > 1:
            self.menu.addAction(tr("Stack several sheets"), partial(self.open, STACK))
        self.menu.addAction(tr("Say which values mean no answer"), partial(self.open, MISSING))
        if self.base == AREAS:
            self.menu.addAction(tr("Keep the features that are selected on the map"), partial(keep_selected, self))
        if self.base == CENSUS:
            self.menu.addAction(tr("Pair a column with the survey's…"), partial(open_pairing, self, None))

    def _sheets(self) -> list[str]:
        table = self.session.previews.table(self.base)
        return list(table.layers if table else listed(self.get("layer") or ()))

    def _stack_files(self) -> None:
        paths = ask_which_to_open(
            self, tr("Stack further files below this one…"), f"{table_kinds()};;{tr('All files')} (*)"
        )
        self._store_sources([*sources_at(self.draft, self.base), *map(str, paths)])

    def _store_sources(self, sources: list[str] | None) -> None:
        kept = list(dict.fromkeys(sources or sources_at(self.draft, self.base)[:1]))
        self._change({"source": kept if len(kept) > 1 else kept[0]})

    def _items(self) -> list[str | int]:
        is_stacked = any(len(listed(self.get(key))) > 1 for key in ("source", "layer"))
        first = [
            item for item, has in ((STACK, is_stacked), (MISSING, self.get(MISSING))) if has or item == self._opened
        ]
        return [*first, *range(len(self.steps()))]

    def _place(self, item: str | int) -> Place:
        return (*self.base, item) if isinstance(item, str) else (*self.base, "steps", item)

    def _match_draft(self) -> None:
        items = self._items()
        for item in items:
            if item not in self.rows:
                self._add_row(item)
        shown = (self._opened, kind_of(self.draft.get(self._place(self._opened)))) if self._opened in items else ()
        if shown != self._shown:
            self._shown = shown
            for item, row in self.rows.items():
                row.show_fields(self._fields(item) if shown[:1] == (item,) else None)
        counts = self.session.lookups.counts(self.base) if items and self.get("source") else None
        for item, holder in self._holders.items():
            holder.setVisible(item in items)
            if item in items:
                self._fill_row(self.rows[item], counts)

    def _add_row(self, item: str | int) -> None:
        """A row is a field, so that a problem with its step is shown there. That of the stack is the source's."""
        row = self.rows[item] = StepRow(self, item)
        row.show_fields(None)
        place = (*self.base, "stack") if item == STACK else self._place(item)
        self._holders[item] = Field(self.session, "", place, row)
        order = [own for own in (STACK, MISSING) if own in self.rows]
        self._list.column.insertWidget(
            len(order) + item if isinstance(item, int) else order.index(item), self._holders[item]
        )

    def _fill_row(self, row: StepRow, counts: StepCounts | None) -> None:
        key = key_of(self._place(row.item))
        counted = counts and counts.steps.get(key)
        sentence = render(counted.sentence) if counted else self._sentence(row.item)
        row.sentence.setText(" ".join([sentence, *self._steps_of_joined(row.item)]))
        if counted and counted.rows_before != counted.rows_after:
            row.count.setText(tr("Rows: {before:,} → {after:,}", before=counted.rows_before, after=counted.rows_after))
        else:
            row.count.setText(tr("Rows: {rows:,}", rows=counted.rows_after) if counted else "" if counts else "…")
        failure = counts and counts.failure
        is_told = failure and any(problem.message == failure.message for problem in self.session.problems)
        if failure and not is_told and f"{failure.key}.".startswith(f"{key}."):
            row.remark.say(render(failure.message), Tone.ERROR)
        else:
            notices = counted.notices if counted else ()
            is_grave = any(each.severity is not Severity.NOTE or each.code == "value_never_occurs" for each in notices)
            row.remark.say(" ".join(render(each.message) for each in notices), Tone.WARNING if is_grave else Tone.INFO)
        for each, last in ((row.up, 0), (row.down, len(self.steps()) - 1)):
            each.setVisible(isinstance(row.item, int) and len(self.steps()) > 1)
            each.setEnabled(row.item != last)

    def _steps_of_joined(self, item: str | int) -> list[str]:
        """They decide which of its rows are added, so they are told without opening the step."""
        joined = (*self._place(item), "join")
        usable = range(first_fault(self.draft, joined)[0])
        steps = [describe_step(parsed_step(self.draft, (*joined, "steps", number))) for number in usable]
        return [tr("In that table first:"), *map(render, steps)] if steps else []

    def _sentence(self, item: str | int) -> str:
        """Without the labels, which the count brings."""
        if item == STACK:
            return tr("Stack {files}.", files=listing(map(_file_name, listed(self.get("layer") or self.get("source")))))
        if item == MISSING:
            missing = self.draft.section(self._place(item))
            return render(describe_missing(missing)) if missing else tr("Say which values mean no answer")
        try:
            joined = self.session.previews.title((*self._place(item), "join"))
            return render(describe_step(parsed_step(self.draft, self._place(item)), joined=joined))
        except AnalysisError:
            kind = KINDS.get(kind_of(self.draft.get(self._place(item))))
            return render(Message(kind.title)) if kind else "?"

    def _fields(self, item: str | int) -> QWidget:
        if isinstance(item, int):
            step = StepForm(self.session, self.base, item, self._fill_table)
            if kind := KINDS.get(kind_of(step.get())):
                kind.fill(step)
            return step
        form, lookups = Form(self.session, self.base), self.session.lookups
        if item == MISSING:
            editor = MissingEditor(
                partial(lookups.columns, self.base, -1), lambda name: lookups.values(self.base, name, -1)
            )
            form.field(
                "", "no_answer", editor, write=lambda own: self._change({MISSING: own}), read=partial(self.get, MISSING)
            )
            return form
        known = sources_at(self.draft, self.base)  # one that is unticked can be ticked again
        files = ValuesEditor(
            lambda: {own: _unique_name(own, known) for own in [*known, *sources_at(self.draft, self.base)]}
        )
        form.field(
            tr("Files"), "files", files, write=self._store_sources, read=lambda: sources_at(self.draft, self.base)
        )
        form.field(
            tr("Sheets"),
            "sheets",
            TicksEditor(self._sheets),
            when=lambda: len(self._sheets()) > 1,
            write=lambda sheets: self._change({"layer": sheets[0] if sheets and len(sheets) == 1 else sheets}),
            read=lambda: list(listed(self.get("layer") or ())),
        )
        return form


def _file_name(source: Any) -> str:
    return PureWindowsPath(str(source)).name


def _unique_name(source: str, sources: list[str]) -> str:
    return _file_name(source) if [*map(_file_name, sources)].count(_file_name(source)) == 1 else source
