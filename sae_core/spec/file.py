"""Read the analysis file. An unfinished analysis can be opened; `rules` judges it at a run."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import AnalysisError
from ..messages import Message
from ..paths import too_long
from . import limits
from .convert import from_json, to_json
from .types import FORMAT, LAYER_PREFIX, Analysis, TableSpec


def read_analysis(path: str | Path) -> Analysis:
    """Parse a JSON file, whose folder is where its relative sources start from."""
    path = Path(path)
    try:
        with open(path, "rb") as file:
            content = file.read(limits.JSON_BYTES + 1)
    except OSError as error:
        raise unreadable(path, error) from error
    if len(content) > limits.JSON_BYTES:
        text = Message(
            "{file} is larger than {limit:,} bytes, so it is not an analysis file. Choose the .json file.",
            file=path.name,
            limit=limits.JSON_BYTES,
        )
        raise AnalysisError(text)
    return parse_analysis(_decode(content, path.name), path.absolute().parent)


def parse_analysis(mapping: Any, folder: str | Path = Path()) -> Analysis:
    """`folder` is where relative sources start from."""
    if not isinstance(mapping, Mapping):
        raise AnalysisError(Message('An analysis file holds keys such as "areas" and "models" in curly brackets.'))
    _check_depth(mapping)
    # The version comes first: a newer file's new keys are not typing mistakes.
    version = from_json(mapping.get("format", FORMAT), int, "format")
    if version > FORMAT:
        text = Message(
            "This analysis file has format {found}, but this version of SAE Mapper knows only format {known}. "
            "Install a newer SAE Mapper.",
            found=version,
            known=FORMAT,
        )
        raise AnalysisError(text, "format")
    analysis: Analysis = from_json(mapping, Analysis, "")
    return replace(analysis, folder=Path(folder))


def analysis_to_json(analysis: Analysis) -> dict[str, Any]:
    """The file's content. Defaults are left out, except for the format."""
    return {"format": analysis.format, **to_json(analysis)}


def source_path(source: str, folder: Path) -> Path:
    """Where a source is. A relative path that was written on Windows works elsewhere too."""
    path = folder / source
    return path if os.path.exists(path) else folder / source.replace("\\", "/")


def tables_of(analysis: Analysis) -> dict[str, TableSpec]:
    """The tables that the analysis reads, by their keys. Those that steps join are among them."""
    tables = {"areas": analysis.areas, "survey": analysis.survey, "census": analysis.census}
    joined: dict[str, TableSpec | None] = {
        **{f"area_tables.{index}": table for index, table in enumerate(analysis.area_tables)},
        **{f"regions.{name}.table": regions.table for name, regions in analysis.regions.items()},
        **{f"models.{n}.benchmark.table": it.benchmark.table for n, it in enumerate(analysis.models) if it.benchmark},
    }
    return {key: each for own, table in {**tables, **joined}.items() if table for key, each in table.with_joined(own)}


def sources_of(analysis: Analysis) -> dict[str, str]:
    """Each file or layer that its tables read, with the key of a table that does."""
    return {file.source: key for key, table in tables_of(analysis).items() for file in table.files}


def input_files(analysis: Analysis) -> list[Path]:
    """The files that the analysis names, which no output may replace."""
    named = [*sources_of(analysis), *(spec.source for spec in analysis.gis_covariates)]
    named += [rule.file for rule in (analysis.neighbours, *analysis.checks.neighbour_rules) if rule and rule.file]
    return [source_path(name, analysis.folder) for name in named if name and not name.startswith(LAYER_PREFIX)]


def unreadable(path: Path, error: OSError, key: str = "") -> AnalysisError:
    """A failure to open an input, as an error that names the cure."""
    if isinstance(error, FileNotFoundError):
        text = Message("The file {file} does not exist. Check its name and folder.", file=path)
        return AnalysisError(too_long(path) or text, key)
    text = Message(
        "The file {file} cannot be read ({reason}). If another program has it open, close it there.",
        file=path,
        reason=error.strerror or error,
    )
    return AnalysisError(text, key)


def _decode(content: bytes, name: str) -> Any:
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as error:
        # Western text has its accented letters one by one. Anything else would come out garbled.
        if re.search(rb"[\x80-\xff]{3}|[\xc2\xc3][\x80-\xbf]", content):
            raise AnalysisError(Message("{file} is not in UTF-8. Save it again as UTF-8.", file=name)) from error
        text = content.decode("cp1252", "replace")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except RecursionError as error:
        raise _too_deep() from error
    except ValueError as error:
        message = Message(
            "{file} is not valid JSON at line {line}, column {column}. Look there for a missing or extra comma, "
            "quote or bracket, and write paths with / in place of \\.",
            file=name,
            line=getattr(error, "lineno", 1),
            column=getattr(error, "colno", 1),
        )
        raise AnalysisError(message) from error


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for name, value in pairs:
        if name in mapping:
            raise AnalysisError(Message('The analysis file has the key "{key}" twice. Keep one.', key=name), name)
        mapping[name] = value
    return mapping


def _check_depth(value: Any, depth: int = 1) -> None:
    if isinstance(value, (Mapping, list, tuple)):
        if depth > limits.JSON_DEPTH:
            raise _too_deep()
        for item in value.values() if isinstance(value, Mapping) else value:
            _check_depth(item, depth + 1)


def _too_deep() -> AnalysisError:
    return AnalysisError(
        Message("This file nests brackets more than {limit} deep, so it is no analysis file.", limit=limits.JSON_DEPTH)
    )
