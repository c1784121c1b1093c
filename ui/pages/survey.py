"""The second step: a survey's households, or the estimates that were published from it."""

from __future__ import annotations

from functools import partial

from qgis.gui import QgisInterface
from qgis.PyQt.QtWidgets import QRadioButton

from ...gis.translate import tr
from ..state.session import Session
from ..state.subjects import OUTCOMES, maps_poverty
from ..widgets.basics import button, hint_label, side_by_side
from ..widgets.columns import ColumnEditor, NumberOrColumnEditor
from ..widgets.form import Form
from ..widgets.sources import table_source
from .joins import JoinForm
from .location import PlacementForm, fill_area
from .outcomes import IndicatorsEditor, outcome_tabs, subject_field
from .page import Page
from .periods import change_field
from .published import published_tabs
from .tables import TablePreview, area_table_tabs, fill_reading, source_fields


class SurveyPage(Page):
    """Shows the households' fields or the published table's, whichever the user says they have."""

    KEYS = ("survey", "direct", "poverty_line", "indicators", "outcomes", "change")
    MANUAL = "survey"

    def __init__(self, session: Session, iface: QgisInterface) -> None:
        super().__init__(session, tr("Survey"), tr("What was measured in the sample."), "mActionOpenTable.svg")
        self.households = QRadioButton(tr("I have the survey's households"))
        self.published = QRadioButton(tr("I have a table of published estimates"))
        self.published.toggled.connect(self._kind_chosen)
        self.layout().insertWidget(1, side_by_side(self.households, self.published, pack=True))
        left, right = self.pane(), self.pane()
        left.follow(lambda: (self.published if self._is_published() else self.households).setChecked(True))
        households = left.part(when=self._has_households)
        _fill_households(households)
        self.outcomes = right.add(outcome_tabs(session), when=self._has_outcomes)
        self.add_outcome = button(
            self.outcomes.add_button.text(), partial(self.outcomes.store_new, {}), "symbologyAdd.svg"
        )
        households.add(side_by_side(self.add_outcome, pack=True), when=lambda: not self._has_outcomes())
        rows = right.part("survey", when=self._has_households, stretch=1)
        self.join = rows.add(JoinForm(rows, iface))
        rows.add(PlacementForm(rows))
        rows.add(TablePreview(rows), stretch=1)
        fill_reading(rows)
        tables = left.part(when=self._is_published)
        tables.add(hint_label(tr("Choose no table if the estimates are columns of the areas' own layer.")))
        self.tables = tables.add(area_table_tabs(session, iface))
        self._estimates_in: int | None = None
        tables.follow(self._turn_to_estimates)
        change_field(left)
        self.estimates = right.add(published_tabs(session), when=self._is_published)

    def _turn_to_estimates(self) -> None:
        """The covariates' tables have tabs here too."""
        draft, previews = self.session.draft, self.session.previews
        first = draft.section(("direct", next(iter(draft.section(("direct",))), "")))
        column = str(first.get("estimate") or first.get("cases"))
        found = next(
            (at for at, own in enumerate(previews.area_places()[1:]) if previews.has_column(own, column)), None
        )
        if found not in (None, self._estimates_in):
            self.tables.tabs.setCurrentIndex(found)
        self._estimates_in = found

    def _is_published(self) -> bool:
        return "direct" in self.session.draft.settings

    def _has_households(self) -> bool:
        return not self._is_published() or "survey" in self.session.draft.settings

    def _has_outcomes(self) -> bool:
        return bool(self.session.draft.section(OUTCOMES))

    def _kind_chosen(self, published: bool) -> None:
        if published != self._is_published():
            self.session.use_published(published)


def _fill_households(form: Form) -> None:
    session = form.session
    has_value = partial(maps_poverty, form.draft)
    subject_field(form)
    survey = form.part("survey")
    source_fields(survey, tr("Survey"), table_source(form.draft))
    fill_area(survey)
    survey.field(tr("Spending per head"), "value", ColumnEditor(survey.columns), when=has_value)
    survey.field(tr("Household weight"), "weight", ColumnEditor(survey.columns, tr("All weigh the same")))
    survey.field(
        tr("Household size"),
        "size",
        ColumnEditor(survey.columns, tr("Each row counts once")),
        tr("Leave it empty if the rows or the weights count persons."),
    )
    survey.field(tr("Cluster"), "cluster", ColumnEditor(survey.columns, tr("None")))
    survey.field(tr("Stratum"), "stratum", ColumnEditor(survey.columns, tr("None")))
    form.field(
        tr("Poverty line"),
        "poverty_line",
        NumberOrColumnEditor(session.previews.line_columns),
        tr("In the same money and period as the spending."),
        when=has_value,
    )
    form.field(tr("Indicators"), "indicators", IndicatorsEditor(), read=session.subjects.own_indicators, when=has_value)
