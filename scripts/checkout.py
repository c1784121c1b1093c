"""The checkout as the package `sae_mapper`, for the scripts that run the plugin."""

import importlib.util
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def load_plugin():
    """Make `sae_mapper` importable, whatever the checkout's folder is called."""
    spec = importlib.util.spec_from_file_location(
        "sae_mapper", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
    )
    sys.modules["sae_mapper"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["sae_mapper"])
