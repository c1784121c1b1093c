"""Load the repository's root as the package `sae_mapper`, and give the run a temporary folder of its own."""

import atexit
import importlib.util
import os
import shutil
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# QGIS removes its temporary files only when its desktop closes, which in the tests it never does.
os.environ["TMPDIR"] = tempfile.mkdtemp(prefix="sae-tests-")
atexit.register(shutil.rmtree, os.environ["TMPDIR"], ignore_errors=True)

if "sae_mapper" not in sys.modules:
    spec = importlib.util.spec_from_file_location(
        "sae_mapper", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
    )
    sys.modules["sae_mapper"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["sae_mapper"])
