"""QGIS may bring Python 3.9, but only the core's tests run on it. So one of them reads the rest of the plugin too."""

import ast

from support.outside import ROOT


def test_this_python_can_read_all_that_is_shipped():
    files = [*ROOT.glob("*.py"), *(file for part in ("sae_core", "gis", "ui") for file in (ROOT / part).rglob("*.py"))]
    assert len([ast.parse(file.read_bytes(), str(file)) for file in files]) > 300
