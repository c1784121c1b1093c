"""Questions whose answers need all the inputs read, as a run reads them."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import partial
from typing import Any, Callable

from ...gis.run import Gathered, gather
from ...sae_core.feedback import Feedback
from ...sae_core.spec.file import parse_analysis
from .draft import Place
from .facts import Question
from .session import Session
from .viewing import CAPTIONS

_AFTER_FITTING = (*CAPTIONS, "aggregate", "targeting", "checks")


def about_inputs(
    session: Session,
    description: str,
    work: Callable[[Gathered, Feedback], object],
    *,
    models: Sequence[Any] = (),
    without: Sequence[str] = (),
    tables: Sequence[Place] = (),
    about: object = None,
) -> Question:
    """The draft with these `models`, and `without` some keys. A changed file, of `tables` too, asks it anew."""
    draft, previews = session.draft, session.previews
    settings = {key: value for key, value in draft.settings.items() if key not in (*_AFTER_FITTING, "models", *without)}
    settings.update({"models": list(models)} if models else {})
    stamps = [previews.stamp(place) for place in (*previews.places(), *tables)]
    return Question(
        (json.dumps(settings, default=str), draft.folder, stamps, about),
        description,
        lambda: partial(work, gather(parse_analysis(settings, draft.folder))),
    )


def inputs_of(gathered: Gathered, feedback: Feedback) -> dict[str, Any]:
    """The keyword arguments by which the core takes QGIS's layers."""
    tables, geometry = gathered.tables(feedback), gathered.geometry(feedback)
    extra = gathered.extra_columns(geometry, feedback) if gathered.analysis.gis_covariates else {}
    return {"tables": tables, "extra_columns": extra, "geometry": geometry}
