"""Messages hold ids, as the analysis file has them. Readers are shown titles."""

from __future__ import annotations

from typing import Any

from ..analysis.model_options import OPTIONS
from ..analysis.registry import METHODS
from ..indicators import BUILT_IN
from ..messages import Message

# The placeholders that hold ids. Others hold the user's own text, such as a column that happens to be called "mean".
_OF_IDS = ("label", "labels", "method", "indicator", "indicators", "heading", "fits", "others")
_OF_CHOICES = ("fit", "transform", "select")


def titled(message: Message, holds_ids: bool = False) -> Message:
    """The message with the title of each method, indicator and choice in place of its id."""

    def value(name: str, given: Any) -> Any:
        of_ids = name in _OF_IDS or (holds_ids and name == "items")
        if isinstance(given, list):
            return [value(name, item) for item in given]
        if isinstance(given, Message):
            return titled(given, of_ids)
        if not isinstance(given, str):
            return given
        if name in _OF_CHOICES and given in OPTIONS[name].choices:
            return Message(OPTIONS[name].choices[given])
        if of_ids or (name == "name" and _names_a_fit(message.template) and given not in BUILT_IN):
            return _fit(given) or _title(given) or given
        return given

    return Message(message.template, **{name: value(name, given) for name, given in message.values.items()})


def _names_a_fit(template: str) -> bool:
    """A name of the user's stands alone or in quotes."""
    return template != "{name}" and '"{name}"' not in template


def _title(name: str) -> Message | None:
    if name in METHODS:
        return Message(METHODS[name].title)
    return BUILT_IN[name].title if name in BUILT_IN else None


def _fit(name: str) -> Message | None:
    """From `p0_sebp` or `p0 (sebp)`."""
    for method in METHODS:
        for ending in (f"_{method}", f" ({method})"):
            if name.endswith(ending) and (own := name.removesuffix(ending)) in BUILT_IN:
                return Message("{name} ({detail})", name=BUILT_IN[own].title, detail=_title(method))
    return None
