"""The results of a run's views as one result, under the names that the user gave."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

from ..assess.findings.gather import gravest_first
from ..feedback import Notice
from ..fit_key import FitKey, Kind
from ..inputs.dataset import Dataset
from ..messages import Message
from ..results.format import StoredFinding, Summary, stored_message
from ..results.result import Field, Result
from .views import View, place_of

_NUMBERS_OF_PEOPLE = (Kind.POPULATION, Kind.POOR, Kind.POOR_LOWER, Kind.POOR_UPPER)
_BY_FIT = ("fits", "benchmarks", "targeting")  # the parts of the summary that list fits by their names
_HEADED = Message("{heading}: {finding}").template


def merged(whole: Result, parts: Sequence[tuple[View, Result]]) -> Result:
    """`whole` has what belongs to no view: the sizes of the samples and the population."""
    fields = _joined(whole.fields, [(view, part.fields) for view, part in parts])
    levels = tuple(
        replace(level, fields=_joined(level.fields, [(view, part.levels[place].fields) for view, part in parts]))
        for place, level in enumerate(whole.levels)
    )
    summaries = [cast(Summary, renamed(part.summary, _names(view))) for view, part in parts]
    summary: dict[str, Any] = {**summaries[0], "levels": [level.stored() for level in levels]}
    for name in _BY_FIT:
        summary[name] = {key: entry for own in summaries for key, entry in cast(Any, own)[name].items()}
    rows = [row for own in summaries for row in own["comparison"]["rows"]]
    summary["comparison"] = {**summary["comparison"], "rows": rows}
    summary["verdict"] = _verdict([(view, own["verdict"]) for (view, _), own in zip(parts, summaries)])
    sources = {view.key(key): own for view, part in parts for key, own in part.sources.items()}
    return Result(whole.areas, fields, levels, cast(Summary, summary), sources)


def merged_notices(whole: Dataset, views: Sequence[View], given: Sequence[Notice]) -> list[Notice]:
    """What several views warn of alike is said once, and begins with their names unless it concerns them all.

    Those that were `given` for the whole run are left out.
    """
    said: dict[Notice, list[View]] = {}
    for view in views:
        for notice in (notice for notice in view.notices if notice not in given):
            message = Message.from_json(renamed(notice.message.to_json(), _names(view)))
            said.setdefault(replace(notice, message=message, key=place_of(notice.key, whole, view.name)), []).append(
                view
            )
    notices = []
    for notice, own in said.items():
        names = [name for view in own for name in view.indicators]
        message = headed(notice.message, names) if own[0].name else notice.message
        notices.append(notice if len(own) == len(views) else replace(notice, message=message, indicators=tuple(names)))
    return notices


def _joined(first: Sequence[Field], parts: Iterable[tuple[View, Sequence[Field]]]) -> tuple[Field, ...]:
    fields = list(first)
    for view, own in parts:
        uncounted = _NUMBERS_OF_PEOPLE if view.outcome and view.outcome.uncounted else ()
        for field in (field for field in own if field.info.kind not in uncounted):
            info = field.info
            if info.indicator is not None:
                key = view.key(info.key)
                name = key.name + info.name.removeprefix(info.key.name)
                fields.append(replace(field, info=replace(info, name=name, indicator=key.indicator, label=key.label)))
            elif view.name:
                fields.append(replace(field, info=replace(info, name=f"{view.name}_{info.name}", indicator=view.name)))
    return tuple(fields)


def _names(view: View) -> dict[str, str]:
    """Of the view's indicators and fits."""
    keys = [FitKey(indicator, model.name) for indicator in view.names for model in view.models.values()]
    return {**view.names, **{key.name: view.key(key).name for key in keys}}


def renamed(stored: Any, names: Mapping[str, str], place: str = "") -> Any:
    """Stored values with these names changed, wherever they stand for an indicator or a fit."""
    if isinstance(stored, str):
        return names.get(stored, stored) if place in ("indicator", "indicators", "values") else stored
    if isinstance(stored, list):
        return [renamed(item, names, place) for item in stored] if stored and not _is_number(stored[0]) else stored
    if not isinstance(stored, Mapping):
        return stored
    if "template" in stored:
        values = {name: renamed(value, names, "values") for name, value in stored["values"].items()}
        own = {name: renamed(item, names, name) for name, item in stored.items() if name != "values"}
        return {**own, **Message.from_json({**stored, "values": values}).to_json()}
    keys = names if place in (*_BY_FIT, "to") else {}
    return {keys.get(name, name): renamed(item, names, name) for name, item in stored.items()}


def _is_number(value: Any) -> bool:
    return isinstance(value, (int, float))


def _verdict(parts: Sequence[tuple[View, list[StoredFinding]]]) -> list[StoredFinding]:
    """As the warnings. A finding that names no indicator concerns all those of its view."""
    said: dict[tuple[str, ...], list[tuple[StoredFinding, list[str]]]] = {}
    for view, items in parts:
        for item in items:
            key = (item["status"], item["code"], item["label"], item["message"])
            said.setdefault(key, []).append((item, item["indicators"] or view.indicators))
    verdict: list[StoredFinding] = []
    for alike in said.values():
        item, names = alike[0][0], [name for _, own in alike for name in own]
        if len(alike) < len(parts):
            item = cast(StoredFinding, {**item, **stored_message(headed(Message.from_json(item), names))})
        verdict.append({**item, "indicators": names if item["indicators"] or len(alike) < len(parts) else []})
    return gravest_first(verdict)


def headed(message: Message, names: list[str]) -> Message:
    """The message with these names before it, beside any that it begins with already."""
    if [str(message.values.get("indicator"))] == names:
        return message
    if message.template != _HEADED:
        return Message(_HEADED, heading=names, finding=message)
    heading = message.values["heading"]
    return message if set(names) & set(heading) else Message(_HEADED, **{**message.values, "heading": heading + names})
