"""A step as a sentence, for the window and for messages."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..messages import Message, listing
from .conditions import Labelling, Values, describe_condition, listed, show_value
from .tables import ColumnStep, FirstOfStep, GroupStep, JoinStep, KeepStep, LongStep, Operand, Step

_LISTED = 6


def describe_step(step: Step, label: Labelling = lambda column, value: "", joined: str = "") -> Message:
    """One sentence. `joined` is the name of the table that a join adds."""
    if isinstance(step, KeepStep):
        return Message("Keep the rows where {condition}.", condition=describe_condition(step.keep, label))
    if isinstance(step, JoinStep):
        pairs = [ours if ours == theirs else f"{ours} = {theirs}" for ours, theirs in step.pairs.items()]
        return Message("Add the columns of {table}, matched by {columns}.", table=joined, columns=pairs)
    if isinstance(step, FirstOfStep):
        return Message("Keep the first row of each {columns}.", columns=" + ".join(listed(step.first_of)))
    if isinstance(step, LongStep):
        columns = listing(listed(step.long), _LISTED)
        return Message(
            "Make a row for each year of {columns}, with the year in {name}.", columns=columns, name=step.into
        )
    return _describe_column(step, label) if isinstance(step, ColumnStep) else _describe_group(step)


def describe_missing(missing: Mapping[str, Values]) -> Message:
    """One sentence for a table's `missing`."""
    each = [f"{column} = {' / '.join(map(show_value, listed(values)))}" for column, values in missing.items()]
    return Message("Read as no answer: {values}.", values=listing(each, _LISTED))


def _describe_column(step: ColumnStep, label: Labelling) -> Message:
    names = {"name": step.column, "column": step.from_}
    if step.when is not None:
        condition = describe_condition(step.when, label)
        return Message("Make {name}: 1 where {condition}, and otherwise 0.", name=step.column, condition=condition)
    if step.map is not None:
        pairs: list[Any] = [
            Message("{old} → {new}", old=show_value(old, label(step.from_ or "", old)), new=_result(new))
            for old, new in step.map.items()
        ]
        rest = [] if step.else_ is None else [Message("any other → {new}", new=_result(step.else_))]
        return Message("Make {name} by recoding {column}: {pairs}.", **names, pairs=[listing(pairs, _LISTED), *rest])
    if step.breaks is not None:
        return Message("Make {name}: the classes of {column}, cut at {limits}.", **names, limits=_numbers(step.breaks))
    if step.first is not None:
        return Message("Make {name}: the first {count} signs of {column}.", **names, count=step.first)
    if not step.operands and not step.log:
        return Message("Make {name}: a copy of {column}.", **names)
    formula: Any = step.from_
    for way, operand in step.operands.items():
        formula = _calculation(formula, way, operand, len(step.operands) > 1)
    formula = Message("the logarithm of {formula}", formula=formula) if step.log else formula
    return Message("Make {name}: {formula}.", name=step.column, formula=formula)


def _result(value: Any) -> Any:
    return Message("no answer") if value == "" else show_value(value)


def _numbers(numbers: tuple[float, ...]) -> Message:
    """With semicolons, since a comma may be a decimal mark."""
    first = Message("{items}", items=numbers[:1])
    return (
        Message("{first}; {second}", first=first, second=_numbers(numbers[1 : _LISTED * 3])) if numbers[1:] else first
    )


def _calculation(formula: Any, way: str, operand: Operand, is_one_of_several: bool) -> Message:
    sign = {"plus": "+", "per": "÷", "times": "×"}[way]
    said = Message("{left} {sign} {right}", left=formula, sign=sign, right=operand)
    return Message("({formula})", formula=said) if way == "plus" and is_one_of_several else said


def _describe_group(step: GroupStep) -> Message:
    parts = [Message("the sum of {columns}", columns=listing(listed(step.sum), _LISTED))] if step.sum else []
    means = listing(listed(step.mean), _LISTED)
    if step.mean and step.weight:
        parts.append(Message("the mean of {columns} weighted by {weight}", columns=means, weight=step.weight))
    elif step.mean:
        parts.append(Message("the mean of {columns}", columns=means))
    if step.count:
        parts.append(Message("the number of rows as {name}", name=step.count))
    groups = " + ".join(listed(step.group))
    if not parts:
        return Message("Make one row for each {columns}.", columns=groups)
    said = parts.pop()
    for part in reversed(parts):
        said = Message("{first}; {second}", first=part, second=said)
    return Message("Make one row for each {columns}, with {figures}.", columns=groups, figures=said)
