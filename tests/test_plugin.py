"""The plugin in a fresh Python, as QGIS loads it."""

import configparser
import json
import subprocess
import sys
from pathlib import Path

from sae_mapper.sae_core import __version__
from support.outside import with_python_path

ROOT = Path(__file__).parents[1]
START = """
import json, os, sys
from unittest.mock import MagicMock
for name in {blocked}:
    sys.modules[name] = None
import conftest
from support.qgis_app import start_qgis, wait_until
start_qgis()
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback
iface, registry, before = MagicMock(), QgsApplication.processingRegistry(), set(sys.modules)
iface.mainWindow.return_value = None
plugin = sys.modules["sae_mapper"].classFactory(iface)
plugin.initGui()
def run_demo(output):
    parameters = dict(ANALYSIS=str(conftest.ROOT / "resources/demo/analysis.json"), OUTPUT=output)
    algorithm = registry.createAlgorithmById("sae:run_analysis")
    return algorithm.run(parameters, QgsProcessingContext(), QgsProcessingFeedback(), dict(), False)
"""


def in_fresh_qgis(code, folder, blocked=()):
    """The value of `answer` after the code has run."""
    program = START.format(blocked=list(blocked)) + code + "\nprint(json.dumps(answer), flush=True)\nos._exit(0)"
    environment = with_python_path(ROOT / "tests")
    done = subprocess.run([sys.executable, "-c", program], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


def test_starting_imports_no_heavy_package_and_unloading_leaves_nothing(tmp_path):
    code = """
loaded = sorted({name.partition(".")[0] for name in set(sys.modules) - before})
algorithms = [algorithm.name() for algorithm in registry.providerById("sae").algorithms()]
plugin.unload()
menus = iface.addPluginToMenu.call_count, iface.removePluginMenu.call_count
answer = loaded, algorithms, menus, registry.providerById("sae") is None
"""
    loaded, algorithms, (added, removed), provider_is_gone = in_fresh_qgis(code, tmp_path)
    assert "sae_mapper" in loaded
    assert not {"numpy", "scipy", "pandas", "matplotlib", "jinja2", "libpysal", "osgeo"} & set(loaded)
    assert {"run_analysis", "direct_estimates", "area_model", "unit_model", "neighbours", "morans_i"} <= set(algorithms)
    assert added == removed > 0
    assert provider_is_gone


def test_without_scipy_and_pandas_it_loads_and_says_what_to_install(tmp_path):
    code = """
plugin.actions[0].trigger()
wait_until(lambda: plugin.loading is None)
answer = [iface.messageBar().pushMessage.call_args[0][1]]
try:
    run_demo("result.gpkg")
except QgsProcessingException as error:
    answer.append(str(error))
"""
    in_menu, in_processing = in_fresh_qgis(code, tmp_path, blocked=["scipy", "pandas"])
    assert in_menu == in_processing
    assert "lacks: scipy, pandas." in in_menu


def test_the_main_job_needs_no_optional_package(tmp_path):
    code = """
run_demo(os.path.abspath("result.gpkg"))
from sae_mapper.gis.saved import SavedResult
answer = SavedResult.open("result.gpkg").values("p0_auto")
"""
    optional = ["libpysal", "pyreadstat", "openpyxl", "xlrd", "threadpoolctl", "shapely", "pyarrow"]
    rates = in_fresh_qgis(code, tmp_path, blocked=optional)
    assert len(rates) == 60 and all(0 < rate < 1 for rate in rates)


def test_the_metadata_names_this_version_and_an_icon_that_exists():
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", "utf-8")
    assert metadata["general"]["version"] == __version__
    assert "95%" in metadata["general"]["about"]
    assert (ROOT / metadata["general"]["icon"]).is_file()
