"""Whether the result in view still answers to the form."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...sae_core.errors import AnalysisError
from ...sae_core.spec.file import analysis_to_json, parse_analysis
from .session import Session
from .viewing import CAPTIONS, Viewing


class Freshness(QObject):
    """A new title, year, source or currency reaches the result at once. Any other edit makes it out of date.

    An out-of-date result has the captions that it was run with, since the new ones describe the next run.
    """

    changed = pyqtSignal()

    def __init__(self, session: Session, viewing: Viewing) -> None:
        super().__init__(session)
        self._session, self._viewing = session, viewing
        self._origins: list[Mapping[str, Any]] = []
        self.differing: list[str] = []  # the analysis's keys that have changed
        viewing.opened.connect(self._start)
        viewing.caption_wanted.connect(self._recaption)
        session.changed.connect(self._compare)

    def note_origin(self, settings: Mapping[str, Any]) -> None:
        """The form that was run, where the result records the choices that the run completed."""
        self._origins.append(_completed(settings))
        self._compare()

    def _recaption(self, captions: Mapping[str, Any]) -> None:
        """The form takes them too, unless it has moved on to another analysis."""
        self._origins = [
            {key: value for key, value in {**origin, **captions}.items() if value is not None}
            for origin in self._origins
        ]
        if not self.differing:
            self._session.draft.update({(key,): value for key, value in captions.items()})
        self._compare()

    def _start(self) -> None:
        result = self._viewing.result
        self._origins = [] if result is None else [_completed(result.summary["analysis"])]
        self._compare()

    def _compare(self) -> None:
        differing: list[str] = []
        if self._origins:
            form = _completed(self._session.draft.settings)
            differing = min((_differing(form, origin) for origin in self._origins), key=len)
            self._viewing.caption(self._origins[0] if differing else form)
        if differing != self.differing:
            self.differing = differing
            self.changed.emit()


def _completed(settings: Mapping[str, Any]) -> Mapping[str, Any]:
    """Without the settings that only repeat a default."""
    try:
        return analysis_to_json(parse_analysis(settings))
    except AnalysisError:
        return settings


def _differing(form: Mapping[str, Any], origin: Mapping[str, Any]) -> list[str]:
    return [key for key in {**origin, **form} if key not in CAPTIONS and form.get(key) != origin.get(key)]
