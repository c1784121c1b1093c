"""Run the demo as a user's script would, through Processing, and publish it.

Usage: run_demo.py FOLDER [--picture FILE]
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from checkout import ROOT, load_plugin

PICTURE_WIDTH = 900  # pixels
EXPORTS = (  # the algorithm, its output and its further parameters
    ("export_map", "map.png", {}),
    ("export_map", "map.pdf", {}),
    ("export_map", "map_with_rse.pdf", {"SHEET": 1}),
    ("export_map", "direct_and_model.pdf", {"SHEET": 2}),
    ("export_map", "p0_p1_p2.pdf", {"SHEET": 3}),
    ("export_map", "atlas.pdf", {"SHEET": 4}),
    ("export_report", "report.html", {}),
    ("export_report", "report.pdf", {}),
    ("export_table", "estimates.xlsx", {}),
    ("export_table", "estimates.csv", {}),
)
JOBS = {  # each analysis file, the start of its outputs' names, and its exports
    "analysis.json": ("", EXPORTS),
    "years.json": (
        "years_",
        (
            ("export_map", "change.pdf", {"SHEET": 5}),
            ("export_map", "maps.pdf", {"SHEET": 6}),
            ("export_report", "report.pdf", {}),
        ),
    ),
    "stunting.json": ("stunting_", (("export_map", "map.pdf", {}), ("export_report", "report.html", {}))),
}


def start_processing(profile):
    """QGIS without a window, with a profile of its own and the checkout as the plugin `sae_mapper`."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ.setdefault("XDG_RUNTIME_DIR", profile)
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = os.environ["TMPDIR"] = profile  # QGIS tidies up only if its desktop closes
    from qgis.core import QgsApplication
    from qgis.PyQt import sip

    application = QgsApplication([], True)
    application.initQgis()
    sip.transferto(application, None)  # QGIS can crash if Python destroys it on the way out
    load_plugin()
    sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python" / "plugins"))
    hook = sys.excepthook
    import processing

    from sae_mapper.gis.processing.provider import SaeProvider

    sys.excepthook = hook  # Processing's own shows a dialog
    application.provider = SaeProvider()
    QgsApplication.processingRegistry().addProvider(application.provider)
    processing.application = application  # keeps the provider alive
    return processing


def save_small(source, target):
    from PIL import Image  # comes with matplotlib

    image = Image.open(source).convert("RGB")
    small = image.resize((PICTURE_WIDTH, round(PICTURE_WIDTH * image.height / image.width)), Image.LANCZOS)
    target.parent.mkdir(parents=True, exist_ok=True)
    small.quantize(128, dither=Image.NONE).save(target, optimize=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--picture", type=Path, help="also save a small copy of the map here")
    arguments = parser.parse_args()
    folder = arguments.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="sae-demo-") as profile:
        processing = start_processing(profile)
        for analysis, (start, exports) in JOBS.items():
            result = folder / f"{start}result.gpkg"
            outputs = {"OUTPUT": str(result), "SUMMARY": str(folder / f"{start}summary.json")}
            processing.run("sae:run_analysis", {"ANALYSIS": str(ROOT / "resources" / "demo" / analysis), **outputs})
            print(result, flush=True)
            for algorithm, name, parameters in exports:
                output = folder / f"{start}{name}"
                processing.run(f"sae:{algorithm}", {"RESULT": str(result), "OUTPUT": str(output), **parameters})
                print(output, flush=True)
    if arguments.picture:
        save_small(folder / "map.png", arguments.picture)


if __name__ == "__main__":
    main()
