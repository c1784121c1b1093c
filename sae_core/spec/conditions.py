"""Conditions on a table's rows: their form in the analysis file, their check, and their wording.

A condition is data. It is compared with cells, and never evaluated as code.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, Callable, Union

from ..errors import AnalysisError
from ..messages import Message, listing, phrase
from .convert import missing_key, unknown_key

Value = Union[bool, int, float, str]
Values = Union[Value, tuple[Value, ...]]
AllOf = Mapping[str, Union[Values, Mapping[str, Values]]]  # column -> its values, or relation -> values
Condition = Union[AllOf, tuple[AllOf, ...]]  # of several, any may hold
Labelling = Callable[[str, Value], str]  # a column and a value -> the value's label, or ""

EQUALS, NOT, STARTS_WITH = "is", "not", "starts_with"
BOUNDS = ("at_least", "above", "at_most", "below")
INCOMPLETE = phrase('A condition needs a column and a value. Complete the one on "{name}".')
RELATIONS = {
    EQUALS: phrase("is"),
    NOT: phrase("is not"),
    "at_least": phrase("is at least"),
    "above": phrase("is above"),
    "at_most": phrase("is at most"),
    "below": phrase("is below"),
    STARTS_WITH: phrase("starts with"),
}


@dataclass(frozen=True)
class Comparison:
    """One test of one column. A bound has one value; with the others, any of the values counts."""

    column: str
    relation: str
    values: tuple[Value, ...]


def listed(value: Any) -> tuple[Any, ...]:
    """The items of a key that takes one item or a list of them."""
    return tuple(value) if isinstance(value, (list, tuple)) else (value,)


def alternatives(condition: Condition) -> list[list[Comparison]]:
    """The condition holds where all the comparisons of any one list hold."""
    return [
        [
            Comparison(column, relation, listed(values))
            for column, wanted in part.items()
            for relation, values in (wanted.items() if isinstance(wanted, Mapping) else [(EQUALS, wanted)])
        ]
        for part in listed(condition)
    ]


def condition_from(parts: Iterable[Iterable[Comparison]]) -> Any:
    """The shortest form in the file of what `alternatives` gives."""
    written = []
    for part in parts:
        columns: dict[str, dict[str, Any]] = {}
        for test in part:
            values = test.values[0] if len(test.values) == 1 else list(test.values)
            name = test.column
            while test.relation in columns.get(name, ()):  # a key cannot stand twice, and outer spaces do not count
                name += " "
            columns.setdefault(name, {})[test.relation] = values
        written.append({name: tests[EQUALS] if set(tests) == {EQUALS} else tests for name, tests in columns.items()})
    return written[0] if len(written) == 1 else written


def condition_columns(condition: Condition | None) -> list[str]:
    """The columns that it reads."""
    return list(dict.fromkeys(column for part in listed(condition or ()) for column in part))


def check_condition(condition: Condition, key: str) -> None:
    """Refuse what is empty, an unknown relation, and a bound that is no number. `key` is its place in the file."""
    parts = listed(condition)
    if not parts or not all(parts) or any(wanted == {} for part in parts for wanted in part.values()):
        raise missing_key(key)
    for test in (test for part in alternatives(condition) for test in part):
        if test.relation not in RELATIONS:
            raise AnalysisError(unknown_key(f"{key}.{test.column}.", test.relation, RELATIONS), key)
        if not test.column.strip() or not test.values or any(not str(value).strip() for value in test.values):
            raise AnalysisError(Message(INCOMPLETE, name=test.column), key)
        if test.relation in BOUNDS and (len(test.values) > 1 or isinstance(test.values[0], (str, bool))):
            text = Message(
                'In the condition on "{column}", "{relation}" takes one number, without quotes.',
                column=test.column,
                relation=test.relation,
            )
            raise AnalysisError(text, key)


def describe_condition(condition: Condition, label: Labelling = lambda column, value: "") -> Message:
    """A clause to stand after "where", such as "R105 is 1 (Urban) and age is below 5"."""
    parts = [_chain([_describe(test, label) for test in part], _and) for part in alternatives(condition)]
    return _chain(parts, lambda first, second: Message("{first}; or {second}", first=first, second=second))


def show_value(value: Value, label: str = "") -> str:
    """As it is written in a file, whatever the language: a code is no amount."""
    text = str(value).lower() if isinstance(value, bool) else f"{value:.15g}" if isinstance(value, float) else value
    return f"{text} ({label})" if label else str(text)


def _describe(test: Comparison, label: Labelling) -> Message:
    if test.relation in BOUNDS:
        values = Message("{items}", items=test.values)
    else:
        shown = [show_value(value, label(test.column, value)) for value in test.values]
        if len(shown) < 2 or len(shown) > 6:
            values = listing(shown, 6)
        else:
            values = Message("{first} or {second}", first=shown[:-1], second=shown[-1])
    relation = Message(RELATIONS.get(test.relation, RELATIONS[EQUALS]))
    return Message("{column} {relation} {values}", column=test.column, relation=relation, values=values)


def _and(first: Message, second: Message) -> Message:
    return Message("{first} and {second}", first=first, second=second)


def _chain(parts: Sequence[Message], join: Callable[[Message, Message], Message]) -> Message:
    """Joined by halves, so that a long list does not nest deeply."""
    if len(parts) <= 2:
        return reduce(join, parts) if parts else Message("{items}", items=[])
    return join(_chain(parts[: len(parts) // 2], join), _chain(parts[len(parts) // 2 :], join))
