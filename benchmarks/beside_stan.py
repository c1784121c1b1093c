"""The Beta models' sampler beside Stan: the smallest effective sample size per CPU second, warm-up included.

Run `python3 -m benchmarks.beside_stan`. It exits with 1 if a target is missed. Without R's rstan it only times ours.
"""

from __future__ import annotations

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before numpy loads: idle threads would count as CPU time

import argparse
import sys
import time

import numpy as np

from . import ROOT

sys.path.append(str(ROOT / "tests"))

from sae_mapper.sae_core.bayes.convergence import assess_convergence
from sae_mapper.sae_core.bayes.families import Beta
from sae_mapper.sae_core.bayes.flexible import FlexibleBeta
from sae_mapper.sae_core.bayes.posterior import RatePosterior
from sae_mapper.sae_core.bayes.sampler import sample
from sae_mapper.sae_core.feedback import Feedback
from support.rates import generate_rates, random_map, rate_data
from support.stan import run_stan, stan_is_installed

MODELS = {  # Flexible Beta?, spatial?
    "beta": (False, False),
    "spatial-beta": (False, True),
    "flexbeta": (True, False),
    "spatial-flexbeta": (True, True),
}
TIMES_STAN = 2.0
MOST_SECONDS = 60.0
LARGEST_FOR_STAN = 200  # areas


def compare(model: str, areas: int, with_stan: bool) -> bool:
    """Print a row, and say whether it meets the targets. Both samplers are judged by the same estimator of ESS."""
    flexible, spatial = MODELS[model]
    rng = np.random.default_rng(areas)
    links = random_map(rng, areas)
    x, theta, rate, size = generate_rates(rng, links, flexible=flexible, spatial_sd=0.3 * spatial)
    began = time.process_time()
    data = rate_data(x, rate, theta * (1 - theta) / size, size, links if spatial else None)
    ours = sample(RatePosterior(data, FlexibleBeta if flexible else Beta), rng, Feedback())
    seconds = time.process_time() - began
    speed = ours.convergence.smallest_ess / seconds
    holds = ours.convergence.reached and seconds < MOST_SECONDS
    cells = [model, areas, f"{seconds:.1f}", f"{ours.convergence.worst_r_hat:.3f}", ours.divergences, f"{speed:.0f}"]
    if with_stan:
        stan = run_stan(data, links, flexible)
        stan_speed = assess_convergence(stan.draws).smallest_ess / stan.cpu_seconds
        holds = holds and speed >= TIMES_STAN * stan_speed
        cells += [f"{stan_speed:.1f}", f"{speed / stan_speed:.1f}"]
    else:
        cells += ["not run", ""]
    print("|", " | ".join(map(str, [*cells, "met" if holds else "MISSED"])), "|", flush=True)
    return holds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--areas", type=int, nargs="+", default=[38, 119, 514])
    parser.add_argument("--models", nargs="+", choices=MODELS, default=list(MODELS))
    parser.add_argument("--without-stan", action="store_true")
    arguments = parser.parse_args()
    with_stan = not arguments.without_stan and stan_is_installed()
    if not with_stan and not arguments.without_stan:
        print("R's rstan is not installed (Debian: r-cran-rstan), so nothing is compared with Stan.\n")
    print("| Model | Areas | CPU s | R-hat | Divergences | ESS/s | Stan's ESS/s | Ratio | Targets |")
    print("| --- " * 9 + "|")
    rows = [(model, areas) for areas in arguments.areas for model in arguments.models]
    results = [compare(model, areas, with_stan and areas <= LARGEST_FOR_STAN) for model, areas in rows]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
