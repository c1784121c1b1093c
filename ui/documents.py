"""Starting, opening and saving an analysis."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QWidget

from ..gis.project import show_result
from ..gis.saved import SavedResult
from ..gis.translate import tr
from ..sae_core.paths import resolved
from ..sae_core.spec.file import analysis_to_json, read_analysis
from ..sae_core.spec.saving import write_settings
from .canvas import zoom_to
from .state.layers import areas_layer
from .state.output_names import file_stem
from .state.session import Session, blank
from .state.storage import Snapshot, portable
from .state.viewing import Viewing
from .widgets.files import ask_for_work, ask_where_to_save, confirm

DEMO = resolved(__file__).parent.parent / "resources" / "demo" / "analysis.json"


class Documents:
    """Each action returns whether it took place, and raises `AnalysisError` if it cannot."""

    def __init__(self, window: QWidget, iface: QgisInterface, session: Session, viewing: Viewing) -> None:
        self._window, self._session, self._viewing = window, session, viewing
        self._kept: Mapping[str, Any] = {}  # the settings that a file or a result holds
        self._later = QTimer(window)  # adding the areas' layer gets a turn of the event loop of its own
        self._later.setSingleShot(True)
        self._later.timeout.connect(lambda: session.attempt(lambda: zoom_to(iface, areas_layer(session.draft))))

    def note_kept(self, settings: Mapping[str, Any]) -> None:
        self._kept = settings

    def start_new(self) -> bool:
        return self._replace(blank())

    def open_chosen(self) -> bool:
        kinds = f"{tr('Analyses and results')} (*.json *.gpkg)"
        path = ask_for_work(self._window, tr("Open an analysis or a result"), kinds)
        if path is not None and path.suffix.lower() == ".gpkg":
            return self.open_result(show_result(SavedResult.open(path)))
        return path is not None and self.open_analysis(path)

    def open_demo(self) -> bool:
        """What is printed on its map is in the user's language too."""
        title = tr("Poverty in Arunika Regency (fictional)")
        sources = tr("Fictional survey and census, generated for the SAE Mapper demo")
        return self.open_analysis(DEMO, title=title, sources=sources)

    def open_analysis(self, path: Path, **overrides: str) -> bool:
        analysis = read_analysis(path)
        if not self._replace(Snapshot({**analysis_to_json(analysis), **overrides}, analysis.folder)):
            return False
        self._later.start(0)
        return True

    def open_result(self, layer: QgsMapLayer) -> bool:
        """The result is shown even if the user keeps the analysis that they were working on."""
        saved = SavedResult.of_layer(layer)
        self._replace(Snapshot(saved.summary["analysis"], Path(saved.summary["analysis_folder"])))
        self._viewing.open(saved, layer)
        return True

    def save(self) -> bool:
        draft = self._session.draft
        proposed = Path(file_stem(str(draft.get(("title",)) or tr("analysis"))))
        path = ask_where_to_save(self._window, tr("Save the analysis"), proposed, {".json": tr("Analysis")})
        if path is None:
            return False
        settings, needs_project = portable(draft.settings)
        write_settings(settings, draft.folder, path)
        self.note_kept(draft.settings)
        self._session.wrote.emit(path)
        if needs_project:
            self._session.told.emit(tr("The analysis uses layers of this project, so open it with this project."))
        return True

    def _replace(self, snapshot: Snapshot) -> bool:
        draft = self._session.draft
        untouched = {key: value for key, value in draft.settings.items() if key != "models"} == blank().settings
        question = tr("The present analysis has changes that are in no file and no result. Replace it all the same?")
        is_safe = untouched or draft.settings in (self._kept, snapshot.settings)
        if not (is_safe or confirm(self._window, "SAE Mapper", question)):
            return False
        self._viewing.open(None)
        self._session.restore(snapshot)
        self._session.edited.emit()
        self.note_kept(draft.settings)
        return True
