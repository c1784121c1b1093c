"""The files that go with an output, though the user never named them: a style, a level's table, an atlas's pages.

A file that has such a name is replaced only if we wrote it and nobody has changed it. Any other is renamed. We know our
own by a seal: the fraction of a second in its time of change is a checksum of its name, its content and its output's
name. That leaves no list of files in the user's folder, and where a disk or a copy drops the fraction, the file is
merely kept.
"""

from __future__ import annotations

import filecmp
import os
import zlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from .names import unused_name

_INDEXES = (".qix", ".sbn", ".sbx")  # other programs add them, and make them again
SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".qpj", *_INDEXES)
_SECOND, _TICK = 10**9, 100  # in nanoseconds; Windows counts in ticks
_OUTPUTS, _CONTENTS = 97, 100_000  # the values of a seal's two parts


def seal(file: Path, path: Path) -> None:
    """Mark the file as a part of our output `path`, until it is next changed."""
    with suppress(OSError):
        status = file.stat()
        os.utime(file, ns=(status.st_atime_ns, (status.st_mtime_ns // _SECOND - 1) * _SECOND + _seal_of(file, path)))


def in_the_way(files: Sequence[Path], path: Path) -> tuple[list[Path], dict[Path, Path]]:
    """What new `files` displace beside `path`: the files to drop, and those to keep, with their new names."""
    dropped: list[Path] = []
    kept: dict[Path, Path] = {}
    new = {path.with_name(file.name): file for file in files}
    for group in _groups(list(new)):
        present = [old for old in group if old.exists()]
        is_named = any(old.name.casefold() == path.name.casefold() for old in present)
        if is_named or all(_is_replaceable(old, new.get(old), path) for old in present):
            dropped += present
        else:
            kept.update(zip(present, old_names(present)))
    return dropped, kept


def left_over(files: Sequence[Path], path: Path) -> list[Path]:
    """The unchanged pages or tables of an earlier, longer output to `path`, which none of the new `files` replaces."""
    names, start = {file.name.casefold() for file in files}, f"{path.stem}_".casefold()
    try:
        others = [old for old in path.parent.iterdir() if old.name.casefold().startswith(start)]
        alike = [old for old in others if old.suffix.casefold() == path.suffix.casefold() and old.is_file()]
        return [old for old in alike if old.name.casefold() not in names and _is_sealed(old, path)]
    except OSError:  # such as a folder that may be written to but not listed
        return []


def old_names(files: Sequence[Path]) -> list[Path]:
    """Free names for files that share a stem: map.shp becomes map_old.shp, or map_old_2.shp."""
    endings = {file.suffix.casefold() for file in files}
    taken = [other.stem for other in files[0].parent.iterdir() if other.suffix.casefold() in endings]
    stem = unused_name(f"{files[0].stem}_old", taken)
    return [file.with_name(stem + file.suffix) for file in files]


def _groups(paths: Sequence[Path]) -> list[list[Path]]:
    """A shapefile's parts stay together, or an old index or projection would be taken for the new file's."""
    maps = [[path.with_suffix(part) for part in SHAPEFILE_PARTS] for path in paths if path.suffix == ".shp"]
    grouped = {part for parts in maps for part in parts}
    return maps + [[path] for path in paths if path not in grouped]


def _is_replaceable(old: Path, new: Path | None, path: Path) -> bool:
    if old.suffix in _INDEXES or _is_sealed(old, path):
        return True
    return new is not None and filecmp.cmp(old, new, shallow=False)


def _is_sealed(file: Path, path: Path) -> bool:
    """The output's part is compared first, which spares reading a large file of another's."""
    found = file.stat().st_mtime_ns % _SECOND
    return found // _TICK // _CONTENTS == _part_of(path) and found == _seal_of(file, path)


def _part_of(path: Path) -> int:
    return 1 + zlib.crc32(path.stem.casefold().encode(errors="replace")) % _OUTPUTS


def _seal_of(file: Path, path: Path) -> int:
    checksum = zlib.crc32(f"{path.stem}/{file.name}".casefold().encode(errors="replace"))
    with open(file, "rb") as content:
        while piece := content.read(1 << 20):
            checksum = zlib.crc32(piece, checksum)
    return (_part_of(path) * _CONTENTS + checksum % _CONTENTS) * _TICK
