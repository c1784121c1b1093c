"""What "auto" would choose, without running it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import pandas as pd

from ..arrays import Floats
from ..feedback import Feedback
from ..inputs.load import load_dataset
from ..selection.recommendation import recommend
from ..selection.trials import Recommendation
from ..spatial.neighbours import Geometry
from ..spec.types import Analysis
from .preview import latest_sample
from .views import blaming


def advise(
    analysis: Analysis,
    feedback: Feedback,
    *,
    tables: Mapping[str, pd.DataFrame],
    extra_columns: Mapping[str, Floats],
    geometry: Geometry | None,
) -> list[Recommendation]:
    """For an analysis whose one model is "auto". The indicators go by the names that the result would give them."""
    load = partial(load_dataset, tables=tables, extra_columns=extra_columns, locator=geometry)
    data, views, jobs = latest_sample(analysis, load, tables, geometry, feedback)
    found = []
    for view in views:
        with blaming(data, view.name):
            for each in recommend(jobs[view.name].job(view.models[0], "models.0", feedback)):
                found.append(replace(each, indicators=tuple(view.names.get(name, name) for name in each.indicators)))
    return found
