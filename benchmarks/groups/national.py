"""The spatial household model on the whole country."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from ..inputs.households import households_on_lattice, households_on_polygons
from ..measure import measure
from ..rows import Row, Rows
from ..works.analysis import run
from ..works.in_qgis import run_in_processing
from ..works.reading import read_csv

SURVEY_ROWS, CENSUS_ROWS = 340_000, 70_000_000


def rows(folder: Path, options: Namespace) -> Rows:
    """A tenth of the size, unless the whole is asked for. That runs in QGIS, up to the saved GeoPackage."""
    if options.polygons is not None:
        analysis = households_on_polygons(folder, options.polygons, options.code, SURVEY_ROWS, CENSUS_ROWS)
        title, work = "`sebp`, the polygons, 340,000 survey rows, 70 million census rows", run_in_processing
    elif options.full:
        analysis = households_on_lattice(folder, 47, 155, SURVEY_ROWS, CENSUS_ROWS)
        title, work = "`sebp`, 7,285 areas, 340,000 survey rows, 70 million census rows", run_in_processing
    else:
        analysis = households_on_lattice(folder, 27, 27, SURVEY_ROWS // 10, CENSUS_ROWS // 10)
        title, work = "`sebp`, 729 areas, 34,000 survey rows, 7 million census rows", run
    reading = measure(read_csv, analysis.with_name("census.csv")).seconds
    yield Row(title, measure(work, analysis), "`read_csv`", reading, 5, 1024)
