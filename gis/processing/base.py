"""What the plugin's algorithms share. QGIS loads them at its start, so they import numpy and the core only to run."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
)

from ...sae_core.errors import AnalysisError, Cancelled
from ...sae_core.feedback import Feedback, Status
from ...sae_core.messages import Message, phrase
from ..requirements import require_packages
from ..task import out_of_memory, throttled
from ..translate import render, tr
from .parameters import Given

if TYPE_CHECKING:
    from ..saved import SavedResult

Parameters = Mapping[str, Any]


class Algorithm(QgsProcessingAlgorithm):
    """Translates its texts, and turns the core's errors, warnings and progress into Processing's."""

    NAME = ""
    TITLE = ""
    HELP = ""  # plain text, in paragraphs
    GROUP = phrase("Estimate")

    def define(self) -> None:
        """Add the parameters and outputs."""
        raise NotImplementedError

    def prepare_inputs(self, given: Given) -> None:
        """Capture the layers. Unlike `execute`, this runs on the main thread."""

    def execute(self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback) -> dict[str, Any]:
        """Do the work, usually off the main thread, and return the outputs by name."""
        raise NotImplementedError

    def add(self, parameter: QgsProcessingParameterDefinition, advanced: bool = False) -> None:
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.addParameter(parameter)

    def saved_result(self, parameters: Parameters, name: str, context: QgsProcessingContext) -> SavedResult:
        """The result that a file or layer parameter names."""
        from ..saved import SavedResult

        path, _, layer = self.parameterAsString(parameters, name, context).partition("|layername=")
        if Path(path).is_file():
            return SavedResult.open(path, layer.partition("|")[0] or None)
        shown = self.parameterAsVectorLayer(parameters, name, context)
        return SavedResult.open(path) if shown is None else SavedResult.of_layer(shown)

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return render(Message(self.TITLE))

    def group(self) -> str:
        return render(Message(self.GROUP))

    def groupId(self) -> str:
        return self.GROUP.lower().replace(" ", "_")

    def tags(self) -> list[str]:
        return tr("poverty,small area estimation,survey").split(",")

    def shortHelpString(self) -> str:
        return escape(render(Message(self.HELP)), quote=False)

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        self.define()

    def prepareAlgorithm(self, parameters: Parameters, context: QgsProcessingContext, feedback: Any) -> bool:
        # QGIS would replace an exception from here with a general one, so it is raised when the run begins.
        self._failure: AnalysisError | None = None
        try:
            require_packages()
            self.prepare_inputs(Given(self, parameters, context))
        except AnalysisError as error:
            self._failure = error
        return True

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback | None
    ) -> dict[str, Any]:
        try:
            with _reported(feedback or QgsProcessingFeedback()) as own_feedback:
                if self._failure is not None:
                    raise self._failure
                return self.execute(parameters, context, own_feedback)
        except Cancelled:
            text = tr("The run was cancelled, and nothing was written.")
        except AnalysisError as error:
            text = render(error.message)
        except MemoryError:
            text = render(out_of_memory().message)
        # QGIS never lets go of this exception, so nothing of the run may hang on it: no traceback, and no input.
        del self, own_feedback
        raise QgsProcessingException(text)


@contextmanager
def _reported(feedback: QgsProcessingFeedback) -> Iterator[Feedback]:
    """The core's progress and warnings, in Processing's terms."""
    stages: list[Message] = []

    def report(status: Status) -> None:
        feedback.setProgress(100 * status.fraction)
        if status.stage not in stages:
            stages.append(status.stage)
            feedback.setProgressText(render(status.stage))

    own = Feedback(throttled(report), feedback.isCanceled)
    try:
        yield own
    finally:
        for notice in own.notices:
            feedback.pushWarning(render(notice.message))
