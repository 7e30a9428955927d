"""Drawings and charts. `gramp.pictures` is imported only by a run that makes one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from gramp.builtins.registry import builtin
from gramp.graph.model import Graph
from gramp.runtime.host import Host
from gramp.runtime.parameters import Key, Members, wrong_argument


def _captioned(captions: Sequence[str] | None, *values: Any) -> list[tuple[str, Any]]:
    return list(zip(captions or [""] * len(values), values, strict=True))


@builtin("pictures")
def draw(
    host: Host,
    captions: Sequence[str] | None,
    G: Graph,
    *layers: Any,
    file: str | None = None,
    title: str = "",
    apart: Members | None = None,
    at: Key | None = None,
) -> None:
    """Draws G with its layers, into a file that ends in .svg, .png, .pdf or .tex (TikZ).

    A layer is a set of edges or of vertices, a map from either, one vertex or edge, a list of sets,
    a work list, a subgraph, or a record of these. `apart` is a cut or a set of vertices, whose two
    sides are laid out apart. `at` is a map or a procedure that gives each vertex its (x, y);
    without it, the attributes `pos`, or `x` and `y`, do. Without `file`, the picture shows in a
    notebook; elsewhere it gets a file of its own, which the REPL opens.

    gramp> G := named_graph("petersen"); K := cut(G, 1..5)
    gramp> draw(G, K, bfs(G, 1).distance, apart := K, file := "cut.svg")
    """
    from gramp.pictures import delivery
    from gramp.pictures.drawing import request

    named = _captioned(captions, G, *layers)[1:]
    render = request.prepare(G, named, title, apart, at, host.warn)
    delivery.deliver(host, render, file, "drawing")


@builtin("pictures")
def with_places(G: Graph, places: Any) -> Graph:
    """A copy of G whose vertices have the places (x, y) in the map, as their attribute `pos`.

    Drawings and traces put them there. A vertex that the map lacks goes near its neighbours. The
    playground's graph editor writes this call.

    gramp> G := with_places(graph {1 -- 2 -- 3}, {1: (0, 0), 2: (4, 0), 3: (4, 3)})
    gramp> attribute(G, 3, "pos")
    (4, 3)
    """
    from gramp.pictures.drawing import request

    if type(places) is not dict:
        raise wrong_argument("with_places", "places", "a map", places)
    return request.with_places(G, places)


@builtin("pictures")
def plot(
    host: Host,
    captions: Sequence[str] | None,
    series: Any,
    *more: Any,
    file: str | None = None,
    title: str = "",
    x_label: str = "",
    y_label: str = "",
    log_x: bool = False,
    log_y: bool = False,
) -> None:
    """Draws a line chart, into a file that ends in .svg, .png or .pdf.

    A series is a map from x to y, a list of pairs (x, y), or a list of numbers. A point
    (x, y, error) gets an error bar. A map from names to series draws them all, under those names.
    Without `file`, the chart is shown as draw shows a graph.

    gramp> edges := {n: |complete_graph(n).E| for n in 1..9}
    gramp> plot({"complete": edges, "tree": [(1, 0), (9, 8)]}, x_label := "n", file := "edges.svg")
    """
    from gramp.pictures import delivery
    from gramp.pictures.charts import plotting, request

    given = _captioned(captions, series, *more)
    chart = plotting.Chart(request.series_in(given), title, x_label, y_label, log_x, log_y)
    delivery.deliver(host, lambda format: request.render(chart, format, host.warn), file, "plot")
