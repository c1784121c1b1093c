"""Areas that are a GeoDataFrame. geopandas is optional, and is never imported unless the caller has."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..feedback import Feedback
from ..geometry.points import Points
from ..geometry.polygons import Polygons
from ..inputs.areas import read_areas
from ..readers.formats.frames import SHAPES_KEY
from ..spec.types import Analysis


def has_shapes(frame: Any) -> bool:
    """Whether it is a GeoDataFrame with an active geometry."""
    geopandas = sys.modules.get("geopandas")
    return geopandas is not None and isinstance(frame, geopandas.GeoDataFrame) and hasattr(frame, "geometry")


def without_shapes(frame: pd.DataFrame) -> pd.DataFrame:
    """Its other columns, as the readers take a layer's."""
    if not has_shapes(frame):
        return frame
    table = pd.DataFrame(frame.drop(columns=frame.columns[frame.dtypes.astype(str) == "geometry"]))
    table.attrs = {**frame.attrs, SHAPES_KEY: True}
    return table


def area_shapes(analysis: Analysis, given: Mapping[str, pd.DataFrame], readable: Mapping[str, pd.DataFrame]) -> Any:
    """A GeoSeries with an entry for each row of the areas' table after its steps; None unless all its parts have one.

    Stacked parts take the first one's coordinate system, and rows that were grouped the union of their polygons.
    """
    parts: list[Any] = [given.get(file.source) for file in analysis.areas.files]
    if not all(map(has_shapes, parts)):
        return None
    crs = parts[0].crs
    moved = (part.geometry.to_crs(crs) if crs and part.crs and part.crs != crs else part.geometry for part in parts)
    series, name = type(parts[0].geometry), parts[0].geometry.name
    shapes = [shape for part in moved for shape in part]
    if analysis.areas.is_prepared:
        origins = read_areas(analysis.areas, analysis.folder, Feedback(), tables=readable).origins
        assert origins is not None
        groups: list[list[Any]] = [[] for _ in origins.firsts]
        for row in np.flatnonzero(origins.row >= 0):
            groups[origins.row[row]].append(shapes[row])
        shapes = [group[0] if len(group) == 1 else _united(group) for group in groups]
    return series(shapes, crs=crs, name=name)


def with_shapes(table: pd.DataFrame, shapes: Any) -> pd.DataFrame:
    """A GeoDataFrame of a table that has a row for each shape."""
    return sys.modules["geopandas"].GeoDataFrame(table, geometry=shapes.array)


def geometry_of(shapes: Any, feedback: Feedback) -> Polygons | Points | None:
    """None without shapes, for lines, and where every shape is missing."""
    if shapes is None:
        return None
    from .geo_shapes import ProjSystem, ShapelyShape, members

    system = ProjSystem(shapes.crs)
    kinds = {shape.geom_type.removeprefix("Multi") for shape in shapes if shape is not None and not shape.is_empty}
    if kinds == {"Point"}:
        return Points([(row, it.x, it.y) for row, shape in enumerate(shapes) for it in members(shape, "Point")], system)
    return None if kinds <= {"Point", "LineString"} else Polygons(list(shapes), ShapelyShape, system, feedback)


def _united(shapes: list[Any]) -> Any:
    from shapely.ops import unary_union

    from .geo_shapes import valid_polygons

    return unary_union([polygon for shape in shapes for polygon in valid_polygons(shape)[0]])
