"""QGIS's geometries and coordinate systems for the core, and what only QGIS does with them."""
