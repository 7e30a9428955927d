"""A graph with its layers, for `draw` and for slides."""
