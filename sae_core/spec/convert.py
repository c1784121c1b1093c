"""Between JSON values and the dataclasses of `spec`, by their type hints alone."""

from __future__ import annotations

import dataclasses
import difflib
import math
import numbers
from collections.abc import Iterable, Mapping
from enum import Enum
from functools import cache
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from ..errors import AnalysisError
from ..messages import Message

_NOT_KEYS = {"folder", "only_period"}


@cache
def keys_of(kind: type) -> dict[str, Any]:
    """A dataclass's keys in the file, with their types."""
    return {_key(name): hint for name, hint in get_type_hints(kind).items() if name not in _NOT_KEYS}


def field_of(kind: Any, key: str) -> dataclasses.Field[Any]:
    """The field that holds one of a dataclass's keys."""
    return next(field for field in dataclasses.fields(kind) if _key(field.name) == key)


def _key(field: str) -> str:
    """The field of a key such as "from", which Python reserves, ends in `_`."""
    return "$schema" if field == "schema" else field.rstrip("_")


def nearest(word: str, known: Iterable[str]) -> str:
    """The one of `known` that is spelled most like `word`, for "Did you mean"."""
    return max(known, key=lambda other: difflib.SequenceMatcher(None, word.casefold(), other.casefold()).ratio())


def from_json(value: Any, hint: Any, key: str) -> Any:
    """`value` as the type `hint`. `key` is its place in the file."""
    options = get_args(hint) if get_origin(hint) is Union else (hint,)
    kinds = {dataclasses.fields(option)[0].name: option for option in options if dataclasses.is_dataclass(option)}
    if len(kinds) > 1 and isinstance(value, Mapping):
        return _build(value, _kind_of(value, kinds, key), key)
    for option in options:
        if _fits(value, option):
            return _convert(value, option, key)
    allowed = list(dict.fromkeys(_describe(option) for option in options if option is not type(None)))
    text = Message(
        'In the analysis file, "{key}" cannot be {value}. It takes: {allowed}.',
        key=key,
        value=_show(value),
        allowed=allowed,
    )
    raise AnalysisError(text, key)


def _kind_of(mapping: Mapping[str, Any], kinds: Mapping[str, Any], key: str) -> Any:
    """Of several dataclasses, the one whose first key the mapping has."""
    found = [name for name in kinds if name in mapping]
    if len(found) != 1:
        text = Message(
            'In the analysis file, "{key}" must have exactly one of these keys: {known}. It has: {found}.',
            key=key,
            known=list(kinds),
            found=list(mapping) or "{}",
        )
        raise AnalysisError(text, key)
    return kinds[found[0]]


def to_json(value: Any) -> Any:
    """The JSON form, without the keys that have their default."""
    if dataclasses.is_dataclass(value):
        fields = (field for field in dataclasses.fields(value) if field.name not in _NOT_KEYS)
        pairs = ((field, getattr(value, field.name)) for field in fields)
        return {_key(field.name): to_json(item) for field, item in pairs if item != _default(field)}
    if isinstance(value, Mapping):
        return {name: to_json(item) for name, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [to_json(item) for item in value]
    return value.value if isinstance(value, Enum) else value


def _default(field: dataclasses.Field[Any]) -> Any:
    return field.default if field.default_factory is dataclasses.MISSING else field.default_factory()


def _choices(hint: Any) -> tuple[str, ...]:
    if isinstance(hint, type) and get_origin(hint) is None and issubclass(hint, Enum):
        return tuple(member.value for member in hint)
    return get_args(hint) if get_origin(hint) is Literal else ()


def _fits(value: Any, hint: Any) -> bool:
    if _choices(hint):
        return isinstance(value, str) and value in _choices(hint)
    if get_origin(hint) is tuple:
        return isinstance(value, (list, tuple))
    if get_origin(hint) is Mapping or dataclasses.is_dataclass(hint):
        return isinstance(value, Mapping)
    if hint in (int, float):
        is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
        # JSON's whole numbers can be too large for a float.
        return is_number and abs(value) < 1e300 and (hint is float or value == math.floor(value))
    return isinstance(value, hint)


def _convert(value: Any, hint: Any, key: str) -> Any:
    if get_origin(hint) is tuple:
        return tuple(from_json(item, get_args(hint)[0], f"{key}.{index}") for index, item in enumerate(value))
    if get_origin(hint) is Mapping:
        return {str(name): from_json(item, get_args(hint)[1], f"{key}.{name}") for name, item in value.items()}
    if dataclasses.is_dataclass(hint):
        return _build(value, hint, key)
    return value if value is None or get_origin(hint) is Literal else hint(value)


def _build(mapping: Mapping[str, Any], kind: Any, key: str) -> Any:
    hints = keys_of(kind)
    prefix = f"{key}." if key else ""
    for name in mapping:
        if name not in hints:
            raise AnalysisError(unknown_key(prefix, str(name), hints), f"{prefix}{name}")
    for field in dataclasses.fields(kind):
        if _default(field) is dataclasses.MISSING and mapping.get(field.name) is None:
            raise missing_key(prefix + field.name)
    given = {name: item for name, item in mapping.items() if item is not None}
    return kind(
        **{field_of(kind, name).name: from_json(item, hints[name], prefix + name) for name, item in given.items()}
    )


def unknown_key(prefix: str, name: str, known: Iterable[str]) -> Message:
    """What is said of a key that is not one of the `known` at its place."""
    return Message(
        'The analysis file has an unknown key "{key}". Did you mean "{nearest}"?',
        key=prefix + name,
        nearest=nearest(name, known),
    )


def missing_key(key: str) -> AnalysisError:
    """The error for a required key that is absent or empty."""
    return AnalysisError(Message('The analysis lacks "{key}". Fill it in.', key=key), key)


def _describe(hint: Any) -> Message:
    if _choices(hint):
        return Message("{items}", items=[f'"{choice}"' for choice in _choices(hint)])
    if get_origin(hint) is tuple:
        return Message("a list in square brackets")
    simple = {
        str: Message("text in double quotes"),
        int: Message("a whole number"),
        float: Message("a number"),
        bool: Message("true or false, without quotes"),
    }
    return simple.get(hint, Message("keys and values in curly brackets"))


def _show(value: Any) -> str:
    text = f'"{value}"' if isinstance(value, str) else str(value)
    return text if len(text) <= 60 else text[:57] + "..."
