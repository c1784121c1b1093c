"""The areas' polygons or points: which are neighbours, and which holds a household."""
