"""Indicators that the user names, each on a tab: the survey's outcomes, or those of a published table."""

from __future__ import annotations

from typing import Any, Callable

from ...gis.translate import render, tr
from ...sae_core.drafting.published import indicator_name
from ...sae_core.indicators import BUILT_IN
from ..state.draft import Place
from ..state.session import Session
from ..state.subjects import is_unnamed, unnamed
from ..widgets.editors import ChoiceEditor, NameEditor, TextEditor
from ..widgets.form import Form
from ..widgets.items import ItemTabs


class NamedTabs(ItemTabs):
    """The items are the entries of a mapping, so their steps are the indicators' names."""

    def __init__(self, session: Session, base: Place, fill: Callable[[Form], None], add_text: str, fewest: int) -> None:
        super().__init__(session, base, fill=fill, title=_title, new=dict, add_text=add_text, fewest=fewest)

    def steps(self) -> list[Any]:
        return list(self.draft.section(self.base))

    def store_new(self, item: Any) -> None:
        self.draft.set((*self.base, unnamed(self.steps())), item)


def _title(form: Form) -> str:
    name = str(form.base[-1])
    return tr("No name yet") if is_unnamed(name) else render(form.session.subjects.indicator(name).title)


def name_field(form: Form, hint: str) -> None:
    """A name that cannot be part of a field's name is simplified, and becomes the title as it was typed."""
    section, name = form.base[:-1], str(form.base[-1])

    def rename(typed: str) -> None:
        typed = typed.casefold() if typed.casefold() in BUILT_IN else typed
        entries, new = form.draft.section(section), indicator_name(typed)
        if not new or new in entries:
            return
        entry = {"title": typed, **entries[name]} if new != typed else entries[name]
        form.session.guesser.carry_over(form.base, (*section, new))
        renamed = dict((new, entry) if old == name else (old, each) for old, each in entries.items())
        form.draft.set(section, renamed)

    form.field(tr("Name"), "name", NameEditor(), hint, write=rename, read=lambda: None if is_unnamed(name) else name)


def ends_editor() -> ChoiceEditor:
    """Which end of an indicator is worst off."""
    return ChoiceEditor({None: tr("Automatic"), "highest": tr("The highest values"), "lowest": tr("The lowest values")})


def wording_fields(form: Form) -> None:
    """A folded group with the indicator's title and its worst end."""
    group = form.group(tr("Title and ranking"))
    group.field(tr("Title"), "title", TextEditor(tr("Its name")), tr("For the legend and the report."))
    hint = tr("Automatic: the highest rates, and the lowest averages.")
    group.field(tr("Worst off are"), "poorest", ends_editor(), hint)
