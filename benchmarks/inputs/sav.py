"""SPSS files in the shapes of a census and of a survey. Beside each, a text file lists the columns to read."""

from __future__ import annotations

import runpy
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from .. import ROOT


def sav_files(folder: Path, with_pyreadstat: bool) -> Iterator[tuple[str, Path]]:
    write_sav, rng = runpy.run_path(str(ROOT / "scripts" / "sav_writer.py"))["write_sav"], np.random.default_rng(4)
    census, survey = _households(1_280_000, 3, 3, rng), _households(100_000, 20, 279, rng)
    (folder / "census.txt").write_text(" ".join(census.columns))
    (folder / "survey.txt").write_text(" ".join(survey.columns[::30]))
    write_sav(folder / "census.sav", census)
    yield "SAV, 1.28 million rows, all 7 columns", folder / "census.sav"
    write_sav(folder / "survey.sav", survey)
    yield "SAV, 100,000 rows, 10 of 300 columns", folder / "survey.sav"
    if with_pyreadstat:
        import pyreadstat

        pyreadstat.write_sav(census, str(folder / "census.zsav"), compress=True)
        yield "ZSAV, 1.28 million rows, all 7 columns", folder / "census.zsav"


def _households(rows: int, amounts: int, answers: int, rng: np.random.Generator) -> pd.DataFrame:
    columns = {"code": (3_201_000_000 + np.sort(rng.integers(0, 450, rows))).astype(str)}
    columns.update({f"x{number}": rng.normal(size=rows).round(3) for number in range(amounts)})
    columns.update({f"r{number}": rng.integers(1, 6, rows) for number in range(answers)})
    return pd.DataFrame(columns)
