"""Paths as Windows has them: drives on which none can be resolved, and a limit to their length."""

from __future__ import annotations

import os
import sys
from pathlib import Path

from .messages import Message

LONGEST_PATH = 259 if sys.platform == "win32" else None  # unless Windows and the program both allow more
_UNLIMITED = "\\\\?\\"  # the beginning with which a path is free of that limit


def resolved(path: str | Path) -> Path:
    """Absolute and without "..", and with its links followed where the drive can tell them."""
    try:
        return Path(os.path.realpath(path))
    except OSError:  # as on some virtual and network drives
        return Path(os.path.abspath(path))


def too_long(path: Path, room: int = 0) -> Message | None:
    """Why a path failed, if it may be for its length with `room` more characters. Windows says only "not found"."""
    whole = os.path.abspath(path)
    if LONGEST_PATH is None or whole.startswith(_UNLIMITED) or len(whole) + room <= LONGEST_PATH:
        return None
    return Message(
        "The path {file} has {length} characters, and Windows may allow only {most} here. Use shorter names, or a "
        "folder nearer the top of the drive.",
        file=path,
        length=len(whole),
        most=LONGEST_PATH - room,
    )
