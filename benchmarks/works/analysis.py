"""A whole analysis, without QGIS."""

from __future__ import annotations

from pathlib import Path
from typing import Callable

from .. import IS_RELEASE


def run(path: Path) -> Callable[[], object]:
    """From the analysis file to the result in memory."""
    from sae_mapper.sae_core.analysis.run import run_analysis

    if IS_RELEASE:
        from sae_mapper.sae_core.analysis.file import read_analysis
    else:
        from sae_mapper.sae_core.spec.file import read_analysis

    return lambda: run_analysis(read_analysis(path))
