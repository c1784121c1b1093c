"""Whether to trust the result, in plain words."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtWidgets import QWidget

from ...gis.precision import ranking_doubt, reliability_counts, reservations
from ...gis.saved import SavedResult
from ...gis.styling.titles import format_value
from ...gis.translate import tr
from ...sae_core.messages import Message, listing
from ...sae_core.results.format import StoredFinding
from ...sae_core.results.result import FieldInfo
from ...sae_core.tables.cures import describe_change
from ...sae_core.tables.verdict import DISCREDITED, failures, headline, is_discredited, items_for, other_warnings
from ..state.curing import Curing
from ..state.viewing import Viewing
from ..state.words import in_words
from ..widgets.basics import Lines, heading_label
from ..widgets.notes import Note, Tone
from .cures import BeforeAndAfter, CureButton

VERDICT_TONES = {"failure": Tone.ERROR, "caution": Tone.WARNING, "pass": Tone.GOOD}


class HeadlineNote(Note):
    """The verdict on the whole run in a sentence, which stays in sight whichever tab is open."""

    def show_for(self, saved: SavedResult, estimate: FieldInfo) -> None:
        found = headline(saved.summary, estimate.key)
        if found.status == "pass" and reservations(saved, estimate):
            alike = tr("But the areas are too alike to rank: see Verdict.")
            but = alike if ranking_doubt(saved, estimate) else tr("But the figures are unsure: see Verdict.")
            self.say(tr("{first} {second}", first=in_words(found.message), second=but), Tone.WARNING)
        else:
            self.say(in_words(found.message), VERDICT_TONES[found.status])


class VerdictView(Lines):
    """The verdict on the model that the map shows, and what was found amiss in the others."""

    def __init__(self, viewing: Viewing, curing: Curing) -> None:
        super().__init__()
        self._viewing, self._curing = viewing, curing

    def refresh(self) -> None:
        saved, estimate = self._viewing.level, self._viewing.estimate
        if saved is None or estimate is None:
            return
        lines: list[QWidget] = [heading_label(_precision(saved, estimate))]
        items = items_for(saved.summary, estimate.label or "", estimate.indicator)
        place = sum(item["status"] == "failure" for item in items)
        items[place:place] = [item for item in failures(saved.summary) if item not in items]
        findings = [self._lines_of(item) for item in items]
        grave = sum(item["status"] == "failure" for item in items)
        findings.insert(grave, [Note(text, Tone.WARNING) for text in reservations(saved, estimate)])
        if saved.column:
            findings[grave].append(Note(tr("The checks below, and their figures, are those of the areas.")))
        lines += [line for finding in findings for line in finding] + _benchmarked(saved, estimate)
        if others := [it for it in saved.summary.get("verdict") or () if it["status"] == "caution" and it not in items]:
            lines.append(heading_label(tr("Cautions for the other indicators and models")))
            lines += [line for item in others for line in self._lines_of(item)]
        if self._curing.earlier is not None and saved is self._viewing.result:
            lines.insert(0, BeforeAndAfter(self._curing, self._curing.earlier, saved, estimate))
        warnings = [Note(in_words(Message.from_json(item))) for item in other_warnings(saved.summary)]
        self.replace(lines + ([heading_label(tr("Notes from the run")), *warnings] if warnings else []))

    def _lines_of(self, item: StoredFinding) -> list[QWidget]:
        note = Note(in_words(Message.from_json(item)), VERDICT_TONES[item["status"]])
        if item["code"] == "reach" and (offer := self._curing.study_region()):
            return [note, CureButton(self._curing, offer.action, partial(self._curing.narrow, offer))]
        if "change" not in item:
            return [note]
        return [
            note,
            CureButton(self._curing, describe_change(item["change"]), partial(self._curing.apply, item["change"])),
        ]


def _benchmarked(saved: SavedResult, estimate: FieldInfo) -> list[QWidget]:
    report = saved.summary.get("benchmarks", {}).get(estimate.key.name)
    moved = [row for row in report["regions"] if row["change"] is not None] if report else []
    if not report or not moved:
        return []
    figures = [
        tr("{heading}: {finding}", heading=row["region"], finding=figure) if report["by"] else figure
        for row in moved
        for figure in [format_value(row["target"], estimate, saved.analysis.currency or "")]
    ]
    if report["to"] == "direct":
        return [
            Note(tr("The areas add up to the survey's own figure: {figures}.", figures=listing(figures, 3)), Tone.GOOD)
        ]
    return [Note(tr("The areas add up to the official figure: {figures}.", figures=listing(figures, 3)), Tone.GOOD)]


def _precision(saved: SavedResult, estimate: FieldInfo) -> str:
    classes = reliability_counts(saved, estimate)
    values = {"count": classes["reliable"], "areas": len(saved.codes)}
    if is_discredited(saved.summary, estimate.key):
        first = f"{in_words(DISCREDITED)} " + tr("Low RSE: {count:,} of {areas:,} areas.", **values)
    else:
        first = tr("Reliable: {count:,} of {areas:,} areas.", **values)
    counts = {
        first: True,
        tr("Use with caution: {count:,}.", count=classes["caution"]): "caution" in classes,
        tr("Unreliable: {count:,}.", count=classes["unreliable"]): "unreliable" in classes,
        tr("Precision unknown: {count:,}.", count=classes["unknown"]): "unknown" in classes,
        tr("No estimate: {count:,}.", count=classes[None]): None in classes,
    }
    return " ".join(text for text, occurs in counts.items() if occurs)
