"""The `neighbours` argument of the API: a file, pairs of codes, or libpysal's weights."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from ..arrays import Floats
from ..errors import AnalysisError
from ..feedback import Feedback
from ..geometry.points import Points
from ..geometry.polygons import Polygons
from ..inputs.dataset import Areas
from ..inputs.locations import Places
from ..messages import Message
from ..readers.text import cell_text
from ..spatial.neighbours import Geometry, links_between
from ..spatial.pysal import Weights
from ..spec.types import Analysis, NeighboursSpec


@dataclass(frozen=True)
class _Pairs:
    """The two attributes of a `W` that are read."""

    id_order: list[str]
    sparse: sparse.csr_matrix


@dataclass(frozen=True)
class _WeightsAmongShapes(Weights):
    """The links are the given ones. The shapes still say where the areas are."""

    shapes: Any = None

    def centroids(self, areas: Areas) -> Floats:
        return self.shapes.centroids(areas)

    def locate(self, areas: Areas, points: Floats, crs: str, reach: float, feedback: Feedback) -> Places:
        return self.shapes.locate(areas, points, crs, reach, feedback)


def with_neighbours(
    analysis: Analysis, given: Any, shapes: Polygons | Points | None
) -> tuple[Analysis, Geometry | None]:
    """`given` takes the place of the analysis's rule or file. Its `order` still applies.

    Neighbours that are given, or in a file, are complete: the shapes link no island to them.
    """
    spec = analysis.neighbours or NeighboursSpec()
    if given is not None:
        is_path = isinstance(given, (str, os.PathLike))
        spec = NeighboursSpec(order=spec.order, file=os.path.abspath(given) if is_path else None)
    if spec.file is not None:
        return replace(analysis, neighbours=replace(spec, islands="alone") if shapes else spec), shapes
    if given is None:
        return replace(analysis, neighbours=shapes.rule_for(spec)) if isinstance(shapes, Points) else analysis, shapes
    for index, rule in enumerate(analysis.checks.neighbour_rules):
        if rule.file is None:  # it would get the given links too, and seem to agree with them
            text = Message("Without polygons, only files of neighbours can be compared. Name a file for this rule.")
            raise AnalysisError(text, f"checks.neighbour_rules.{index}")
    if hasattr(given, "to_W"):  # libpysal's Graph and WSP
        given = given.to_W()
    w, name = (given, "W") if hasattr(given, "id_order") else (_read_pairs(given), "neighbours")
    return replace(analysis, neighbours=spec), _WeightsAmongShapes(w, name, shapes) if shapes else Weights(w, name)


def _read_pairs(given: Any) -> _Pairs:
    rows = given.astype(object).to_numpy() if isinstance(given, pd.DataFrame) else given
    if not _is_listing(rows):
        raise _not_pairs(type(given).__name__)
    places: dict[str, int] = {}
    ends = []
    for row in rows:
        codes = [cell_text(code) for code in row] if _is_listing(row) else []
        if len(codes) != 2 or not all(codes):
            raise _not_pairs(str(row)[:60])
        ends.append([places.setdefault(code, len(places)) for code in codes])
    if not ends:
        raise _not_pairs("[]")
    first, second = np.array(ends).T
    return _Pairs(list(places), links_between(first, second, len(places)))


def _is_listing(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))


def _not_pairs(found: str) -> AnalysisError:
    text = Message(
        "The neighbours hold {found} in place of a pair of area codes. Give pairs, a table of two columns, "
        "the path of a file, or a W of libpysal.",
        found=found,
    )
    return AnalysisError(text, "neighbours")
