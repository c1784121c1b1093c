"""The verdict of a run: each model's findings, with those that its indicators share said once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Callable

from ...feedback import Notice, Severity
from ...messages import Message
from ...results.format import StoredFinding, stored_message
from ..comparison import Comparison, Row
from ..diagnostics import Diagnostics, DirectDiagnostics, Inspector
from ..runs import Run, Skipped, attempt
from .assumptions import judge_assumptions
from .benchmarks import judge_benchmark
from .finding import Finding, Status
from .inputs import judge_inputs
from .limits import judge_limits
from .outputs import judge_outputs
from .poverty import judge_meaning, judge_order
from .reach import judge_covariates, judge_reach
from .results import judge_precision, judge_results
from .total import judge_total
from .unchecked import judge_unchecked

WHOLE_RUN = ""  # in place of a model's label

Judge = tuple[Any, ...]  # a function that gives findings, and its arguments


def give_verdict(
    inspector: Inspector, diagnostics: Mapping[str, DirectDiagnostics], comparison: Comparison
) -> list[StoredFinding]:
    """Every fit's figures are judged, even with the diagnostics off. Direct ones pass only where there is no model."""
    runs = inspector.runs
    rows = {(row.indicator, row.label): row for row in comparison.rows if row.group is None}
    checked = [run for run in runs if run.name in diagnostics]
    judged = {run.name: run for run in [run for run in checked if not run.method.is_direct] or checked}
    alike: dict[tuple[Status, str, str], dict[str, Finding]] = defaultdict(dict)
    for run in runs:
        inspector.feedback.check()
        judges, checks = _of_figures(run, inspector), diagnostics[run.name] if run.name in judged else None
        if checks is not None:
            judges = [*_of_fit(run, checks, rows[run.indicator, run.label]), *judges]
        for finding in _findings(judges, checks):
            if checks is not None or finding.status is not Status.PASS:
                alike[finding.status, run.label, finding.code][run.indicator] = finding
        for finding in judge_meaning(run.job.data.analysis, run.indicator):
            alike[finding.status, WHOLE_RUN, finding.code][run.indicator] = finding
    labels = {run.label for run in judged.values()} | {label for _, label, _ in alike if label}
    indicators = {run.indicator for run in judged.values() or runs}
    return gravest_first(
        _with_options(
            _item(
                status, code, label, [*found], _worded(found, [label] if label and len(labels) > 1 else [], indicators)
            ),
            next(iter(found.values())),
        )
        for (status, label, code), found in sorted(alike.items(), key=lambda item: item[0][1] != WHOLE_RUN)
    )


def with_warnings(verdict: Sequence[StoredFinding], notices: Sequence[Notice]) -> list[StoredFinding]:
    """The grave warnings come before the findings of their status, which often follow from them."""
    grave = [notice for notice in notices if notice.severity is not Severity.NOTE]
    items = [_item(Status(it.severity.value), it.code, WHOLE_RUN, [*it.indicators], it.message) for it in grave]
    return gravest_first([*items, *verdict])


def _of_fit(run: Run, checks: DirectDiagnostics, row: Row) -> list[Judge]:
    if not isinstance(checks, Diagnostics):
        return [(judge_precision, run, row)]
    return [
        (judge_inputs, run, checks),
        (judge_assumptions, run, checks),
        (judge_results, run, checks, row),
        (judge_limits, run),
    ]


def _of_figures(run: Run, inspector: Inspector) -> list[Judge]:
    judges: list[Judge] = [(judge_outputs, run), (judge_order, run, inspector.runs), (judge_benchmark, run)]
    is_own = run.method.is_direct and not run.fit.details.benchmark
    if is_own or run.is_projection or run.job.data.analysis.indicator(run.indicator).total_of:
        return judges
    return [
        *judges,
        (judge_total, run, inspector.reference(run)),
        (judge_reach, run, inspector.gap(run)),
        (judge_covariates, run),
    ]


def _findings(judges: Sequence[Judge], checks: DirectDiagnostics | None) -> list[Finding]:
    outcomes = [attempt(_listed, *judge) for judge in judges]
    found = [finding for outcome in outcomes if not isinstance(outcome, Skipped) for finding in outcome]
    found += judge_unchecked(checks, [outcome for outcome in outcomes if isinstance(outcome, Skipped)])
    # Both compare the estimates with the survey's, so only the graver is told.
    rivals = sorted((it for it in found if it.code in ("agreement", "total")), key=lambda it: it.status.rank)
    dropped = rivals[1:]
    if any(finding.status is Status.FAILURE for finding in found):  # then a small RSE earns no praise
        dropped += [it for it in found if it.code == "precision" and it.status is Status.PASS]
    return [finding for finding in found if finding not in dropped]


def _listed(judge: Callable[..., Iterable[Finding]], *arguments: Any) -> list[Finding]:
    return list(judge(*arguments))


def _item(status: Status, code: str, label: str, indicators: list[str], message: Message) -> StoredFinding:
    return {"status": status.value, "code": code, "label": label, "indicators": indicators, **stored_message(message)}


def _with_options(item: StoredFinding, finding: Finding) -> StoredFinding:
    """`analysis.cures` completes the change."""
    return {**item, "change": {"options": dict(finding.options)}} if finding.options else item


def gravest_first(items: Iterable[StoredFinding]) -> list[StoredFinding]:
    """Items of one status keep their order."""
    return sorted(items, key=lambda item: Status(item["status"]).rank)


def _worded(findings: Mapping[str, Finding], heading: list[str], indicators: set[str]) -> Message:
    """It begins with the model and the indicators that it concerns, unless that goes without saying."""
    (first, finding), *others = findings.items()
    message = finding.message
    if any(other.message != message for _, other in others):
        heading = [*heading, first]
        message = Message(
            "{finding} With other figures, this holds for {others} too.",
            finding=message,
            others=[name for name, _ in others],
        )
    elif not indicators <= set(findings):
        heading = [*heading, *findings]
    return Message("{heading}: {finding}", heading=heading, finding=message) if heading else message
