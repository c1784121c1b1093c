"""Whole runs, timed beside their baselines. The plugin is loaded as `sae_mapper`, its installed name.

`groups` holds one table each, `inputs` generates the files, `works` is what is timed, and `peers` runs other programs.
"""

import os
import runpy
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RELEASE_VARIABLE = "SAE_BENCHMARK_RELEASE"  # the release's folder, in a process that measures it
IS_RELEASE = RELEASE_VARIABLE in os.environ
PLUGIN = Path(os.environ.get(RELEASE_VARIABLE, ROOT))

runpy.run_path(str(PLUGIN / "tests" / "conftest.py"))
