"""The figures that a model is benchmarked to: one for each larger region."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..arrays import Floats
from ..design.domains import Domains
from ..design.statistics import linearise
from ..errors import AnalysisError
from ..feedback import Feedback
from ..indicators import Unit, ceiling, named
from ..inputs.dataset import Dataset
from ..inputs.region_rows import RegionFinder, read_region_rows
from ..messages import Message, listing
from ..models.common.method import Job
from ..readers.table import shows_percent
from ..spec.types import BenchmarkSpec
from .population import require_population
from .questions import unit_of
from .regions import Regions, Weighting, read_regions

ALL_AREAS = "all"  # what a typed figure stands under when the areas form one region


def check_benchmark(data: Dataset, spec: BenchmarkSpec, key: str, feedback: Feedback) -> None:
    """Reads the regions and the official figures, so that a fault in them stops the run early."""
    require_population(data)
    regions = read_regions(data.areas, spec.by, f"{key}.by", feedback)
    if not spec.to or (isinstance(spec.to, str) and spec.table is not None):
        message = Message("Give the official figures, or benchmark to the direct estimates.")
        raise AnalysisError(message, f"{key}.to")
    for indicator in () if isinstance(spec.to, str) else spec.to:
        official_figures(data, regions, spec, indicator, key, feedback)


def direct_figures(job: Job, regions: Regions, indicator: str, population: Floats | None) -> Floats:
    """From the region's own households or, without a survey, from its areas' published estimates."""
    if job.data.survey is not None:
        return linearise(Domains.of(job.data.survey, regions.of_area, len(regions)), indicator).estimate
    assert population is not None
    published = job.direct(indicator).estimate
    weighting = Weighting(regions, indicator, population, np.isfinite(published))
    weighting.warn_of_gaps(job.data.areas, "direct", f"{job.key}.benchmark.to", job.feedback)
    return weighting.combine(published)


def official_figures(
    data: Dataset, regions: Regions, spec: BenchmarkSpec, indicator: str, key: str, feedback: Feedback
) -> Floats:
    """As `read_figures`, but those that the indicator cannot have are refused. `key` is the benchmark's."""
    own_key = f"{key}.to.{indicator}"
    top = ceiling(unit_of(data, indicator, own_key))
    if not named(indicator).is_additive:
        message = Message(
            "A region's {indicator} is not the average of its areas' values, so it cannot be benchmarked. "
            "Remove its official figure.",
            indicator=indicator,
        )
        raise AnalysisError(message, own_key)
    figures = read_figures(data, regions, spec, indicator, key, feedback)
    if top is not None and (impossible := (figures < 0) | (figures > top)).any():
        stated = ceiling(Unit(spec.unit)) if spec.unit else top
        message = Message(
            "{indicator} lies between 0 and {top}, but its official figure does not for {regions}. Correct it or, "
            'if the figures are in percent, set their "unit" to "percent".',
            indicator=indicator,
            top=stated,
            regions=regions.describe(impossible),
        )
        raise AnalysisError(message, own_key)
    if named(indicator).is_geometric and np.any(figures <= 0):
        message = Message(
            "A geometric mean is above zero, but its official figure is not for {regions}. Correct it, or leave it "
            "empty.",
            regions=regions.describe(figures <= 0),
        )
        raise AnalysisError(message, own_key)
    return figures


def read_figures(
    data: Dataset, regions: Regions, spec: BenchmarkSpec, indicator: str, key: str, feedback: Feedback
) -> Floats:
    """By region, in the unit of the estimates: as typed, or from a column of the regions' table or of the areas."""
    assert not isinstance(spec.to, str)
    given, own_key, in_percent = spec.to[indicator], f"{key}.to.{indicator}", False
    if not isinstance(given, str):
        figures = typed_figures(regions.finder(data.areas), given, own_key)
    elif spec.table is not None:
        finder, figures = regions.finder(data.areas), np.full(len(regions), np.nan)
        rows = read_region_rows(spec.table, finder, data.analysis.folder, data.tables, f"{key}.table", feedback)
        cells = rows.cells(given, own_key)
        figures[rows.region], in_percent = rows.table.numbers(cells, own_key), shows_percent(cells)
    else:
        figures, in_percent = _from_areas(data, regions, given, own_key), data.areas.columns.shows_percent(given, key)
    top = ceiling(data.analysis.indicator(indicator).unit)
    stated = Unit.PERCENT if in_percent else spec.unit and Unit(spec.unit)
    scale = ceiling(stated) if stated else None
    return figures if top is None or scale in (None, top) else figures * top / scale


def typed_figures(finder: RegionFinder, typed: Mapping[str, float], key: str) -> Floats:
    """By region. A figure that is of no region is refused, since its name or code is probably mistyped."""
    places = typed_places(finder, list(typed), key)
    if strays := [text for place, text in enumerate(typed) if place not in places]:
        message = Message(
            "There are figures for {strays}, but the regions are {regions}. Correct or remove them.",
            strays=listing(strays),
            regions=listing(name or ALL_AREAS for name in finder.names),
        )
        raise AnalysisError(message, key)
    return np.array([*typed.values(), np.nan], dtype=float)[places]


def typed_places(finder: RegionFinder, texts: list[str], key: str) -> list[int]:
    """For each region, the place of its text, or -1."""
    if finder.names == ("",) and ALL_AREAS in texts:
        return [texts.index(ALL_AREAS)]
    return list(finder.places(texts, key))


def _from_areas(data: Dataset, regions: Regions, column: str, key: str) -> Floats:
    """The column repeats a region's figure for its areas, or gives it for some of them."""
    values = data.areas.columns.numbers(column, key)
    given = np.isfinite(values) & (regions.of_area >= 0)
    lowest, highest = np.full((2, len(regions)), np.nan)
    np.fmin.at(lowest, regions.of_area[given], values[given])
    np.fmax.at(highest, regions.of_area[given], values[given])
    varies = highest - lowest > 1e-9 * np.abs(highest)
    if varies.any():
        message = Message(
            '"{column}" must hold one official figure for each region, but differs between the areas of {regions}. '
            "Correct it, or choose the column that names the regions.",
            column=column,
            regions=regions.describe(varies),
        )
        raise AnalysisError(message, key)
    return highest
