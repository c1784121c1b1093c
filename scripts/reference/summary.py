"""docs/summary.md, from the types of `results/format`."""

import re
from collections.abc import Mapping
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from sae_core.results.format import StoredDiagnostics, StoredFit, Summary

from .comments import comment_of

INTRODUCTION = """\
# The summary

Every result keeps a summary in JSON: [in its GeoPackage](results.md), in the file that `--summary` or Processing's
`SUMMARY` names, and as `Results.summary` [in Python](python.md). Later versions add keys, but never rename or remove
one.

A key that does not apply to the run is absent, and a number that does not exist is null. In the headings, `*` stands
for a name, and `[]` for each item of a list.
"""
OF_INPUTS = """\
## `inputs[]`

Each has the table's `key` and `source`, its `sha256`, how it was read (`format`, `layer`, `encoding`, `delimiter`,
`decimal`, `header_row`) and its rows. A joined table has `matched_areas`, and the first 1,000 codes that are
`unmatched` or `absent`. `left_out` has a `reason`, a `count` and the `rows`, such as `"4 9-12"`, for each kind of row
that was left out.
"""
PLAIN = {str: "text", int: "integer", float: "number", bool: "true or false", NoneType: "null", Any: "any"}
TRUE_TYPES = {(StoredFit, "diagnostics"): StoredDiagnostics}  # it is declared loosely, since a check may not apply
WITHOUT_A_LINE = {(StoredFit, "lambda"): "The parameter of a transform that the data chose."}  # a word of Python


def text():
    """A section for each kind of object, under the path where it first occurs."""
    places, sections = {Summary: ""}, []
    while len(sections) < len(places):
        kind = list(places)[len(sections)]
        rows = [_row(kind, key, hint, places) for key, hint in get_type_hints(kind).items()]
        heading = f"## `{places[kind]}`" if places[kind] else "## Top level"
        about = [kind.__doc__] if kind.__doc__ else []
        table = "\n".join(["| Key | Type | Holds |", "| --- | --- | --- |", *rows])
        sections.append((places[kind], "\n\n".join([heading, *about, table]) + "\n"))
    return "\n".join([INTRODUCTION, *(section for _, section in sorted([*sections, ("inputs[]", OF_INPUTS)]))])


def _row(kind, key, hint, places):
    comment = WITHOUT_A_LINE.get((kind, key)) or comment_of(kind, key)
    if not comment:
        raise SystemExit(f'Describe "{key}" of {kind.__name__} with a comment on its line, in sae_core/results/format.')
    path = f"{places[kind]}.{key}".lstrip(".")
    return f"| `{key}` | {_type(TRUE_TYPES.get((kind, key), hint), path, places)} | {comment} |"


def _type(hint, path, places):
    origin, arguments = get_origin(hint), get_args(hint)
    if is_typeddict(hint):
        anchor = re.sub(r"\W", "", places.setdefault(hint, path))
        return f"[object](#{anchor})"
    if origin in (Union, UnionType):
        return " or ".join(_type(option, path, places) for option in arguments)
    if origin is Literal:
        return " or ".join(f'"{value}"' for value in arguments)
    if origin is list:
        return f"list of {_type(arguments[0], f'{path}[]', places)}"
    if origin in (dict, Mapping):
        return "object" if arguments[1] is Any else f"name → {_type(arguments[1], f'{path}.*', places)}"
    return PLAIN[hint]
