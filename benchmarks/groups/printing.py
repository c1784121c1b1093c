"""Maps, the report and the atlas, and how long QGIS is ever kept from its events on the way to them."""

from __future__ import annotations

import importlib
import json
import sys
from argparse import Namespace
from pathlib import Path

from .. import ROOT
from ..inputs.polygons import territory
from ..measure import measure
from ..release import VERSION
from ..rows import Row, Rows, beside_release
from ..works.printing import atlas, one_map, plain_map, report

LONGEST_GAP = 0.25


def rows(folder: Path, options: Namespace) -> Rows:
    """On generated polygons, from a regency's sub-districts to a large province's villages."""
    regency = territory(folder / "40", 5, 8, 450)
    ours, plain = (measure(work, regency).figures["megabytes"] for work in (one_map, plain_map))
    yield Row("A map's PDF: 40 areas, 72,000 vertices", ours, "QGIS's plain map", plain, 1.5, unit="MB")
    small = territory(folder / "400", 16, 25, 60)
    yield beside_release("A map of 400 areas, as PDF", one_map, small, 3)
    was = measure(report, small, release=True).seconds
    yield Row("Their report, as PDF", measure(report, small), f"version {VERSION}, with fewer maps and plots", was)
    province = territory(folder / "5000", 50, 100, 15)
    yield beside_release("An atlas of 5,000 areas in 25 regencies", atlas, province, 3)
    for title, analysis in (("the demo", ""), ("5,000 areas", province)):
        gaps = journey(folder / ("province" if analysis else "demo"), analysis)
        gap, stage = max(zip(gaps.values(), gaps))
        yield Row(f"The longest gap in QGIS's event loop, {title} ({stage})", gap, most=LONGEST_GAP)


def journey(folder: Path, analysis: Path | str) -> dict[str, float]:
    """The longest gap of each stage of benchmarks/journey.py, in QGIS's desktop."""
    sys.path.append(str(ROOT / "tests"))
    run_in_desktop = importlib.import_module("support.desktop").run_in_desktop
    status, output = run_in_desktop(ROOT / "benchmarks" / "journey.py", folder, analysis)
    if status:
        raise RuntimeError(output)
    return json.loads((folder / "gaps.json").read_text())
