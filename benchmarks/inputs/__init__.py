"""The files that the benchmark reads. A writer returns the path of an analysis file."""
