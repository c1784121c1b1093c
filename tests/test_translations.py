"""Every text is translated and compiled, and none gets past the extraction. After a change: make translations."""

import ast
import re
import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from sae_mapper.gis.translate import CONTEXT
from support.qgis_app import start_qgis

ROOT = Path(__file__).resolve().parents[1]
script = SimpleNamespace(**runpy.run_path(str(ROOT / "scripts" / "translations.py")))
each_catalogue = pytest.mark.parametrize("path", script.catalogues(), ids=lambda path: path.stem)

SENTENCE = re.compile(r"[A-Z][a-z]+,? [a-z]+\b(?!=)|\b(the|and|of|with) [a-z]{2,}")
IN_ENGLISH_ONLY = (
    "sae_core/api/command.py",
    "sae_core/api/fit_summary.py",
    "sae_core/api/fits.py",
    "sae_core/models/common/references.py",
    "sae_core/output/staging.py",
)
SHOWING = re.compile(
    r"set(Text|ToolTip|WindowTitle|Title|PlaceholderText|AccessibleName)|add(Item|Row|Action)|push(Info|Warning)"
    r"|Q(Label|PushButton|CheckBox|RadioButton)|button|\w+_label|set_(title|xlabel|ylabel)"
)
MARKUP = re.compile(r'<[\w/?][^<>]*(>|$)|^"[^<>]*>|^" [\w:]+="$')  # tags of XML, and their pieces around a value
NAMES = ("SAE Mapper", "Ctrl+R")


@pytest.fixture(scope="module")
def templates():
    return script.extract()


@pytest.fixture(scope="module")
def trees():
    return {path.relative_to(ROOT).as_posix(): ast.parse(path.read_text("utf-8")) for path in script.source_files()}


def escaping(tree):
    """Texts that users would read, but that cannot be translated."""
    nodes = list(ast.walk(tree))
    marked = script.marked_arguments(tree)
    pieced = [node for node in marked if isinstance(node, (ast.JoinedStr, ast.BinOp))]
    exempt = {text for node in marked for text in script.literals(node)}
    exempt |= {node.value for node in nodes if isinstance(node, ast.Expr)}  # docstrings
    for node in nodes:
        if isinstance(node, ast.Assert) or (isinstance(node, ast.Raise) and "Message" not in ast.unparse(node)):
            exempt.update(ast.walk(node))  # for programmers
    calls = (node for node in nodes if isinstance(node, ast.Call) and SHOWING.fullmatch(script.called_name(node)))
    shown = {text for call in calls for argument in call.args[:1] for text in script.literals(argument)}
    texts = (node for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str))
    return [ast.unparse(node) for node in pieced] + [
        node.value
        for node in texts
        if node not in exempt and node.value not in NAMES
        if SENTENCE.search(MARKUP.sub("", node.value)) or (node in shown and re.search("[a-z]{2}", node.value))
    ]


def test_indonesian_is_among_the_catalogues():
    assert ROOT / "i18n" / "sae_mapper_id.ts" in script.catalogues()


@each_catalogue
def test_every_text_is_translated_with_its_placeholders(path, templates):
    translations = script.read_catalogue(path)
    faults = {text: script.fault(text, translations.get(text)) for text in templates}
    assert {text: fault for text, fault in faults.items() if fault} == {}
    assert translations.keys() - templates.keys() == set()


@each_catalogue
def test_keys_and_values_of_the_analysis_file_stay_as_they_are_typed(path):
    typed = re.compile(r'"[a-z_.]+"')
    translations = script.read_catalogue(path)
    assert [text for text, said in translations.items() if not all(key in said for key in typed.findall(text))] == []


@each_catalogue
def test_the_compiled_file_says_what_the_catalogue_says(path):
    start_qgis()
    translator = QTranslator()
    assert translator.load(str(path.with_suffix(".qm")))
    translations = {text: said for text, said in script.read_catalogue(path).items() if said}
    QCoreApplication.installTranslator(translator)
    try:
        compiled = {text: QCoreApplication.translate(CONTEXT, text) for text in translations}
    finally:
        QCoreApplication.removeTranslator(translator)
    assert compiled == translations


@pytest.mark.parametrize(
    ("translation", "fault"),
    [
        ("{areas}: {count:,}", None),
        ("", "untranslated"),
        ("{count:,} area", "placeholders differ"),
        ("{count} di {areas}", "placeholders differ"),
        ("{jumlah:,} di {areas}", "placeholders differ"),
        ("{count:,} di {areas", "unmatched brace"),
    ],
)
def test_a_lost_or_altered_placeholder_is_a_fault(translation, fault):
    assert script.fault("{count:,} in {areas}", translation) == fault


def test_updating_keeps_translations_drops_unused_ones_and_lists_the_missing(tmp_path):
    path = tmp_path / "sae_mapper_id.ts"
    kept = {'A < "B" & C…\n': 'A < "B" & C!\n'}
    faults = script.update(path, dict.fromkeys([*kept, "New"], "plugin.py"), {**kept, "Gone": "Hilang"})
    assert script.read_catalogue(path) == {**kept, "New": ""}
    assert faults == ["sae_mapper_id.ts: untranslated (plugin.py): 'New'"] and path.with_suffix(".qm").is_file()


def test_no_text_escapes_the_extraction(trees):
    found = {name: escaping(tree) for name, tree in trees.items() if name not in IN_ENGLISH_ONLY}
    assert {name: texts for name, texts in found.items() if texts} == {}


@pytest.mark.parametrize(
    "code",
    ['tr(f"{x} areas")', 'tr("Run" + x)', 'QLabel("Run")', 'x = "Choose a file."', 'x = "<p>Choose a file.</p>"'],
)
def test_a_text_that_escapes_is_found(code):
    assert escaping(ast.parse(code))


def test_the_markers_go_by_no_other_name(trees):
    for name, tree in trees.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.alias) and node.name in script.MARKERS:
                assert node.asname is None, name
            if isinstance(node, ast.Assign) and ast.unparse(node.value).rpartition(".")[2] in script.MARKERS:
                assert ast.unparse(node.targets[0]) in script.MARKERS, name


def test_the_page_of_the_report_has_no_words_of_its_own():
    page = (ROOT / "resources" / "report" / "report.html").read_text("utf-8")
    words = re.sub(r"<[^>]*>", "", re.sub(r"(?s)<style>.*?</style>|\{[{%#].*?[}%#]\}", "", page))
    assert re.findall(r"[^\W\d]+", words) == []
