"""Imports go one way: ui -> gis -> sae_core, and down the layers within each."""

import ast
import graphlib
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
QT = ("qgis", "processing", "PyQt5", "PyQt6")
FORBIDDEN = {
    "sae_core": (*QT, ".gis", ".ui", ".plugin", "sae_mapper", "sae_core"),
    "gis": ("PyQt5", "PyQt6", ".ui", ".plugin", "sae_mapper", "sae_core"),
    "ui": ("PyQt5", "PyQt6", ".plugin", "sae_mapper", "sae_core", "gis"),
}

# Bottom to top. A part imports only those of earlier lines, never one beside it. "*" is every part that is not named.
LAYERS = {
    "sae_core": """
        *
        output
        spec
        readers
        prepare
        inputs
        drafting spatial
        geometry design
        mixed
        logistic
        bayes
        welfare
        models.common
        models.design_based models.area models.unit
        results
        publish
        assess
        selection
        analysis
        tables
        plots
        api
        __main__
    """,
    "gis": """
        translate requirements
        features layer_files geopackage
        dbf_layers
        sources
        saved geometry areas
        styling covariates
        project
        *
        report
        processing
    """,
    "ui": """
        state
        widgets
        pages
        *
        window
    """,
}


def targets(source, package):
    """The dotted names that a module imports, with a dot before the plugin's own."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module
        elif isinstance(node, ast.ImportFrom):
            base = [*package[: len(package) + 1 - node.level], *filter(None, (node.module or "").split("."))]
            yield from ("." + ".".join([*base, alias.name]) for alias in node.names)


def imported(source, package):
    return [re.match(r"\.?\w+", name)[0] for name in targets(source, package)]


def part_of(name):
    """`sae_core.models.area.fh` is in `models.area`, and `gis.saved` in `saved`."""
    return re.match(r"\.?\w+\.(models\.\w+|\w+)", name)[1]


def imports_between_parts(top):
    pairs = set()
    for file in (ROOT / top).rglob("*.py"):
        path = file.relative_to(ROOT).with_suffix("").parts
        if path[1:] != ("__init__",):  # sae_core's loads the API only when it is used
            own = part_of(".".join(path))
            names = [name for name in targets(file.read_text("utf-8"), path[:-1]) if name.startswith(f".{top}.")]
            pairs |= {(own, part_of(name)) for name in names if part_of(name) != own}
    return pairs


def test_relative_imports_are_resolved():
    source = "from ...ui.window import A\nfrom ... import gis\nfrom .b import C\ndef f():\n import qgis.core"
    assert list(imported(source, ("sae_core", "models"))) == [".ui", ".gis", ".sae_core", "qgis"]


@pytest.mark.parametrize("layer", FORBIDDEN)
def test_no_layer_imports_one_above_it(layer):
    files = list((ROOT / layer).rglob("*.py"))
    wrong = [
        (str(file.relative_to(ROOT)), name)
        for file in files
        for name in imported(file.read_text("utf-8"), file.relative_to(ROOT).parts[:-1])
        if name in FORBIDDEN[layer]
    ]
    assert files and not wrong


@pytest.mark.parametrize("top", LAYERS)
def test_imports_go_down_the_layers(top):
    level = {part: index for index, line in enumerate(LAYERS[top].splitlines()) for part in line.split()}
    pairs = imports_between_parts(top)
    named = [pair for pair in pairs if level.keys() & pair]
    assert named and not [(a, b) for a, b in named if level.get(a, level["*"]) <= level.get(b, level["*"])]
    sorter = graphlib.TopologicalSorter()
    for importer, imported_part in pairs:
        sorter.add(importer, imported_part)
    sorter.prepare()  # raises for a cycle among the parts that share "*"


def test_every_package_of_the_core_has_its_layer():
    packages = {".".join(file.parent.relative_to(ROOT).parts) for file in ROOT.glob("sae_core/*/**/__init__.py")}
    assert {part_of(name) for name in packages} - {"models"} <= set(LAYERS["sae_core"].split())
