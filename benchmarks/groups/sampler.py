"""The Beta models, beside the release."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from sae_mapper.sae_core.bayes.convergence import LARGEST_R_HAT

from ..inputs.rates import counted_rates, rare_rates, skewed_rates
from ..measure import Measured, measure
from ..release import VERSION
from ..rows import Row, Rows
from ..works.sampler import sampled


def rows(folder: Path, options: Namespace) -> Rows:
    """Every run must converge, and no speed may be bought with a smaller effective sample size."""
    analysis = counted_rates(folder / "2025", 45, 45, method="hb_beta")
    yield from _beside_release("`hb_beta`, 2,025 areas", analysis, 2)
    yield from _beside_release("Spatial `hb_flexbeta`, 514 areas", skewed_rates(folder / "514", 514), 3)
    tenth = measure(sampled, counted_rates(folder / "500", 20, 25, method="hb_beta"))
    ours = measure(sampled, counted_rates(folder / "5000", 50, 100, method="hb_beta"))
    yield Row("`hb_beta`, 5,000 areas", ours, "500 areas", tenth.seconds, 15, 1024)
    yield _converged(ours)
    ours = measure(sampled, rare_rates(folder / "rare"))
    yield Row("`hb_beta`, 36 areas with most rates 0 or below 0.01, from samples of 4 to 30", ours, most=5)
    yield _converged(ours)


def _beside_release(title: str, analysis: Path, faster: float) -> Rows:
    was, ours = measure(sampled, analysis, release=True), measure(sampled, analysis)
    yield Row(title, ours, f"version {VERSION}", was.seconds, 1 / faster)
    errors = [100 * run.figures["ess"] ** -0.5 for run in (ours, was)]
    yield Row("Its simulation error, 1 / sqrt(ESS)", errors[0], f"version {VERSION}", errors[1], 1, unit="%")
    yield _converged(ours)


def _converged(ours: Measured) -> Row:
    return Row("Its R-hat, above 1", 100 * (ours.figures["r_hat"] - 1), most=100 * (LARGEST_R_HAT - 1), unit="%")
