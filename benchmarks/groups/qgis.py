"""The plugin's start, and the neighbours of real polygons."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from .. import ROOT
from ..inputs.lattice import write_analysis
from ..measure import measure
from ..rows import Row, Rows
from ..works.in_qgis import check_validity, check_validity_by_geos, neighbours, start_plugin


def rows(folder: Path, options: Namespace) -> Rows:
    """Neighbours are timed only on a layer that is given."""
    measure(start_plugin, ROOT)  # the first start also compiles
    yield Row("The plugin's part of QGIS's start", measure(start_plugin, ROOT), most=0.1)
    if options.polygons is None:
        return
    polygons = options.polygons.resolve()
    ours = measure(neighbours, write_analysis(folder, areas={"source": str(polygons), "id": options.code}), 3)
    own, by_geos = (measure(check, polygons, 3).seconds for check in (check_validity, check_validity_by_geos))
    yield Row("Neighbours of the polygons", ours, "*Check validity*, QGIS's own method", own, 2)
    yield Row("The same", ours, "*Check validity*, by GEOS", by_geos)
