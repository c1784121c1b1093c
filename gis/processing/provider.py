"""The plugin's algorithms in the Processing toolbox."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .area_model import AreaModel
from .direct_estimates import DirectEstimates
from .export_map import ExportMap
from .export_report import ExportReport
from .export_table import ExportTable
from .morans_i import MoransI
from .neighbours import FindNeighbours
from .run_analysis import RunAnalysis
from .unit_model import UnitModel

ICON = str(Path(__file__).parents[2] / "resources" / "icon.svg")
ALGORITHMS = (
    RunAnalysis,
    DirectEstimates,
    AreaModel,
    UnitModel,
    FindNeighbours,
    MoransI,
    ExportMap,
    ExportReport,
    ExportTable,
)


class SaeProvider(QgsProcessingProvider):
    """Lists `ALGORITHMS` under the id "sae", and allows only outputs that are files."""

    def id(self) -> str:
        return "sae"

    def name(self) -> str:
        return "SAE Mapper"

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return ["gpkg", "shp", "geojson", "csv"]

    def defaultVectorFileExtension(self, hasGeometry: bool = True) -> str:
        return "gpkg"

    def supportsNonFileBasedOutput(self) -> bool:
        return False
