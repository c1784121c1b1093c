"""Paths, locks and consoles as Windows has them. `make test-windows` runs those that need Windows itself."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from sae_mapper.sae_core import paths
from sae_mapper.sae_core.api import command
from support.outside import run_python

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")
HOLD = "import sys; file = open(sys.argv[1]); print('held', flush=True); sys.stdin.read()"


def office(folder, name=lambda path: f"data/{path.name}"):
    """Write an analysis, in which `name` spells the inputs, and return the command's arguments."""
    (folder / "data").mkdir(parents=True)
    areas, survey = folder / "data" / "areas.csv", folder / "data" / "survey.csv"
    areas.write_text("code\n01\n02\n")
    survey.write_text("code,spending\n01,10\n01,20\n02,40\n02,60\n")
    analysis = {
        "areas": {"source": name(areas), "id": "code"},
        "survey": {"source": name(survey), "area": "code", "value": "spending"},
        "models": [{"method": "direct"}],
    }
    (folder / "a.json").write_text(json.dumps(analysis, ensure_ascii=False), encoding="utf-8-sig")  # as Notepad does
    return [str(folder / "a.json"), "--output", str(folder / "result.csv")]


def means(arguments):
    return pd.read_csv(arguments[-1]).mean_direct.tolist()


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(lambda path: f"data\\{path.name}", id="backslashes"),
        pytest.param(str, id="drive letter", marks=on_windows),
        pytest.param(Path.as_posix, id="drive letter and slashes", marks=on_windows),
        pytest.param(lambda path: str(path).swapcase(), id="another case", marks=on_windows),
    ],
)
def test_an_input_is_found_however_its_path_is_spelt(tmp_path, name):
    arguments = office(tmp_path / "Données 数据", name)
    assert command.main(arguments) == 0 and means(arguments) == [15, 50]


def test_a_path_may_be_longer_than_260_characters(tmp_path):
    start = Path(f"\\\\?\\{tmp_path}") if sys.platform == "win32" else tmp_path
    arguments = office(start.joinpath(*["Badan Pusat Statistik Kabupaten Arunika"] * 7))
    assert command.main(arguments) == 0 and means(arguments) == [15, 50]


def test_a_drive_on_which_no_path_can_be_resolved_will_do(tmp_path, monkeypatch):
    def refuse(path, **_):
        raise OSError("The volume does not contain a recognized file system")

    arguments = office(tmp_path)
    with monkeypatch.context() as patch:
        patch.setattr(os.path, "realpath", refuse)
        status = command.main(arguments)
    assert status == 0 and means(arguments) == [15, 50]


def test_a_path_that_windows_refuses_for_its_length_is_said_to_be_too_long(tmp_path, monkeypatch, capsys):
    """Neither Linux nor Wine has the limit, so it is imitated."""

    def make_folder(path, *arguments, mkdir=Path.mkdir, **keys):
        if len(str(path)) > longest:
            raise FileNotFoundError(2, "The system cannot find the path specified")
        mkdir(path, *arguments, **keys)

    arguments = office(tmp_path)
    longest = len(arguments[-1]) + 3  # so the output fits, but not the folder in which it is built
    monkeypatch.setattr(paths, "LONGEST_PATH", longest)
    monkeypatch.setattr(Path, "mkdir", make_folder)
    for given, said in [
        (arguments, f"has {longest - 3} characters, and Windows may allow only {longest - 27} here"),
        ([str(tmp_path / "a much longer name.json"), *arguments[1:]], f"Windows may allow only {longest} here"),
        ([str(tmp_path / "b.json"), *arguments[1:]], "b.json does not exist"),
    ]:
        assert command.main(given) == command.REFUSED and said in capsys.readouterr().err


def test_a_cp1252_console_is_told_of_a_name_that_it_cannot_show(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    arguments = office(tmp_path / "数据")
    done = run_python("-m", "sae_core", *arguments, folder=tmp_path)
    assert done.returncode == 0 and "\\u6570\\u636e" in done.stderr.splitlines()[-1]
    assert means(arguments) == [15, 50]


@on_windows
def test_an_input_in_another_case_cannot_be_the_output(tmp_path, capsys):
    arguments = office(tmp_path)
    assert command.main([*arguments[:2], str(tmp_path / "DATA" / "SURVEY.CSV")]) == command.REFUSED
    assert "is an input" in capsys.readouterr().err


@on_windows
def test_a_file_that_another_program_holds_is_left_as_it_was(tmp_path, capsys):
    arguments = office(tmp_path)
    Path(arguments[-1]).write_text("earlier")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", HOLD, arguments[-1]], **pipes) as holder:
        assert holder.stdout.readline().strip() == b"held"
        assert command.main(arguments) == command.REFUSED
    assert "Close it in the program" in capsys.readouterr().err and Path(arguments[-1]).read_text() == "earlier"
    assert sorted(os.listdir(tmp_path)) == ["a.json", "data", "result.csv"]
    assert command.main(arguments) == 0 and means(arguments) == [15, 50]
