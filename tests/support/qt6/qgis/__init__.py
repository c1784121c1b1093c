"""Just enough of QGIS 4 for the window to run on the real PyQt6. GDAL holds its layers, and it draws no map."""
