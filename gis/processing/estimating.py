"""What the algorithms that run an analysis share: the run itself, and its two outputs."""

from __future__ import annotations

from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterVectorDestination,
    QgsProcessingUtils,
)

from ...sae_core.errors import AnalysisError
from ...sae_core.feedback import Feedback
from ...sae_core.messages import Message
from ..background import in_lasting_thread
from ..task import RUN_SHARE
from ..translate import tr
from .base import Algorithm, Parameters
from .destination import Destination, destination, load_from

if TYPE_CHECKING:
    from ..output.writer import Outcome
    from ..run import Gathered
    from ..saved import SavedResult


class Estimating(Algorithm):
    """Runs the analysis that a subclass has gathered, and writes OUTPUT and SUMMARY."""

    gathered: Gathered  # set by `prepare_inputs`
    protected: tuple[Path, ...] = ()  # inputs besides those that the analysis names

    def define_outputs(self) -> None:
        kind = QgsProcessing.SourceType.TypeVector
        self.add(QgsProcessingParameterVectorDestination("OUTPUT", tr("Estimates"), kind))
        self.add(QgsProcessingParameterFileDestination("SUMMARY", tr("Summary"), "JSON (*.json)", None, True, False))

    def execute(self, parameters: Parameters, context: QgsProcessingContext, feedback: Feedback) -> dict[str, Any]:
        from ...sae_core.output.staging import check_text_destination, check_writable, staged_last
        from ...sae_core.output.summary_file import write_summary
        from ...sae_core.tables.verdict import failures

        inputs = (*self.gathered.files, *self.protected)
        output = destination(self, parameters, "OUTPUT", context, inputs)
        summary = self.parameterAsFileOutput(parameters, "SUMMARY", context)
        if summary:
            if Path(summary).absolute() == output.path:
                raise AnalysisError(Message("The estimates and the summary need a file each. Give two names."))
            check_text_destination(Path(summary).absolute(), ".json", b"{", inputs)
            check_writable(Path(summary).absolute())
        outcome = in_lasting_thread(self.gathered.run, feedback.part(0, RUN_SHARE))
        with staged_last(Path(summary), feedback) if summary else nullcontext() as temporary:
            saved = in_lasting_thread(partial(_save, outcome, output, inputs), feedback.part(RUN_SHARE, 1))
            if temporary is not None:
                write_summary(saved.summary, temporary)
        for warning in saved.summary["warnings"][len(outcome.result.summary["warnings"]) :]:
            feedback.warn(warning["code"], Message.from_json(warning))
        _log_verdict(saved, feedback)
        source = saved.uri if output.is_geopackage else str(output.path)
        named = saved.summary["analysis"].get("title") or failures(saved.summary)
        load_from(context, output, source, saved.marked(saved.title) if named else None)
        return {"OUTPUT": output.reported(saved.layer_name), "SUMMARY": summary or None}


def _log_verdict(saved: SavedResult, feedback: Feedback) -> None:
    """Processing has no page for the verdict, only its log. The last line is the verdict on the whole run."""
    from ...sae_core.tables.verdict import headline

    warned = {warning["message"] for warning in saved.summary["warnings"]}
    for item in saved.summary.get("verdict") or ():
        if item["status"] == "failure":
            feedback.warn(item["code"], Message("A check failed. {finding}", finding=Message.from_json(item)))
        elif item["status"] == "caution" and item["message"] not in warned:
            feedback.warn(item["code"], Message.from_json(item))
    verdict = headline(saved.summary)
    if verdict.status == "pass":
        feedback.part(1, 1, verdict.message)
    else:
        feedback.warn("verdict", verdict.message)


def _save(outcome: Outcome, output: Destination, inputs: tuple[Path, ...], feedback: Feedback) -> SavedResult:
    """If the output cannot be written, the finished run is not thrown away."""
    from ..output.export import export_result
    from ..output.writer import save_outcome

    def save_aside() -> SavedResult:
        return save_outcome(
            outcome, Path(QgsProcessingUtils.generateTempFilename(f"{output.path.stem}.gpkg")), feedback
        )

    saved = None
    try:
        if output.is_geopackage:
            return save_outcome(outcome, output.path, feedback, output.layer)
        saved = save_aside()
        export_result(saved, output.path, inputs, feedback)
        return saved
    except AnalysisError as error:
        try:
            saved = saved or save_aside()
        except AnalysisError:
            raise error from None
        text = Message("{problem} Until QGIS closes, the result is in {file}.", problem=error.message, file=saved.path)
        raise AnalysisError(text, error.key) from error
