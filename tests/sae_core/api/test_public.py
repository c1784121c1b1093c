"""docs/python.md is true: it lists the public names, and the examples that need no QGIS run."""

import ast
import inspect
import json
import re
import shlex
import shutil
from importlib.util import find_spec

import pandas as pd
import pytest

from sae_mapper import sae_core
from support.examples import commands, scripts, written_in
from support.outside import ABSENT, DEMO, ROOT, run_python

PAGE = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
PUBLIC = {
    "estimate(analysis, *, tables, neighbours, progress)",
    "libpysal_weights(analysis, *, tables, neighbours)",
    "Results",
    "FitResults",
    "AnalysisError",
    "__version__",
}


def first_cells(start):
    table = PAGE[PAGE.index(start) :].split("\n\n")[0]
    return set(re.findall(r"^\| `(.*?)` \|", table, re.MULTILINE))


def spelling(name):
    value = getattr(sae_core, name)
    if not inspect.isfunction(value):
        return name
    bare = [inspect.Parameter(each.name, each.kind) for each in inspect.signature(value).parameters.values()]
    return name + str(inspect.Signature(bare))


@pytest.fixture
def demo(tmp_path):
    return shutil.copytree(DEMO, tmp_path / "demo")


def test_the_public_names_are_those_that_were_promised():
    assert set(map(spelling, sae_core.__all__)) == first_cells("| Name | Is |") == PUBLIC
    attributes = {name for name in [*dir(sae_core.Results), *sae_core.Results.__annotations__] if name[0] != "_"}
    assert attributes == first_cells("| `Results` | Holds |") - {"Results"}
    assert attributes >= {"areas", "levels", "fields", "warnings", "verdict", "summary"}


def test_the_page_has_each_part_of_a_fit():
    rows = PAGE[PAGE.index("| `FitResults` | Holds |") :].split("\n\n")[0].splitlines()[2:]
    listed = {name for row in rows for name in re.findall(r"`(\w+)", row.split("|")[1])}
    of_each = {"name", "indicator", "label", "method"}
    assert listed == of_each | {name for name in dir(sae_core.FitResults) if name[0] != "_"}


def public_names():
    """As `module:name`, without the plugin's own name."""
    rows = re.findall(r"^\| `(sae_\w+\.[\w.]+)` \| (.*?)(?:, with .*)? \|$", PAGE, re.MULTILINE)
    inner = {f"{module}:{name}" for module, names in rows for name in re.findall(r"`(\w+)`", names)}
    return {name.removeprefix("sae_mapper.") for name in inner} | {f"sae_core:{name}" for name in sae_core.__all__}


def test_what_a_release_offered_is_public_and_the_examples_use_nothing_else():
    released = json.loads((ROOT / "tests" / "release" / "0.1.0" / "names.json").read_text("utf-8"))["python"]
    returned = {"sae_core.plots.catalogue:Plot"}  # by `available_plots`
    assert {re.sub(r"(:\w+)\..*", r"\1", name) for name in released} - returned <= public_names()
    used = set()
    for node in (node for example in written_in("python") for node in ast.walk(ast.parse(example.code))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("sae_"):
            used |= {f"{node.module.removeprefix('sae_mapper.')}:{alias.name}" for alias in node.names}
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", None) == "sae_core":
            used.add(f"sae_core:{node.attr}")
    assert len(used) > 5 and used <= public_names()


def test_the_package_is_typed_and_imports_pandas_only_when_used(tmp_path):
    code = """
import importlib.resources, sys, sae_core
assert importlib.resources.files(sae_core).joinpath("py.typed").is_file()
assert not {"numpy", "pandas"} & set(sys.modules) and not hasattr(sae_core, "estimat")
from sae_core import *
assert estimate and "pandas" in sys.modules
"""
    done = run_python("-c", code, folder=tmp_path)
    assert done.returncode == 0, done.stderr


def can_run(code):
    needs = {"libpysal": "import libpysal", "geopandas": "import geopandas", "matplotlib": ".plot"}
    return all(find_spec(package) for package, sign in needs.items() if sign in code)


@pytest.mark.parametrize("page", scripts(in_qgis=False))
def test_the_python_examples_run(page, demo):
    code = "\n".join(filter(can_run, scripts(in_qgis=False)[page]))
    done = run_python("-c", code, folder=demo, absent=("qgis", "osgeo"))
    assert done.returncode == 0, done.stderr
    if page == "docs/python.md":
        assert all(words in done.stdout for words in ("Lokawening", "Fitting fh", "Variance between households"))
        assert re.search(r'^poverty_line .*"lines"', done.stdout, re.MULTILINE)


@pytest.mark.parametrize("command", [line for line in commands() if line.startswith("python -m sae_core")])
def test_the_command_runs_with_numpy_scipy_and_pandas_alone(command, demo):
    before = {file.name for file in demo.iterdir()}
    absent = (*ABSENT, "matplotlib", "libpysal", "geopandas", "shapely", "openpyxl", "pyreadstat")
    done = run_python(*shlex.split(command)[1:], folder=demo, absent=absent)
    assert done.returncode == 0, done.stderr
    if command not in PAGE:
        return
    assert {file.name for file in demo.iterdir()} - before == {".python-path", *first_cells("| File | Holds |")}
    result = pd.read_csv(demo / "result.csv").merge(pd.read_csv(demo / "true_values.csv"), on="code").dropna()
    assert (result.p0_sebp - result.p0).abs().mean() < 0.8 * (result.p0_direct - result.p0).abs().mean()
