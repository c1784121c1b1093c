"""Every example of the manual works, in a copy of the demo's folder. New ones are found by themselves.

Those that need no QGIS run without it, in tests/sae_core/api/test_public.py.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from importlib.util import find_spec

import pytest

from sae_mapper.gis.run import gather
from sae_mapper.sae_core.analysis.registry import METHODS
from sae_mapper.sae_core.analysis.yes_no import check_models
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.spec.file import input_files, parse_analysis
from sae_mapper.sae_core.spec.rules import check_analysis
from support.examples import EXAMPLES, commands, schema_faults, scripts, written_in
from support.outside import DEMO, ROOT
from support.qgis_app import start_processing


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The demo, with an analysis file and its result under the names that the manual uses."""
    folder = shutil.copytree(DEMO, tmp_path_factory.mktemp("examples") / "demo")
    settings = json.loads((DEMO / "analysis.json").read_bytes())
    settings.update(indicators=["p0"], models=[{"method": "sebp", "covariates": ["urban"], "replicates": 10}])
    (folder / "poverty.json").write_text(json.dumps(settings))
    given = {"ANALYSIS": str(folder / "poverty.json"), "OUTPUT": str(folder / "poverty.gpkg")}
    start_processing().run("sae:run_analysis", given)
    return folder


def test_every_block_is_of_a_kind_that_is_tested():
    assert [str(it) for it in EXAMPLES if it.language not in ("python", "json", "sh", "text")] == []
    assert len(written_in("json")) > 10 and len(written_in("python")) > 10 and len(commands()) > 10


def completed(code):
    """A whole analysis from one, from some of its keys or from one model. The rest is one of the demo's."""
    keys = json.loads(code if code.lstrip().startswith("{") else f"{{{code}}}")
    if "method" in keys:
        indicators = METHODS[keys["method"]].indicators
        keys = {"models": [keys], "indicators": ["p0" if indicators is None or "p0" in indicators else "mean"]}
    if "format" in keys:
        return keys
    name = "published" if "direct" in keys else "stunting" if "persons.csv" in code else "analysis"
    demo = json.loads((DEMO / f"{name}.json").read_bytes())
    return {**demo, "models": [{"method": "direct"}], **({"indicators": ["p0"]} if name == "analysis" else {}), **keys}


@pytest.mark.parametrize("example", written_in("json"), ids=str)
def test_an_analysis_runs(example):
    """One that names files of the reader's own goes as far as it can without them."""
    start_processing()
    settings = completed(example.code)
    assert schema_faults(settings) == []
    analysis = parse_analysis(settings, DEMO)
    check_analysis(analysis)
    check_models(analysis)
    if all(file.exists() for file in input_files(analysis)):
        fits = gather(analysis).run(Feedback()).result.summary["fits"]
        assert len(fits) >= len(analysis.models) * len(analysis.mapped)


@pytest.mark.parametrize("page", scripts(in_qgis=True))
def test_python_runs_in_the_console(page, folder, monkeypatch):
    monkeypatch.chdir(folder)
    console = {"processing": start_processing()}
    for code in scripts(in_qgis=True)[page]:
        if find_spec("libpysal") or "pysal" not in code:
            exec(compile(code, page, "exec"), console)


def test_qgis_process_runs(folder, tmp_path):
    plugins = tmp_path / "profiles" / "default" / "python" / "plugins"
    plugins.mkdir(parents=True)
    (plugins / "sae_mapper").symlink_to(ROOT)
    environment = {**os.environ, "HOME": str(tmp_path), "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path)}
    environment["PATH"] = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    program = shutil.which("qgis_process.bin") or "qgis_process"
    lines = [shlex.split(line, comments=True)[1:] for line in commands() if line.startswith("qgis_process")]
    for words in sorted(lines, key=lambda words: words[0] != "plugins"):
        outputs = [folder / word.partition("=")[2] for word in words if word.startswith(("OUTPUT=", "SUMMARY="))]
        before = [file.exists() and file.stat().st_mtime_ns for file in outputs]
        done = subprocess.run([program, *words], cwd=folder, env=environment, capture_output=True, text=True)
        assert all(file.stat().st_mtime_ns != old for file, old in zip(outputs, before)), done.stderr
        assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("line", [it for it in commands() if not it.startswith(("qgis_process", "python -m sae_core"))])
def test_a_command_that_installs_or_builds_names_what_exists(line):
    """These take minutes or change the computer, so they are not carried out."""
    words = shlex.split(line, comments=True)
    if words[0] == "make":
        makefile = (ROOT / "Makefile").read_text("utf-8")
        assert all(re.search(rf"[(,]{word.partition('=')[0]}\)", makefile) for word in words if "=" in word)
        assert subprocess.run([*words, "--dry-run"], cwd=ROOT, capture_output=True).returncode == 0
    elif words[:3] == ["sudo", "apt", "install"]:
        assert set(words[3:]) <= set(re.findall(r"[\w.-]+", (ROOT / "scripts" / "setup.sh").read_text("utf-8")))
    elif words[:2] == ["pip", "install"]:
        assert (ROOT / words[2].partition("[")[0] / "pyproject.toml").is_file()
    elif words[:2] == ["python3", "-m"]:
        program = (ROOT / words[2] / "__main__.py").read_text("utf-8")
        assert all(f'"{word}"' in program for word in words[3:] if word.startswith("--"))
    else:
        assert os.access(ROOT / words[0], os.X_OK), "This test does not know the command. Teach it."
