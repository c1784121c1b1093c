"""docs/codes.md. The codes and how grave each can be are read from the source, and their words from the two lists here.

In a list, "# " begins a section and "> " its remark. Any other line is a code and its cells, with " | " between them.
"""

import ast
from collections import defaultdict
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
INTRODUCTION = """\
# Warnings and verdict codes

Each warning and each finding of the verdict has a `code` in [the summary](summary.md). Codes are stable, so a script
can rely on them. The message beside a code names the file, the areas and the figures.
[Reading the checks](checks.md) says how to act on a verdict.

## Findings of the verdict

A finding that reaches neither limit is a pass, or is not told.
"""
OF_WARNINGS = """\
## Warnings

A note only tells what was done. A caution or a failure also stands in the verdict, under the same code.
"By share" is a note up to 5% of the rows or areas, a caution up to 25%, and a failure beyond.
"Varies" depends on how much is affected.
"""
GRAVITY = ("note", "caution", "failure", "by share", "varies")


def text():
    """Refuses a code without words, and words without a code."""
    warnings, findings = given_codes()
    of_findings = _tables("findings.txt", findings, ("Judges", "Caution", "Failure", "Cure"), lambda code, cells: cells)

    def with_gravity(code, cells):
        found = sorted(warnings[code], key=GRAVITY.index)
        return ["varies" if "varies" in found else " or ".join(found), *cells]

    of_warnings = _tables("warnings.txt", warnings, ("Counts as", "Means", "Cure"), with_gravity)
    return "\n".join([INTRODUCTION, of_findings, OF_WARNINGS, of_warnings])


def given_codes():
    """Each warning's code with what it can count as, and the findings' codes."""
    warnings, findings = defaultdict(set), set()
    files = (file for layer in ("sae_core", "gis", "ui") for file in (ROOT / layer).rglob("*.py"))
    for node in (node for file in files for node in ast.walk(ast.parse(file.read_bytes()))):
        called = isinstance(node, ast.Call) and getattr(node.func, "attr", getattr(node.func, "id", None))
        if called in ("warn", "Notice") and len(node.args) > 1:
            severity = [*node.args[3:4], *(each.value for each in node.keywords if each.arg == "severity"), None][0]
            for code in _texts(node.args[0]):
                warnings[code] |= _gravity(severity)
        elif called in ("Finding", "with_cure") and len(node.args) > 1:
            findings |= _texts(node.args[1])
        elif isinstance(node, ast.Tuple) and [getattr(item, "id", None) for item in node.elts[1:]] == ["message"]:
            for code in _texts(node.elts[0]):  # to be given later
                warnings[code].add("note")
        elif isinstance(node, ast.Dict):
            for code in _texts(
                {getattr(key, "value", None): it for key, it in zip(node.keys, node.values)}.get("code")
            ):
                warnings[code].add("note")
    return warnings, findings


def _texts(node):
    if isinstance(node, ast.IfExp):
        return _texts(node.body) | _texts(node.orelse)
    return {node.value} if isinstance(node, ast.Constant) and isinstance(node.value, str) else set()


def _gravity(node):
    if isinstance(node, ast.IfExp):
        return _gravity(node.body) | _gravity(node.orelse)
    word = ast.unparse(node).removeprefix("Severity.").partition("(")[0].replace("_", " ").lower() if node else "note"
    return {word if word in GRAVITY else "varies"}


def _tables(name, codes, headings, complete):
    rows = [line for line in (HERE / name).read_text("utf-8").splitlines() if line]
    listed = [row.split(" | ")[0] for row in rows if row[0] not in "#>"]
    if wrong := sorted(set(listed) ^ set(codes) | {code for code in listed if listed.count(code) > 1}):
        raise SystemExit(f"scripts/reference/{name} needs one line for each code of the source. Mend: {wrong}")
    lines = []
    for row, before in zip(rows, ["", *rows]):
        if row[0] in "#>":
            lines += [*[""] * bool(lines), f"##{row}" if row[0] == "#" else row[2:]]
            continue
        if before[0] in "#>":
            lines += ["", f"| Code | {' | '.join(headings)} |", "| --- " * (len(headings) + 1) + "|"]
        code, *cells = (cell.strip() for cell in row.split("|"))
        lines.append(f"| `{code}` | {' | '.join(complete(code, cells))} |".replace("|  |", "| |"))
    return "\n".join(lines) + "\n"
