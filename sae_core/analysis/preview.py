"""What the window looks at before a run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..feedback import Feedback
from ..inputs.dataset import Dataset
from ..inputs.periods import Load, sampled_indicators
from ..models.common.jobs import Jobs
from ..readers.formats.detect import Tables
from ..spatial.neighbours import Geometry
from ..spec.periods import tables_by_period
from ..spec.types import Analysis
from .periods import open_periods
from .views import View, open_views
from .yes_no import load_as_meant


def latest_sample(
    analysis: Analysis, load: Load, tables: Tables, geometry: Geometry | None, feedback: Feedback
) -> tuple[Dataset, Sequence[View], Mapping[str, Jobs]]:
    """The data that a preview looks at, with each view and its jobs: of several periods, the last that has a sample."""
    if tables_by_period(analysis):
        rounds = list(open_periods(analysis, load, tables, geometry, feedback).rounds.values())
        latest = ([each for each in rounds if sampled_indicators(each.data)] or rounds)[-1]
        return latest.data, latest.views, latest.jobs
    data = load_as_meant(analysis, load, feedback)
    whole, views = Jobs(data, geometry, feedback), open_views(data, feedback)
    return data, views, {view.name: whole.of_view(view.data, feedback) for view in views}
