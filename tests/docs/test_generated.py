"""What follows from the code is up to date."""

import json
import runpy
import subprocess
import sys
from typing import get_args, get_origin, get_type_hints, is_typeddict

import pytest
from release import surface

from sae_mapper.sae_core import estimate
from sae_mapper.sae_core.results.format import StoredDiagnostics, Summary
from support.outside import DEMO, ROOT


def test_the_generated_files_are_current():
    done = subprocess.run([sys.executable, ROOT / "scripts" / "generate.py", "--check"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def undeclared(value, hint, path=""):
    """The keys that the types lack, and so docs/summary.md too."""
    if isinstance(value, dict) and "not_applicable" in value:
        return
    if isinstance(value, dict) and is_typeddict(hint):
        hints = {**get_type_hints(hint), "diagnostics": StoredDiagnostics}
        for key, item in value.items():
            yield from undeclared(item, hints[key], f"{path}.{key}") if key in hints else [f"{path}.{key}"]
    elif get_origin(hint) in (list, dict):
        for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
            yield from undeclared(item, get_args(hint)[-1], path)
    else:
        for option in get_args(hint):
            yield from undeclared(value, option, path)


@pytest.mark.parametrize("name", ["without_qgis", "stunting", "years"])
def test_the_page_of_the_summary_has_every_key_of_a_run(name, monkeypatch):
    monkeypatch.chdir(DEMO)
    settings = json.loads((DEMO / f"{name}.json").read_bytes().replace(b".gpkg", b".csv"))
    smooth = {"method": "fh", "covariates": ["farming_share"], "smooth": [{"covariate": "town_km"}], "benchmark": {}}
    models = [{"method": "auto", "covariates": settings["models"][-1]["covariates"]}, smooth]
    summary = estimate({**settings, "models": models, "targeting": {}}, neighbours="neighbours.gal").summary
    assert list(undeclared({**summary, "fits": {**summary["fits"], "a": {"new": 1}}}, Summary)) == [".fits.new"]


def test_the_page_of_codes_has_those_of_the_release():
    page, released = (ROOT / "docs" / "codes.md").read_text("utf-8"), surface.frozen("names")
    assert [code for code in released["warning_codes"] + released["finding_codes"] if f"| `{code}` |" not in page] == []


def test_a_code_without_words_is_refused_and_so_are_words_without_a_code(tmp_path):
    codes = runpy.run_path(str(ROOT / "scripts" / "reference" / "codes.py"))
    (tmp_path / "list.txt").write_text("# Part\nkept | Means.\ngone | Meant.\n")
    with pytest.raises(SystemExit, match=r"\['gone', 'new'\]"):
        codes["_tables"](tmp_path / "list.txt", {"kept", "new"}, ("Means",), lambda code, cells: cells)
