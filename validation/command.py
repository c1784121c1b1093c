"""Run the experiments, and write their results into the manual."""

from __future__ import annotations

import argparse
import math
import multiprocessing
import os
from collections.abc import Mapping
from functools import partial
from pathlib import Path

from ..sae_core.errors import AnalysisError
from . import (
    area_errors,
    contest,
    coverage,
    false_alarms,
    handayani,
    log_seblup,
    publishing,
    small_rates,
    wrong_model,
    years,
)
from .report.contest import contest_table
from .report.page import write_page
from .scenario import Scenario

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "validation.md"
SAVE_EVERY = 25  # runs, so that little is lost by stopping
SCENARIOS = {
    scenario.name: scenario
    for scenario in (
        *handayani.SCENARIOS.values(),
        log_seblup.SCENARIO,
        *(scenario for setting in coverage.SETTINGS for scenario in setting.scenarios.values()),
        *years.SCENARIOS.values(),
        publishing.SCENARIO,
        *wrong_model.SCENARIOS.values(),
        *small_rates.SCENARIOS.values(),
        *false_alarms.SCENARIOS.values(),
        *(scenario for scenario, _ in area_errors.SETTINGS.values()),
        *contest.SCENARIOS.values(),
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="run only the scenarios whose names begin so, such as coverage-fh")
    parser.add_argument("--resume", action="store_true", help="keep the stored runs, and add only the missing ones")
    parser.add_argument("--share", type=float, default=1.0, help="multiply each scenario's runs by this")
    parser.add_argument("--processes", type=int, default=os.cpu_count())
    parser.add_argument("--folder", type=Path, default=ROOT / "build" / "validation", help="where runs are stored")
    parser.add_argument("--population", type=Path, nargs="+", help="only print the contest on these CSV files")
    parser.add_argument("--real", type=Path, nargs="+", default=[], help="CSV files for the page's real populations")
    options = parser.parse_args()
    every = {**SCENARIOS, **{own.name: own for own in map(contest.of_file, options.real)}}
    if options.population:
        try:
            scenarios = {path.name: contest.of_file(path) for path in options.population}
            print(contest_table({name: own.simulate(_wanted(options, own)) for name, own in scenarios.items()}))
        except (OSError, ValueError, AnalysisError) as error:
            parser.error(str(error))
        return
    if unknown := [start for start in options.names if not any(name.startswith(start) for name in every)]:
        parser.error(f"no scenario begins with {unknown[0]}. They are: {', '.join(every)}")
    chosen = [name for start in options.names or [""] for name in every if name.startswith(start)]
    options.folder.mkdir(parents=True, exist_ok=True)
    with multiprocessing.Pool(options.processes) as pool:
        for line in pool.imap_unordered(partial(_run, options, every), dict.fromkeys(chosen)):
            print(line, flush=True)
    stored = {name: own.load(options.folder) for name, own in every.items() if own.path(options.folder).exists()}
    write_page(stored, PAGE, options.folder / "details.md")
    print(f"Wrote {PAGE}, and the long tables to {options.folder}. Check that the page's words still fit.")
    if missing := [name for name in SCENARIOS if name not in stored]:
        print(f"A table stays as it is until all its scenarios have been run. Still to run: {', '.join(missing)}")


def _wanted(options: argparse.Namespace, scenario: Scenario) -> int:
    return max(math.ceil(options.share * scenario.runs), 2)


def _run(options: argparse.Namespace, every: Mapping[str, Scenario], name: str) -> str:
    scenario, folder = every[name], options.folder
    record = scenario.load(folder) if options.resume and scenario.path(folder).exists() else {}
    wanted = _wanted(options, scenario)
    while (done := len(record.get("seconds", ()))) < wanted:
        record = scenario.simulate(min(done + SAVE_EVERY, wanted), record)
        scenario.save(folder, record)
    return f"{name}: {done} runs in {record['seconds'].sum():.0f} s"
