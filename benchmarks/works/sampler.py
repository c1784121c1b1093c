"""A Beta model's analysis, with what its sampler achieved."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

from ..measure import Figures
from .analysis import run


def sampled(path: Path) -> Callable[[], object]:
    """The figures are the smallest effective sample size, bulk or tail, and the worst R-hat."""
    work: Any = run(path)

    def timed() -> Figures:
        (sampler,) = (fit["sampler"] for fit in work().summary["fits"].values() if "sampler" in fit)
        return Figures(ess=min(sampler["ess_bulk"], sampler["ess_tail"]), r_hat=sampler["r_hat"])

    return timed
