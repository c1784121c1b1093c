"""What the automatic choice will be, found in the background from the data while the user looks at the models."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...gis.run import Gathered
from ...gis.translate import tr
from ...sae_core.analysis.advice import advise
from ...sae_core.feedback import Feedback
from ...sae_core.messages import Message
from ...sae_core.selection.auto import explanation
from ...sae_core.selection.recommendation import METHODS
from ...sae_core.selection.trials import Recommendation
from ...sae_core.spec.convert import to_json
from ..state.facts import Facts, Question
from ..state.models import AUTO, MODELS
from ..state.session import Session
from ..state.whole import about_inputs, inputs_of
from ..state.words import in_words
from ..widgets.basics import button, side_by_side, text_label


class Recommended(QWidget):
    """The run does not wait for it: it makes the same choice itself."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._facts = Facts(session.jobs, self.refresh)
        self.text = text_label()
        self.adopt_button = button(tr("Set this model's options myself"), self._adopt)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.text)
        column.addWidget(side_by_side(self.adopt_button, pack=True))

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self.refresh()

    def refresh(self) -> None:
        """Asks anew if the inputs have changed, but only while it can be seen."""
        session = self._session
        ready = AUTO.id in session.models.methods() and session.obstacle() is None
        if self.isVisible() or not ready:
            self._facts.ask({AUTO.id: self._question()} if ready else {})
        found, failure = self._facts.value(AUTO.id) or [], self._facts.failure(AUTO.id)
        if failure is not None:
            self.text.setText(in_words(failure.message))
        elif found:
            self.text.setText("\n\n".join(in_words(paragraph) for paragraph in _paragraphs(found, session)))
        else:
            self.text.setText(
                tr("Trying models on your data…") if ready else tr("It chooses once the inputs are whole.")
            )
        self.adopt_button.setVisible(len({each.model for each in found}) == 1)

    @property
    def _place(self) -> tuple[str | int, ...]:
        return (*MODELS, self._session.models.methods().index(AUTO.id))

    def _question(self) -> Question:
        model = {key: value for key, value in self._session.draft.section(self._place).items() if key != "benchmark"}
        return about_inputs(
            self._session, tr("Trying models on your data…"), _advice, models=[model], without=["regions"]
        )

    def _adopt(self) -> None:
        """The chosen model takes the place of "auto", and keeps the user's label and benchmark."""
        draft, models = self._session.draft, self._session.models
        own = {key: value for key, value in draft.section(self._place).items() if key in ("label", "benchmark")}
        chosen = to_json(replace(self._facts.value(AUTO.id)[0].model, label=None))
        if chosen["method"] in models.methods():
            own.setdefault("label", AUTO.id)
        draft.set(self._place, {**chosen, **own})


def _advice(gathered: Gathered, feedback: Feedback) -> list[Recommendation]:
    return advise(gathered.analysis, feedback, **inputs_of(gathered, feedback))


def _paragraphs(found: list[Recommendation], session: Session) -> list[Message]:
    """Indicators that get one method for the same reasons share a paragraph."""
    alike: dict[tuple[str, Message], list[Message]] = {}
    for each in found:
        alike.setdefault((each.model.method, explanation(each)), []).extend(
            session.subjects.indicator(name).title for name in each.indicators
        )
    return [
        Message(
            "For {indicators} it chooses: {method}. {why}",
            indicators=names,
            method=Message(METHODS[method].title),
            why=why,
        )
        for (method, why), names in alike.items()
    ]
