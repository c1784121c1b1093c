"""Put a sheet together: plan the page, label the maps, and add each item to the layout."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Optional

from qgis.core import QgsLayoutItemMap, QgsPrintLayout

from ...sae_core.errors import AnalysisError
from ...sae_core.feedback import Feedback
from ...sae_core.messages import Message
from ..background import in_background, meanwhile
from ..translate import tr
from . import cartography
from .blocks import Block, Legend, compass_block, legend_block, locator_block
from .captions import Captions
from .drawing import dissolve_regions, drawing_for
from .grid import grid_interval
from .header import Header
from .items import Page, add_label, of_page
from .label_layers import Lettered
from .layers import Layers
from .lettering import Lettering, labels_for
from .listing import Listing
from .maps import Maps
from .naming import POOREST_LISTED, key_listing, ranking_listing, ranks_on
from .options import Labels
from .panels import has_precision, reliability_of
from .plan import GRID_ROOM, Box, Needs, Plan, Size, plan_page, plan_with_table
from .ranking import stars, stars_sentence
from .spread import Spread
from .tables import add_listing, add_listing_pages
from .typography import Types, literal
from .wording import rse_sentence

_KEY_COST, _RANKING_COST = 0.2, 0.45  # by how much of its scale a map may shrink to share its page with a table
_ROUNDS = 5

Planned = tuple[Plan, Sequence[Lettered], Optional[Listing]]


@dataclass(frozen=True)
class Setting:
    """How a spread is printed."""

    paper: Size
    types: Types
    captions: Captions
    logo: str = ""
    labels: Labels = Labels.AUTOMATIC
    numbers: Mapping[int, int] | None = None  # area -> number, for a map whose key is printed elsewhere
    may_turn: bool = True
    is_editable: bool = False  # for the layout designer


class Composer:
    """Fills an empty layout with one spread."""

    def __init__(self, layout: QgsPrintLayout, layers: Layers, spread: Spread, setting: Setting) -> None:
        self.layout, self.layers, self.spread, self.setting = layout, layers, spread, setting
        self.types = setting.types
        self.header = Header(setting.captions, setting.logo, spread, self.types)
        self.maps = Maps(layers, spread, self.types)
        self.note = setting.captions.note
        self.shares_classes = len({id(panel.classes) for panel in spread.panels}) == 1

    def compose(self, feedback: Feedback) -> None:
        """Only what makes layers and items runs on the main thread."""
        feedback.check()
        blocks = self._blocks()
        feedback.check()
        needs = self._needs(blocks)
        with meanwhile(lambda own: dissolve_regions(self.spread, own), feedback.quiet()) as dissolved:
            plan, pages, listing = in_background(lambda own: self._plan(needs, own), feedback.part(0, 0.6))
            dissolved()
        drawing = in_background(lambda own: drawing_for(self.spread, pages, own), feedback.part(0.6, 0.9))
        page = Page.add(self.layout, plan.page, self.setting.is_editable)
        frames = self.maps.draw(page, plan.maps, pages, drawing, feedback)
        feedback.check()
        if len(frames) > 1:
            for number, (box, frame) in enumerate(zip(plan.maps, frames)):
                self._caption_map(page, box, number, frame)
        self.header.draw(page, plan.header)
        for block, box in zip(blocks, plan.furniture.blocks):
            feedback.check()
            block.draw(page, box, frames[0])
        if self.note:
            add_label(page, literal(self.note), plan.furniture.note, self.types.note, "note")
        feedback.check()
        if listing and plan.furniture.table:
            add_listing(page, plan.furniture.table, listing, self.layers, self.types)
        elif listing:
            title = (
                of_page("name", self.spread.leaves[0].name)
                if self.spread.is_atlas
                else literal(self.setting.captions.title)
            )
            add_listing_pages(page, title, listing, self.layers)
        if self.spread.is_atlas:
            self._make_atlas(pages)

    def _blocks(self) -> list[Block]:
        spread, types, blocks = self.spread, self.types, []
        if self.shares_classes:
            blocks.append(legend_block(self.layout, spread.panels[0].quantity, self._class_legend(0), types))
        if self.maps.symbols:
            shown = self.maps.symbols_by_page()
            legend = Legend("symbols", self.maps.symbols, types.legend, shown=shown, patches=self.maps.patches)
            blocks.append(legend_block(self.layout, tr("Symbols"), legend, types))
        if self.maps.locator is not None:
            blocks.append(locator_block(self.maps.locator, spread.whole, types))
        if spread.geography.latitude is not None:
            blocks.append(compass_block(types))
        return blocks

    def _class_legend(self, panel: int) -> Legend:
        name = "legend" if self.shares_classes else f"legend {panel + 1}"
        return Legend(name, [self.maps.classes[panel]], self.types.legend)

    def _plan(self, needs: Needs, feedback: Feedback) -> Planned:
        spread, setting = self.spread, self.setting
        labels = [labels_for(spread, leaf, setting.paper, setting.labels) for leaf in spread.leaves]
        if setting.numbers is not None:
            return self._lettered(_planned(needs), labels, None, feedback)
        self._add_to_note(*self._label_sentences(labels))
        if not spread.is_atlas and labels != [Labels.POOREST]:
            return self._plan_with_key(needs, labels[0], feedback)
        ranking = ranking_listing(spread, None if spread.is_atlas else POOREST_LISTED)
        plan = plan_with_table(replace(needs, table=ranking.size(self.types)), _planned(needs), _RANKING_COST)
        if plan is None:
            self._add_to_note(tr("The numbered areas are listed on the next page."))
            plan = _planned(needs)
        return self._lettered(plan, labels, ranking, feedback)

    def _label_sentences(self, labels: Sequence[Labels]) -> list[str]:
        sentences = [tr("Areas are named only where there is room.")] * (Labels.NAMES in labels)
        if Labels.POOREST in labels and self.spread.is_atlas:
            text = tr("A map without other labels has the first {count} areas of its table.", count=POOREST_LISTED)
            sentences.append(text)
        elif Labels.POOREST in labels:
            marks = stars(self.spread.saved, self.spread.ranked_by)
            listed = ranks_on(self.spread, self.spread.leaves[0], POOREST_LISTED)
            has_rse = has_precision(reliability_of(self.spread.saved, self.spread.ranked_by))
            sentences += [
                tr("Only the areas in the table are numbered."),
                tr("A name without a number is that of a larger region.") if self.spread.names_regions else "",
                rse_sentence() if has_rse and rse_sentence() not in self.note else "",
                stars_sentence(marks[area] for area in listed),
            ]
        return sentences

    def _add_to_note(self, *sentences: str) -> None:
        self.note = "\n".join(filter(None, [self.note, " ".join(filter(None, sentences))]))

    def _lettered(self, plan: Plan, labels: Sequence[Labels], listing: Listing | None, feedback: Feedback) -> Planned:
        pages = []
        for leaf, own in zip(self.spread.leaves, labels):
            pages.append(Lettering(self.spread, leaf, plan.maps[0], own, self.setting.numbers, feedback).finish())
            feedback.progress(len(pages) / len(labels))
        return plan, pages, listing

    def _plan_with_key(self, needs: Needs, labels: Labels, feedback: Feedback) -> Planned:
        """The key takes room from the map, on which fewer names then fit, which lengthens the key.

        The first plan is the one for a key on the next page, so that a crowded map is lettered only once.
        """

        made: dict[tuple[float, float], Lettering] = {}  # a short key often leaves the map as large as it was

        def lettered(plan: Plan) -> tuple[Plan, Lettering, Listing | None]:
            frame = plan.maps[0]
            if (size := (round(frame.width, 6), round(frame.height, 6))) not in made:
                made[size] = Lettering(self.spread, self.spread.leaves[0], frame, labels, None, feedback)
            return plan, made[size], key_listing(self.spread, made[size].numbers)

        short = self.note
        self._add_to_note(tr("The numbered areas are listed on the next page."))
        plan, lettering, key = apart = lettered(_planned(needs))
        long, self.note = self.note, short
        for attempt in range(_ROUNDS):
            room = plan.furniture.table
            if key is None or (room and key.size(self.types).fits(room)):
                return plan, [lettering.finish()], key
            size = key.size(self.types).covering(needs.table)
            needs = replace(needs, table=replace(size, rows=size.rows + attempt + size.rows // 12))
            feedback.progress((attempt + 1) / (_ROUNDS + 1))
            if (shared := plan_with_table(needs, apart[0], _KEY_COST)) is None:
                break
            plan, lettering, key = lettered(shared)
        self.note, (plan, lettering, key) = long, apart
        return plan, [lettering.finish()], key

    def _needs(self, blocks: Sequence[Block]) -> Needs:
        spread, types = self.spread, self.types
        several = len(spread.panels) > 1
        legends = [] if self.shares_classes else [self._class_legend(panel) for panel in range(len(spread.panels))]
        sizes = [[choice.size(self.layout) for choice in legend.arrangements()] for legend in legends]

        def above_map(width: float) -> float:
            return max(types.heading.height(panel.heading, width) for panel in spread.panels) + 0.8 if several else 0

        def below_map(width: float) -> float:
            heights = (next((size.height for size in own if size.width <= width), 1e6) for own in sizes)
            return max(heights, default=-2.5) + 2.5

        return Needs(
            paper=self.setting.paper,
            shapes=[Size(leaf.extent.width(), leaf.extent.height()) for leaf in spread.leaves],
            panels=len(spread.panels),
            header=self.header.height,
            above_map=above_map,
            below_map=below_map,
            blocks=[block.size for block in blocks],
            note=lambda width: types.note.height(self.note, width),
            may_turn=self.setting.may_turn,
        )

    def _caption_map(self, page: Page, box: Box, number: int, frame: QgsLayoutItemMap) -> None:
        heading, style = self.spread.panels[number].heading, self.types.heading
        height = style.height(heading, box.width)
        add_label(
            page, literal(heading), Box(box.x, box.y - height - 0.6, box.width, height), style, f"heading {number + 1}"
        )
        if not self.shares_classes:
            legend = next(
                way for way in self._class_legend(number).arrangements() if way.size(self.layout).width <= box.width
            )
            legend.draw(page, box.x, box.bottom + GRID_ROOM + 0.6, frame)

    def _make_atlas(self, pages: Sequence[Lettered]) -> None:
        spread = self.spread
        grids = [grid_interval(page.view, spread.geography.latitude is not None) for page in pages]
        atlas = self.layout.atlas()
        atlas.setCoverageLayer(cartography.page_layer(self.layers, spread, grids))
        atlas.setPageNameExpression('"name"')
        atlas.setSortFeatures(True)
        atlas.setSortExpression('"page"')
        atlas.setEnabled(True)


def _planned(needs: Needs) -> Plan:
    plan = plan_page(needs)
    if plan is None:
        text = Message(
            "The title, legend and note leave no room for the map. Shorten them, use fewer classes, or choose A3."
        )
        raise AnalysisError(text, "paper")
    return plan
