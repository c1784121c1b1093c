# PyQGIS belongs to the system's Python, which need not be the python3 on PATH.
PYTHON ?= /usr/bin/python3
PROFILE = default
export QT_QPA_PLATFORM ?= offscreen

.PHONY: demo test test-oldest test-installers test-newest test-unpinned test-qt6 test-windows
.PHONY: test-qgis-latest test-qgis-unpinned
.PHONY: lint qt6 bandit zip install demo-data validate

# Run the demo, and write its result, maps, report and workbook to build/demo.
demo:
	scripts/setup.sh run
	$(PYTHON) scripts/run_demo.py build/demo

# Run the demo, and make the README's picture of its map again.
.PHONY: demo-picture
demo-picture:
	scripts/setup.sh run
	$(PYTHON) scripts/run_demo.py build/demo --picture docs/images/map.png

# Run the tests on two cores, or some of them: make test TESTS=tests/sae_core
test:
	scripts/setup.sh test
	OPENBLAS_NUM_THREADS=1 $(PYTHON) -m pytest -q $(or $(TESTS),-n 2 --dist loadfile)

# Run the core's tests without QGIS: with the oldest libraries, those of QGIS's installers for Windows,
# the newest that are known to pass, or whatever is newest today.
test-oldest test-installers test-newest test-unpinned: test-%:
	scripts/setup.sh $*
	.venv-$*/bin/python -V && .venv-lint/bin/uv pip freeze -q --python .venv-$* | grep -E '^(numpy|scipy|pandas)='
	OPENBLAS_NUM_THREADS=1 .venv-$*/bin/python -m pytest -q -m 'not slow' $(or $(TESTS),tests/sae_core)

# Run the core's tests on Windows' own Python with the installers' libraries, under Wine.
test-windows:
	scripts/setup.sh windows
	OPENBLAS_NUM_THREADS=1 scripts/under_wine.sh -m pytest -q -m 'not slow' $(or $(TESTS),tests/sae_core)

# Run the window's tests on PyQt6, with stand-ins for QGIS. A test is skipped from where it draws a map.
test-qt6:
	scripts/setup.sh qt6
	OPENBLAS_NUM_THREADS=1 PYTHONPATH=tests/support/qt6 .venv-qt6/bin/python -m pytest -q -p stand_in_limits \
	  $(or $(TESTS),tests/ui)

# Run the tests that need QGIS on conda-forge's: the newest that is known to pass, or whatever is newest today.
# Or on another: make test-qgis-unpinned QGIS_VERSION=3.40
test-qgis-latest test-qgis-unpinned: test-%:
	scripts/setup.sh $*
	scripts/micromamba.sh list --prefix "$(CURDIR)/.venv-$*" | grep -E '^ *(qgis|gdal|numpy|scipy|pandas) '
	OPENBLAS_NUM_THREADS=1 scripts/micromamba.sh run --prefix "$(CURDIR)/.venv-$*" python -m pytest -q \
	  $(or $(TESTS),-n 2 --dist loadfile tests/gis tests/ui tests/release tests/test_plugin.py)

lint:
	scripts/setup.sh lint
	.venv-lint/bin/ruff check .
	.venv-lint/bin/ruff format --check .
	scripts/typecheck.sh

# Look up every Qt name in PyQt6, which QGIS 4 uses.
qt6:
	scripts/setup.sh run
	scripts/setup.sh lint
	$(PYTHON) scripts/check_qt_names.py .venv-lint/bin/python

# Build dist/sae_mapper-VERSION.zip, for "Install from ZIP" in QGIS.
# For the plugin repository: make zip EMAIL=... HOMEPAGE=... REPOSITORY=... TRACKER=...
zip:
	$(PYTHON) scripts/make_zip.py dist $(call given,email,EMAIL) $(call given,homepage,HOMEPAGE) \
	  $(call given,repository,REPOSITORY) $(call given,tracker,TRACKER)

# Only from the command line, since many shells set an EMAIL of their own.
given = $(if $(findstring command line,$(origin $2)),--$1='$($2)')

# Scan the ZIP's code as the plugin repository does. A finding of medium or high severity fails.
bandit:
	scripts/setup.sh bandit
	.venv-bandit/bin/bandit --quiet --recursive --severity-level medium __init__.py plugin.py gis ui sae_core

# Link this checkout into your QGIS profile, or into another: make install PROFILE=name
install:
	scripts/link_plugin.sh "$(PROFILE)"

# Write what follows from the code: the pages of codes and of the summary, the schema, and Processing's choices.
.PHONY: generated
generated:
	scripts/setup.sh run
	$(PYTHON) scripts/generate.py

# Generate resources/demo again.
demo-data:
	scripts/setup.sh run
	$(PYTHON) scripts/make_demo_data.py
	$(PYTHON) scripts/make_raw_demo.py

# Time whole runs beside their baselines, and write the tables into docs/performance.md.
# Some groups only: make benchmark ARGUMENTS="census areas". For more, ARGUMENTS=--help.
.PHONY: benchmark
benchmark:
	scripts/setup.sh test
	$(PYTHON) -m benchmarks --write $(ARGUMENTS)

# Measure the error bars by simulation, and write the results into docs/validation.md.
# Some scenarios only: make validate ARGS="coverage-fh small-rates". For more, ARGS=--help.
validate:
	scripts/setup.sh run
	OPENBLAS_NUM_THREADS=1 $(PYTHON) scripts/validate.py $(ARGS)

# Collect the texts into i18n/*.ts, compile them, and list those that are left to translate.
.PHONY: translations
translations:
	scripts/setup.sh test
	$(PYTHON) scripts/translations.py

# Follow the tutorial in QGIS, in both languages, and write its pictures to docs/images.
.PHONY: screenshots
screenshots:
	scripts/setup.sh test
	$(PYTHON) scripts/make_screenshots.py
