"""The parameters that describe a model. `make generated` records them from the list of estimators."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingParameterBoolean, QgsProcessingParameterNumber, QgsProcessingParameterString

from ...sae_core.analysis.model_options import OPTIONS, Option
from ...sae_core.messages import phrase
from ..translate import language
from .base import Algorithm
from .parameters import Choice, Given, add_number

RECORD = Path(__file__).parents[2] / "resources" / "processing_choices.json"

# Processing was released with words of its own for these choices. Every later one has the window's.
_USUAL = phrase("The method's usual one")
_RELEASED: dict[str, dict[Any, str]] = {
    "fit": {None: _USUAL, "reml": phrase("REML"), "ml": phrase("Maximum likelihood")},
    "mse": {None: _USUAL, "analytic": phrase("Analytic"), "bootstrap": phrase("Bootstrap"), "none": phrase("None")},
    "transform": {
        None: _USUAL,
        "box_cox": phrase("Box-Cox"),
        "log_shift": phrase("Logarithm with a fitted shift"),
        "arcsin": phrase("Arcsine"),
        "logit": phrase("Logit"),
    },
}


class ModelParameters:
    """METHOD, and an advanced parameter for each option that any of the algorithm's methods has."""

    def __init__(self, algorithm: Algorithm) -> None:
        self._algorithm = algorithm
        offered = json.loads(RECORD.read_text("utf-8"))[algorithm.NAME]
        self._method = Choice("METHOD", phrase("Model"), offered["methods"], offered["recommended"])
        self._values: dict[str, list[Any]] = offered["options"]

    def define(self) -> None:
        """Add the parameters. An algorithm with one method has no METHOD."""
        if len(self._method.options) > 1:
            self._method.define(self._algorithm)
        for name in self._values:
            self._add(OPTIONS[name])

    def read(self, given: Given) -> dict[str, Any]:
        """The model's entry in the analysis file, but for its covariates."""
        methods = list(self._method.options)
        method = given.chosen(self._method) if len(methods) > 1 else methods[0]
        return {"method": method, **{name: self._value(OPTIONS[name], given) for name in self._values}}

    def _choice(self, option: Option) -> Choice:
        values, words = self._values[option.name], {**option.choices, **_RELEASED.get(option.name, {})}
        if option.name == "transform" and "none" not in values:  # then no method transforms unless it is asked to
            words[None] = words["none"]
        values = [tuple(value) if isinstance(value, list) else value for value in values]
        labels = {value: words[value] for value in values}
        return Choice(option.name.upper(), option.title, labels)

    def _add(self, option: Option) -> None:
        algorithm, name, title = self._algorithm, option.name.upper(), language().translate(option.title)
        if option.choices:
            self._choice(option).define(algorithm, advanced=True)
        elif option.kind is bool:
            algorithm.add(QgsProcessingParameterBoolean(name, title, option.default), advanced=True)
        elif option.kind is int:
            whole = QgsProcessingParameterNumber.Type.Integer
            algorithm.add(
                QgsProcessingParameterNumber(name, title, whole, option.default, option.default is None), True
            )
        elif option.kind is float:
            add_number(algorithm, name, title, None)
        else:
            algorithm.add(QgsProcessingParameterString(name, title, optional=True), advanced=True)

    def _value(self, option: Option, given: Given) -> Any:
        if option.choices:
            return given.chosen(self._choice(option))
        name = option.name.upper()
        if option.kind is bool:
            return given.switch(name)
        if option.kind is int and given.text(name) is not None:
            return given.whole(name)
        return given.number(name) if option.kind is float else given.text(name)
