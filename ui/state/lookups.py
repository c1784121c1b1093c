"""What is found out about the draft's tables only while a form asks for it: values, rows after each step, offers."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, Callable

from ...gis.translate import tr
from ...sae_core.feedback import Feedback
from ...sae_core.inputs.offers import Offer
from ...sae_core.inputs.study_region import offer_region
from ...sae_core.prepare.looking import ColumnValues, StepCounts
from ...sae_core.prepare.pairing import Unpaired
from .columns import Column
from .draft import Draft, Place
from .facts import Facts, Question
from .jobs import Jobs
from .previews import AREAS, CENSUS, SURVEY, Previews


class Lookups:
    """An answer is None until `arrived` is called. `before` counts the steps to apply; by default all that can be."""

    def __init__(self, draft: Draft, previews: Previews, jobs: Jobs, arrived: Callable[[], None]) -> None:
        self._draft, self._previews = draft, previews
        self._facts = Facts(jobs, arrived)

    def forget(self) -> None:
        self._facts.ask({})

    def _answer(self, name: Hashable, question: Question) -> Any:
        self._facts.ask_too(name, question)
        return self._facts.value(name)

    def columns(self, place: Place, before: int) -> list[Column]:
        """Those that a step can use."""
        if not self._draft.get((*place, "source")):
            return []
        found = self._answer((place, before), self._previews.questions(place, before).outline())
        return [Column(name, numeric) for name, numeric in (found or {}).items()]

    def values(self, place: Place, column: str, before: int | None = None) -> ColumnValues | None:
        """With none to choose from if the column cannot be read."""
        if not self._draft.get((*place, "source")):
            return ColumnValues(())
        name = (place, before, column)
        found = self._answer(name, self._previews.questions(place, before).values(column))
        return ColumnValues(()) if self._facts.failure(name) else found

    def counts(self, place: Place) -> StepCounts | None:
        return self._answer((place, "counts"), self._previews.questions(place).counts())

    def offer(self, place: Place) -> Offer | None:
        """The step that the table obviously needs next."""
        table, areas = self._previews.table(place), self._previews.areas
        if table is None:
            return None
        found = self._answer((place, "offer"), self._previews.questions(place).offer(table, areas))
        return found[0] if found else None

    def region(self, place: Place) -> Offer | None:
        """A step for the areas, if this table covers only a part of them."""
        areas, join, code = self._previews.areas, self._previews.join(place), self._draft.get((*AREAS, "id"))
        if areas is None or join is None or not join.complete or not join.uncovered:
            return None
        columns = [column.name for column in self._previews.columns(AREAS)]

        def work(feedback: Feedback) -> list[Offer | None]:
            return [offer_region(areas, code, columns, join.uncovered)]

        question = Question((areas.codes, join.uncovered, columns), tr("Looking for the study region"), lambda: work)
        return (self._answer((place, "region"), question) or [None])[0]

    def unpaired(self) -> list[Unpaired]:
        """The census's columns that the survey lacks, or codes otherwise."""
        if self._previews.table(SURVEY) is None or self._previews.table(CENSUS) is None:
            return []
        survey, census = (self._previews.questions(place) for place in (SURVEY, CENSUS))
        return self._answer("unpaired", census.unpaired(survey)) or []
