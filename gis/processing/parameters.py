"""The parameters that several algorithms have, and the part of an analysis that each group of them stands for."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterEnum,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsProcessingParameterVectorLayer,
)

from ...sae_core.errors import AnalysisError
from ...sae_core.indicators import OF_SURVEY
from ...sae_core.messages import Message, phrase
from ...sae_core.spec.neighbour_rules import RULE_TITLES
from ..layer_files import plain_file
from ..translate import render, tr

if TYPE_CHECKING:
    from ..run import Gathered
    from ..sources import LayerSource
    from .base import Algorithm, Parameters

# The core reads these files itself, since it is quicker than QGIS and keeps the zeros of codes.
READ_DIRECTLY = (".gpkg", ".shp", ".dbf", ".csv", ".tsv")


@dataclass(frozen=True)
class Choice:
    """Saved models refer to an option by its place, so new ones go at the end. None is the method's default."""

    name: str
    title: str
    options: Mapping[Any, str]
    suggested: Any = None  # what the dialog starts with. A script that leaves the parameter out still gets the first.

    def define(self, algorithm: Algorithm, advanced: bool = False, several: bool = False) -> None:
        labels = [render(Message(label)) for label in self.options.values()]
        title = render(Message(self.title))
        parameter = QgsProcessingParameterEnum(self.name, title, labels, several, [0] if several else 0)
        if self.suggested is not None:
            parameter.setGuiDefaultValueOverride(list(self.options).index(self.suggested))
        algorithm.add(parameter, advanced)


INDICATORS = Choice("INDICATORS", phrase("Indicators"), {name: each.title.template for name, each in OF_SURVEY.items()})
RULE = Choice(
    "RULE", phrase("Neighbours are"), {rule: RULE_TITLES[rule] for rule in ("queen", "rook", "knn", "distance")}
)
ISLANDS = Choice(
    "ISLANDS",
    phrase("Islands"),
    {"nearest": phrase("Link each to the nearest area"), "alone": phrase("Leave them without neighbours")},
)


def add_layer(algorithm: Algorithm, name: str, title: str) -> None:
    """A vector layer, or a table without geometry."""
    algorithm.add(QgsProcessingParameterVectorLayer(name, title, [QgsProcessing.SourceType.TypeVector]))


def add_field(algorithm: Algorithm, name: str, title: str, layer: str, **options: bool) -> None:
    """Of any type, since QGIS takes every column of a CSV file for text."""
    advanced = options.pop("advanced", False)
    algorithm.add(QgsProcessingParameterField(name, title, None, layer, **options), advanced)


def add_number(algorithm: Algorithm, name: str, title: str, default: int | None, advanced: bool = True) -> None:
    """A whole number, or without a default any number or none."""
    kinds = QgsProcessingParameterNumber.Type
    kind = kinds.Double if default is None else kinds.Integer
    algorithm.add(QgsProcessingParameterNumber(name, title, kind, default, default is None), advanced)


def add_areas(algorithm: Algorithm) -> None:
    """AREAS with its code and name, as `Given.areas` reads them."""
    add_layer(algorithm, "AREAS", tr("Areas"))
    add_field(algorithm, "AREA_ID", tr("Area code"), "AREAS")
    add_field(algorithm, "AREA_NAME", tr("Area name"), "AREAS", optional=True)


def add_survey(algorithm: Algorithm) -> None:
    """SURVEY with its design, the indicators and the poverty line, as `Given.survey` reads them."""
    add_layer(algorithm, "SURVEY", tr("Survey, with a row for each household"))
    add_field(algorithm, "SURVEY_AREA", tr("Area code in the survey"), "SURVEY")
    add_field(algorithm, "VALUE", tr("Spending or income per head"), "SURVEY")
    add_field(algorithm, "WEIGHT", tr("Household weight"), "SURVEY", optional=True)
    add_field(algorithm, "SIZE", tr("Household size"), "SURVEY", optional=True)
    add_field(algorithm, "STRATUM", tr("Stratum"), "SURVEY", optional=True)
    add_field(algorithm, "CLUSTER", tr("Cluster"), "SURVEY", optional=True)
    INDICATORS.define(algorithm, several=True)
    add_number(algorithm, "POVERTY_LINE", tr("Poverty line"), None, advanced=False)
    add_field(algorithm, "LINE_FIELD", tr("Or the column with the poverty line"), "SURVEY", optional=True)


def add_neighbours(algorithm: Algorithm, advanced: bool) -> None:
    """The neighbour rule or file, as `Given.neighbours` reads it."""
    RULE.define(algorithm, advanced)
    add_number(algorithm, "K", tr("Number of nearest areas"), 4, advanced)
    add_number(algorithm, "RADIUS", tr("Distance in metres"), None, advanced)
    add_number(algorithm, "TOLERANCE", tr("Largest gap between touching areas, in metres"), None)
    ISLANDS.define(algorithm, advanced=True)
    title = tr("Or a file of neighbours (GAL, GWT)")
    algorithm.add(QgsProcessingParameterFile("NEIGHBOURS_FILE", title, optional=True), advanced=True)


def add_seed(algorithm: Algorithm) -> None:
    """SEED, with the default of the analysis file."""
    add_number(algorithm, "SEED", tr("Random seed"), 1)


class Given:
    """The parameters' values, in the terms of the analysis file. Use it on the main thread."""

    def __init__(self, algorithm: Algorithm, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._algorithm, self._parameters, self._context = algorithm, parameters, context
        self.project = context.project()
        self._layers: dict[str, LayerSource] = {}

    def text(self, name: str) -> str | None:
        return self._algorithm.parameterAsString(self._parameters, name, self._context) or None

    def file(self, name: str) -> str:
        return str(self._algorithm.parameterAsFile(self._parameters, name, self._context))

    def fields(self, name: str) -> list[str]:
        read = getattr(self._algorithm, "parameterAsStrings", None) or self._algorithm.parameterAsFields  # before 3.32
        return [field for field in read(self._parameters, name, self._context) if field]

    def whole(self, name: str) -> int:
        return int(self._algorithm.parameterAsInt(self._parameters, name, self._context))

    def switch(self, name: str) -> bool:
        return bool(self._algorithm.parameterAsBoolean(self._parameters, name, self._context))

    def number(self, name: str) -> float | None:
        if self.text(name) is None:
            return None
        return float(self._algorithm.parameterAsDouble(self._parameters, name, self._context))

    def chosen(self, choice: Choice) -> Any:
        return list(choice.options)[self._algorithm.parameterAsEnum(self._parameters, choice.name, self._context)]

    def table(self, name: str, /, **columns: str) -> dict[str, Any]:
        """`columns`: each key of the table, and the parameter that holds its column."""
        from ..sources import LayerSource

        layer = self._algorithm.parameterAsVectorLayer(self._parameters, name, self._context)
        if layer is None:
            title = self._algorithm.parameterDefinition(name).description()
            raise AnalysisError(
                Message('QGIS cannot open the layer for "{parameter}". Choose another.', parameter=title)
            )
        keys = {key: self.text(parameter) for key, parameter in columns.items()}
        if file := plain_file(layer, READ_DIRECTLY):
            name_in_file = file.layer if file.path.suffix.lower() == ".gpkg" else None
            return {"source": str(file.path.absolute()), "layer": name_in_file, **keys}
        source = f"layer:{layer.id()}"
        self._layers[source] = LayerSource.of(layer)
        return {"source": source, **keys}

    def areas(self) -> dict[str, Any]:
        return {"areas": self.table("AREAS", id="AREA_ID", name="AREA_NAME")}

    def survey(self) -> dict[str, Any]:
        line, column = self.number("POVERTY_LINE"), self.text("LINE_FIELD")
        if line is not None and column:
            raise AnalysisError(Message("Give the poverty line as a number or as a column, not as both."))
        design = {"weight": "WEIGHT", "size": "SIZE", "stratum": "STRATUM", "cluster": "CLUSTER"}
        places = self._algorithm.parameterAsEnums(self._parameters, INDICATORS.name, self._context)
        return {
            "survey": self.table("SURVEY", area="SURVEY_AREA", value="VALUE", **design),
            "poverty_line": column or line,
            "indicators": [list(INDICATORS.options)[place] for place in places],
        }

    def neighbours(self) -> dict[str, Any]:
        rule = self.chosen(RULE)
        keys: dict[str, dict[str, Any]] = {"knn": {"k": self.whole("K")}, "distance": {"radius": self.number("RADIUS")}}
        chosen = {"rule": rule, **keys.get(rule, {"tolerance": self.number("TOLERANCE")})}
        file = self.text("NEIGHBOURS_FILE")
        return {"neighbours": {**({"file": file} if file else chosen), "islands": self.chosen(ISLANDS)}}

    def gather(self, *parts: Mapping[str, Any]) -> Gathered:
        """Join the parts into an analysis, and capture the layers that it names."""
        from ...sae_core.spec.file import parse_analysis
        from ..run import gather

        settings = _without_none({key: value for part in parts for key, value in part.items()})
        return gather(parse_analysis(settings), self.project, self._layers)


def _without_none(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _without_none(item) for key, item in value.items() if item is not None}
    return [_without_none(item) for item in value] if isinstance(value, list) else value
