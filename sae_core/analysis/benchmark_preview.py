"""A benchmark's regions and figures beside the survey's own, without running a model."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from ..arrays import Floats
from ..errors import AnalysisError
from ..feedback import Feedback
from ..inputs.load import load_dataset
from ..inputs.locations import Locator
from ..inputs.region_rows import RegionFinder
from ..publish.population import area_population, require_population
from ..publish.regions import read_regions
from ..publish.targets import direct_figures, read_figures
from ..readers.formats.detect import Tables
from ..spec.types import Analysis, BenchmarkSpec
from .preview import latest_sample


@dataclass(frozen=True)
class BenchmarkPreview:
    """The figures are by indicator, each in the unit of its estimates, with one for each of the finder's regions."""

    finder: RegionFinder
    direct: Mapping[str, Floats]
    official: Mapping[str, Floats]
    faults: tuple[AnalysisError, ...]  # what would stop the run


def preview_benchmark(
    analysis: Analysis, spec: BenchmarkSpec, key: str, feedback: Feedback, tables: Tables, locator: Locator | None
) -> BenchmarkPreview:
    """For an analysis whose one model is the direct estimate."""
    load = partial(load_dataset, tables=tables, locator=locator)
    data, views, jobs = latest_sample(analysis, load, tables, None, feedback)
    regions = read_regions(data.areas, spec.by, f"{key}.by", feedback)
    direct, official, faults = {}, {}, []
    try:
        require_population(data)
    except AnalysisError as error:
        faults.append(error)
    for view in views:
        job = jobs[view.name].job(view.models[0], "models.0", feedback)
        population = None if data.survey else area_population(view.data, feedback)
        for own, name in zip(view.data.analysis.estimated, view.indicators):
            if data.survey or population is not None:
                direct[name] = direct_figures(job, regions, own, population)
            if not isinstance(spec.to, str) and name in spec.to:
                try:
                    official[name] = read_figures(data, regions, spec, name, key, feedback)
                except AnalysisError as error:
                    faults.append(error)
    return BenchmarkPreview(regions.finder(data.areas), direct, official, tuple(faults))
