"""Choosing a printed map's sheet, and saving it or opening it in QGIS's layout designer."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProject
from qgis.gui import QgisInterface, QgsFileWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialog, QFormLayout, QWidget

from ...gis.precision import ranking_doubt
from ...gis.printing.export import add_layout, export_map
from ...gis.printing.options import LABEL_TITLES, PAPER_TITLES, SHEET_TITLES, MapOptions
from ...gis.printing.panels import why_unavailable
from ...gis.printing.regions import digit_levels
from ...gis.translate import language, render, tr
from ...sae_core.errors import AnalysisError
from ...sae_core.feedback import Feedback
from ..state.output_names import file_stem
from ..state.session import Session
from ..state.viewing import Viewing
from ..widgets.basics import button, hint_label, side_by_side
from ..widgets.editors import ChoiceEditor, TextEditor, YearEditor
from ..widgets.files import ask_where_to_save, remember_logo, remembered_logo
from ..widgets.notes import Note, Tone
from ..widgets.waiting import with_progress


class PrintDialog(QDialog):
    """Asks for the `MapOptions` of the field that is shown. Its captions are the analysis's own."""

    def __init__(self, parent: QWidget, session: Session, viewing: Viewing, iface: QgisInterface) -> None:
        super().__init__(parent)
        saved, shown = viewing.level, viewing.shown()
        assert saved is not None and shown is not None
        self._session, self._viewing, self._iface, self._saved = session, viewing, iface, saved
        self._base = MapOptions(field=shown.name, style=viewing.style)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Printed map"))
        results = {info.name for info in saved.fields}
        groups = [name for name in saved.table if name not in results and self._is_grouping(name)]
        self.sheet = self._choice({sheet: language().translate(title) for sheet, title in SHEET_TITLES.items()})
        self.paper = self._choice({paper: language().translate(title) for paper, title in PAPER_TITLES.items()})
        self.labels = self._choice({labels: language().translate(title) for labels, title in LABEL_TITLES.items()})
        coded = {
            level.key: tr("{name}: the code's first {count} digits", name=level.title, count=int(level.key))
            for level in digit_levels(saved)
        }
        self.regions = self._choice({"": tr("Automatic"), **{name: name for name in groups}, **coded})
        self.captions = {
            "title": TextEditor(tr("Automatic")),
            "year": YearEditor(),
            "sources": TextEditor(tr("Automatic")),
        }
        for key, editor in self.captions.items():
            editor.display(saved.summary["analysis"].get(key))
        self.logo = QgsFileWidget()
        self.logo.setFilter(tr("Pictures") + " (*.png *.jpg *.jpeg *.svg)")
        self.logo.setFilePath(remembered_logo())
        self.note = Note()
        self.save_button = button(tr("Save…"), lambda: self._attempt(self._save), "mActionSaveAsPDF.svg")
        self.design_button = button(tr("Edit in the layout designer"), lambda: self._attempt(self._design))
        self.save_button.setDefault(True)
        self._lay_out()
        self._check()

    def _lay_out(self) -> None:
        form = QFormLayout(self)
        form.addRow(hint_label(tr("The sheet has the indicator, model, classes and colours that the map shows now.")))
        form.addRow(tr("Sheet"), self.sheet)
        form.addRow(tr("Paper"), self.paper)
        form.addRow(tr("Labels"), self.labels)
        form.addRow(tr("Larger regions"), self.regions)
        for label, editor in zip((tr("Title"), tr("Year"), tr("Sources")), self.captions.values()):
            form.addRow(label, editor)
        form.addRow(tr("Logo"), self.logo)
        form.addRow(self.note)
        form.addRow(side_by_side(self.save_button, self.design_button, button(tr("Cancel"), self.reject)))
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 75)

    def _is_grouping(self, column: str) -> bool:
        distinct = set(map(str, self._saved.values(column)))
        return 1 < len(distinct) <= len(self._saved.codes) // 2

    def _choice(self, options: dict[Any, str]) -> ChoiceEditor:
        editor = ChoiceEditor(options, explicit=True)
        editor.display(None)
        editor.edited.connect(self._check)
        return editor

    def _options(self) -> MapOptions:
        return replace(
            self._base,
            sheet=self.sheet.value(),
            paper=self.paper.value(),
            labels=self.labels.value(),
            regions=self.regions.value(),
            logo=self.logo.filePath(),
        )

    def _check(self) -> None:
        reason = why_unavailable(self._saved, self._options())
        estimate = self._viewing.estimate
        doubt = ranking_doubt(self._saved, estimate) if estimate else ""
        self.note.say(doubt if reason is None else render(reason), Tone.WARNING)
        self.save_button.setEnabled(reason is None)
        self.design_button.setEnabled(reason is None)
        self._fit()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        """Qt does not make a window higher for text that wraps."""
        self.setMinimumHeight(max(self.layout().totalHeightForWidth(self.width()), 0))

    def _attempt(self, action: Callable[[], None]) -> None:
        remember_logo(self.logo.filePath())
        self._viewing.caption_wanted.emit({key: editor.value() for key, editor in self.captions.items()})
        self._saved = self._viewing.level or self._saved
        try:
            action()
        except AnalysisError as error:
            self.note.say(render(error.message), Tone.ERROR)
            self._fit()

    def _save(self) -> None:
        kinds = {".pdf": "PDF", ".png": "PNG", ".svg": "SVG"}
        name = tr("{title}-map", title=file_stem(self._saved.title))
        path = ask_where_to_save(self, tr("Save the map"), Path(name), kinds)
        if path is None:
            return
        options = self._options()

        def write(feedback: Feedback) -> Feedback:
            export_map(self._saved, path, options, feedback)
            return feedback

        if done := with_progress(self, tr("Drawing the map"), write):
            self._session.announce(path, done.notices)
            self.accept()

    def _design(self) -> None:
        project, options = QgsProject.instance(), self._options()
        layout = with_progress(
            self, tr("Laying out the map"), lambda feedback: add_layout(self._saved, project, options, feedback)
        )
        if layout is not None:
            self.accept()
            self._iface.openLayoutDesigner(layout)
