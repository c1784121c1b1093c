"""What the draft maps: poverty from the survey's value, the user's own outcomes, or published indicators."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import chain, count
from typing import Any

from ...sae_core.errors import AnalysisError
from ...sae_core.indicators import Indicator, named
from ...sae_core.spec.conditions import listed
from ...sae_core.spec.file import parse_analysis
from .draft import Draft, Place

OUTCOMES = ("outcomes",)
POVERTY, RATE, AVERAGE = "poverty", "rate", "average"
WORDING = ("unit", "title", "poorest")  # the keys of a published indicator that name no column
_UNNAMED = re.compile(r"unnamed\d*")  # stands in until the user names an indicator
_POVERTY_PLACES = (("survey", "value"), ("poverty_line",), ("indicators",))
_SIZE = ("survey", "size")


def is_unnamed(name: object) -> bool:
    """Whether the user has yet to name this indicator."""
    return bool(_UNNAMED.fullmatch(str(name)))


def unnamed(taken: Iterable[object] = ()) -> str:
    """A stand-in name that is still free."""
    names, taken = chain(["unnamed"], (f"unnamed{number}" for number in count(2))), set(taken)
    return next(name for name in names if name not in taken)


def maps_poverty(draft: Draft) -> bool:
    """Whether the survey's own value is estimated, as it is unless there are only outcomes."""
    return not draft.section(OUTCOMES) or bool(draft.get(("indicators",)) or draft.get(("survey", "value")))


def columns_of(outcome: Mapping[str, Any]) -> list[tuple[str, str]]:
    """The survey's columns that an outcome reads, each after the key that names it."""
    conditions = [(key, part) for key in ("when", "among") for part in listed(outcome.get(key))]
    found = [(key, str(column)) for key, part in conditions if isinstance(part, dict) for column in part]
    return [*found, ("value", str(outcome["value"]))] if outcome.get("value") else found


def measured(draft: Draft, name: str, indicator: str | None) -> dict[Place, Any]:
    """The changes that make an outcome this indicator, or else a rate. Settings that no longer apply go."""
    measure = named(indicator or "")
    applies = {
        "when": indicator is None,
        "value": indicator is not None,
        "poverty_line": measure.is_poverty,
        "unit": indicator is not None and measure.is_money,
    }
    idle: dict[Place, Any] = {(*OUTCOMES, name, key): None for key, it_does in applies.items() if not it_does}
    return {(*OUTCOMES, name): draft.section((*OUTCOMES, name)), **idle, (*OUTCOMES, name, "indicator"): indicator}


class Subjects:
    """The choice of what to map. The settings of poverty are set aside while it is not mapped."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._set_aside: dict[Place, Any] = {}

    def forget(self) -> None:
        self._set_aside = {}

    def first(self) -> str:
        """POVERTY, or the kind of the first outcome."""
        if maps_poverty(self._draft):
            return POVERTY
        name = next(iter(self._draft.section(OUTCOMES)))
        return AVERAGE if self._draft.get((*OUTCOMES, name, "indicator")) else RATE

    def choose(self, subject: str, size_is_guess: bool) -> None:
        """A guessed household size goes with poverty, since the rows of a rate are often persons."""
        draft, outcomes = self._draft, self._draft.section(OUTCOMES)
        if subject == POVERTY:
            begun = {name: it for name, it in outcomes.items() if not is_unnamed(name) or set(it) - {"indicator"}}
            returning = {place: value for place, value in self._set_aside.items() if draft.get(place) is None}
            draft.update({("indicators",): ["p0"], **returning, OUTCOMES: begun or None})
            return
        if maps_poverty(draft):
            places = (*_POVERTY_PLACES, *([_SIZE] if size_is_guess else []))
            self._set_aside = {place: value for place in places if (value := draft.get(place)) is not None}
        leaving = dict.fromkeys(self._set_aside) if maps_poverty(draft) else {}
        draft.update(
            {**leaving, **measured(draft, next(iter(outcomes), unnamed()), "mean" if subject == AVERAGE else None)}
        )

    def own_indicators(self) -> list[str]:
        """Those of the survey's value, or the published ones, even while the draft is incomplete."""
        draft = self._draft
        listed = list(draft.section(("direct",))) or [str(name) for name in draft.items(("indicators",))]
        if listed or not maps_poverty(draft):
            return listed
        return ["mean" if draft.get(("poverty_line",)) is None else "p0"]

    def names(self) -> list[str]:
        """Of all that the run would estimate."""
        return [name for name in (*self.own_indicators(), *self._draft.section(OUTCOMES)) if not is_unnamed(name)]

    def indicator(self, name: str) -> Indicator:
        """With the title and the unit that the draft gives it so far."""
        settings: dict[str, Any] = {"areas": {"source": ""}}
        if name in self._draft.section(OUTCOMES):
            settings["outcomes"] = {name: self._draft.section((*OUTCOMES, name))}
        elif name in self._draft.section(("direct",)):
            settings["direct"] = {name: {"estimate": "", **self._draft.section(("direct", name))}}
        return _indicator(name, json.dumps(settings))


@lru_cache(maxsize=64)  # dozens of fields ask at every edit
def _indicator(name: str, settings: str) -> Indicator:
    try:
        return parse_analysis(json.loads(settings)).indicator(name)
    except AnalysisError:
        return named(name)
