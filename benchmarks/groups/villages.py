"""The spatial Fay-Herriot model on as many areas as Indonesia has villages."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from ..inputs.lattice import area_level
from ..rows import Rows, beside_release
from ..works.analysis import run


def rows(folder: Path, options: Namespace) -> Rows:
    """One run of each version."""
    yield beside_release("84,000 areas, analytic MSE", run, area_level(folder, 280, 300), 2, most_megabytes=4096)
