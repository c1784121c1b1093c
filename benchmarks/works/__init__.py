"""What is timed. A work takes a path, does its imports and whatever else is not counted, and returns what is.

These modules import the plugin only inside their functions, since the release may be loaded in its place.
"""
