"""Drawings, charts and pseudocode. A run that shows none never imports this.

`layout` places a graph's vertices. `drawing` and `charts` check the arguments of `draw` and `plot`,
and make `shapes`, which become SVG, PNG or PDF. `latex` writes them as TikZ, and procedures as
pseudocode. `delivery` sends a picture where it goes. All but PNG and PDF, which `figures` makes, is
plain Python, so that it runs in a browser too.
"""

from gramp.graph.model import Graph
from gramp.pictures.limits import is_small


def graph_svg(graph: Graph) -> str | None:
    """The graph as SVG for a notebook, or None if it is too large to show unasked."""
    if not is_small(len(graph.V), len(graph.E)):
        return None
    from gramp.pictures.drawing.request import prepare

    return prepare(graph, [], "", None, None, warn=lambda message: None)("svg").decode()
