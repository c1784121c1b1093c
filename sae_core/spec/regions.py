"""Larger regions that no column names, and tables with a row for each region."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Optional

from .tables import TableSpec


@dataclass(frozen=True)
class RegionTableSpec(TableSpec):
    """A table with a row for each larger region, whose code or name is in the column `id`."""

    id: str = ""  # the column with each region's code or name


@dataclass(frozen=True)
class RegionsSpec:
    """The areas whose codes share their first `digits`. `names` is a column of `table`, or else of the areas."""

    digits: int = 0  # so many of a code's first digits name its region
    names: Optional[str] = None  # the column with the regions' names, of `table` or else of the areas
    table: Optional[RegionTableSpec] = None  # a table with a row for each region
