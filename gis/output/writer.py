"""Save a finished run as a GeoPackage: the areas, the higher levels, their styles and the summary."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...sae_core.arrays import Floats
from ...sae_core.errors import AnalysisError
from ...sae_core.feedback import Feedback
from ...sae_core.messages import Message
from ...sae_core.output.names import unused_name
from ...sae_core.output.staging import KEY, check_folder, refuse_inputs
from ...sae_core.results.columns import summary_as_named
from ...sae_core.results.format import RESULT_FORMAT, Summary
from ...sae_core.results.result import Result
from ..features import Features
from ..geopackage import STYLES, opened, revised, table_name
from ..saved import SavedResult
from ..sources_table import all_sources, as_columns, write_sources
from ..styling.stored import default_qml
from .contents import Contents, areas_contents, level_contents, saved_contents
from .features import write_features


@dataclass(frozen=True)
class Outcome:
    """A finished run, with all that is needed to save it."""

    result: Result
    areas: Features
    files: tuple[Path, ...]  # the inputs


def check_output(path: Path, inputs: Iterable[Path]) -> None:
    """What can be known before the run."""
    if path.suffix.lower() != ".gpkg":
        text = Message("A result is saved as a GeoPackage, so the name {file} must end in .gpkg.", file=path.name)
        raise AnalysisError(text, KEY)
    check_folder(path.absolute())
    refuse_inputs(path, inputs)


def save_outcome(outcome: Outcome, path: Path, feedback: Feedback, layer_name: str | None = None) -> SavedResult:
    """An earlier result of the same name is replaced. Every other layer in the file is kept."""
    path = Path(path).absolute()
    check_output(path, outcome.files)
    result = outcome.result
    saving = feedback.part(0, 1, Message("Saving the result"))
    layers = [areas_contents(result, outcome.areas)]
    layers += [level_contents(result, level, outcome.areas, saving) for level in result.levels]
    summary = summary_as_named(result.summary, layers[0].fields, layers[0].renamed)
    return _store(layers, summary, as_columns(result.sources), path, layer_name or path.stem, saving)


def copy_result(saved: SavedResult, path: Path) -> SavedResult:
    """The result and its higher levels in another GeoPackage, without the other layers of its own."""
    layers = [saved_contents(level) for level in (saved, *saved.levels)]
    sources = all_sources(saved.path, saved.sources_table, len(saved.codes)) if saved.sources_table else {}
    return _store(layers, saved.summary, sources, path, path.stem, Feedback())


def _store(
    layers: Sequence[Contents],
    summary: Summary,
    sources: Mapping[str, Floats],
    path: Path,
    wanted: str,
    saving: Feedback,
) -> SavedResult:
    with revised(path, saving) as temporary:
        *names, table = _make_room(temporary, wanted, [level.column or "" for level in layers[1:]])
        records = []
        for number, (contents, name) in enumerate(zip(layers, names)):
            share = saving if number == 0 else saving.quiet()
            records.append(_record(contents, write_features(contents.features, temporary, name, share)))
            saving.check()
        records[0].update(summary=summary, levels=names[1:])
        if sources:
            write_sources(temporary, table, layers[0].codes, sources)
            records[0]["sources"] = table
        with opened(temporary, update=True) as package:
            if sources:
                package.set_record(table, {"format": RESULT_FORMAT, "parent": names[0]})
            for number, (record, name) in enumerate(zip(records, names)):
                package.set_record(name, {**record, "parent": names[0]} if number else record)
        saving.check()
        saved = SavedResult.open(temporary, names[0])
        saving.check()
        with opened(temporary, update=True) as package:
            for level, contents in zip((saved, *saved.levels), layers):
                package.set_style(level.layer_name, default_qml(level, contents.features.fields))
        saving.check()
    return replace(saved, path=path, levels=tuple(replace(level, path=path) for level in saved.levels))


def _make_room(path: Path, wanted: str, columns: Sequence[str]) -> list[str]:
    """Delete the earlier result of this name. The names for the new layers and, last, for the table of parts."""
    taken = [STYLES]
    wanted = table_name(wanted)
    if path.exists():
        with opened(path, update=True) as package:
            records = {name: package.record(name) or {} for name in package.names()}
            results = [name for name, record in records.items() if "summary" in record]
            own = unused_name(wanted, set(package.tables()) - set(results))
            earlier = [name for name in results if name.casefold() == own.casefold()]
            for name, record in records.items():
                if name in earlier or record.get("parent") in earlier:
                    package.delete(name)
            taken += package.tables()
    levels = [table_name(column) for column in columns]
    names = [unused_name(wanted, [*taken, *levels])]
    for level in levels:
        names.append(unused_name(level, [*taken, *names]))
    return [*names, unused_name(f"{names[0]}_parts", [*taken, *names])]


def _record(contents: Contents, feature_ids: Sequence[int]) -> dict[str, Any]:
    of_area: list[list[int]] = [[] for _ in contents.codes]
    for feature, area in zip(feature_ids, contents.row_area.tolist()):
        if area >= 0:
            of_area[area].append(feature)
    shapes = contents.features.shapes
    return {
        "format": RESULT_FORMAT,
        "column": contents.column,
        "fields": [info.stored() for info in contents.fields],
        "codes": contents.codes,
        "names": contents.names,
        "feature_ids": of_area,
        "has_geometry": shapes is not None and any(not shape.isEmpty() for shape in shapes),
        "has_features_without_area": bool((contents.row_area < 0).any()),
    }
