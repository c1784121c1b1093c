"""The third step: where covariates come from, and which of them to use."""

from __future__ import annotations

from itertools import count

from qgis.gui import QgisInterface
from qgis.PyQt.QtWidgets import QTabWidget

from ...gis.translate import tr
from ..state.session import Session
from ..widgets.basics import hint_label
from ..widgets.columns import ColumnEditor
from ..widgets.editors import ChoiceEditor, NumberEditor, SwitchEditor, TextEditor
from ..widgets.form import Form
from ..widgets.items import ItemTabs
from ..widgets.scrolling import scrolling
from ..widgets.sources import map_source, table_source
from .covariate_list import CovariateList
from .joins import JoinForm
from .page import Page
from .tables import TablePreview, area_table_tabs, code_field, fill_reading, name_field, source_fields


class CovariatesPage(Page):
    """The census, area tables and other layers, beside the list of covariates that they offer."""

    KEYS = ("census", "area_tables", "gis_covariates", "categorical", "covariates")
    MANUAL = "covariates"

    def __init__(self, session: Session, iface: QgisInterface) -> None:
        purpose = tr("What is known of every area, sampled or not, and goes with what you map.")
        super().__init__(session, tr("Covariates"), purpose, "mActionCalculateField.svg")
        self.sources = QTabWidget()
        self.body.addWidget(self.sources, 1)
        census = self._tab(tr("Census"), tr("Households, or counts of like households, with the survey's columns."))
        _fill_census(census.part("census", stretch=1), iface)
        tables = self._tab(tr("Area tables"), tr("Tables with one row for each area, such as village statistics."))
        self.tables = tables.add(area_table_tabs(session, iface))
        maps = self._tab(tr("From the map"), tr("QGIS computes these for each polygon when the analysis runs."))
        self.computed = maps.add(_computed_tabs(session))
        self.list = self.pane().add(CovariateList(session), stretch=1)

    def _tab(self, title: str, hint: str) -> Form:
        form = Form(self.session)
        form.pad()
        form.add(hint_label(hint))
        self.sources.addTab(scrolling(form), title)
        return form


def _fill_census(form: Form, iface: QgisInterface) -> None:
    source_fields(form, tr("Census"), table_source(form.draft))
    chosen = form.part(when=form.get, stretch=1)
    code_field(chosen, "area", tr("Area code"))
    name_field(chosen)
    chosen.field(
        tr("Households in the row"),
        "count",
        ColumnEditor(form.columns, tr("One in each row")),
        tr("Or persons, in a census of persons."),
    )
    size = ColumnEditor(form.columns, tr("None"))
    chosen.field(tr("Household size"), "size", size, tr("Leave it empty if the rows count persons."))
    chosen.field("", "excludes_sample", SwitchEditor(tr("The survey's households are not in this file")))
    chosen.add(JoinForm(chosen, iface))
    chosen.add(TablePreview(chosen), stretch=1)
    fill_reading(chosen)


def _computed_tabs(session: Session) -> ItemTabs:
    def new() -> dict[str, str]:
        names = (f"map{number}" for number in count(1))
        return {"name": next(name for name in names if name not in session.models.candidates), "kind": "raster_mean"}

    return ItemTabs(
        session,
        ("gis_covariates",),
        fill=_fill_computed,
        title=lambda form: str(form.get("name") or "?"),
        new=new,
        add_text=tr("Add a covariate"),
    )


def _fill_computed(form: Form) -> None:
    def is_raster() -> bool:
        return bool(form.get("kind") == "raster_mean")

    kinds = {
        "raster_mean": tr("The mean of a raster (night lights)"),
        "point_count": tr("The number of points (schools)"),
        "distance": tr("The distance to the nearest feature"),
    }
    form.field(tr("Compute"), "kind", ChoiceEditor(kinds, explicit=True))
    form.field(tr("From the layer"), "source", map_source(form.draft))
    origins = {"centre": tr("The area's centre"), "border": tr("The area's border")}
    form.field(tr("Measured from"), "origin", ChoiceEditor(origins), when=lambda: form.get("kind") == "distance")
    form.field(tr("Band"), "band", NumberEditor("1"), when=is_raster)
    form.field(
        tr("Layer in the file"),
        "layer",
        TextEditor(tr("The first")),
        when=lambda: str(form.get("source")).lower().endswith(".gpkg"),
    )
    form.field(tr("Name"), "name", TextEditor(), tr("Tick this name in the list to use it."))
