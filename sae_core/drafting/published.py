"""Which columns of an area table are published estimates, and what to call their indicator."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import PurePath

from ..indicators import BUILT_IN
from ..inputs.guesses import named_like

PRECISIONS = (("rse",), ("se",), ("variance",), ("lower", "upper"))
_LONGEST_NAME = 40
_POVERTY_RATE = r"p0|poverty(rate|percent)|.*pendudukmiskin.*|tingkatkemiskinan"
_SAYS_NOTHING = r".|direct|estimate|estimasi|rate|percent(age)?|persentase"


def published_columns(roles: Mapping[str, str]) -> dict[str, str]:
    """The estimate and its precision, as far as the `roles` of `guess_columns` tell them."""
    precision = {key: roles[key] for key in next((keys for keys in PRECISIONS if set(keys) <= set(roles)), ())}
    estimate = roles.get("estimate") or (precision and roles.get("value"))  # such as spending, beside its variance
    return {**({"estimate": estimate} if estimate else {}), **precision}


def indicator_name(text: str) -> str:
    """The text as it can be part of a field's name."""
    return re.sub(r"[\W_]+", "_", text).strip("_")[:_LONGEST_NAME]


def proposed_name(column: str, file: str) -> str:
    """By the column's heading or, where that says nothing, by the file's name. Empty if neither will do."""
    if any(named_like(_POVERTY_RATE, [column])):
        return "p0"
    name = indicator_name(PurePath(file).stem if any(named_like(_SAYS_NOTHING, [column])) else column)
    return name if name[:1].isalpha() and name.casefold() not in BUILT_IN else ""
