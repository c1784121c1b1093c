"""Each step's result and refusals, in whole blocks and in blocks of two rows."""

import json

import pandas as pd
import pytest

from sae_mapper.sae_core import estimate
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.prepare.opening import open_table
from sae_mapper.sae_core.readers.table import join_blocks
from sae_mapper.sae_core.readers.text import cell_text
from sae_mapper.sae_core.spec.convert import from_json, to_json
from sae_mapper.sae_core.spec.file import input_files, parse_analysis
from sae_mapper.sae_core.spec.saving import write_settings
from sae_mapper.sae_core.spec.tables import TableSpec
from support.tables import refusal

FILES = {
    "a.csv": "id,kode,n,x\n1,3201010,2,1.5\n1,3201010,2,2.5\n2,3202020,0,99\n3,3201030,4,\n",
    "b.csv": "X;N;KODE;ID\n1.234,5;1;3301010;03\n0,25;1;3301010;4\n",
    "lines.csv": "no,x,line\n01,7,10\n3,8,30\n9,9,90\n9,9,91\n",
    "twice.csv": "id,line\n1,10\n2,20\n2,21\n",
}


def prepared(folder, column, *steps, feedback=None, **keys):
    for name, text in FILES.items():
        (folder / name).write_text(text)
    given = {"source": "a.csv", "steps": list(steps), **keys}
    spec = from_json(given, TableSpec, "survey")
    assert from_json(to_json(spec), TableSpec, "survey") == spec
    found = []
    for rows in (1000, 2):
        table = open_table(spec, folder, {}, "survey", "kode")
        place = table.find(column, "survey")
        cells = join_blocks(list(table.blocks([place], [], Feedback(), rows)), [place])[place]
        numbers, stray = table.parse(cells)
        found.append(" ".join(cell_text(cell) or "-" for cell in (cells.tolist() if stray.any() else numbers)))
    table.warn_of_assumptions(feedback or Feedback())
    assert found[0] == found[1]
    return found[0]


JOIN = {"join": {"source": "lines.csv"}, "on": {"id": "no"}}


@pytest.mark.parametrize(
    ("column", "step", "expected", "warning"),
    [
        ("id", {"keep": {"x": {"below": 50}}}, "1 1", "condition_unknown"),
        ("x", {"first_of": ["id"]}, "1.5 99 -", None),
        ("line", JOIN, "10 10 - 30", "rows_without_match"),
        ("x_2", JOIN, "7 7 - 8", "rows_without_match"),
        ("y", {"column": "y", "from": "x", "plus": 0.5, "per": "n", "times": 10}, "10 15 - -", "value_undefined"),
        ("x", {"column": "x", "from": "x", "breaks": [2.5, 50]}, "<2.5 2.5–<50 ≥50 -", None),
        ("y", {"column": "y", "from": "kode", "first": 4}, "3201 3201 3202 3201", None),
        ("y", {"column": "y", "from": "n", "map": {"2": "two", "0": ""}, "else": "more"}, "two two - more", None),
        ("y", {"column": "y", "when": {"x": {"above": 2}}}, "0 1 1 -", "condition_unknown"),
        ("x", {"group": ["id"], "sum": ["x"]}, "4 99 -", "gaps_in_groups"),
        ("n", {"group": ["id"], "count": "n"}, "2 1 1", None),
        ("n", {"group": ["id"], "mean": ["n"], "weight": "kode"}, "2 0 4", None),
    ],
)
def test_a_step(tmp_path, column, step, expected, warning):
    feedback = Feedback()
    assert prepared(tmp_path, column, step, feedback=feedback) == expected
    assert {notice.code for notice in feedback.notices} - {"placeholder_number"} == {warning} - {None}


def test_stacked_files_keep_their_own_decimal_marks_and_a_shared_key_is_warned_of(tmp_path):
    feedback, keys = Feedback(), {"source": ["a.csv", "b.csv"], "missing": {"x": 99}}
    assert prepared(tmp_path, "x", **keys) == "1.5 2.5 - - 1234.5 0.25"
    assert prepared(tmp_path, "id", {"first_of": "id"}, feedback=feedback, **keys) == "1 2 3 4"
    assert "key_in_several_areas" in [notice.code for notice in feedback.notices]


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ({"join": {"source": "twice.csv"}, "on": ["id"]}, ("2 rows for id = 2", "rows 3, 4")),
        ({"join": {"source": "lines.csv"}, "on": {"kode": "no"}}, ("No row of a.csv has a match",)),
        ({"column": "id", "from": "n", "map": {"0": 1}}, ("3 rows", "2 in 2, 4 in 1")),
        ({"keep": {"id": 7}}, ("No row of a.csv is left", "1, 2, 3")),
        ({"column": "y", "from": "x", "first": 2, "log": True}, ("both",)),
        ({"kep": {"id": 1}}, ("exactly one of these keys",)),
    ],
)
def test_refusals(tmp_path, step, words):
    with refusal(*words):
        prepared(tmp_path, "id", step)


def test_a_filter_that_leaves_no_row_names_the_values_although_a_total_was_skipped(tmp_path):
    (tmp_path / "a.csv").write_text("code,year\n3201,2024\n3202,2024\nTotal,2024\n")
    spec = from_json({"source": "a.csv", "steps": [{"keep": {"year": 2025}}]}, TableSpec, "survey")
    with refusal("No row of a.csv is left", "The column has: 2024"):
        open_table(spec, tmp_path, {}, "survey", "code").read([0], [0], Feedback())


def test_stacked_and_joined_files_are_inputs_and_are_saved_by_relative_paths(tmp_path):
    a, b, lines = (str(tmp_path / name) for name in ("a.csv", "b.csv", "lines.csv"))
    settings = {"areas": {"source": [a, b], "steps": [{**JOIN, "join": {"source": lines}}]}}
    assert list(map(str, input_files(parse_analysis(settings)))) == [a, b, lines]
    write_settings(settings, tmp_path, tmp_path / "saved.json")
    assert json.loads((tmp_path / "saved.json").read_text()) == {
        "areas": {"source": ["a.csv", "b.csv"], "steps": [JOIN]}
    }


def test_data_frames_are_prepared_too():
    areas = pd.DataFrame({"code": ["3201", "3301", "3202"]}, index=list("abc"))
    steps = [{"keep": {"code": {"starts_with": "32"}}}, {"join": {"source": "rates"}, "on": ["code"]}]
    analysis = {
        "areas": {"source": "areas", "id": "code", "steps": steps},
        "direct": {"p0": {"estimate": "rate", "se": "se", "unit": "percent"}},
        "models": [{"method": "direct"}],
    }
    rates = pd.DataFrame({"code": [3202, 3201], "rate": [20.0, 10.0], "se": [2.0, 1.0]})
    results = estimate(analysis, tables={"areas": areas, "rates": rates})
    assert results.areas.p0_direct.to_dict() == {"a": 10, "c": 20}
    assert [(step["rows_before"], step["rows_after"]) for step in results.summary["inputs"][0]["steps"]] == [
        (3, 2),
        (2, 2),
    ]
