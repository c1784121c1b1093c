import itertools

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsPointXY

from sae_mapper.sae_core.errors import AnalysisError
from sae_mapper.sae_core.geometry.outlines import Outlines, polygon_wkb
from support.qgis_app import grid, square
from support.small_map import neighbours_of, pairs_of

BOW_TIE = "POLYGON((1000 0, 2000 1000, 2000 0, 1000 1000, 1000 0))"


def cells(count, seed):
    """Irregular polygons that share their vertices exactly."""
    points = [QgsPointXY(*point) for point in np.random.default_rng(seed).uniform(0, 1e4, (count, 2)).tolist()]
    return QgsGeometry.fromMultiPointXY(points).voronoiDiagram().asGeometryCollection()


def test_queen_counts_corners_and_rook_does_not():
    edges = {(0, 1), (0, 2), (1, 3), (2, 3)}
    assert pairs_of(neighbours_of(grid(2, 2), rule="rook")[0]) == edges
    assert pairs_of(neighbours_of(grid(2, 2))[0]) == edges | {(0, 3), (1, 2)}


def test_a_border_needs_no_shared_vertex():
    assert pairs_of(neighbours_of([square(0, 0), square(1000, 300, 400)], rule="rook")[0]) == {(0, 1)}


@pytest.mark.parametrize("shift", [0.4, -0.4])
def test_rook_sees_through_gaps_and_overlaps(shift):
    shapes = [square(x * (1000 + shift), y * (1000 + shift)) for y in range(2) for x in range(2)]
    assert pairs_of(neighbours_of(shapes, rule="rook")[0]) == {(0, 1), (0, 2), (1, 3), (2, 3)}


def test_the_default_tolerance_is_a_thousandth_of_the_typical_width():
    found, _ = neighbours_of([square(0, 0), square(1000.9, 0), square(2002, 0)], islands="alone")
    assert found.tolerance == pytest.approx(1.0)
    assert pairs_of(found) == {(0, 1)}


def test_a_tolerance_of_zero_means_that_they_intersect():
    found, _ = neighbours_of([square(0, 0), square(1000, 0), square(2000.001, 0)], tolerance=0, islands="alone")
    assert pairs_of(found) == {(0, 1)}


def test_the_sweep_finds_what_comparing_every_pair_finds():
    shapes = [cell.buffer(-20 * (index % 3), 2) for index, cell in enumerate(cells(150, seed=1))]
    near = {pair for pair in itertools.combinations(range(150), 2) if shapes[pair[0]].distance(shapes[pair[1]]) <= 45}
    assert pairs_of(neighbours_of([shape.asWkt() for shape in shapes], tolerance=45, islands="alone")[0]) == near


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("rule", ["queen", "rook"])
def test_clean_polygons_have_the_neighbours_that_libpysal_finds(rule):
    libpysal = pytest.importorskip("libpysal")
    for shapes in (cells(60, seed=2), [QgsGeometry.fromWkt(shape) for shape in grid(5, 4)]):
        theirs = [libpysal.cg.Polygon([(p.x(), p.y()) for p in shape.vertices()]) for shape in shapes]
        w = getattr(libpysal.weights, rule.title()).from_iterable(theirs)
        expected = {(area, other) for area, others in w.neighbors.items() for other in others if area < other}
        assert pairs_of(neighbours_of([shape.asWkt() for shape in shapes], rule=rule, tolerance=0)[0]) == expected


def test_an_island_is_linked_to_the_nearest_coast_not_the_nearest_centre():
    shapes = [square(0, 0, 9000), square(9000, 0), square(10_000, 0), square(9500, 3000, 300)]
    found, warnings = neighbours_of(shapes)
    assert pairs_of(found) == {(0, 1), (1, 2), (0, 3)}
    assert found.islands == (3,)
    assert "a003" in warnings["islands_linked"]


def test_an_archipelago_is_linked_from_its_nearest_islet():
    rng = np.random.default_rng(3)
    land = [QgsGeometry.fromWkt(shape) for shape in grid(6, 1)]
    for _ in range(10):
        islets = [QgsGeometry.fromWkt(square(*corner, 50)) for corner in rng.uniform([0, 1200], [6000, 4000], (5, 2))]
        whole = QgsGeometry.unaryUnion(islets)
        found, _ = neighbours_of([shape.asWkt() for shape in [*land, whole]])
        (linked,) = found.links[6].indices
        assert whole.distance(land[linked]) == pytest.approx(min(whole.distance(shape) for shape in land))


def test_an_island_can_be_left_alone():
    found, warnings = neighbours_of([*grid(2, 1), square(5000, 0)], islands="alone")
    assert found.standardised().sum(axis=1).A1.tolist() == [1, 1, 0]
    assert "a002" in warnings["islands_alone"]


def test_only_areas_that_take_part_are_neighbours():
    found, _ = neighbours_of(grid(4, 1), members=[0, 2, 3])
    assert (pairs_of(found), found.islands) == ({(0, 2), (2, 3)}, (0,))


def test_polygons_with_one_code_are_one_area():
    found, _ = neighbours_of(grid(5, 1), row_area=[0, 1, 2, 0, -1])
    assert pairs_of(found) == {(0, 1), (1, 2), (0, 2)}


def test_an_invalid_polygon_is_repaired_and_named():
    found, warnings = neighbours_of([square(0, 0), BOW_TIE, square(2000, 0)])
    assert pairs_of(found) == {(0, 1), (1, 2)}
    assert "a001" in warnings["invalid_polygons"]


def test_curved_and_three_dimensional_polygons_have_neighbours():
    curved = "CURVEPOLYGON(COMPOUNDCURVE((1000 0, 1000 1000), CIRCULARSTRING(1000 1000, 1500 500, 1000 0)))"
    raised = "POLYGONZ((0 0 5, 1000 0 5, 1000 1000 5, 0 1000 5, 0 0 5))"
    found, _ = neighbours_of([raised, curved], rule="rook")
    assert (pairs_of(found), found.islands) == ({(0, 1)}, ())


@pytest.mark.parametrize("absent", [None, "POLYGON EMPTY", "POLYGON((0 0, 5 0, 9 0, 0 0))"])
@pytest.mark.parametrize("rule", [{}, {"rule": "knn", "k": 1}])
def test_an_area_without_a_polygon_is_named_and_left_alone(absent, rule):
    found, warnings = neighbours_of([*grid(2, 1), absent], **rule)
    assert pairs_of(found) == {(0, 1)}
    assert "a002" in warnings["missing_polygons"]


def test_a_layer_without_any_polygon_is_refused():
    with pytest.raises(AnalysisError, match="missing or empty"):
        neighbours_of([None, None])


def test_clean_polygons_give_no_warning():
    assert neighbours_of(grid(3, 3))[1] == {}


def test_slivers_and_overlaps_are_named():
    sliver = "POLYGON((0 1000, 3000 1000, 3000 1000.2, 0 1000))"
    _, warnings = neighbours_of([*grid(3, 1), sliver, square(2500, -500)])
    assert "a003" in warnings["sliver_polygons"]
    assert "a002, a004" in warnings["overlapping_polygons"]


def test_gaps_between_all_polygons_suggest_a_tolerance_that_closes_them():
    shapes = [square(x * 1005, y * 1005) for y in range(3) for x in range(3)]
    _, warnings = neighbours_of(shapes)
    assert "9 of 9" in warnings["few_neighbours"]
    assert "to 10." in warnings["sliver_gaps"]
    assert neighbours_of(shapes, tolerance=10)[0].pairs == 20


def test_no_neighbours_at_all_is_refused():
    with pytest.raises(AnalysisError, match="No area has a neighbour"):
        neighbours_of([square(0, 0), square(5000, 0)], islands="alone")


def test_areas_and_centres_are_those_of_geos_with_holes_and_either_direction():
    holed = "((0 0, 0 9, 7 9, 9 0, 0 0), (1 1, 1 3, 4 1, 1 1), (5 5, 6 5, 6 7, 5 5))"
    shape = QgsGeometry.fromWkt(f"MULTIPOLYGON({holed}, ((20 0, 25 0, 20 4, 20 0)))")
    shape.translate(700_000, 9_000_000)
    outlines, _ = Outlines.of([shape.asWkb().data()])
    for index, (polygon, size, centre) in enumerate(zip(shape.asGeometryCollection(), *outlines.measures())):
        assert polygon_wkb(outlines.rings(index)) == polygon.asWkb().data()
        assert size == pytest.approx(polygon.area())
        assert centre == pytest.approx(list(polygon.centroid().asPoint()), abs=1e-6)


def test_an_area_that_lies_inside_another_is_its_neighbour():
    assert neighbours_of([square(0, 0, 9000), square(4000, 4000)])[0].islands == ()
