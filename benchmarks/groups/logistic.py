"""The logistic best predictor, beside one fit by lme4."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from .. import peers
from ..inputs.yes_no import yes_no_survey
from ..measure import measure
from ..rows import Row, Rows
from ..works.analysis import run


def rows(folder: Path, options: Namespace) -> Rows:
    """With rows that can be counted together, and with rows that cannot."""
    for work, continuous in (("All covariates are categories", 0), ("Three are continuous", 3)):
        analysis = yes_no_survey(folder / str(continuous), continuous)
        peer = peers.r_glmer(analysis)
        yield Row(work, measure(run, analysis, 3), *(() if peer is None else ("`glmer`", peer, 1)))
        if peer is None:
            yield "R's lme4 was not installed, so there is no baseline."
