"""A run's result as data frames."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Ints
from ..inputs.dataset import Areas
from ..readers.text import fold
from ..results.columns import Added, add_fields, summary_as_named
from ..results.result import Field, Result
from ..spec.types import CodeColumns
from .fit_values import FitValues
from .fits import VERDICT_COLUMNS, FitResults, Fits, Shared

_DTYPES = {str: object, int: "Int64", float: float}


@dataclass(frozen=True, eq=False)
class Results:
    """What `estimate` returns.

    `areas` is the areas' table, in its own order, with the result fields after its columns. `levels` has a table
    for each column under `aggregate`, with a row for each region. `summary` holds JSON values only.
    `fits` has each indicator and model under a name such as `p0_sebp`.
    """

    areas: pd.DataFrame
    levels: Mapping[str, pd.DataFrame]
    summary: Mapping[str, Any] = field(repr=False)
    fits: Mapping[str, FitResults] = field(default_factory=dict)

    @property
    def fields(self) -> pd.DataFrame:
        """What each result field of `areas` means: name, kind, indicator, label, unit."""
        return pd.DataFrame(self.summary["fields"], columns=["name", "kind", "indicator", "label", "unit"])

    @property
    def warnings(self) -> pd.DataFrame:
        """A row for each warning: code, key (its place in the analysis), message."""
        return pd.DataFrame(self.summary["warnings"], columns=["code", "key", "message"])

    @property
    def verdict(self) -> pd.DataFrame:
        """A row for each check, gravest first: status (pass, caution, failure), code, label (the model), message."""
        return pd.DataFrame(self.summary.get("verdict", []), columns=VERDICT_COLUMNS)


def as_frames(result: Result, own: pd.DataFrame, code: CodeColumns, values: Mapping[str, FitValues]) -> Results:
    """`own` is the areas' source, with a row for each entry of `Areas.row_area`, and their codes in `code`."""
    areas, added = _with_fields(own, result.fields, result.areas.row_area)
    levels = {}
    for level in result.levels:
        regions = pd.DataFrame({level.column: list(level.regions)})
        levels[level.column] = _with_fields(regions, level.fields, np.arange(len(regions)))[0]
    columns = {each.info.name: each.values for each in result.fields}
    first = result.levels[0] if result.levels else None
    names = [(*first.regions, "")[region] for region in first.area_region.tolist()] if first else []
    fits = Fits(Shared(result.summary, columns, _codes(result.areas, own, code), result.areas.names, names, values))
    return Results(areas, levels, summary_as_named(result.summary, added.fields, added.renamed), fits)


def _codes(areas: Areas, own: pd.DataFrame, code: CodeColumns) -> pd.Index:
    """As the areas' table has them, numbers or text, so that a join finds them. A code in parts is text."""
    for name in (*own.columns, *own.index.names):
        if isinstance(code, str) and name is not None and fold(str(name)) == fold(code):
            cells = pd.Index(own[name]) if name in own.columns else own.index.get_level_values(name)
            area, firsts = np.unique(areas.row_area, return_index=True)
            return cells[firsts[area >= 0]]
    return pd.Index(areas.codes, name="code")


def plain_cells(column: pd.Series) -> list[Any]:
    """Python's own values, with None for what is missing."""
    cells = zip(column.astype(object), column.isna())
    return [None if missing else cell.item() if isinstance(cell, np.generic) else cell for cell, missing in cells]


def _with_fields(own: pd.DataFrame, fields: Sequence[Field], row_area: Ints) -> tuple[pd.DataFrame, Added]:
    names = [str(name) for name in own.columns]
    added = add_fields(names, lambda position: plain_cells(own.iloc[:, position]), fields, row_area)
    columns = {column.name: pd.Series(column.cells, dtype=_DTYPES[column.holds]) for column in added.columns}
    table = pd.concat([own.reset_index(drop=True), pd.DataFrame(columns)], axis=1)  # an index may repeat
    table.index = own.index
    return table, added
