"""Larger regions from the first digits of the areas' codes. Each set of them becomes a column of the areas."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..errors import AnalysisError
from ..feedback import Feedback
from ..messages import Message, listing
from ..readers.formats.detect import Tables
from ..readers.table import Table
from ..readers.text import cell_text
from ..spec.regions import RegionsSpec
from ..spec.tables import FileSpec
from ..spec.types import Analysis
from .area_columns import AreaTable, JoinedColumns
from .areas import read_whole
from .dataset import Areas
from .official_codes import province_names
from .region_rows import RegionFinder, digits_of, read_region_rows

KEY = "regions"


def with_regions(
    columns: JoinedColumns, analysis: Analysis, areas: Areas, tables: Tables, feedback: Feedback
) -> JoinedColumns:
    """The columns, and one more for each entry under `regions`."""
    if not analysis.regions:
        return columns
    made = {}
    for name, spec in analysis.regions.items():
        key = f"{KEY}.{name}"
        if columns.has(name):
            text = Message('The areas have a column "{name}" already. Give these regions another name.', name=name)
            raise AnalysisError(text, key)
        prefixes = _prefixes(areas, spec.digits, f"{key}.digits")
        if spec.table is not None:
            names = _names_from_table(prefixes, spec, analysis, areas, tables, key, feedback)
        elif spec.names:
            names = _names_from_column(prefixes, columns, spec.names, f"{key}.names")
        else:
            names = province_names(digits_of(areas.codes)) if spec.digits == 2 else {}
        if spec.names and (nameless := sorted(set(prefixes) - {"", *names})):
            text = Message("These regions have no name, and go by their codes: {codes}.", codes=listing(nameless))
            feedback.warn("region_without_name", text, f"{key}.names")
        made[name] = _labels(prefixes, names)
    table = Table(FileSpec(KEY), analysis.folder, {KEY: pd.DataFrame(made)}, KEY)
    held = AreaTable(table, read_whole(table, feedback.quiet()), np.arange(len(areas)))
    return JoinedColumns(areas.codes, [*columns.tables, held])


def _prefixes(areas: Areas, count: int, key: str) -> list[str]:
    digits = digits_of(areas.codes)
    longest = max(map(len, digits))
    if not longest:
        text = Message("The areas' codes have no digits. Choose a column that names the larger regions instead.")
        raise AnalysisError(text, key)
    if not 0 < count < longest:
        text = Message("The areas' codes have {count} digits. Say how many of them are the region's.", count=longest)
        raise AnalysisError(text, key)
    (usual, _), *others = Counter(len(own) for own in digits if own).most_common()
    if others:
        text = Message(
            "Most codes have {count} digits, but not those of {areas}, so their first digits may mean something else. "
            "Restore any lost zeros, or choose a column that names the larger regions.",
            count=usual,
            areas=listing(areas.describe(np.array([len(own) not in (0, usual) for own in digits]))),
        )
        raise AnalysisError(text, key)
    return [own[:count] for own in digits]


def _names_from_column(prefixes: Sequence[str], columns: JoinedColumns, column: str, key: str) -> dict[str, str]:
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for prefix, name in sorted(zip(prefixes, (name or "" for name in columns.labels(column, key)))):
        if prefix and name:
            found[prefix][name.casefold()] = name
    for prefix, names in found.items():
        if len(names) > 1:
            text = Message(
                '"{column}" gives the region {code} several names: {names}. Choose another column, or more digits.',
                column=column,
                code=prefix,
                names=listing(names.values()),
            )
            raise AnalysisError(text, key)
    return {prefix: next(iter(names.values())) for prefix, names in found.items()}


def _names_from_table(
    prefixes: list[str],
    spec: RegionsSpec,
    analysis: Analysis,
    areas: Areas,
    tables: Tables,
    key: str,
    feedback: Feedback,
) -> dict[str, str]:
    assert spec.table is not None
    finder = finder_of(areas, prefixes)
    rows = read_region_rows(spec.table, finder, analysis.folder, tables, f"{key}.table", feedback)
    if not spec.names:
        raise AnalysisError(Message("Choose the column with the regions' names."), f"{key}.names")
    names = map(cell_text, rows.cells(spec.names, f"{key}.names").astype(object))
    return {finder.names[region]: name for region, name in zip(rows.region, names) if name}


def finder_of(areas: Areas, prefixes: Sequence[str]) -> RegionFinder:
    """For the regions that have these codes, one for each area."""
    codes = {code: region for region, code in enumerate(sorted(set(prefixes) - {""}))}
    return RegionFinder(areas, list(codes), np.array([codes.get(prefix, -1) for prefix in prefixes]))


def _labels(prefixes: Sequence[str], names: dict[str, str]) -> list[str]:
    """Namesakes, such as the regency and the city of Bogor, stay apart by their codes."""
    uses = Counter(name.casefold() for name in names.values())
    labels = {code: name if uses[name.casefold()] == 1 else f"{name} ({code})" for code, name in names.items()}
    return [labels.get(prefix, prefix) for prefix in prefixes]
