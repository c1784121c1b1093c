"""One analysis at work: the draft, what is known of its files, and what is wrong with it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Callable

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...gis.translate import render, tr
from ...sae_core.errors import AnalysisError
from ...sae_core.feedback import Feedback, Notice
from ...sae_core.messages import Message
from ...sae_core.spec.file import parse_analysis
from ...sae_core.spec.types import FORMAT, Analysis
from .covariates import candidates
from .draft import Draft, Place, key_of
from .guessing import Guesser
from .jobs import Jobs
from .lookups import Lookups
from .models import ModelChoice
from .previews import Previews
from .problems import Problem, Severity, find_problems
from .storage import Snapshot
from .subjects import Subjects, unnamed

_SURVEY_KEYS = ("survey", "indicators", "poverty_line", "outcomes")


def blank() -> Snapshot:
    """What a new analysis starts from: the poverty rate, with the recommended models."""
    return Snapshot({"format": FORMAT, "indicators": ["p0"]}, Path.home(), automatic=True)


class Session(QObject):
    """Derives previews, guesses, models and problems from each edit, and then emits `changed`."""

    changed = pyqtSignal()
    edited = pyqtSignal()  # something that a snapshot holds has changed
    complained = pyqtSignal(object)  # AnalysisError, of an action other than the run
    told = pyqtSignal(str)
    wrote = pyqtSignal(object)  # Path

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.draft = Draft(self)
        self.jobs = Jobs()
        self.previews = Previews(self.draft, self.jobs, self.settle)
        self.lookups = Lookups(self.draft, self.previews, self.jobs, self.settle)
        self.guesser = Guesser(self.draft, self.previews, self.lookups, self.jobs)
        self.models = ModelChoice(self.draft)
        self.subjects = Subjects(self.draft)
        self.problems: list[Problem] = []
        self.output = ""
        self._set_aside: dict[str, Any] = {}
        self._run_failure: Problem | None = None
        self._doubts: dict[Place, tuple[Any, Message]] = {}
        self._settling = self._stale = False
        self.draft.changed.connect(self._draft_changed)
        self.restore(blank())

    def snapshot(self) -> Snapshot:
        models = self.models
        return Snapshot(
            self.draft.settings, self.draft.folder, list(models.ticked), models.automatic, self.output, self._set_aside
        )

    def restore(self, snapshot: Snapshot) -> None:
        self.guesser.forget()
        self.subjects.forget()
        self.previews.forget()
        self.lookups.forget()
        self.output, self._set_aside = snapshot.output, dict(snapshot.set_aside)
        self._settling = True
        self.draft.replace(snapshot.settings, snapshot.folder)
        self.models.reset(snapshot.ticked, snapshot.automatic)
        self._settling = False
        self.settle()

    def set_output(self, path: str | None) -> None:
        self.output = path or ""
        self._draft_changed()

    def use_published(self, published: bool) -> None:
        """The other kind's settings are set aside, and come back with it."""
        leaving, coming = (_SURVEY_KEYS, ("direct",)) if published else (("direct",), _SURVEY_KEYS)
        fresh: Mapping[str, Any] = {
            "direct": {unnamed(): {}},
            **({} if self._set_aside.get("outcomes") else blank().settings),
        }
        returning = {key: self.draft.get((key,)) or self._set_aside.get(key) or fresh.get(key) for key in coming}
        self._set_aside = {key: self.draft.settings[key] for key in leaving if key in self.draft.settings}
        self.draft.update({(key,): value for key, value in {**dict.fromkeys(leaving), **returning}.items()})

    def indicators(self) -> list[str]:
        """The names of all that the run would estimate, even while the draft is incomplete."""
        return self.subjects.names()

    def analysis_of(self, *keys: str) -> Analysis:
        """Only these parts of the draft, so that a mistake elsewhere does not stand in the way."""
        if not self.draft.get(("areas", "source")):
            raise AnalysisError(Message("Choose the layer or the file with the areas."), "areas.source")
        settings = self.draft.settings
        return parse_analysis({key: settings[key] for key in keys if key in settings}, self.draft.folder)

    def obstacle(self) -> Problem | None:
        """Why the analysis cannot be run yet."""
        return next((problem for problem in self.problems if problem.blocks), None)

    def note_run_failure(self, error: AnalysisError | None) -> None:
        self._run_failure = None if error is None else Problem(error.key, error.message, Severity.FAILED_RUN)
        self.settle()

    def doubt(self, place: Place, message: Message | None) -> None:
        """Advice that only a form can give. It stands until the setting at `place` changes."""
        earlier = self._doubts.pop(place, None)
        if message is not None:
            self._doubts[place] = (self.draft.get(place), message)
        if self._doubts.get(place) != earlier:
            self.settle()

    def look_again(self) -> None:
        """Files and layers may have been mended meanwhile. Those that changed are read anew."""
        self.previews.forget_stamps()
        self.settle()

    def attempt(self, action: Callable[[], object]) -> None:
        """Do the action, and pass its `AnalysisError` to `complained`."""
        try:
            action()
        except AnalysisError as error:
            self.complained.emit(error)

    def write_in_background(self, path: Path, write: Callable[[Feedback], object]) -> None:
        def work(feedback: Feedback) -> list[Notice]:
            write(feedback)
            return feedback.notices

        description = tr("Writing {file}", file=path.name)
        self.jobs.start(path, description, work, lambda notices: self.announce(path, notices), self.complained.emit)

    def announce(self, path: Path, notices: Sequence[Notice]) -> None:
        """Say that the file was saved, and what else saving it did."""
        self.wrote.emit(path)
        for notice in notices:
            self.told.emit(render(notice.message))

    def settle(self) -> None:
        """Bring all that follows from the draft up to date. That may change the draft again."""
        self._stale = True
        if self._settling:
            return
        self._settling, guesses = True, dict(self.guesser.guesses)
        try:
            while self._stale:
                self._stale = False
                self._derive()
        finally:
            self._settling = False
        self.changed.emit()
        if self.guesser.guesses != guesses:
            self.edited.emit()

    def _derive(self) -> None:
        self.previews.follow_draft()
        self.guesser.follow_previews()
        self.models.candidates = candidates(self.draft, self.previews, self.models.covariates())
        self.models.has_map = self.previews.has_map()
        self.models.follow_inputs()
        waiting = [self._waiting_for(place) for place in self.guesser.unread() if self.previews.is_reading(place)]
        self.problems = waiting or find_problems(self.draft, self.previews, self.lookups, self.models)
        self._doubts = {place: doubt for place, doubt in self._doubts.items() if doubt[0] == self.draft.get(place)}
        self.problems[:0] = [Problem(key_of(place), text, Severity.ADVICE) for place, (_, text) in self._doubts.items()]
        if self._run_failure is not None and all(self._run_failure.message != each.message for each in self.problems):
            self.problems.append(self._run_failure)

    def _waiting_for(self, place: Place) -> Problem:
        """A run must not start before the guesses, or it would go without the weights."""
        text = Message("Reading {table}…", table=self.previews.title(place))
        return Problem(key_of((*place, "source")), text, Severity.UNFINISHED)

    def _draft_changed(self) -> None:
        self._run_failure = None
        self.settle()
        if not self._settling:
            self.edited.emit()
