"""Which models run, and with which covariates."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count
from typing import Any

from ...sae_core.analysis.options import resolve_model
from ...sae_core.analysis.registry import METHODS
from ...sae_core.errors import AnalysisError
from ...sae_core.messages import Message
from ...sae_core.models.common.method import Method
from ...sae_core.spec.file import parse_analysis
from ...sae_core.spec.types import Analysis, ModelSpec
from .columns import folded
from .covariates import Candidate
from .draft import Draft

MODELS = ("models",)
DIRECT = next(method for method in METHODS.values() if method.is_direct)
AUTO = next(method for method in METHODS.values() if method.recommended_in)
_INPUT_KEYS = ("survey", "census", "indicators", "outcomes", "poverty_line", "direct", "neighbours")


def method_named(name: Any) -> Method | None:
    """None for a name that is unknown, or no text at all, as a draft may hold."""
    return METHODS.get(name) if isinstance(name, str) else None


class ModelChoice:
    """Until the user edits the models, they follow the recommendation for the inputs and the ticked covariates."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self.candidates: Mapping[str, Candidate] = {}
        self.has_map = True
        self.ticked: list[str] = []
        self.automatic = True
        self._proposed: list[Any] = []
        self._inputs: Analysis | None = None

    def reset(self, ticked: list[str], automatic: bool) -> None:
        self.ticked, self.automatic, self._proposed = list(ticked), automatic, self._draft.items(MODELS)

    def follow_inputs(self) -> None:
        """Propose the models anew, unless the user has edited them."""
        self._inputs = _inputs_of(self._draft)
        self.automatic = self.automatic and self._draft.items(MODELS) == self._proposed
        if self.automatic:
            recommended = self.recommended()
            self._proposed = [{"method": DIRECT.id}] + ([] if recommended is None else [recommended])
            self._draft.set(MODELS, self._proposed)

    def is_recommended(self) -> bool:
        """Whether returning to the recommendation would change nothing."""
        return self.automatic or self._draft.items(MODELS) == [{"method": DIRECT.id}, self.recommended()]

    def return_to_recommended(self) -> None:
        self.reset(self.covariates(), automatic=True)
        self.follow_inputs()

    def recommended(self) -> dict[str, Any] | None:
        """The entry of the automatic choice; None until there is something to estimate from."""
        inputs = self._inputs
        if inputs is None or (inputs.survey is None and not inputs.direct):
            return None
        places = ((*MODELS, index, "benchmark") for index in range(len(self.methods())))
        kept = [self._draft.get(place) for place in places if self._draft.get(place) is not None]
        return {**self._new_model(AUTO), **({"benchmark": kept[-1]} if kept else {})}  # typed figures are not lost

    def refusal(self, method: Method) -> Message | None:
        """Why the inputs do not allow this method."""
        inputs = self._inputs
        if inputs is None:
            return None
        if method.spatial and not self.has_map and self._draft.get(("neighbours", "file")) is None:
            return Message("It needs neighbours. Choose areas with polygons, or a file of neighbours.")
        try:
            resolve_model(inputs, ModelSpec(method.id, covariates=tuple(self._new_model(method).get("covariates", ()))))
        except AnalysisError as error:
            return error.message
        return None

    def methods(self) -> list[Any]:
        return [self._draft.get((*MODELS, index, "method")) for index in range(len(self._draft.items(MODELS)))]

    def choose(self, method: Method, chosen: bool) -> None:
        """Add a model of this method, or remove all of its models."""
        models = self._draft.items(MODELS)
        if chosen:
            models.append(self._new_model(method))
        else:
            models = [model for model, name in zip(models, self.methods()) if name != method.id]
        self.ticked = self.covariates()
        self._draft.set(MODELS, models or None)

    def copy_of(self, index: int) -> dict[str, Any]:
        """The same model under a label that is still free."""
        model = self._draft.section((*MODELS, index)) or {"method": DIRECT.id}
        taken = {folded(self._draft.get((*MODELS, other, "label"))) for other in range(len(self.methods()))}
        labels = (f"{model.get('method')}{number}" for number in count(2))
        return {**model, "label": next(label for label in labels if label not in taken)}

    def covariates(self) -> list[str]:
        """Those ticked in the list, and those that any model has."""
        used = (self._draft.items((*MODELS, index, "covariates")) for index in range(len(self.methods())))
        names = [*self.ticked, *(str(name) for covariates in used for name in covariates)]
        return list({folded(name): name for name in names}.values())

    def unused(self) -> list[str]:
        """Ticked, but in no model."""
        places = ((*MODELS, index, "covariates") for index in range(len(self.methods())))
        used = {folded(name) for place in places for name in self._draft.items(place)}
        return [name for name in self.ticked if folded(name) not in used]

    def tick(self, names: list[str], ticked: bool) -> None:
        """Add the covariates to every model that can use them, or take them out of all."""
        changed = {folded(name) for name in names}
        self.ticked = [name for name in self.covariates() if folded(name) not in changed] + (names if ticked else [])
        changes: dict[Any, Any] = {}
        for index, method in enumerate(map(method_named, self.methods())):
            kept = [name for name in self._draft.items((*MODELS, index, "covariates")) if folded(name) not in changed]
            added = [name for name in names if ticked and method is not None and self._suits(name, method)]
            changes[(*MODELS, index, "covariates")] = kept + added or None
        if not self.automatic:
            self._draft.update(changes)
        self._draft.changed.emit()

    def usable(self, method: Method | None) -> list[str]:
        """The candidates that this method can take as covariates."""
        names = [candidate.column.name for candidate in self.candidates.values()]
        return [name for name in names if method is None or self._suits(name, method)]

    def _suits(self, name: str, method: Method) -> bool:
        if "covariates" not in method.options:
            return False
        candidate = self.candidates.get(folded(name))
        return candidate is None or not candidate.only_as_mean or method.takes_census_means

    def _wanted(self) -> list[str]:
        return self.ticked if self.automatic else self.covariates()

    def _new_model(self, method: Method) -> dict[str, Any]:
        covariates = [name for name in self._wanted() if self._suits(name, method)]
        return {"method": method.id, **({"covariates": covariates} if covariates else {})}


def _inputs_of(draft: Draft) -> Analysis | None:
    """The part of the analysis that decides which methods can run."""
    settings = {key: value for key, value in draft.settings.items() if key in _INPUT_KEYS}
    periods = (draft.get(("area_tables", index, "period")) for index in range(len(draft.items(("area_tables",)))))
    settings["area_tables"] = [{"source": "", "period": period} for period in periods if period]
    try:
        return parse_analysis({**settings, "areas": {"source": ""}})
    except AnalysisError:
        return None
