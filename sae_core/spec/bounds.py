"""The refusals that many keys share. `key` is the place in the analysis file."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sized
from typing import Any

from ..errors import AnalysisError
from ..messages import Message


def require_positive(value: float | None, key: str) -> None:
    """None passes."""
    if value is not None and not value > 0:
        raise AnalysisError(Message('"{key}" is {value}, but must be above 0.', key=key, value=value), key)


def require_between(value: float | None, low: float, high: float, key: str) -> None:
    """Both ends are allowed, and so is None."""
    if value is not None and value < low:
        raise AnalysisError(
            Message('"{key}" is {value}, but must be at least {low}.', key=key, value=value, low=low), key
        )
    if value is not None and value > high:
        text = Message('"{key}" is {value}, but can be at most {high:,}.', key=key, value=value, high=high)
        raise AnalysisError(text, key)


def require_at_most(items: Sized, limit: int, key: str) -> None:
    """Of a list or a mapping."""
    if len(items) > limit:
        text = Message(
            '"{key}" has {count:,} entries, and the limit is {limit:,}. Keep fewer.',
            key=key,
            count=len(items),
            limit=limit,
        )
        raise AnalysisError(text, key)


def refuse_repeats(names: Iterable[Any], key: str) -> None:
    """Names the first that stands twice."""
    for name, count in Counter(names).items():
        if count > 1:
            raise AnalysisError(Message('"{name}" is listed twice. Keep one.', name=name), key)
