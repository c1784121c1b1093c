"""The steps that the window offers unasked, each with the one button that takes it."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import QgsFeatureRequest

from ...gis.features import plain
from ...gis.translate import render, tr
from ...sae_core.errors import AnalysisError
from ...sae_core.inputs.offers import Offer
from ...sae_core.messages import Message, listing
from ..state.draft import Place
from ..state.layers import areas_layer
from ..state.preparing import first_fault
from ..state.previews import AREAS, CENSUS
from ..widgets.basics import button, side_by_side, tool_button
from ..widgets.form import Form
from ..widgets.notes import Note, Tone
from .pairing import open_pairing


class OfferBox(Form):
    """A finding and its button. Once declined, it stays away until there is another finding."""

    def __init__(self, table: Form) -> None:
        super().__init__(table.session, table.base)
        self._action: Callable[[], object] = lambda: None
        self._declined = ""
        self.note = self.add(Note())
        self.accept_button = button("", lambda: self._action())
        self._other: Callable[[], object] = lambda: None
        self.other_button = button("", lambda: self._other())
        self.decline_button = tool_button(tr("No, thanks"), "mIconClose.svg")
        self.decline_button.setAutoRaise(True)
        self.decline_button.clicked.connect(lambda: self._decline())
        self.note.row.addWidget(self.decline_button)
        self.add(side_by_side(self.accept_button, self.other_button, pack=True))

    def propose(self, finding: str = "", action: str = "", take: Callable[[], object] = lambda: None) -> None:
        self._action = take
        self.other_button.hide()
        self.note.say(finding, Tone.WARNING)
        self.accept_button.setText(action.replace("&", "&&"))
        self.setVisible(finding not in ("", self._declined))

    def add_answer(self, action: str, take: Callable[[], object]) -> None:
        """A second button for the finding that is shown."""
        self._other = take
        self.other_button.setText(action.replace("&", "&&"))
        self.other_button.show()

    def _decline(self) -> None:
        self._declined = self.note.text()
        self.hide()


class OfferList(Form):
    """What one table's rows suggest: its next step, the study region and, for the census, columns to pair."""

    def __init__(self, table: Form) -> None:
        super().__init__(table.session, table.base)
        self.step, self.region, self.pairing = (self.add(OfferBox(self)) for _ in range(3))
        self.follow(self._show)

    def _show(self) -> None:
        lookups = self.session.lookups
        is_ready = first_fault(self.draft, self.base)[1] is None
        offer = lookups.offer(self.base) if is_ready else None
        self._propose(self.step, offer, self.base)
        self._propose(self.region, lookups.region(self.base) if is_ready and not offer else None, AREAS)
        unpaired = lookups.unpaired() if is_ready and self.base == CENSUS else []
        names = listing((each.census for each in unpaired), 5)
        finding = tr(
            "The survey has these columns under other names or with other categories, or not at all: {names}. A "
            "household model can use them once they are paired.",
            names=names,
        )
        first = min(unpaired, key=lambda each: each.survey is None, default=None)
        self.pairing.propose(finding if unpaired else "", tr("Pair them…"), lambda: open_pairing(self, first))
        self.setVisible(not all(box.isHidden() for box in (self.step, self.region, self.pairing)))

    def _propose(self, box: OfferBox, offer: Offer | None, place: Place) -> None:
        if offer is None:
            return box.propose()

        def take(chosen: Offer) -> None:
            self.session.guesser.add_steps(place, chosen.steps, chosen.settings)

        box.propose(render(offer.finding), render(offer.action), partial(take, offer))
        if offer.other:
            box.add_answer(render(offer.other.action), partial(take, offer.other))


def keep_selected(form: Form) -> None:
    """Make the selected features the study region. Their codes are stored, so it outlasts the selection."""
    form.session.attempt(lambda: form.session.guesser.add_steps(AREAS, [{"keep": _selected(form)}]))


def _selected(form: Form) -> Any:
    layer, areas, code = areas_layer(form.draft), form.session.previews.areas, form.draft.get((*AREAS, "id"))
    chosen = set(layer.selectedFeatureIds()) if layer else set()
    if not chosen or areas is None or layer is None:
        raise AnalysisError(Message("Select the areas on the map first, in the layer that you chose as the areas."))
    features = list(layer.getFeatures(QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)))
    if isinstance(code, str):
        pairs = zip(features, areas.source_area.tolist())
        codes = sorted({areas.codes[area] for feature, area in pairs if feature.id() in chosen and area >= 0})
        return {code: codes}
    parts = {tuple(plain(feature[name]) for name in code) for feature in features if feature.id() in chosen}
    return [dict(zip(code, values)) for values in sorted(parts, key=str) if None not in values]
