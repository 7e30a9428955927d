"""Drawings, charts and pseudocode. A run that shows none never imports this.

`request` checks what `draw` was given. `places` reads where the vertices are meant to be, or else
`layout` chooses; `layers` says what a value shows on them. `drawing` makes `shapes` of both, which
become SVG, PNG, PDF or `tikz`. For `plot`, `charts` checks and `plotting` makes the shapes.
`pseudocode` and `formulas` are `gramp latex`. All but PNG and PDF, which are left to `figures`, is
plain Python, so that it runs in a browser too.
"""

from gramp.graph.model import Graph
from gramp.pictures.limits import is_small


def graph_svg(graph: Graph) -> str | None:
    """None if the graph is too large."""
    if not is_small(len(graph.V), len(graph.E)):
        return None
    from gramp.pictures.drawing.request import prepare

    return prepare(graph, [], "", None, None, warn=lambda message: None)("svg").decode()
