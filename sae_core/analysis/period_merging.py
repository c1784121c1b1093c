"""The results of the periods as one result. What several of them say alike is said once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

import numpy as np

from ..assess.findings.finding import Status
from ..assess.findings.gather import gravest_first
from ..feedback import Notice
from ..fit_key import FitKey, in_period, without_period
from ..indicators import BUILT_IN
from ..messages import Message
from ..results.format import StoredFinding, StoredFit, StoredPeriods, StoredRow, Summary, stored_message
from ..results.result import Field, HigherLevel, Result
from ..spec.file import analysis_to_json
from ..spec.periods import Periods, tables_by_period
from ..spec.types import Analysis
from .merging import headed, renamed

_OF_ONE_PERIOD = ("diagnostics", "benchmark", "period")  # keys of a fit that say nothing of a joint one


def merged_periods(analysis: Analysis, periods: Periods, results: Mapping[str, Result]) -> Result:
    """What belongs to no period in the summary is the last one's."""
    last = list(results.values())[-1]
    fields = tuple(_dated(field, period) for period, own in results.items() for field in own.fields)
    levels = tuple(
        _level({period: own.levels[place] for period, own in results.items()}) for place in range(len(last.levels))
    )
    summaries = {period: own.summary for period, own in results.items()}
    summary = cast(Summary, {name: entry for own in summaries.values() for name, entry in own.items()})
    summary["analysis"], summary["inputs"] = analysis_to_json(analysis), _inputs(analysis, summaries)
    summary["periods"], summary["fits"] = _stored(periods, summaries), _fits(summaries)
    summary["benchmarks"] = {name: it for own in summaries.values() for name, it in own["benchmarks"].items()}
    summary["targeting"] = {name: it for own in summaries.values() for name, it in own["targeting"].items()}
    summary["comparison"] = {**summary["comparison"], "rows": _rows(summaries)}
    summary["verdict"] = _verdict(analysis, summaries)
    sources = {key: parts for own in results.values() for key, parts in own.sources.items()}
    return Result(last.areas, fields, levels, summary, sources)


def notices_of_periods(analysis: Analysis, notices: Mapping[str, Sequence[Notice]]) -> list[Notice]:
    """A warning begins with its periods, unless it concerns them all. The neighbours are found once for all."""
    said: dict[Notice, list[str]] = {}
    for period, own in notices.items():
        names = _plain_names(analysis, period)
        for notice in own:
            message = Message.from_json(renamed(notice.message.to_json(), names))
            said.setdefault(replace(notice, message=message), []).append(period)
    return [
        notice
        if len(periods) == len(notices) or notice.key.startswith("neighbours")
        else replace(notice, message=headed(notice.message, periods))
        for notice, periods in said.items()
    ]


def _plain_names(analysis: Analysis, period: str) -> dict[str, str]:
    """From the names that the models and their fits have in one period, to those without it."""
    indicators = [*BUILT_IN, *analysis.mapped, *(f"{name}_total" for name in analysis.outcomes)]
    labels = [model.name for model in analysis.models]
    names = [*labels, *(FitKey(indicator, label).name for indicator in indicators for label in labels)]
    return {in_period(name, period): name for name in names}


def _dated(field: Field, period: str) -> Field:
    info = field.info
    return replace(
        field, info=replace(info, period=period, name=info.name if info.label else in_period(info.name, period))
    )


def _level(levels: Mapping[str, HigherLevel]) -> HigherLevel:
    """An area's region may be known in some periods only, or differ. On the map it has its latest."""
    every = list(levels.values())
    regions = tuple(dict.fromkeys(name for level in reversed(every) for name in level.regions))
    fields, area_region = [], np.full(len(every[0].area_region), -1)
    for period, level in levels.items():
        places = np.array([regions.index(name) for name in level.regions])
        area_region = np.where(level.area_region < 0, area_region, places[level.area_region])
        for field in level.fields:
            values = np.full(len(regions), None if field.values.dtype == object else np.nan)
            values[places] = field.values
            fields.append(_dated(replace(field, values=values), period))
    return HigherLevel(every[-1].column, regions, area_region, tuple(fields))


def _stored(periods: Periods, summaries: Mapping[str, Summary]) -> StoredPeriods:
    lines = {
        period: {"": own["poverty_line"], **{name: it["poverty_line"] for name, it in own.get("outcomes", {}).items()}}
        for period, own in summaries.items()
    }
    times = [time for name, time in zip(periods.names, periods.times) if name in summaries]
    return {
        "names": list(summaries),
        "times": times,
        "change": periods.change and list(periods.change),
        "latest": periods.latest,
        "lines": lines,
    }


def _inputs(analysis: Analysis, summaries: Mapping[str, Summary]) -> list[dict[str, Any]]:
    """A table that holds for every period is listed once."""
    dated = tables_by_period(analysis)
    found: dict[str, dict[str, dict[str, Any]]] = {}
    for period, summary in summaries.items():
        for table in summary["inputs"]:
            own = found.setdefault(table["key"], {})
            if table["key"] not in dated:
                own[""] = table
            elif table.get("matched_areas") != 0:
                own[period] = {**table, "period": period}
    return [table for own in found.values() for table in own.values()]


def _fits(summaries: Mapping[str, Summary]) -> dict[str, StoredFit]:
    """Each period's, and then under the model's plain label those that were made to all periods."""
    fits: dict[str, Any] = {}
    joint: dict[str, Any] = {}
    for period, summary in summaries.items():
        for name, fit in summary["fits"].items():
            label = without_period(fit["label"], period)
            fits[name] = {**fit, "period": period, "model": {**fit["model"], "label": label}}
            if "sigma2_time" in fit:
                shared = {key: entry for key, entry in fits[name].items() if key not in _OF_ONE_PERIOD}
                joint[FitKey(fit["indicator"], label).name] = {**shared, "label": label}
    return {**fits, **joint}


def _rows(summaries: Mapping[str, Summary]) -> list[StoredRow]:
    """No two periods have the same data, so no AICs of theirs can be compared."""
    rows: list[StoredRow] = []
    for summary in summaries.values():
        before = max((row["aic_set"] or 0 for row in rows), default=0)
        rows += [
            {**row, "aic_set": row["aic_set"] and row["aic_set"] + before} for row in summary["comparison"]["rows"]
        ]
    return rows


def _verdict(analysis: Analysis, summaries: Mapping[str, Summary]) -> list[StoredFinding]:
    """Findings that differ only in their figures are told for the latest period. A failure is told for each."""
    said: dict[tuple[object, ...], dict[str, StoredFinding]] = {}
    for period, summary in summaries.items():
        names = _plain_names(analysis, period)
        for stored in summary["verdict"]:
            item: StoredFinding = renamed(stored, names)
            item["label"] = names.get(item["label"], item["label"])
            apart = item["message"] if item["status"] == Status.FAILURE.value else ""
            said.setdefault((item["status"], item["code"], item["label"], *item["indicators"], apart), {})[period] = (
                item
            )
    verdict: list[StoredFinding] = []
    for alike in said.values():
        *earlier, latest = alike
        item, message = alike[latest], Message.from_json(alike[latest])
        if any(other["message"] != item["message"] for other in alike.values()):
            own = headed(message, [latest])
            message = Message("{finding} With other figures, this holds for {others} too.", finding=own, others=earlier)
        elif len(alike) < len(summaries):
            message = headed(message, list(alike))
        labels = [in_period(item["label"], period) for period in alike] if item["label"] else []
        verdict.append(cast(StoredFinding, {**item, **stored_message(message), "labels": labels}))
    return gravest_first(verdict)
