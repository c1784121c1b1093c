#!/bin/sh
# Install what is missing, on Debian 12 or 13. With everything in place this takes a moment and needs no rights.
#   scripts/setup.sh run    QGIS and the libraries that the plugin uses
#   scripts/setup.sh test   the same, and what the tests use
#   scripts/setup.sh lint   ruff, mypy and PyQt6, pinned, in .venv-lint
#   scripts/setup.sh bandit Bandit, in .venv-bandit
#   scripts/setup.sh oldest|installers|newest|unpinned   sae_core with those libraries, in .venv-oldest and so on
#   scripts/setup.sh qt6           PyQt6 beside Debian's libraries, in .venv-qt6
#   scripts/setup.sh qgis-latest   conda-forge's QGIS as pinned, in .venv-qgis-latest (4 GB)
#   scripts/setup.sh qgis-unpinned its newest today, or QGIS_VERSION, made anew in .venv-qgis-unpinned
#   scripts/setup.sh windows       Wine, and Windows' Python with the installers' libraries, in .venv-windows
# The other scripts ask for micromamba, patchelf and python3.N.
set -eu
cd "$(dirname "$0")/.."

RUN="qgis python3-qgis qgis-providers python3-numpy python3-scipy python3-pandas python3-matplotlib python3-jinja2
  libopenblas0-pthread fonts-dejavu-core fonts-liberation make"
TEST="python3-pytest python3-pytest-xdist python3-hypothesis python3-libpysal python3-openpyxl xvfb xauth
  python3-geopandas python3-jsonschema
  poppler-utils gdal-bin qttools5-dev-tools git"
QT6="libegl1 libxkbcommon0 libdbus-1-3"

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    echo "Installing needs root, and there is no sudo. As root, run: apt-get install$missing" >&2
    exit 1
  fi
}

install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. You need the equivalents of: $*" >&2
    return
  fi
  missing=""
  for package in "$@"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing="$missing $package"
  done
  [ -n "$missing" ] || return 0
  echo "Installing:$missing"
  as_root apt-get -o Acquire::Retries=3 update -qq
  # shellcheck disable=SC2086  # one argument per package
  as_root env DEBIAN_FRONTEND=noninteractive apt-get -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300 \
    install -y -qq --no-install-recommends $missing
}

# make_venv FOLDER REQUIREMENTS: a copy of the requirements marks an environment that is complete and current.
make_venv() {
  if cmp -s "$2" "$1/requirements.txt" && "$1/bin/python" -c "" 2>/dev/null; then
    return
  fi
  install_packages python3-venv ca-certificates
  /usr/bin/python3 -m venv --clear "$1"
  "$1/bin/python" -m pip install --quiet --disable-pip-version-check -r "$2"
  cp "$2" "$1/requirements.txt"
}

uv() {
  make_venv .venv-lint .ci/lint-requirements.txt
  .venv-lint/bin/uv --quiet "$@"
}

# make_core_venv NAME PYTHON: the libraries on standard input, and sae_core as a user installs it.
make_core_venv() {
  python=$(scripts/find_python.sh "$2")
  uv venv --clear --no-project --python "$python" ".venv-$1"
  uv pip install --python ".venv-$1" -r - --reinstall-package sae-core .
}

make_qt6_venv() {
  uv venv --clear --no-project --system-site-packages --python /usr/bin/python3 .venv-qt6
  uv pip install --python .venv-qt6 -r .ci/qt6-requirements.txt
}

# make_conda_env FOLDER ARGUMENTS...: a record of the arguments marks an environment that is complete and current.
make_conda_env() {
  folder=$PWD/$1
  shift
  [ "$(cat "$folder/made-with" 2>/dev/null)" != "$*" ] || return 0
  rm -rf "$folder"
  scripts/micromamba.sh create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge "$@"
  echo "$*" >"$folder/made-with"
}

qgis_packages() {
  grep -v '^#' .ci/qgis-requirements.txt
}

make_windows_env() {
  install_packages wine wine64
  make_conda_env .venv-windows --platform win-64 python=3.12
  packages=.venv-windows/Lib/site-packages
  uv pip install --python-platform windows --python-version 3.12 --only-binary :all: --target $packages \
    --python /usr/bin/python3 -r .ci/installers-requirements.txt
  # Debian's Wine lacks these two calls.
  echo 'import sys, _winapi; sys.modules["_wmi"] = None; del _winapi.CopyFile2' >$packages/wine.pth
}

# shellcheck disable=SC2046,SC2086
case "${1:-}" in
  run) install_packages $RUN ;;
  test) install_packages $RUN $TEST ;;
  lint) make_venv .venv-lint .ci/lint-requirements.txt ;;
  bandit) make_venv .venv-bandit .ci/bandit-requirements.txt ;;
  oldest | installers | newest) make_core_venv "$1" "$1" <".ci/$1-requirements.txt" ;;
  unpinned) sed 's/==.*//' .ci/newest-requirements.txt | make_core_venv unpinned newest ;;
  qt6) install_packages $RUN $TEST $QT6; make_qt6_venv ;;
  qgis-latest) install_packages $RUN $TEST; make_conda_env .venv-qgis-latest $(qgis_packages) ;;
  qgis-unpinned)
    install_packages $RUN $TEST
    rm -f .venv-qgis-unpinned/made-with
    make_conda_env .venv-qgis-unpinned "qgis${QGIS_VERSION:+=$QGIS_VERSION}" \
      $(qgis_packages | sed 's/=.*//' | grep -vxE 'qgis|pyqt') ;;  # QGIS brings the PyQt that it needs
  windows) make_windows_env ;;
  micromamba)
    make_venv .venv-micromamba .ci/micromamba-requirements.txt
    .venv-micromamba/bin/python scripts/fetch_micromamba.py .venv-micromamba/conda ;;
  python3.*) make_conda_env ".venv-$1" "python=${1#python}" ;;
  patchelf) install_packages patchelf ;;
  *) sed -n 's/^#  //p' scripts/setup.sh >&2; exit 2 ;;
esac
