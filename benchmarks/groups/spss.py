"""Reading SPSS files, beside pyreadstat."""

from __future__ import annotations

from argparse import Namespace
from importlib.util import find_spec
from pathlib import Path

from ..inputs.sav import sav_files
from ..measure import measure
from ..rows import Row, Rows
from ..works.reading import read_sav, read_sav_by_pyreadstat


def rows(folder: Path, options: Namespace) -> Rows:
    """A census, and a wide survey."""
    has_peer = find_spec("pyreadstat") is not None
    for work, path in sav_files(folder, has_peer):
        peer = ("pyreadstat", measure(read_sav_by_pyreadstat, path, 3).seconds, 3) if has_peer else ()
        yield Row(work, measure(read_sav, path, 3), *peer)
    if not has_peer:
        yield "pyreadstat was not installed, so the SAV files have no baseline, and there is no ZSAV file."
