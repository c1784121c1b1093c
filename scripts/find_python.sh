#!/bin/sh
# Print the path of a Python for the runs with other libraries.
#   scripts/find_python.sh oldest   Python 3.9: on PATH, in pyenv, or else Debian 11's or conda-forge's, in .venv-python3.9
#   scripts/find_python.sh installers   Python 3.12 as in QGIS's installers, or else 3.11 or 3.10, or else conda-forge's 3.12
#   scripts/find_python.sh newest   the newest on PATH or in pyenv, from 3.12 on, or else conda-forge's 3.13
set -eu
cd "$(dirname "$0")/.."

UNPACKED=$PWD/.venv-python3.9
# Python 3.9 itself, and the libraries that it needs and that later Debians have replaced.
PACKAGES="python3.9-minimal libpython3.9-minimal libpython3.9-stdlib python3-distutils libssl1.1 libffi7 libmpdec3"

find_version() {
  for python in "python$1" "${PYENV_ROOT:-$HOME/.pyenv}/versions/$1".*/bin/python; do
    "$python" -c "import sys; print(sys.executable)" 2>/dev/null && return
  done
  return 1
}

from_conda_forge() {
  scripts/setup.sh "python$1" >&2 && echo "$PWD/.venv-python$1/bin/python"
}

# apt, with lists and a cache of its own, so that nothing on the system changes.
old_apt() {
  apt-get -qq -o Acquire::Retries=3 -o APT::Sandbox::User="$(id -un)" -o Dir::State="$UNPACKED/apt" \
    -o Dir::State::status=/dev/null -o Dir::Cache="$UNPACKED/apt" \
    -o Dir::Etc::SourceList="$UNPACKED/apt/sources.list" -o Dir::Etc::SourceParts=- "$@" >&2
}

mirrors() {
  # shellcheck disable=SC2016  # apt's own variable
  apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Identifier: Packages' | grep '/debian/$' | sort -u
}

unpack_debian_11() {
  rm -rf "$UNPACKED"
  mkdir -p "$UNPACKED/apt/lists/partial" "$UNPACKED/apt/archives/partial"
  scripts/setup.sh patchelf >&2 || return 1
  for mirror in $(mirrors); do
    echo "deb $mirror bullseye main" >"$UNPACKED/apt/sources.list"
    # shellcheck disable=SC2086  # one argument per package
    if old_apt update && (cd "$UNPACKED/apt" && old_apt download $PACKAGES); then
      for package in "$UNPACKED"/apt/*.deb; do
        dpkg-deb --extract "$package" "$UNPACKED" || return 1
      done
      # The libraries are found beside the program, also when a virtual environment links to it.
      patchelf --force-rpath --set-rpath "$(echo "$UNPACKED"/usr/lib/*-linux-*)" "$UNPACKED/usr/bin/python3.9"
      return
    fi
  done
  return 1
}

unpacked() {
  "$UNPACKED/usr/bin/python3.9" -c "import ctypes, decimal, ssl, sys; print(sys.executable)" 2>/dev/null
}

case "${1:-}" in
  oldest)
    find_version 3.9 || unpacked || { unpack_debian_11 && unpacked; } || from_conda_forge 3.9 || {
      echo "ERROR: there is no Python 3.9, and none could be fetched, so the oldest supported" >&2
      echo "libraries were NOT tested. Put a python3.9 on PATH, for example with: pyenv install 3.9" >&2
      exit 1
    } ;;
  installers)
    find_version 3.12 || find_version 3.11 || find_version 3.10 || from_conda_forge 3.12 || {
      echo "ERROR: numpy 1.26 needs a Python from 3.10 to 3.12, so the installers' libraries were NOT tested." >&2
      echo "Put one on PATH, for example with: pyenv install 3.12" >&2
      exit 1
    } ;;
  newest)
    for minor in $(seq 20 -1 12); do
      find_version "3.$minor" && exit
    done
    from_conda_forge 3.13 && exit
    echo "ERROR: there is no Python 3.12 or later, so the newest libraries were NOT tested." >&2
    exit 1 ;;
  *) echo "usage: scripts/find_python.sh oldest|installers|newest" >&2; exit 2 ;;
esac
