"""Each area's indicators under any errors: their expectation, and a finite population's noise around it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Floats, Ints
from ..hermite import normal_nodes
from ..linalg import product
from .errors import HouseholdErrors
from .grid import STEP, Grid
from .measures import MEASURES, Distribution
from .population import WIDEST_GINI_VARIANCE, WeightedCells
from .rows import Block, Rows
from .transforms import Transform

BLOCK_NUMBERS = 500_000  # of the histograms that are held at a time
_NODES = normal_nodes(3)


@dataclass(frozen=True)
class GridPopulation:
    """A household's transformed spending is x'beta + its area's effect + one of `errors`."""

    census: WeightedCells
    transform: Transform
    beta: Floats
    errors: HouseholdErrors

    def expected(self, indicators: Sequence[str], effects: Floats, uncertainty: Floats | None = None) -> Floats:
        """Indicators x areas. With `uncertainty`, the effects' variance, it also averages over the areas' spread."""
        if uncertainty is None:
            return self._by_area(indicators, effects)
        averages = np.array([MEASURES[name].is_average for name in indicators])
        names, found = np.array(indicators), np.empty((len(indicators), len(effects)))
        spreads = [(self, 1.0)]
        if self.errors.areas.doubt.any():
            spreads = [(replace(self, errors=self.errors.in_areas_at(z)), w) for z, w in zip(*_NODES)]
        if averages.any():
            found[averages] = sum(w * each._by_area(names[averages], effects, uncertainty) for each, w in spreads)
        if not averages.all():  # these are smooth in the effect and the spread, so their curvatures are added
            others, sd = names[~averages], np.sqrt(uncertainty)
            found[~averages] = sum(w * self._by_area(others, effects + z * sd) for z, w in zip(*_NODES))
            if len(spreads) > 1:
                values = [each._by_area(others, effects) for each, _ in spreads]
                found[~averages] += np.tensordot(_NODES[1], values, 1) - values[1]
        return found

    def noise(self, indicators: Sequence[str], effects: Floats) -> Floats:
        """Indicators x areas: the finite population's variance given the effects, from the households' own errors."""
        grid, found = self._grid(effects), np.empty((len(indicators), len(effects)))
        for rows, wanted in self._groups(indicators):
            parts = []
            for block, distribution in self._distributions(grid, rows):
                squares = grid.histogram(block.cells, block.row, block.count, self.census.noise_share[block.cells])
                influences = (MEASURES[indicators[index]].influence(distribution) for index in wanted)
                parts.append([grid.variance_within(squares, influence) for influence in influences])
            found[wanted] = rows.totals(np.hstack(parts))
        return np.minimum(found, [[WIDEST_GINI_VARIANCE if name == "gini" else math.inf] for name in indicators])

    def of_regions(self, indicators: Sequence[str], effects: Floats, region: Ints, count: int) -> Floats:
        """Indicators x regions, for indicators that need no poverty line. `region` is each area's, or -1."""
        rows = Rows.of(self.census.cells, region[self.census.cells.area], count)
        return self._values(self._grid(effects), rows, indicators)

    @cached_property
    def _cells(self) -> tuple[Floats, Floats, Floats]:
        cells = self.census.cells
        sd = self.errors.sd_at(cells.x) * np.exp(self.errors.areas.log_sd)[cells.area]
        return product(cells.x, self.beta), sd, cells.variances(self.beta)

    def _grid(self, effects: Floats, blur: float = 0.0) -> Grid:
        fixed, sd, within = self._cells
        mean = fixed + effects[self.census.cells.area]
        return Grid(mean, sd, within, self.errors.shape, STEP * self.errors.sd, blur)

    def _by_area(self, indicators: Sequence[str], effects: Floats, blur: Floats | None = None) -> Floats:
        grid = self._grid(effects, 0.0 if blur is None else math.sqrt(blur.max()))
        found = np.empty((len(indicators), len(effects)))
        for rows, wanted in self._groups(indicators):
            found[wanted] = self._values(grid, rows, [indicators[index] for index in wanted], blur)
        return found

    def _groups(self, indicators: Sequence[str]) -> list[tuple[Rows, list[int]]]:
        """The rows that each indicator is found on: areas, or their parts that share a poverty line."""
        groups: dict[Rows, list[int]] = {}
        for index, name in enumerate(indicators):
            groups.setdefault(self.census.by_line if MEASURES[name].uses_line else self.census.by_area, []).append(
                index
            )
        return list(groups.items())

    def _values(self, grid: Grid, rows: Rows, indicators: Sequence[str], blur: Floats | None = None) -> Floats:
        blocks = self._distributions(grid, rows, blur)
        values = np.hstack([[MEASURES[name].value(found) for name in indicators] for _, found in blocks])
        return rows.totals(values * rows.share)

    def _distributions(
        self, grid: Grid, rows: Rows, blur: Floats | None = None
    ) -> Iterator[tuple[Block, Distribution]]:
        for block in rows.blocks(max(BLOCK_NUMBERS // grid.row_size, 1)):
            histogram = grid.histogram(block.cells, block.row, block.count, block.weight)
            mass = grid.mass(histogram, None if blur is None else blur[rows.owner[block.rows]])
            households, line = rows.households[block.rows], rows.line[block.rows]
            yield block, Distribution(mass, grid.nodes, grid.step, self.transform, households, line)
