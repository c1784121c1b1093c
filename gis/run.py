"""An analysis with all that only QGIS can give it: the project's layers, polygons and covariates from other layers."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProject, QgsWkbTypes
from scipy import sparse

from ..sae_core.analysis.run import run_analysis
from ..sae_core.analysis.yes_no import check_models
from ..sae_core.arrays import Floats, Mask
from ..sae_core.errors import AnalysisError
from ..sae_core.feedback import Feedback
from ..sae_core.inputs.areas import read_areas
from ..sae_core.inputs.dataset import Areas
from ..sae_core.messages import Message
from ..sae_core.spatial.rules import neighbours_among
from ..sae_core.spec.conditions import listed
from ..sae_core.spec.file import input_files, sources_of
from ..sae_core.spec.rules import check_analysis
from ..sae_core.spec.tables import FileSpec
from ..sae_core.spec.types import LAYER_PREFIX, Analysis, NeighboursSpec
from .areas import read_area_file, require_same_rows, table_features
from .covariates import Covariate, capture_covariate, compute_covariates
from .features import Features
from .geometry.of_layer import Points, Polygons
from .layer_files import files_of
from .layer_table import table_of
from .links import Links, find_links
from .output.writer import Outcome
from .prepared_areas import prepared_features
from .sources import LayerSource, capture_table, project_layer


def gather(
    analysis: Analysis, project: QgsProject | None = None, layers: Mapping[str, LayerSource] | None = None
) -> Gathered:
    """Capture the project's layers. Call this on the main thread. `layers` stands in for the sources that it names."""
    project = project or QgsProject.instance()
    captured, files = dict(layers or {}), []
    for source, key in sources_of(analysis).items():
        if source.startswith(LAYER_PREFIX) and source not in captured:
            captured[source] = capture_table(source, project, key)
    covariates = []
    for index, spec in enumerate(analysis.gis_covariates):
        covariates.append(capture_covariate(spec, analysis.folder, project, f"gis_covariates.{index}"))
        if spec.source.startswith(LAYER_PREFIX):
            files += files_of(project_layer(spec.source, project, f"gis_covariates.{index}"))
    files += input_files(analysis)
    files += [file for source in captured.values() for file in source.files]
    return Gathered(analysis, captured, tuple(covariates), tuple(files))


class Gathered:
    """Its methods may be called in any thread. Each layer is read once."""

    def __init__(
        self,
        analysis: Analysis,
        layers: Mapping[str, LayerSource],
        covariates: tuple[Covariate, ...],
        files: tuple[Path, ...],
    ) -> None:
        self.analysis = analysis
        self.files = files
        self._layers = layers
        self._covariates = covariates
        self._lock = threading.RLock()
        self._frames: dict[str, Any] = {}
        self._parts: dict[str | tuple[str, str | None], Features | None] = {}
        self._features: list[Features | None] = []

    def tables(self, feedback: Feedback) -> dict[str, Any]:
        """The project's layers, as the core's `tables`."""
        with self._lock:
            for source, layer in self._layers.items():
                if source not in self._frames:
                    reading = feedback.part(0, 1, Message("Reading the layer {layer}", layer=layer.name))
                    areas = (
                        self._part(FileSpec(source), reading) if source in listed(self.analysis.areas.source) else None
                    )
                    self._frames[source] = table_of(layer, reading) if areas is None else areas.frame()
                    if areas is not None:
                        self._frames[source].attrs["name"] = layer.name
            return dict(self._frames)

    def features(self, feedback: Feedback) -> Features | None:
        """The areas as QGIS reads them, after their steps; None for a text file or a workbook."""
        with self._lock:
            if not self._features:
                spec = self.analysis.areas
                parts = [part for file in spec.files if (part := self._part(file, feedback))]
                if len(parts) == len(spec.files) and spec.is_prepared:
                    areas = read_areas(spec, self.analysis.folder, feedback.quiet(), tables=self.tables(feedback))
                    self._features.append(prepared_features(parts, areas, feedback))
                else:
                    self._features.append(parts[0] if len(parts) == len(spec.files) else None)
            return self._features[0]

    def _part(self, file: FileSpec, feedback: Feedback) -> Features | None:
        """One of the areas' sources, before any step."""
        layer = self._layers.get(file.source)
        name = file.source if layer else (file.source, file.layer)
        if name not in self._parts:
            if layer is None:
                self._parts[name] = read_area_file(file, self.analysis.folder, feedback)
            else:
                self._parts[name] = None if layer.is_free_form else layer.read(feedback)
        return self._parts[name]

    def rows(self, areas: Areas, feedback: Feedback) -> Features:
        """The rows that `areas` were read from, to copy to an output, whatever their source."""
        return self._same_features(areas, feedback) or table_features(areas, feedback)

    def areas(self, feedback: Feedback) -> Areas:
        """Their codes, names and columns, as the core reads them."""
        areas = read_areas(self.analysis.areas, self.analysis.folder, feedback, tables=self.tables(feedback))
        self._same_features(areas, feedback)
        return areas

    def _same_features(self, areas: Areas, feedback: Feedback) -> Features | None:
        features = self.features(feedback)
        if features is not None and self.analysis.areas.source not in self._layers:  # a layer is read only once
            require_same_rows(features, areas, self.analysis, feedback)
        return features

    def geometry(self, feedback: Feedback) -> Polygons | Points | None:
        """None if the areas are a table or lines, or points whose neighbours a file gives in full."""
        features = self.features(feedback)
        if features is None or features.shapes is None or features.crs is None:
            return None
        kinds = {shape.type() for shape in features.shapes if not shape.isNull()}
        if kinds == {QgsWkbTypes.GeometryType.PointGeometry}:
            spec = self.analysis.neighbours
            return None if spec and spec.file is not None else Points(features.shapes, features.crs)
        if kinds and kinds <= {QgsWkbTypes.GeometryType.PointGeometry, QgsWkbTypes.GeometryType.LineGeometry}:
            return None
        return Polygons(features.shapes, features.crs, feedback.quiet())

    def neighbours(self, feedback: Feedback) -> Links:
        """Among all of the areas, by the analysis's rule."""
        reading = feedback.part(0, 0.2, Message("Reading the areas"))
        areas, geometry = self.areas(reading), self.geometry(reading)
        finding = feedback.part(0.2, 1, Message("Finding the neighbours"))
        return find_links(self._analysis_for(geometry), areas, geometry, finding)

    def weights(self, areas: Areas, chosen: Mask, feedback: Feedback) -> sparse.csr_matrix:
        """The links among the chosen areas, in a matrix with a row for every area."""
        members = np.flatnonzero(chosen)
        if len(members) < 2:
            raise AnalysisError(Message("Fewer than two areas have a value. Choose another column."))
        geometry = self.geometry(feedback.quiet())
        spec = self._analysis_for(geometry).neighbours or NeighboursSpec()
        return neighbours_among(areas, members, spec, self.analysis.folder, geometry, feedback).among_all(len(areas))

    def run(self, feedback: Feedback) -> Outcome:
        check_analysis(self.analysis)  # the core would, but only after the layers had been read
        check_models(self.analysis)
        share = 0.3 if self._covariates else 0.05
        reading = feedback.part(0, 0.05, Message("Reading the areas"))
        tables, geometry = self.tables(reading), self.geometry(reading)
        extra = self.extra_columns(geometry, feedback.part(0.05, share)) if self._covariates else {}
        rest = feedback.part(share, 1)
        try:
            result = run_analysis(
                self._analysis_for(geometry), rest, tables=tables, extra_columns=extra, geometry=geometry
            )
        except (IndexError, ValueError):
            self.areas(feedback.quiet())  # names the cause, if the file gained or lost rows after its shapes were read
            raise
        return Outcome(result, self.rows(result.areas, feedback.quiet()), self.files)

    def extra_columns(self, geometry: Polygons | Points | None, feedback: Feedback) -> dict[str, Floats]:
        """The covariates from other layers."""
        if not isinstance(geometry, Polygons):
            text = Message("A covariate from another layer needs polygons. Choose a polygon layer as the areas.")
            raise AnalysisError(text, "gis_covariates")
        return compute_covariates(self._covariates, self.areas(feedback.quiet()), geometry, feedback)

    def _analysis_for(self, geometry: Polygons | Points | None) -> Analysis:
        """With the rule for neighbours that is really applied, so that the result records it."""
        if not isinstance(geometry, Points):
            return self.analysis
        return replace(self.analysis, neighbours=geometry.rule_for(self.analysis.neighbours))
