"""The tables that go with the numbers on a map: the key, and the ranking."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...sae_core.fit_key import Kind
from ..translate import tr
from .listing import Listing
from .ranking import NOTHING, figures, lowest_first, ranked, stars, with_unit_sign
from .regions import distinct_names, parent_level
from .spread import Leaf, Spread
from .wording import one_line

POOREST_LISTED = 10
_LONGEST_NAME = 48  # characters in a table; a longer one would crowd the map off the page


def key_listing(spread: Spread, numbers: Mapping[int, int]) -> Listing | None:
    """The name behind each number, with the parent area if it has a namesake; None without numbers."""
    names = distinct_names(spread.saved)
    rows = [(str(numbers[area]), short_name(names[area])) for area in sorted(numbers, key=numbers.__getitem__)]
    return Listing(tr("Numbered areas"), ("", ""), [rows]) if rows else None


def ranks_on(spread: Spread, leaf: Leaf, most: int | None = None) -> dict[int, int]:
    """Each area's rank among those of one page, where 1 is the poorest; up to the rank `most`."""
    return {area: rank for rank, area in enumerate(ranked(spread.saved, spread.ranked_by, leaf.areas)[:most], 1)}


def ranking_listing(spread: Spread, most: int | None = None) -> Listing:
    """For each page all its areas and their values, or only the first `most`. The poorest come first."""
    saved, info = spread.saved, spread.ranked_by
    headings = [tr("No."), tr("Area")]
    columns: list[Sequence[str]] = [[short_name(name) for name in saved.names]]
    if parent := parent_level(saved, spread.level if spread.is_atlas else None):
        headings.append(parent.heading)
        columns.append(
            [short_name(name.removeprefix(f"{parent.title} ") if parent.is_coded else name) for name in parent.names]
        )
    worded = len(headings) - 1
    rse = saved.find(Kind.RSE, info.indicator, info.label) if info.kind in (Kind.ESTIMATE, Kind.POOR) else None
    if rse and set(errors := figures(saved, rse)) != {NOTHING}:
        headings += [with_unit_sign(tr("Estimate"), saved, info), tr("RSE (%)")]
        columns += [figures(saved, info), errors]
        if any(marks := stars(saved, info)):
            headings.append("")
            columns.append(marks)
    else:
        headings.append(with_unit_sign(tr("Value"), saved, info))
        columns.append(figures(saved, info))
    pages = []
    for leaf in spread.leaves:
        ranks = ranks_on(spread, leaf, most)
        order = [*ranks, *(area for area in leaf.areas if area not in ranks and most is None)]
        pages.append([(str(ranks.get(area, NOTHING)), *(column[area] for column in columns)) for area in order])
    title = tr("Areas, from the lowest value") if lowest_first(saved, info) else tr("Areas, from the highest value")
    return Listing(title, tuple(headings), pages, is_ranking=True, worded=worded)


def short_name(name: str) -> str:
    """On one line, and cut to fit a column."""
    name = one_line(name)
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "\N{HORIZONTAL ELLIPSIS}"
