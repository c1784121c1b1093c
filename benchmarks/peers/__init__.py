"""Other programs on the same files. Each gives its seconds, or None where it is not installed."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd

from ..inputs.households import COVARIATES, POVERTY_LINE

HERE = Path(__file__).parent
TIMED_REPLICATES = 5  # a peer's time for these is scaled up to the full count


def r_sae(analysis: Path, replicates: int = 0) -> float | None:
    """sae::mseSFH, or sae::pbmseSFH with replicates. Reading the files is not counted."""
    rscript = shutil.which("Rscript")
    if rscript is None or not _succeeds([rscript, "-e", "library(sae)"]):
        return None
    command = [rscript, str(HERE / "sae.R"), str(analysis.parent), str(min(replicates, TIMED_REPLICATES))]
    fit, each = _numbers(command)
    return fit + each * replicates


def r_glmer(analysis: Path) -> float | None:
    """One fit by lme4::glmer, with no prediction and no MSE. Reading the file is not counted."""
    rscript = shutil.which("Rscript")
    if rscript is None or not _succeeds([rscript, "-e", "library(lme4)"]):
        return None
    return _numbers([rscript, str(HERE / "glmer.R"), str(analysis.with_name("survey.csv"))])[0]


def svy_sae(analysis: Path, replicates: int) -> float | None:
    """Its EBP without area correlation, with 50 draws. SVY_PYTHON names a Python that has it."""
    python = os.environ.get("SVY_PYTHON", sys.executable)
    if not _succeeds([python, "-c", "import svy_sae"]):
        return None
    arguments = [str(analysis.parent), str(TIMED_REPLICATES), str(POVERTY_LINE), *COVARIATES]
    fit, each = _numbers([python, str(HERE / "svy_ebp.py"), *arguments])
    return fit + each * replicates


def dense_sfh(analysis: Path, replicates: int = 0) -> float:
    """The textbook's Fisher scoring with dense matrices: one fit, times the number of fits. No MSE is added."""
    table = pd.read_csv(analysis.with_name("areas.csv"))
    lines = analysis.with_name("neighbours.gal").read_text().splitlines()
    size, places = len(table), {str(code): place for place, code in enumerate(table.code)}
    w, eye = np.zeros((size, size)), np.eye(size)
    for row, others in enumerate(lines[2::2]):
        w[row, [places[code] for code in others.split()]] = 1 / len(others.split())
    x, y = np.column_stack([np.ones(size), table.x1, table.x2]), table.y.to_numpy()
    began, theta = time.perf_counter(), np.array([table.variance.median(), 0.5])
    for _ in range(100):
        c = np.linalg.inv((eye - theta[1] * w).T @ (eye - theta[1] * w))
        inverse = np.linalg.inv(theta[0] * c + np.diag(table.variance))
        p = inverse - inverse @ x @ np.linalg.solve(x.T @ inverse @ x, x.T @ inverse)
        slopes = [p @ c, theta[0] * p @ c @ (w + w.T - 2 * theta[1] * w.T @ w) @ c]
        score = [y @ slope @ (p @ y) - np.trace(slope) for slope in slopes]
        step = np.linalg.solve([[np.sum(first * second.T) for first in slopes] for second in slopes], score)
        theta += step
        if np.abs(step / theta).max() < 1e-4:
            break
    return (time.perf_counter() - began) * (1 + replicates)


def _succeeds(command: list[str]) -> bool:
    return subprocess.run(command, capture_output=True).returncode == 0


def _numbers(command: list[str]) -> list[float]:
    done = subprocess.run(command, check=True, capture_output=True, text=True)
    return [float(word) for word in done.stdout.splitlines()[-1].split()]
