"""A column of the survey and one of the census side by side, to say which of their categories are the same."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from ...gis.translate import language, tr
from ...sae_core.prepare.looking import Occurrence
from ...sae_core.prepare.pairing import MOST_CATEGORIES, Unpaired, likeliest
from ...sae_core.spec.conditions import show_value
from ..state.draft import Place
from ..state.previews import CENSUS, SURVEY
from ..state.session import Session
from ..widgets.basics import heading_label, hint_label
from ..widgets.boxes import NarrowBox
from ..widgets.columns import ColumnEditor
from ..widgets.editors import ChoiceEditor
from ..widgets.form import Form
from ..widgets.notes import Note, Tone

AMOUNTS = "amounts"
_LARGE_GAP = 0.15  # between a category's shares in the two tables


class Side:
    """One table's column and its values. Those of the side that is recoded each have a box with their new category."""

    def __init__(self, dialog: PairingDialog, session: Session, place: Place, title: str) -> None:
        self.place, self.name = place, ""
        self.values: Sequence[Occurrence] | None = None
        self.boxes: list[QComboBox] = []
        self.heading = heading_label(title)
        self.column = ColumnEditor(lambda: session.previews.columns(place), tr("Choose a column"))
        self.column.focusProxy().setAccessibleName(title)
        self.column.edited.connect(lambda name: dialog.choose(self, name))
        self.table = QTableWidget(0, 3)
        self.table.setAccessibleName(title)
        self.table.verticalHeader().hide()
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)

    def fill(self, last_heading: str) -> None:
        self.boxes = []
        self.table.setRowCount(0)
        self.table.setRowCount(len(self.values or ()))
        self.table.setHorizontalHeaderLabels([tr("Value"), tr("Share"), last_heading])
        self.table.setColumnHidden(2, not last_heading)
        for row, each in enumerate(self.values or ()):
            self.table.setItem(row, 0, QTableWidgetItem(str(each)))
            self.show_share(row, 1, each.share)

    def show_share(self, row: int, column: int, share: float) -> None:
        item = QTableWidgetItem(language().number(100 * share, ".1f") + "%")
        item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.table.setItem(row, column, item)


class PairingDialog(QDialog):
    """On OK one table gets a step that writes its column as the other does, under the other's name. It is ticked."""

    def __init__(self, parent: QWidget, session: Session, start: Unpaired | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Pair the survey's and the census's columns"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._session = session
        self.survey, self.census = Side(self, session, SURVEY, tr("Survey")), Side(self, session, CENSUS, tr("Census"))
        self.survey.name, self.census.name = (start.survey or "", start.census) if start else ("", "")
        self._chosen_way: str | None = None
        self._shown: object = None
        ways = {
            "survey": tr("Categories: recode the survey's into the census's"),
            "census": tr("Categories: recode the census's into the survey's"),
            AMOUNTS: tr("Amounts: only give the census's column the survey's name"),
        }
        self.way, self.note = ChoiceEditor(ways, explicit=True), Note()
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.ok_button = self.buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.ok_button.setText(tr("Pair them"))
        self.buttons.button(QDialogButtonBox.StandardButton.Cancel).setText(tr("Cancel"))
        grid = QGridLayout(self)
        purpose = tr("A household model needs each covariate under one name, with the same categories, in both tables.")
        grid.addWidget(hint_label(purpose), 0, 0, 1, 2)
        for column, side in enumerate((self.survey, self.census)):
            for row, part in enumerate((side.heading, side.column, side.table), 1):
                grid.addWidget(part, row, column)
            grid.setColumnStretch(column, 1)
        for row, part in enumerate((self.way, self.note, self.buttons), 4):
            grid.addWidget(part, row, 0, 1, 2)
        self.resize(self.fontMetrics().averageCharWidth() * 130, self.fontMetrics().height() * 27)
        self.way.edited.connect(self._way_chosen)
        self.buttons.accepted.connect(self._store)
        self.buttons.rejected.connect(self.reject)
        session.changed.connect(self._refresh)
        self._refresh()

    def choose(self, side: Side, name: str | None) -> None:
        side.name, self._chosen_way = name or "", None
        self._refresh()

    def _way_chosen(self, way: str) -> None:
        self._chosen_way = way
        self._refresh()

    def _way(self) -> str:
        """By default the side with more categories is merged into the other's."""
        ours, theirs = self.survey.values or (), self.census.values or ()
        has_words = any(each.label or isinstance(each.value, str) for each in (*ours, *theirs))
        if self._chosen_way or not has_words:
            return self._chosen_way or AMOUNTS
        return "survey" if len(ours) > len(theirs) else "census"

    def _sides(self) -> tuple[Side, Side]:
        """The one that gets the step, and the one that stays."""
        return (self.survey, self.census) if self._way() == "survey" else (self.census, self.survey)

    def _refresh(self) -> None:
        for side in (self.survey, self.census):
            side.column.display(side.name)
            found = self._session.lookups.values(side.place, side.name) if side.name else None
            side.values = None if found is None else found.values
        self.way.display(self._way())
        state = (self._way(), self.survey.values, self.census.values)
        if state != self._shown:
            self._shown = state
            self._fill()
        self._judge()

    def _has_categories(self) -> bool:
        counts = [len(side.values or ()) for side in (self.survey, self.census)]
        return self._way() != AMOUNTS and min(counts) > 0 and max(counts) <= 2 * MOST_CATEGORIES

    def _fill(self) -> None:
        recoded, kept = self._sides()
        is_recoding = self._has_categories()
        recoded.fill(tr("Counts as") * is_recoding)
        kept.fill((tr("In the survey") if recoded is self.survey else tr("In the census")) * is_recoding)
        targets = kept.values or ()
        for row, each in enumerate(recoded.values or () if is_recoding else ()):
            box = NarrowBox()
            box.setAccessibleName(str(each))
            box.addItems([*map(str, targets), tr("No answer")])
            twin = likeliest(each, targets)
            box.setCurrentIndex(-1 if twin is None else targets.index(twin))
            box.currentIndexChanged.connect(lambda: self._judge())
            recoded.table.setCellWidget(row, 2, box)
            recoded.boxes.append(box)

    def _judge(self) -> None:
        recoded, kept = self._sides()
        choices = [box.currentIndex() for box in recoded.boxes]
        gaps = []
        for row, target in enumerate(kept.values or () if choices else ()):
            share = sum(each.share for each, choice in zip(recoded.values or (), choices) if choice == row)
            kept.show_share(row, 2, share)
            gaps += [str(target)] if abs(share - target.share) > _LARGE_GAP or not share else []
        obstacle = self._obstacle(choices)
        doubt = tr("These are much more common in one table than in the other: {names}. Check the pairs.", names=gaps)
        self.note.say(obstacle or doubt * bool(gaps), Tone.INFO if obstacle else Tone.WARNING)
        self.ok_button.setEnabled(not obstacle)

    def _obstacle(self, choices: list[int]) -> str:
        if not (self.survey.name and self.census.name):
            return tr("Choose the two columns that mean the same.")
        if self.survey.values is None or self.census.values is None:
            return tr("Reading…")
        if self._way() != AMOUNTS and not self._has_categories():
            return tr("These columns have too many values for categories.")
        return tr("Say what each value counts as. Still open: {count}.", count=choices.count(-1)) * (-1 in choices)

    def _store(self) -> None:
        recoded, kept = self._sides()
        step: dict[str, Any] = {"column": kept.name, "from": recoded.name}
        if recoded.boxes:
            results = [*(each.value for each in kept.values or ()), ""]
            pairs = zip(recoded.values or (), recoded.boxes)
            step["map"] = {show_value(each.value): results[box.currentIndex()] for each, box in pairs}
            listed = self._session.draft.items(("categorical",))
            if not any(isinstance(own, str) for own in results[:-1]) and kept.name not in listed:
                self._session.draft.set(("categorical",), [*listed, kept.name])
        self._session.changed.disconnect(self._refresh)
        self._session.guesser.add_steps(recoded.place, [step])
        self._session.models.tick([kept.name], True)
        self.accept()


def open_pairing(form: Form, start: Unpaired | None) -> None:
    """Without waiting for it, so that the window's reading goes on behind it."""
    PairingDialog(form.window(), form.session, start).open()
