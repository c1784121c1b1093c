"""The three ways to install the plugin."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pandas as pd
import pytest

from sae_mapper.sae_core import __version__
from support.desktop import ROOT, run_in_desktop

HERE = Path(__file__).parent
PLUGIN = Path("profiles/default/python/plugins/sae_mapper")


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    subprocess.run([sys.executable, ROOT / "scripts" / "make_zip.py", folder], check=True)
    return folder / f"sae_mapper-{__version__}.zip"


def seen_in_desktop(script, folder, *arguments, **options):
    status, output = run_in_desktop(HERE / script, folder, *arguments, **options)
    assert status == 0, output[-6000:]
    return json.loads((folder / "seen.json").read_text())


def make_install(home, *arguments):
    environment = {"HOME": str(home), "PATH": os.environ["PATH"]}
    return subprocess.run(["make", "install", *arguments], cwd=ROOT, env=environment, capture_output=True, text=True)


def test_the_zip_is_small_and_holds_only_what_users_need(archive):
    with zipfile.ZipFile(archive) as opened:
        paths = [Path(name).relative_to("sae_mapper") for name in opened.namelist()]
    needed = {"__init__.py", "plugin.py", "metadata.txt", "LICENSE", "sae_core", "gis", "ui", "docs", "resources"}
    assert {path.parts[0] for path in paths} - {"README.md", "CHANGELOG.md", "CITATION.cff"} == {*needed, "i18n"}
    assert Path("i18n/sae_mapper_id.qm") in paths
    assert not [path for path in paths if path.suffix in (".pyc", ".ts") or path.name.startswith(("test_", "."))]
    assert archive.stat().st_size < 5_000_000


def test_qgis_installs_the_zip_and_prints_the_demo_without_optional_packages(archive, tmp_path):
    seen = seen_in_desktop("from_zip.py", tmp_path, archive, installed=False)
    assert all(Path(file).resolve().is_relative_to(tmp_path.resolve() / PLUGIN) for file in seen["modules"])
    truth = pd.read_csv(ROOT / "resources/demo/true_values.csv", dtype={"code": str}).set_index("code").p0
    assert len(seen["rates"]) == 60 and pd.Series(seen["rates"]).corr(truth) > 0.8
    printed = subprocess.run(["pdftotext", tmp_path / "map.pdf", "-"], capture_output=True, text=True).stdout
    assert "Arunika" in printed and "Lokawening" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert zipfile.is_zipfile(tmp_path / "table.xlsx") and len(seen["manual"]) > 500


def test_a_clone_in_the_plugins_folder_works_and_speaks_indonesian(tmp_path):
    subprocess.run(["git", "clone", "--quiet", ROOT, tmp_path / PLUGIN], check=True)
    seen = seen_in_desktop("from_folder.py", tmp_path, locale="id")
    assert seen["folder"] == str(tmp_path.resolve() / PLUGIN) and seen["can_run"]
    assert seen["menu"] == "Buat peta kemiskinan…"


def test_make_install_links_the_checkout_and_may_be_repeated(tmp_path):
    assert make_install(tmp_path).returncode == make_install(tmp_path).returncode == 0
    assert (tmp_path / ".local/share/QGIS/QGIS3" / PLUGIN).resolve() == ROOT
    assert not (ROOT / ROOT.name).is_symlink()


def test_make_install_leaves_an_installed_copy_alone(tmp_path):
    installed = tmp_path / "my profile" / "python/plugins/sae_mapper"
    installed.mkdir(parents=True)
    done = make_install(tmp_path, f"PROFILE={tmp_path / 'my profile'}")
    assert done.returncode and "Uninstall" in done.stderr and not list(installed.iterdir())
