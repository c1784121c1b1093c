"""Generate inputs, time whole runs beside their baselines, and print tables. Exits with 1 if a target is missed."""

from __future__ import annotations

import argparse
import importlib
import os
import pkgutil
import platform
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from sae_mapper.validation.report.markdown import fill, table

from . import ROOT, groups
from .measure import CPU_VARIABLE
from .release import NoReleaseError
from .rows import HEADINGS, Row

PAGE = ROOT / "docs" / "performance.md"
GROUPS = [module.name for module in pkgutil.iter_modules(groups.__path__)]


def run_group(name: str, options: argparse.Namespace) -> bool:
    """Print a group's rows as they come, write them to the page if asked, and say whether all targets are met."""
    rows, notes, began = [], [], time.monotonic()
    print(f"\n{name}", table(HEADINGS, [], len(HEADINGS)), sep="\n", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        try:
            for row in importlib.import_module(f"{groups.__name__}.{name}").rows(Path(folder), options):
                if isinstance(row, Row):
                    rows.append(row)
                    print("|", " | ".join(row.cells()), "|", flush=True)
                elif row not in notes:
                    notes.append(row)
        except (subprocess.CalledProcessError, NoReleaseError) as error:  # the other groups are still worth having
            print(f"The group failed: {error}")
            return False
    print(*notes, f"({time.monotonic() - began:.0f} s in all)", sep="\n", flush=True)
    if options.write:
        text = "\n\n".join([table(HEADINGS, [row.cells() for row in rows], len(HEADINGS)), *notes])
        PAGE.write_text(fill(PAGE.read_text(encoding="utf-8"), {name: text}), encoding="utf-8")
    return all(row.holds for row in rows)


def main() -> int:
    """Run the groups that the command line names."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"any of {', '.join(GROUPS)}; by default all")
    parser.add_argument("--write", action="store_true", help="put the tables into docs/performance.md")
    parser.add_argument("--cpu", action="store_true", help="count the processor's time, as on a busy machine")
    parser.add_argument("--full", action="store_true", help="the national census whole; it takes 2.5 GB of disk")
    parser.add_argument("--polygons", type=Path, help="a layer of a country's areas, in place of a lattice")
    parser.add_argument("--code", default="code", help="that layer's code column")
    options = parser.parse_args()
    names = options.groups or GROUPS
    if unknown := set(names) - set(GROUPS):
        parser.error(f"there is no group {', '.join(unknown)}")
    if options.write:
        fill(PAGE.read_text(encoding="utf-8"), dict.fromkeys(names, ""))  # a missing place shows before the wait
    if options.cpu:
        os.environ[CPU_VARIABLE] = "1"
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    missed = [name for name in names if not run_group(name, options)]
    print("\nMissed or failed: " + ", ".join(missed) if missed else "\nAll targets are met.")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
