"""The last release, unpacked from the repository's history to serve as a baseline."""

from __future__ import annotations

import atexit
import compileall
import functools
import shutil
import subprocess
import tempfile
from pathlib import Path

from . import ROOT

VERSION, COMMIT = "0.1.0", "6b20a0b"


class NoReleaseError(Exception):
    """The checkout lacks the release's commit."""


@functools.cache
def release_folder() -> Path:
    """Its files, compiled as a user's would be. They are removed when the benchmark ends."""
    archive = shutil.which("git") and subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True)
    if not archive or archive.returncode:
        raise NoReleaseError(f"Version {VERSION} is taken from git's history. Use a whole clone, with commit {COMMIT}.")
    folder = Path(tempfile.mkdtemp(prefix="sae-release-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    subprocess.run(["tar", "-x", "-C", str(folder)], input=archive.stdout, check=True)
    for package in ("sae_core", "gis", "ui"):
        compileall.compile_dir(folder / package, quiet=1)
    return folder
