"""Write beside the target, then move: a cancel, a crash or a full disk leaves the previous file whole."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import AnalysisError
from ..feedback import Feedback
from ..messages import Message, listing
from ..paths import resolved, too_long
from .moves import make_moves
from .side_files import in_the_way, left_over, old_names, seal
from .whole import CHECKS, is_whole
from .workspace import workspace

KEY = "output"
_ROOM_TO_SAVE = 27  # characters that the hidden folder and SQLite's journal add to a path


@contextmanager
def scratch_beside(path: Path, feedback: Feedback | None = None) -> Iterator[Path]:
    """A path of the same name in a hidden folder on the same disk. Meanwhile no other run can save to `path`."""
    check_folder(path)
    try:
        with workspace(path, (feedback or Feedback()).check) as folder:
            yield folder / path.name
    except OSError as error:
        raise unwritable(path, error) from error


@contextmanager
def staged(path: Path, feedback: Feedback | None = None) -> Iterator[Path]:
    """Where to write in place of `path`. Every file written to that folder is moved beside `path` at the end.

    `feedback` can cancel a wait for another run, and hears of files that were renamed to make room.
    """
    path = Path(path).absolute()
    with scratch_beside(path, feedback) as temporary:
        yield temporary
        if kept := move_all(temporary.parent, path):
            text = Message(
                "Other files had names that this output needs: {names}. They were kept as {renamed}.",
                names=listing(file.name for file in kept),
                renamed=listing(file.name for file in kept.values()),
            )
            (feedback or Feedback()).warn("files_renamed", text, KEY)


@contextmanager
def staged_last(path: Path, feedback: Feedback | None = None) -> Iterator[Path]:
    """As `staged`, for a summary of what the block saves. After a crash, the old one cannot pass for the new."""
    path, old = Path(path).absolute(), None
    with staged(path, feedback) as temporary:
        with suppress(OSError):  # one that is locked is reported at the end, and so does not cost the finished run
            if path.exists():
                os.replace(path, aside := old_names([path])[0])
                old = aside
        try:
            yield temporary
        except BaseException:
            if old is not None:
                os.replace(old, path)
            raise
    if old is not None:
        with suppress(OSError):
            old.unlink()


def move_all(folder: Path, path: Path) -> dict[Path, Path]:
    """All of the folder's files, or none if one is cut short or cannot be replaced. Returns what was renamed.

    `path` is the first to leave and the last to arrive, so it never stands beside the parts of another version.
    """

    def is_named(file: Path) -> bool:
        return file.name.casefold() == path.name.casefold()

    files = sorted(folder.iterdir(), key=lambda file: (is_named(file), file))
    if not any(map(is_named, files)):
        raise incomplete(path)
    for file in files:
        require_whole(file, path)
        check_folder(path.with_name(file.name))
    stale = left_over(files, path)
    if len(files) == 1 and not stale:
        os.replace(files[0], path.with_name(files[0].name))
        return {}
    for file in files[:-1]:
        seal(file, path)
    dropped, kept = in_the_way(files, path)
    (previous := folder / "old").mkdir()
    leaving = [*((old, previous / old.name) for old in (*dropped, *stale)), *kept.items()]
    leaving.sort(key=lambda move: not is_named(move[0]))
    make_moves([*leaving, *((file, path.with_name(file.name)) for file in files)], folder.parent)
    return kept


def require_whole(file: Path, path: Path) -> None:
    """Refuse a file that was written for the output `path`, unless all of it is on the disk."""
    with open(file, "rb+") as written:
        os.fsync(written.fileno())
    if not is_whole(file):
        raise incomplete(path)


def check_folder(path: Path) -> None:
    """Refuse a path whose folder is missing, or that is a folder itself."""
    if not path.parent.is_dir():
        text = Message("The folder {folder} does not exist. Choose another place to save.", folder=path.parent)
        raise AnalysisError(too_long(path, _ROOM_TO_SAVE) or text, KEY)
    if path.is_dir():
        raise AnalysisError(Message("{file} is a folder. Give the file another name.", file=path), KEY)


def check_destination(path: Path, endings: Sequence[str], inputs: Iterable[Path]) -> None:
    """What is wrong with an output's name, said before any time is spent."""
    if path.suffix.lower() not in endings:
        text = Message('The file name "{file}" must end in one of: {endings}.', file=path.name, endings=endings)
        raise AnalysisError(text, KEY)
    check_folder(path)
    refuse_inputs(path, inputs)


def check_text_destination(path: Path, ending: str, start: bytes, inputs: Iterable[Path]) -> None:
    """Text that begins with `start` may have another ending than its own, but never that of another kind of file."""
    is_foreign = path.suffix.lower() in CHECKS
    with suppress(OSError), open(path, "rb") as file:
        is_foreign |= file.read(len(start)) not in (start, b"")
    refuse_inputs(path, inputs)
    check_destination(path, [ending if is_foreign else path.suffix.lower()], ())


def check_writable(path: Path) -> None:
    """Raise now what saving would raise: the folder is missing or read-only, or a spreadsheet holds the file."""
    with scratch_beside(path):
        if path.exists():
            open(path, "rb+").close()


def refuse_inputs(path: Path, inputs: Iterable[Path]) -> None:
    """An output must not be one of these files, under whatever name."""
    for source in inputs:
        if any(same_file(written, read) for written in _parts(Path(path)) for read in _parts(source)):
            text = Message(
                "{file} is an input of this analysis, so it cannot be an output too. Choose another file name.",
                file=source,
            )
            raise AnalysisError(text, KEY)


def locked(path: Path) -> AnalysisError:
    """The error for a file that another program holds, or that may not be written."""
    text = Message(
        "{file} is locked or read-only, and was left as it was. Close it in the program that is using it, "
        "or save under another name or in another folder.",
        file=path,
    )
    return AnalysisError(text, KEY)


def incomplete(path: Path) -> AnalysisError:
    """The error for a file that came out cut short, without a word from what wrote it."""
    text = Message(
        "{file} could not be written to its end, so it was not saved. The disk is probably full: free some space, "
        "or save elsewhere.",
        file=path,
    )
    return AnalysisError(text, KEY)


def unwritable(path: Path, error: Exception) -> AnalysisError:
    """A failure of the system, GDAL or SQLite to write, as an error that names the cure."""
    reason = str(getattr(error, "strerror", None) or error)
    code = getattr(error, "errno", None)
    if code == errno.ENOSPC or "disk is full" in reason or "No space left" in reason:
        text = Message("The disk is full, so {file} was not saved. Free some space, or save elsewhere.", file=path)
        return AnalysisError(text, KEY)
    if code in (errno.EACCES, errno.EPERM, errno.EBUSY, errno.EROFS) or "is locked" in reason or "readonly" in reason:
        return locked(path)
    text = Message("{file} could not be saved ({reason}). Save it in another folder.", file=path, reason=reason)
    return AnalysisError(too_long(path, _ROOM_TO_SAVE) or text, KEY)


def _parts(path: Path) -> list[Path]:
    return [path, path.with_suffix(".dbf")] if path.suffix.lower() == ".shp" else [path]


def same_file(first: Path, second: Path) -> bool:
    """Also through a link, and for paths that do not exist yet."""
    with suppress(OSError):
        one, other = os.stat(first), os.stat(second)
        if one.st_ino and other.st_ino:  # on WebDAV and some other network drives, every file has the number 0
            return os.path.samestat(one, other)
    return os.path.normcase(resolved(first)) == os.path.normcase(resolved(second))
