"""A long table's rows, and the room that they take: the key to the numbered areas, or an atlas page's ranking."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from .plan import TableSize
from .typography import Type, Types

CELL_MARGIN = 0.5
_MOST_IN_LARGE_TYPE = 24  # rows
INDENT = "\N{NO-BREAK SPACE}"  # of the name, since a table has one margin for all four sides of its cells
_COLUMN_PADDING = 1.4


@dataclass(frozen=True)
class Listing:
    """`pages` has the rows of each atlas page, or of the only one. A row starts with its number and its name."""

    title: str
    headings: tuple[str, ...]
    pages: Sequence[Sequence[tuple[str, ...]]]
    is_ranking: bool = False  # has a header, and follows the atlas
    worded: int = 1  # the columns after the number that hold names
    _widths: dict[Type, list[float]] = field(default_factory=dict, compare=False)

    def is_worded(self, place: int) -> bool:
        return 1 <= place <= self.worded

    def lettering(self, types: Types) -> Type:
        return types.legend if max(map(len, self.pages)) <= _MOST_IN_LARGE_TYPE else types.table

    def size(self, types: Types) -> TableSize:
        row_height = row_height_of(self.lettering(types))
        head_height = title_height_of(types) + row_height * self.is_ranking + 1
        width = sum(self.widths(self.lettering(types))) + 2 * CELL_MARGIN * len(self.headings)
        return TableSize(max(map(len, self.pages)), width, row_height, head_height)

    def widths(self, lettering: Type) -> list[float]:
        if lettering not in self._widths:
            self._widths[lettering] = self._measured(lettering)
        return self._widths[lettering]

    def _measured(self, lettering: Type) -> list[float]:
        bold = replace(lettering, bold=True)
        return [
            max(bold.width(heading), *map(lettering.width, {row[place] for rows in self.pages for row in rows}))
            + _COLUMN_PADDING * (place > 0)
            + 0.2
            for place, heading in enumerate(self.headings)
        ]


def row_height_of(lettering: Type) -> float:
    """A little more than QGIS takes, since it silently leaves out a row that does not fit its frame."""
    return 1.02 * (lettering.line_height - lettering.descent) + 2 * CELL_MARGIN


def title_height_of(types: Types) -> float:
    """With the space under it."""
    return types.heading.line_height + 1.2
