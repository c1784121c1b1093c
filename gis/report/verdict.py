"""The run's verdict and warnings, in the reader's language."""

from __future__ import annotations

from ...sae_core.messages import Message
from ...sae_core.results.format import StoredFinding, StoredWarning
from ...sae_core.results.result import FieldInfo
from ...sae_core.tables.titles import titled
from ...sae_core.tables.verdict import headline, is_discredited, items_for, other_warnings
from ..precision import reservations
from ..saved import SavedResult
from ..translate import render, tr
from .document import Finding


def findings(saved: SavedResult, model: str | None = None) -> list[Finding]:
    """Of one model or of all, the gravest first."""
    items = saved.summary.get("verdict") or () if model is None else items_for(saved.summary, model)
    labels = {"failure": tr("Failure"), "caution": tr("Caution"), "pass": tr("Pass")}
    return [
        Finding(status, label, _words(item))
        for status, label in labels.items()
        for item in items
        if item["status"] == status
    ]


def warnings(saved: SavedResult) -> list[Finding]:
    """Those of the whole run that are not in the verdict, to be listed as cautions."""
    stored = other_warnings(saved.summary)
    return [Finding("caution", tr("Warning"), _words(item)) for item in stored]


def overall(saved: SavedResult, info: FieldInfo) -> str:
    """The verdict on the whole run in a sentence, and what a reader must know even if the checks passed."""
    sentence = render(titled(headline(saved.summary, info.key).message))
    return " ".join([sentence, *(() if is_discredited(saved.summary, info.key) else reservations(saved, info))])


def alarm(saved: SavedResult, info: FieldInfo) -> list[Finding]:
    """To stand above all figures: the headline, if a check of the run failed."""
    found = headline(saved.summary, info.key)
    return [Finding(found.status, tr("Failure"), render(titled(found.message)))] if found.failed else []


def _words(item: StoredFinding | StoredWarning) -> str:
    return render(titled(Message.from_json(item)))
