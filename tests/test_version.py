"""The version stands in several files, which must agree. tests/test_plugin.py holds metadata.txt to it."""

import re
from pathlib import Path

import pytest

from sae_mapper.sae_core import __version__

ROOT = Path(__file__).resolve().parent.parent


@pytest.mark.parametrize(("file", "pattern"), [("CITATION.cff", r"^version: (.+)"), ("CHANGELOG.md", r"^## (\d.*)")])
def test_the_newest_version_that_a_file_names_is_this_one(file, pattern):
    assert re.findall(pattern, (ROOT / file).read_text("utf-8"), re.MULTILINE)[0] == __version__
