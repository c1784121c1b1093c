"""Calls that work with one version of a library, and go wrong with another."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def faults(source):
    nodes = list(ast.walk(ast.parse(source)))
    by_name = [node for node in nodes if isinstance(node, ast.FunctionDef) and node.name == "features_by_name"]
    for node in set(nodes).difference(*map(ast.walk, by_name)):
        if isinstance(node, ast.Attribute) and node.attr == "QueuedConnection":
            yield node.lineno, "PyQt6 cannot queue every signal: start a QTimer of 0 ms"
        if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)):
            continue
        if node.func.attr in ("argsort", "sort_values") and "kind" not in [each.arg for each in node.keywords]:
            yield node.lineno, 'ties fall differently from one numpy and processor to the next: give kind="stable"'
        if node.func.attr in ("csr_matrix", "csc_matrix") and node.args and is_triples(node.args[0]):
            yield node.lineno, "scipy 1.13.0 does not sum repeated entries here: use coo_matrix(...).tocsr()"
        if node.func.attr == "setAttributes":
            yield node.lineno, "QGIS moves some fields and leaves out others: use features_by_name"
        if node.func.attr in ("resolve", "samefile"):
            yield node.lineno, "this fails on some of Windows' drives: use resolved or same_file"


def is_triples(node):
    return isinstance(node, ast.Tuple) and len(node.elts) == 2 and isinstance(node.elts[1], ast.Tuple)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("np.argsort(x)", "np.argsort(x, kind='stable')"),
        ("frame.sort_values('a')", "frame.sort_values('a', kind='stable')"),
        ("sparse.csr_matrix((x, (i, j)))", "sparse.coo_matrix((x, (i, j))).tocsr()"),
        ("signal.connect(slot, Qt.ConnectionType.QueuedConnection)", "signal.connect(slot)"),
        ("feature.setAttributes(row)", "features_by_name(fields, names, rows)"),
        ("path.resolve()", "resolved(path)"),
    ],
)
def test_each_kind_is_found(wrong, right):
    assert list(faults(wrong)) and not list(faults(right))


def test_the_plugin_makes_no_such_call():
    files = [file for top in ("sae_core", "gis", "ui") for file in (ROOT / top).rglob("*.py")]
    found = [f"{file}:{line}: {cure}" for file in files for line, cure in faults(file.read_text("utf-8"))]
    assert files and not found
