"""What follows from the code is up to date."""

import runpy
import subprocess
import sys

import pytest
from release import surface

from support.outside import ROOT


def test_the_generated_files_are_current():
    done = subprocess.run([sys.executable, ROOT / "scripts" / "generate.py", "--check"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_the_page_of_codes_has_those_of_the_release():
    page, released = (ROOT / "docs" / "codes.md").read_text("utf-8"), surface.frozen("names")
    assert [code for code in released["warning_codes"] + released["finding_codes"] if f"| `{code}` |" not in page] == []


def test_a_code_without_words_is_refused_and_so_are_words_without_a_code(tmp_path):
    codes = runpy.run_path(str(ROOT / "scripts" / "reference" / "codes.py"))
    (tmp_path / "list.txt").write_text("# Part\nkept | Means.\ngone | Meant.\n")
    with pytest.raises(SystemExit, match=r"\['gone', 'new'\]"):
        codes["_tables"](tmp_path / "list.txt", {"kept", "new"}, ("Means",), lambda code, cells: cells)
