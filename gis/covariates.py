"""Area covariates from other layers, through QGIS's own algorithms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..sae_core.arrays import Floats
from ..sae_core.errors import AnalysisError
from ..sae_core.feedback import Feedback
from ..sae_core.inputs.dataset import Areas
from ..sae_core.messages import Message, listing
from ..sae_core.spec.file import source_path
from ..sae_core.spec.types import LAYER_PREFIX, GisCovariateSpec
from .geometry.of_layer import Polygons
from .geometry.overlay import Shapes, count_points, nearest_distances, raster_means
from .geometry.systems import is_defined
from .sources import LayerSource, open_vector, project_layer


@dataclass(frozen=True)
class Raster:
    """What is needed to open a raster again in another thread, as the user has set it up."""

    uri: str
    provider: str = "gdal"
    crs: QgsCoordinateReferenceSystem | None = None
    no_data: Sequence[Any] = ()


@dataclass(frozen=True)
class Covariate:
    """A covariate's settings with its layer or file, captured so that any thread can compute it."""

    spec: GisCovariateSpec
    source: Raster | LayerSource | Path
    key: str


def capture_covariate(spec: GisCovariateSpec, folder: Path, project: QgsProject, key: str) -> Covariate:
    """On the main thread."""
    wants_raster = spec.kind == "raster_mean"
    if not spec.source.startswith(LAYER_PREFIX):
        path = source_path(spec.source, folder)
        uri = f"GPKG:{path}:{spec.layer}" if spec.layer and path.suffix.lower() == ".gpkg" else str(path)
        return Covariate(spec, Raster(uri) if wants_raster else path, key)
    layer = project_layer(spec.source, project, key)
    if wants_raster and isinstance(layer, QgsRasterLayer):
        no_data = layer.dataProvider().userNoDataValues(spec.band)
        return Covariate(spec, Raster(layer.source(), layer.providerType(), layer.crs(), no_data), key)
    if not wants_raster and isinstance(layer, QgsVectorLayer):
        return Covariate(spec, LayerSource.of(layer), key)
    text = Message(
        'The layer "{layer}" is of the wrong kind for "{name}". A mean needs a raster; a count or a distance needs '
        "a vector layer.",
        layer=layer.name(),
        name=spec.name,
    )
    raise AnalysisError(text, f"{key}.source")


def compute_covariates(
    covariates: Sequence[Covariate], areas: Areas, polygons: Polygons, feedback: Feedback
) -> dict[str, Floats]:
    """A value for each row of the areas' source. Several polygons with one code are measured as one."""
    outlines = Shapes(polygons.outlines(areas), polygons.crs)
    columns: dict[str, Floats] = {}
    for index, covariate in enumerate(covariates):
        name = covariate.spec.name
        if name in columns:
            raise AnalysisError(Message('"{name}" is listed twice. Keep one.', name=name), f"{covariate.key}.name")
        stage = Message('Computing the covariate "{name}"', name=name)
        values = _compute(
            covariate, outlines, feedback.part(index / len(covariates), (index + 1) / len(covariates), stage)
        )
        _judge(covariate, values, areas, feedback)
        columns[name] = np.append(values, np.nan)[areas.row_area]
    return columns


def _compute(covariate: Covariate, outlines: Shapes, feedback: Feedback) -> Floats:
    spec, source = covariate.spec, covariate.source
    if isinstance(source, Raster):
        raster = _open_raster(source, covariate)
        outlines, crs = _agree(outlines, raster.crs(), covariate, feedback)
        raster.setCrs(crs)
        return raster_means(outlines, raster, spec.band, feedback)
    if isinstance(source, Path):
        source = LayerSource.of(open_vector(source, spec.layer, covariate.key))
    shapes = [shape for shape in source.read(feedback.quiet()).shapes or () if not shape.isEmpty()]
    if not shapes:
        text = Message('The layer for "{name}" has no features with geometry. Choose another layer.', name=spec.name)
        raise AnalysisError(text, f"{covariate.key}.source")
    outlines, crs = _agree(outlines, source.crs, covariate, feedback)
    if spec.kind == "point_count":
        return count_points(outlines, Shapes([point for shape in shapes for point in _points(shape)], crs), feedback)
    if spec.origin == "centre":
        outlines = Shapes([shape.centroid() for shape in outlines.shapes], outlines.crs)
    return nearest_distances(outlines, Shapes(shapes, crs), feedback)


def _points(shape: QgsGeometry) -> list[QgsGeometry]:
    """A building that is drawn as a polygon counts once."""
    if shape.type() == QgsWkbTypes.GeometryType.PointGeometry:
        return list(shape.asGeometryCollection())
    return [shape.centroid()]


def _open_raster(source: Raster, covariate: Covariate) -> QgsRasterLayer:
    options = QgsRasterLayer.LayerOptions(False)
    options.skipCrsValidation = True
    raster, spec = QgsRasterLayer(source.uri, "raster", source.provider, options), covariate.spec
    if not raster.isValid():
        text = Message("QGIS cannot open {file} as a raster. Check its name and folder.", file=source.uri)
        raise AnalysisError(text, f"{covariate.key}.source")
    if not 1 <= spec.band <= raster.bandCount():
        text = Message(
            'The raster for "{name}" has no band {band}. Choose one from 1 to {bands}.',
            name=spec.name,
            band=spec.band,
            bands=raster.bandCount(),
        )
        raise AnalysisError(text, f"{covariate.key}.band")
    if source.crs is not None:
        raster.setCrs(source.crs)
    raster.dataProvider().setUserNoDataValue(spec.band, list(source.no_data))
    return raster


def _agree(
    outlines: Shapes, crs: QgsCoordinateReferenceSystem, covariate: Covariate, feedback: Feedback
) -> tuple[Shapes, QgsCoordinateReferenceSystem]:
    """Both layers' systems. One that has none is taken to be in the other's."""
    known = [system for system in (outlines.crs, crs) if is_defined(system)]
    if len(known) == 2:
        return outlines, crs
    if known:
        message = Message(
            'Either the areas or the layer for "{name}" has no coordinate reference system, so both were taken to '
            "be in the same one. If they are not, assign the right system.",
            name=covariate.spec.name,
        )
        feedback.warn("covariate_crs", message, f"{covariate.key}.source")
    common = known[0] if known else QgsCoordinateReferenceSystem()
    return Shapes(outlines.shapes, common), common


def _judge(covariate: Covariate, values: Floats, areas: Areas, feedback: Feedback) -> None:
    name, key = covariate.spec.name, f"{covariate.key}.source"
    if np.isnan(values).all() or (covariate.spec.kind == "point_count" and not np.nansum(values)):
        text = Message(
            'The layer for "{name}" has nothing within the areas. Check that it covers them, and that both layers '
            "have the right coordinate reference system.",
            name=name,
        )
        raise AnalysisError(text, key)
    if lacking := areas.describe(np.isnan(values)):
        message = Message(
            'These areas have no value of "{name}", as they lie outside its layer or have no polygon: {areas}.',
            name=name,
            areas=listing(lacking),
        )
        feedback.warn("covariate_missing", message, key)
