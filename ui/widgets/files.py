"""Choosing files."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from qgis.core import QgsSettings
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox, QWidget

from ...gis.translate import tr
from ..state.draft import Draft
from .editors import Editor

LAST_FOLDER = "sae_mapper/last_folder"
LAST_WORK = "sae_mapper/last_work"
_PLUGIN = Path(__file__).absolute().parents[2]
LOGO = "sae_mapper/logo"


class FileEditor(Editor):
    """A path, which counts once it is browsed to, dropped, or typed and left. `empty` is stored for no path."""

    def __init__(self, draft: Draft, kinds: str, *, empty: str | None = None, saving: bool = False) -> None:
        self.picker = QgsFileWidget()
        super().__init__(self.picker)
        self._draft = draft
        self._empty = empty
        self._path = ""
        self.line = self.picker.lineEdit()
        self.setFocusProxy(self.line)
        self.picker.setFilter(kinds if saving else f"{kinds};;{tr('All files')} (*)")
        if saving:
            self.picker.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.picker.fileChanged.connect(self._changed)
        self.line.editingFinished.connect(self._commit)

    def _changed(self, text: str) -> None:
        if not (self.line.isModified() and self.line.hasFocus()) or not text or Path(text).is_file():
            self._commit()

    def _commit(self) -> None:
        text = self.picker.filePath().strip().strip('"')  # Windows's "Copy as path" adds quotes
        if not self._quiet and text != self._path:
            self._path = text
            if Path(text).is_absolute():
                _remembered(Path(text))
            self.report(text or self._empty)

    def _display(self, value: Any) -> None:
        path = "" if value is None else str(value)
        self.picker.setDefaultRoot(str((self._draft.folder / path).parent if path else self._draft.folder))
        if path != self._path:
            self._path = path
            self.picker.setFilePath(path)


def ask_for_work(parent: QWidget, title: str, kinds: str) -> Path | None:
    """A file dialog that starts where work was last saved or opened; None if it is cancelled."""
    name, _ = QFileDialog.getOpenFileName(parent, title, QgsSettings().value(LAST_WORK, ""), kinds)
    return remember_work(Path(name)) if name else None


def remember_work(path: Path) -> Path:
    """Work is next saved and opened in its folder, unless that is within the plugin, which an update replaces."""
    if _PLUGIN not in path.parents:
        QgsSettings().setValue(LAST_WORK, str(path.parent))
    return path


def ask_which_to_open(parent: QWidget, title: str, kinds: str) -> list[Path]:
    """A dialog for several files, which starts in the last folder used."""
    names, _ = QFileDialog.getOpenFileNames(parent, title, QgsSettings().value(LAST_FOLDER, ""), kinds)
    return [_remembered(Path(name)) for name in names]


def ask_where_to_save(parent: QWidget, title: str, proposed: Path, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` names each extension. A file name without one of them gets that of the chosen kind."""
    filters = {f"{name} (*{suffix})": suffix for suffix, name in kinds.items()}
    start = Path(QgsSettings().value(LAST_WORK, str(Path.home()))) / proposed
    name, kind = QFileDialog.getSaveFileName(parent, title, str(start), ";;".join(filters))
    if not name:
        return None
    path = Path(name)
    if path.suffix.lower() not in kinds:
        path = Path(name + filters.get(kind, next(iter(kinds))))
        if path.exists() and not confirm(parent, title, tr("{file} exists already. Replace it?", file=path.name)):
            return None
    return remember_work(path)


def open_folder_of(path: Path) -> None:
    """In the system's file manager."""
    QDesktopServices.openUrl(QUrl.fromLocalFile(str(path.parent)))


def confirm(parent: QWidget, title: str, question: str) -> bool:
    """Ask a question that is answered by Yes or No."""
    return bool(QMessageBox.question(parent, title, question) == QMessageBox.StandardButton.Yes)


def remember_logo(path: str) -> None:
    """Keep the path in QGIS's settings, for every project."""
    QgsSettings().setValue(LOGO, path)


def remembered_logo() -> str:
    """An office has one logo, for its maps and its reports. Empty if that file is gone."""
    path = str(QgsSettings().value(LOGO, "") or "")
    return path if os.path.isfile(path) else ""


def _remembered(path: Path) -> Path:
    QgsSettings().setValue(LAST_FOLDER, str(path.parent))
    return path
