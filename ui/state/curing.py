"""Making the change that a finding names, and keeping the result from before it."""

from __future__ import annotations

from itertools import count

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...gis.saved import SavedResult
from ...sae_core.inputs.offers import Offer
from ...sae_core.results.format import StoredChange
from .freshness import Freshness
from .output_names import typed_output
from .previews import AREAS, CENSUS
from .runner import Runner
from .session import Session
from .viewing import Viewing


class Curing(QObject):
    """`earlier` is the result that the one in view was cured from, if it was."""

    run_wanted = pyqtSignal()
    return_wanted = pyqtSignal(object)  # SavedResult
    changed = pyqtSignal()

    def __init__(self, session: Session, viewing: Viewing, runner: Runner, freshness: Freshness) -> None:
        super().__init__(session)
        self._session, self._viewing, self._runner, self._freshness = session, viewing, runner, freshness
        self.earlier: SavedResult | None = None
        self._leaving: tuple[SavedResult | None, object] = (None, None)  # a result, and the models that cure it
        viewing.opened.connect(self._opened)
        for signal in (runner.changed, freshness.changed):
            signal.connect(self.changed)

    @property
    def is_possible(self) -> bool:
        """A change suits only the analysis that it was found for."""
        return self._runner.task is None and not self._freshness.differing

    def study_region(self) -> Offer | None:
        """The step that leaves out the regions which the estimates' table never reached."""
        places = [place for place in self._session.previews.places() if place not in (AREAS, CENSUS)]
        return next(filter(None, map(self._session.lookups.region, places)), None)

    def narrow(self, offer: Offer) -> None:
        draft = self._session.draft
        draft.set((*AREAS, "steps"), [*draft.items((*AREAS, "steps")), *offer.steps])
        self._run_again()

    def apply(self, change: StoredChange) -> None:
        session, draft = self._session, self._session.draft
        draft.set(tuple(int(part) if part.isdecimal() else part for part in change["key"].split(".")), change["value"])
        session.models.ticked = [name for name in session.models.ticked if name not in session.models.unused()]
        self._run_again()

    def _run_again(self) -> None:
        session, draft = self._session, self._session.draft
        if session.output:  # the run would replace the earlier result
            path = typed_output(session.output)
            paths = (path.with_name(f"{path.stem}-{number}.gpkg") for number in count(2))
            session.set_output(str(next(each for each in paths if not each.exists())))
        session.settle()
        self._leaving = (self._viewing.result, draft.get(("models",)))
        self.run_wanted.emit()

    def _opened(self) -> None:
        (result, models), self._leaving = self._leaving, (None, None)
        self.earlier = result if models == self._session.draft.get(("models",)) else None
