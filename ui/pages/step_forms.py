"""The fields of each kind of step."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, Callable

from ...gis.translate import tr
from ...sae_core.messages import phrase
from ...sae_core.output.names import unused_name
from ...sae_core.prepare.looking import ColumnValues
from ...sae_core.spec.conditions import listed, show_value
from ...sae_core.spec.tables import LongStep
from ..state.columns import Column
from ..state.draft import Place
from ..state.previews import CENSUS, SURVEY
from ..state.session import Session
from ..widgets.columns import ColumnEditor, NumberOrColumnEditor
from ..widgets.conditions import ConditionEditor, offered_values
from ..widgets.editors import ChoiceEditor, Editor, NumbersEditor, SwitchEditor, TicksEditor
from ..widgets.form import Field, Form
from ..widgets.step_editors import KeyPairsEditor, RecodeEditor, WordEditor

_ARITHMETIC = ("plus", "per", "times", "log")
_WAYS = ("when", "map", "breaks", "first")
_FRESH: dict[str, dict[str, Any]] = {  # what tells each way of making a column, before it is filled in
    "arithmetic": {"log": False},
    "when": {"when": {}, "from": None},
    "map": {"map": {}},
    "breaks": {"breaks": []},
    "first": {"first": 7},
    "copy": {},
}
_LONGEST_CODE = 16


class StepForm(Form):
    """One step of the table at `table`. Its lists hold the columns and values that the steps before it leave."""

    def __init__(self, session: Session, table: Place, number: int, fill_table: Callable[[Form], None]) -> None:
        super().__init__(session, (*table, "steps", number))
        self.table, self.number, self.fill_table = table, number, fill_table

    def columns(self) -> list[Column]:
        return self.session.lookups.columns(self.table, self.number)

    def names(self) -> list[str]:
        return [column.name for column in self.columns()]

    def values(self, column: str) -> ColumnValues | None:
        return self.session.lookups.values(self.table, column, self.number)

    def change(self, changes: Mapping[str, Any]) -> None:
        self.session.guesser.change_steps(self.table, {(*self.base, key): value for key, value in changes.items()})

    def setting(self, label: str, key: str, editor: Editor, empty: Any = None, **more: Any) -> Field:
        """`empty` is stored for no value, where the key's presence says what kind of step this is."""
        more.setdefault("write", lambda value: self.change({key: empty if value is None else value}))
        return self.field(label, key, editor, **more)

    def ticks(self, label: str, key: str, empty: Any = None) -> None:
        self.setting(label, key, TicksEditor(self.names), empty, read=lambda: list(listed(self.get(key) or ())))


def _fill_keep(form: StepForm) -> None:
    form.setting("", "keep", ConditionEditor(form.columns, form.values), {})


def _fill_join(form: StepForm) -> None:
    other = form.part("join")
    pairs = KeyPairsEditor(form.columns, other.columns)
    form.fill_table(other)
    form.setting(tr("Match by"), "on", pairs, when=lambda: other.get("source"))


def _fill_first_of(form: StepForm) -> None:
    form.ticks(tr("Of each"), "first_of", [])


def _fill_group(form: StepForm) -> None:
    form.ticks(tr("One row for each"), "group", [])
    form.ticks(tr("Sum"), "sum")
    form.ticks(tr("Mean"), "mean")
    weight = ColumnEditor(form.columns, tr("All weigh the same"))
    form.setting(tr("Weight of the means"), "weight", weight, when=lambda: form.get("mean"))
    count = WordEditor(lambda: [unused_name("rows", form.names())], tr("Do not count them"))
    form.setting(tr("Count the rows as"), "count", count)


def _fill_long(form: StepForm) -> None:
    form.ticks(tr("Columns of the years"), "long", [])
    form.setting(
        tr("Put the year in"), "into", WordEditor(lambda: [unused_name(LongStep.into, form.names())], LongStep.into)
    )


def _way(step: Mapping[str, Any]) -> str:
    return next((way for way in _WAYS if way in step), "arithmetic" if set(_ARITHMETIC) & set(step) else "copy")


def _fill_column(form: StepForm) -> None:
    def step() -> dict[str, Any]:
        return form.draft.section(form.base)

    def is_way(*ways: str) -> Callable[[], bool]:
        return lambda: _way(step()) in ways

    def change(changes: Mapping[str, Any]) -> None:
        """The name follows the rest until the user has chosen one."""
        is_proposed = form.get("column") in ("", _proposed_name(step(), form.names()))
        after = {key: value for key, value in {**step(), **changes}.items() if value is not None}
        form.change({**changes, **({"column": _proposed_name(after, form.names())} if is_proposed else {})})

    def setting(label: str, key: str, editor: Editor, way: str, empty: Any = None) -> None:
        form.setting(
            label, key, editor, write=lambda own: change({key: empty if own is None else own}), when=is_way(way)
        )

    def choose_way(way: str) -> None:
        cleared = dict.fromkeys([*_WAYS, *_ARITHMETIC, "else"])
        change({**cleared, **_FRESH[way]})

    def recoded() -> dict[Any, str] | None:
        return offered_values(form.values(form.get("from"))) if form.get("from") and is_way("map")() else {}

    ways = {
        "arithmetic": tr("Arithmetic, such as spending per head"),
        "when": tr("Yes or no, by a condition"),
        "map": tr("Recoding its values"),
        "breaks": tr("Cutting it into classes"),
        "first": tr("Taking the start of a code"),
        "copy": tr("Copying it under another name"),
    }
    form.field(tr("Made by"), "way", ChoiceEditor(ways, explicit=True), write=choose_way, read=lambda: _way(step()))
    source = ColumnEditor(form.columns, tr("Choose a column"))
    is_from = is_way(*set(ways) - {"when"})
    form.setting(tr("From"), "from", source, write=lambda name: change({"from": name}), when=is_from)
    setting("", "when", ConditionEditor(form.columns, form.values), "when", {})
    setting("", "map", RecodeEditor(recoded), "map", {})
    results = WordEditor(lambda: list(dict.fromkeys(map(show_value, step().get("map", {}).values()))), tr("Is refused"))
    setting(tr("Any other value"), "else", results, "map")
    limits = NumbersEditor(tr("Such as: 15; 65"))
    form.setting(tr("Cut at"), "breaks", limits, write=partial(_write_breaks, change), when=is_way("breaks"))
    digits = ChoiceEditor({count: str(count) for count in range(1, _LONGEST_CODE)}, explicit=True)
    setting(tr("Signs to take"), "first", digits, "first")
    for key, label in (("plus", tr("Plus")), ("per", tr("Divided by")), ("times", tr("Multiplied by"))):
        setting(label, key, NumberOrColumnEditor(form.columns), "arithmetic")
    setting("", "log", SwitchEditor(tr("Take the logarithm")), "arithmetic", False)
    name = WordEditor(lambda: list(dict.fromkeys([_proposed_name(step(), form.names()), *_twins(form)])))
    form.setting(tr("Name"), "column", name, "", hint=tr("A column that has this name already is replaced."))


def _write_breaks(change: Callable[[Mapping[str, Any]], None], value: Any) -> None:
    change({"breaks": [] if value is None else list(listed(value))})


def _twins(form: StepForm) -> list[str]:
    """The names to offer: for a census's column the survey's, and the other way round. Then the table's own."""
    other = CENSUS if form.table == SURVEY else SURVEY if form.table == CENSUS else None
    return [*(column.name for column in (form.session.previews.columns(other) if other else ())), *form.names()]


def _proposed_name(step: Mapping[str, Any], taken: list[str]) -> str:
    way, source = _way(step), step.get("from") or ""
    if way == "when":
        test: Any = next(iter(next(iter(listed(step["when"])), {}).items()), None)
        values = [] if test is None or isinstance(test[1], Mapping) else listed(test[1])
        parts = [] if test is None else [test[0].strip(), *map(show_value, values[:1] or [tr("yes")])]
    elif way == "arithmetic":
        parts = ["log"] * bool(step.get("log")) + [source]
        parts += [part for key in ("plus", "per", "times") if key in step for part in (key, show_value(step[key]))]
    else:
        endings = {"map": tr("recoded"), "breaks": tr("class"), "first": str(step.get("first")), "copy": tr("copy")}
        parts = [source, endings[way]]
    return unused_name("_".join(parts), taken) if parts and all(parts) else ""


@dataclass(frozen=True)
class Kind:
    """A kind of step: its entry in the menu, the step as it is added, and what builds its fields."""

    title: str
    blank: Mapping[str, Any]
    fill: Callable[[StepForm], None]


KINDS = {
    "keep": Kind(phrase("Keep some rows"), {"keep": {}}, _fill_keep),
    "first_of": Kind(phrase("Keep the first row of each household or group"), {"first_of": []}, _fill_first_of),
    "join": Kind(phrase("Add the columns of another table"), {"join": {"source": ""}}, _fill_join),
    "column": Kind(phrase("Make a column"), {"column": "", "log": False}, _fill_column),
    "group": Kind(phrase("Add rows up by group"), {"group": []}, _fill_group),
    "long": Kind(phrase("Turn a column for each year into rows"), {"long": []}, _fill_long),
}


def kind_of(step: Any) -> str:
    """The key in `KINDS`, or "" for what is no step."""
    return next((key for key in KINDS if isinstance(step, Mapping) and key in step), "")
