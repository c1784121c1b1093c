#!/bin/sh
# Run micromamba: the one on PATH, or else conda-forge's own build, fetched into .venv-micromamba. Debian packages none.
#   scripts/micromamba.sh --version
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)

if command -v micromamba >/dev/null; then
  exec micromamba "$@"
fi
program=$root/.venv-micromamba/conda/bin/micromamba
if [ ! -x "$program" ]; then
  "$root/scripts/setup.sh" micromamba >&2 || {
    echo "There is no micromamba, and none could be fetched from conda-forge. Put one on PATH." >&2
    exit 1
  }
fi
exec "$program" "$@"
