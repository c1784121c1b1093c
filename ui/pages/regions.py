"""Choosing larger regions, and making them from the first digits of the areas' codes."""

from __future__ import annotations

from itertools import count
from typing import Any

from ...gis.translate import tr
from ...sae_core.inputs.coded_regions import finder_of
from ...sae_core.inputs.region_rows import RegionFinder
from ...sae_core.messages import listing
from ..state.columns import Column, folded
from ..state.draft import Place
from ..state.regions import REGIONS, groupings, prefixes, use_groupings
from ..state.session import Session
from ..widgets.columns import ColumnEditor
from ..widgets.editors import ChoiceEditor, NameEditor, NumberEditor, TicksEditor
from ..widgets.form import Form
from ..widgets.items import ItemTabs
from ..widgets.notes import Note
from .region_table import RegionTableForm

PROVINCE_DIGITS, REGENCY_DIGITS = 2, 4
_LISTED = 5


def grouping_field(form: Form, label: str, key: str) -> None:
    """One grouping of the areas, or all of them together."""
    session = form.session
    editor = ChoiceEditor(lambda: {None: tr("All areas together"), **_choices(session)})
    form.field(label, key, editor, write=lambda name: use_groupings(session, (*form.base, key), name, [name]))


def _choices(session: Session) -> dict[str, str]:
    """Without the columns that have a value of their own for most areas."""
    previews = session.previews
    own = {
        "fid",
        *(folded(session.draft.get((*place, key))) for place in previews.area_places() for key in ("id", "name")),
    }
    own |= {
        folded(column.name) for column in previews.area_columns() if column.distinct > max(column.seen / 2, _LISTED)
    }
    return {name: label for name, label in groupings(session).items() if folded(name) not in own}


def _usual_digits(session: Session) -> int:
    """A regency's, unless the areas are regencies themselves."""
    areas = session.previews.areas
    return PROVINCE_DIGITS if areas and len(set(prefixes(areas, REGENCY_DIGITS))) == len(areas) else REGENCY_DIGITS


def fill_levels(form: Form) -> None:
    """The larger regions to estimate for, and those that the codes give."""
    session = form.session
    form.field(
        tr("Also estimate for"),
        "aggregate",
        TicksEditor(lambda: list(_choices(session))),
        tr("Larger regions, such as the regency, from a column or from the code's first digits. Each gives a layer."),
        write=lambda names: use_groupings(session, ("aggregate",), names, names or ()),
    )
    form.add(RegionTabs(session))


class RegionTabs(ItemTabs):
    """A tab for each entry under `regions`. The settings that use one follow its name."""

    def __init__(self, session: Session) -> None:
        super().__init__(
            session,
            REGIONS,
            fill=self._fill_regions,
            title=lambda regions: str(regions.base[-1]),
            new=lambda: {"digits": _usual_digits(session)},
            add_text=tr("Regions from the code's digits"),
        )

    def steps(self) -> list[Any]:
        return list(self.draft.section(REGIONS))

    def store_new(self, item: Any) -> None:
        names = (tr("Region {number}", number=number) for number in count(1))
        self.draft.set((*REGIONS, next(name for name in names if name not in groupings(self.session))), item)

    def _remove(self) -> None:
        self._rename(self.steps()[self.tabs.currentIndex()], None)

    def _rename(self, old: str, new: str | None) -> None:
        if new in self.steps():
            return
        draft, models = self.draft, range(len(self.draft.items(("models",))))
        entries = {new if name == old else name: entry for name, entry in draft.section(REGIONS).items()}
        levels = [new if name == old else name for name in draft.items(("aggregate",))]
        users: list[Place] = [("checks", "by"), *(("models", index, "benchmark", "by") for index in models)]
        draft.update(
            {
                REGIONS: {name: entry for name, entry in entries.items() if name} or None,
                ("aggregate",): list(filter(None, levels)) or None,
                **{place: new for place in users if draft.get(place) == old},
            }
        )

    def _fill_regions(self, form: Form) -> None:
        name, previews = str(form.base[-1]), self.session.previews

        def finder() -> RegionFinder | None:
            areas, digits = previews.areas, form.get("digits")
            return finder_of(areas, prefixes(areas, digits)) if areas and isinstance(digits, int) else None

        def guess(columns: list[Column]) -> dict[Place, Any]:
            return {(*form.base, "names"): next((column.name for column in columns if not column.numeric), None)}

        def describe() -> None:
            areas, digits = previews.areas, form.get("digits")
            codes = sorted(set(prefixes(areas, digits)) - {""}) if areas and isinstance(digits, int) else []
            found.say(tr("Regions: {count:,} ({codes}).", count=len(codes), codes=listing(codes, _LISTED)))

        form.field(tr("Called"), "name", NameEditor(), write=lambda new: self._rename(name, new), read=lambda: name)
        form.field(tr("First digits"), "digits", NumberEditor())
        found = form.add(Note())
        table = form.add(RegionTableForm(form, tr("Table of names, if any"), finder, guess))
        names = ColumnEditor(lambda: table.columns() if table.get() else previews.area_columns(), tr("Their code"))
        form.field(tr("Column of names"), "names", names)
        form.follow(describe)
