"""What a step must satisfy before any file is opened, and which columns it reads."""

from __future__ import annotations

from collections.abc import Iterable

from ..errors import AnalysisError
from ..messages import Message
from . import limits
from .bounds import refuse_repeats, require_at_most, require_positive
from .conditions import (
    INCOMPLETE,
    check_condition,
    condition_columns,
    listed,
)
from .convert import missing_key
from .tables import ColumnStep, FirstOfStep, JoinStep, KeepStep, LongStep, Step, TableSpec
from .year_columns import by_year


def check_preparation(table: TableSpec, key: str) -> None:
    """Refuse a file that is stacked twice, and the first step that is unfinished or contradicts itself."""
    if not all(file.source for file in table.files):
        raise missing_key(f"{key}.source")
    for part in ("source", "layer"):
        refuse_repeats(listed(getattr(table, part)), f"{key}.{part}")
    require_at_most(table.steps, limits.STEPS, f"{key}.steps")
    for number, step in enumerate(table.steps):
        check_step(step, f"{key}.steps.{number}")


def check_step(step: Step, key: str) -> None:
    """`key` is the step's place in the analysis file."""
    if isinstance(step, KeepStep):
        check_condition(step.keep, f"{key}.keep")
    elif isinstance(step, JoinStep):
        check_preparation(step.join, f"{key}.join")
        _require([*step.pairs, *step.pairs.values()], f"{key}.on")
    elif isinstance(step, FirstOfStep):
        _require(listed(step.first_of), f"{key}.first_of")
    elif isinstance(step, ColumnStep):
        _check_column(step, key)
    elif isinstance(step, LongStep):
        _require(listed(step.long), f"{key}.long")
        _require([step.into], f"{key}.into")
        by_year(listed(step.long), f"{key}.long")
    else:
        _require(listed(step.group), f"{key}.group")
        made = [*listed(step.group), *listed(step.sum), *listed(step.mean), *filter(None, [step.count])]
        refuse_repeats([name.strip().casefold() for name in made], key)


def is_unfinished(fault: AnalysisError) -> bool:
    """Whether `check_step` found only that something is not filled in yet."""
    return fault.message.template in (missing_key("").message.template, INCOMPLETE)


def _check_column(step: ColumnStep, key: str) -> None:
    _require([step.column], f"{key}.column")
    ways = {"when": step.when, "map": step.map, "breaks": step.breaks, "first": step.first}
    given = [way for way, value in ways.items() if value is not None]
    given += [*step.operands, *["log"] * step.log][:1]
    given += ["from"] * (step.when is not None and step.from_ is not None)
    if len(given) > 1:
        text = Message(
            'The column "{column}" cannot be made with both "{first}" and "{second}". Use a step for each.',
            column=step.column,
            first=given[0],
            second=given[1],
        )
        raise AnalysisError(text, key)
    if step.when is not None:
        return check_condition(step.when, f"{key}.when")
    _require([step.from_ or ""], f"{key}.from")
    if step.map == {} or (step.else_ is not None and step.map is None):
        raise missing_key(f"{key}.map")
    if step.breaks == ():
        raise missing_key(f"{key}.breaks")
    if step.breaks and sorted(set(step.breaks)) != list(step.breaks):
        raise AnalysisError(Message("Give the limits of the classes from the lowest to the highest."), f"{key}.breaks")
    for name in (name for name, operand in step.operands.items() if operand == ""):
        raise missing_key(f"{key}.{name}")
    require_positive(step.first, f"{key}.first")
    if step.per == 0:
        require_positive(0, f"{key}.per")  # a negative divisor is allowed


def _require(names: Iterable[str], key: str) -> None:
    given = [name.strip() for name in names]
    if not given or not all(given):
        raise missing_key(key)


def columns_read(step: Step) -> list[str]:
    """Those of the table before the step."""
    if isinstance(step, KeepStep):
        return condition_columns(step.keep)
    if isinstance(step, JoinStep):
        return list(step.pairs)
    if isinstance(step, FirstOfStep):
        return list(listed(step.first_of))
    if isinstance(step, LongStep):
        return list(listed(step.long))
    if isinstance(step, ColumnStep):
        named = [name for name in (step.from_, *step.operands.values()) if isinstance(name, str)]
        return named + condition_columns(step.when)
    return [*listed(step.group), *listed(step.sum), *listed(step.mean), *filter(None, [step.weight])]
