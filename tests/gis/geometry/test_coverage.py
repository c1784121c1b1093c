"""The union by shared edges, beside GEOS's."""

import numpy as np
import pytest
from qgis.core import QgsGeometry

from sae_mapper.gis.geometry.coverage import merged
from sae_mapper.gis.geometry.dissolve import union_of
from support.qgis_app import grid, square


def shapes_of(texts):
    return [QgsGeometry.fromWkt(text) for text in texts]


def is_same(one, other):
    return one.symDifference(other).isEmpty() and one.length() == other.length()


def test_lakes_islands_and_corners_that_touch_come_out_as_from_geos():
    rng, solved = np.random.default_rng(1), 0
    for _ in range(20):
        shapes = [shape for shape in shapes_of(grid(7, 7)) if rng.random() < 0.7]
        shapes = [shape.forceRHR() if rng.random() < 0.5 else shape for shape in shapes]
        solved += merged(shapes) is not None  # an island that touches the land at two corners may be left to GEOS
        assert is_same(union_of(shapes), QgsGeometry.unaryUnion(shapes))
    assert solved >= 10


def test_an_enclave_fills_its_hole():
    whole, enclave = shapes_of([square(0, 0, 9), square(3, 3, 2)])
    assert is_same(merged([whole.difference(enclave), enclave]), whole)


@pytest.mark.parametrize("other", [square(5, 5, 10), square(10, 2, 5), square(2, 2, 3), square(0, 0, 10)])
def test_polygons_that_overlap_or_share_no_vertex_are_left_to_geos(other):
    shapes = shapes_of([square(0, 0, 10), other])
    assert merged(shapes) is None
    assert is_same(union_of(shapes), QgsGeometry.unaryUnion(shapes))
