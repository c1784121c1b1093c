"""What `make generated` would record now."""

import json
import runpy
from pathlib import Path

from sae_mapper.sae_core.analysis.model_options import OPTIONS
from sae_mapper.sae_core.analysis.registry import METHODS

_SCRIPT = runpy.run_path(str(Path(__file__).parents[2] / "scripts" / "reference" / "processing_choices.py"))
RECORDED = json.loads(_SCRIPT["RECORD"].read_text("utf-8"))


def fresh_record():
    return _SCRIPT["updated"](RECORDED, METHODS.values(), OPTIONS.values())
