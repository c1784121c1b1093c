"""What to map from a survey: poverty, and any rates and averages, each for everybody or for a group."""

from __future__ import annotations

from functools import partial
from typing import Any

from ...gis.translate import render, tr
from ...sae_core.indicators import OF_SURVEY, named
from ..state.previews import SURVEY
from ..state.session import Session
from ..state.subjects import AVERAGE, OUTCOMES, POVERTY, RATE, maps_poverty, measured
from ..widgets.basics import button, side_by_side, text_label
from ..widgets.columns import ColumnEditor, NumberOrColumnEditor
from ..widgets.conditions import ConditionEditor
from ..widgets.editors import BoxesEditor, ChoiceEditor, TextEditor
from ..widgets.form import Condition, Form
from .named_tabs import NamedTabs, name_field, wording_fields

_USUAL_INDICATORS = 7  # the others are folded away


class IndicatorsEditor(BoxesEditor):
    """The usual indicators, and the others on request."""

    def __init__(self) -> None:
        super().__init__({name: render(indicator.title) for name, indicator in OF_SURVEY.items()})
        self.more = button(tr("More…"), self._unfold)
        self._column.addWidget(side_by_side(self.more, pack=True))
        self._folded = list(OF_SURVEY)[_USUAL_INDICATORS:]

    def _unfold(self) -> None:
        for name in self._folded:
            self.boxes[name].show()
        self._folded = []
        self.more.hide()

    def _display(self, value: Any) -> None:
        if set(value) & set(self._folded):
            self._unfold()
        super()._display(value)
        for name in self._folded:
            self.boxes[name].hide()


def subject_field(form: Form) -> None:
    """The choice that decides which of the other fields are shown."""
    session = form.session
    subjects = {
        POVERTY: tr("Poverty, from spending or income"),
        RATE: tr("A rate, such as stunting or unemployment"),
        AVERAGE: tr("An average, such as years of schooling"),
    }

    def choose(subject: str) -> None:
        size = session.draft.get(("survey", "size"))
        session.subjects.choose(subject, size == session.guesser.guesses.get(("survey", "size")))

    editor = ChoiceEditor(subjects, explicit=True)
    form.field(tr("What to map"), "subject", editor, write=choose, read=session.subjects.first)


def outcome_tabs(session: Session) -> NamedTabs:
    """A tab for each outcome."""
    return NamedTabs(session, OUTCOMES, _fill_outcome, tr("Add a rate or an average"), fewest=0)


def _condition_field(
    form: Form, label: str, key: str, hint: str = "", when: Condition | None = None, **access: Any
) -> None:
    """With its label above it, since a condition needs the whole width."""
    session, part = form.session, form.part(when=when)
    editor = ConditionEditor(partial(session.previews.columns, SURVEY), partial(session.lookups.values, SURVEY))
    editor.focusProxy().setAccessibleName(label)
    part.add(text_label(label)).setBuddy(editor)
    part.field("", key, editor, hint, **access)


def _fill_outcome(form: Form) -> None:
    session = form.session
    columns = partial(session.previews.columns, SURVEY)

    def indicator() -> str:
        return str(form.get("indicator") or "")

    name_field(form, tr("Such as stunting."))
    measures = {None: tr("A rate"), "mean": tr("An average")}
    measures |= {name: render(each.title) for name, each in OF_SURVEY.items() if name not in measures}
    form.field(
        tr("Measure"),
        "indicator",
        ChoiceEditor(measures),
        write=lambda chosen: form.draft.update(measured(form.draft, str(form.base[-1]), chosen)),
    )
    _condition_field(form, tr("The share for whom"), "when", when=lambda: not indicator() or form.get("when"))
    empty = tr("The spending per head") if maps_poverty(form.draft) else tr("Choose a column")
    form.field(tr("Of the column"), "value", ColumnEditor(columns, empty), when=indicator)
    form.field(
        tr("Its poverty line"),
        "poverty_line",
        NumberOrColumnEditor(session.previews.line_columns),
        when=lambda: named(indicator()).is_poverty,
    )
    form.field(
        tr("Its unit"),
        "unit",
        TextEditor(),
        tr("Such as years, or the currency."),
        when=lambda: indicator() and named(indicator()).is_money,
    )
    _condition_field(
        form,
        tr("Among those for whom"),
        "among",
        tr("Leave it empty for everybody."),
        write=lambda among: form.draft.update(
            {(*form.base, "among"): among, **({} if among else {(*form.base, "population"): None})}
        ),
    )
    form.field(
        tr("Size of that group"),
        "population",
        ColumnEditor(session.previews.area_columns, tr("From the census")),
        tr("A column of the areas. It gives the number of people affected."),
        when=lambda: form.get("among"),
    )
    wording_fields(form)
