import math
import struct
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pexpect
import pytest
from hypothesis import given, settings

from gramp.base.source import Source
from gramp.pictures import graph_svg, shapes
from gramp.pictures.layout import automatic
from gramp.pictures.limits import MAX_EDGES, MAX_OF_A_KIND, MAX_VERTICES, MOST_SHOWN_UNASKED
from tests.kernel import running_kernel
from tests.pictures.reading import drawn, inside, overlap, places, rectangles, texts
from tests.support import (
    COMMAND,
    environment,
    failure,
    gramp,
    graph_of,
    multigraphs,
    new_session,
    run,
)


def test_each_kind_of_value_is_a_layer(folder):
    before = """K := cut(G, {1}); S := {2, 3}; s := 4; e := edge(G, 3, 4); Q := queue([4, 1])
        parent := bfs(G, 1).parent; size := {1: 2, 2: 2.5}; load := {e: "x"}"""
    root = drawn(folder, "cycle_graph(4)", "K, S, s, e, Q, parent, size, load", before)
    assert set(texts(root, "K", "title")) == {"1 -- 2", "4 -- 1"}
    assert texts(root, "S", "title") == ["2", "3"]
    assert set(texts(root, "parent", "title")) == {"2 to 1", "4 to 1", "3 to 2"}
    assert texts(root, "labels") == ["x", "2", "2.5", "s", "e"]
    legend = [text for text in texts(root, "legend") if text != "n"]
    assert legend == ["K", "S", "parent", "size", "load", "Q", "4", "1"]


def test_a_layer_is_named_by_its_argument_where_the_call_names_draw(folder):
    def legend(call):
        run(f"G := path_graph(3); S := {{1}}; show := draw; {call}")
        return texts(ElementTree.parse(folder / "g.svg").getroot(), "legend")

    layers = '(G, S ∪\n  {2}, {3}, file := "g.svg")'
    assert legend(f"draw{layers}") == legend(f"(fn() => draw{layers})()") == ["S ∪ {2}", "{3}"]
    assert legend(f"show{layers}") == ["S ∪ {2}", "{3}"]
    assert legend(f"(fn(f) => f{layers})(draw)") == ["{1, 2}", "{3}"]
    assert legend(f"show := fn(G, a, b, file) => draw(G, a, file := file); show{layers}") == ["a"]
    session = new_session()
    for line in ["G := path_graph(3); S := {1}; show := draw", f"show{layers}"]:
        session.execute(Source("input", line))
    assert texts(ElementTree.parse(folder / "g.svg").getroot(), "legend") == ["S ∪ {2}", "{3}"]
    assert legend('draw(G := G, file := "g.svg")') == []


def test_a_record_gives_its_fields(folder):
    root = drawn(folder, "graph {1 -- 2 -- 3 -- 1}", "dfs(G)")
    assert (texts(root, "tree", "title"), texts(root, "back", "title")) == (
        ["1 -- 2", "2 -- 3"],
        ["3 -- 1"],
    )


def test_colour_names_are_those_colours_and_names_stay_legible(folder):
    root = drawn(folder, "path_graph(4)", "c", 'c := {1: "BLACK", 2: "white", 3: "Gray", 4: "red"}')
    black, white, gray, red = (bytes.fromhex(e.get("fill")[1:]) for e in inside(root, "c", "rect"))
    assert max(black) < 40 and min(white) == 255 and max(gray) - min(gray) < 20
    assert red[0] > 200 and max(red[1:]) < 60
    assert [e.get("fill") == "#ffffff" for e in inside(root, "names", "text")] == [1, 0, 0, 1]


def test_a_contracted_vertex_is_named_by_its_members(folder):
    before = """G := contract(G, {edge(G, 2, 3), edge(G, 4, 5)})
        G := contract(G, {edge(G, 1, 2)})"""
    assert texts(drawn(folder, "path_graph(6)", before=before), "names") == ["1,2,3", "4,5", "6"]
    (name,) = texts(drawn(folder, "path_graph(40)", before="G := contract(G, G.E)"), "names")
    listed, _, more = name.partition(" +")
    assert len(listed.split(",")) + int(more) == 40


@pytest.mark.parametrize(("name", "count"), [("tour", 4), ("path", 3), ("order", 0)])
def test_a_walk_has_its_edges_and_a_tour_is_closed(folder, name, count):
    for graph in ("complete_graph(4)", "graph {1, 2, 3, 4}"):
        root = drawn(folder, graph, name, f"{name} := [1, 3, 2, 4]")
        assert len(inside(root, name, "path")) == count


def test_layers_differ_in_more_than_colour(folder):
    names = [f"K{number}" for number in range(MAX_OF_A_KIND)]
    root = drawn(folder, "path_graph(2)", ", ".join(names), "; ".join(f"{n} := G.E" for n in names))
    paths = [inside(root, name, "path")[0] for name in names]
    assert len({(p.get("stroke-width"), p.get("stroke-dasharray")) for p in paths}) == len(names)


def test_parallel_edges_loops_arrows_and_weights(folder):
    root = drawn(folder, "digraph {1 -> 2 : 3, 1 -> 2 : 2.5, 2 -> 1 : -1, 2 -> 2 : 7, 2 -> 2}")
    assert len(inside(root, "edges", "polygon")) == 5
    assert texts(root, "labels") == ["3", "2.5", "-1", "7", "1"]
    assert not any(overlap(a, b) for a, b in combinations(rectangles(root, "labels"), 2))


@pytest.mark.parametrize(
    "graph",
    [
        'named_graph("petersen")',
        "complete_graph(7)",
        "complete_bipartite_graph(3, 4)",
        "grid_graph(4, 5)",
        "random_graph(15, 30)",
        "random_graph(20, 22)",
        'graph {"Amsterdam" -- "Rotterdam" -- "Den Haag" -- "Amsterdam" -- "Utrecht" -- "Arnhem"}',
    ],
)
def test_nothing_collides_on_a_classroom_graph(folder, graph):
    before = "for e in G.E do e.weight := random_int(1, 30) end"
    root = drawn(folder, graph, "dfs(G)", before)
    boxes = rectangles(root, "labels") + rectangles(root, "vertices")
    assert not any(overlap(a, b) for a, b in combinations(boxes, 2))


def test_a_tree_hangs_by_levels_and_a_grid_keeps_its_rows(folder):
    at = places(drawn(folder, "graph {i div 2 -- i for i in 2..15}"))
    assert len({at[str(v)][1] for v in range(8, 16)}) == 1
    for v in range(1, 8):
        parent, left, right = (at[str(each)] for each in (v, 2 * v, 2 * v + 1))
        assert parent[0] == pytest.approx((left[0] + right[0]) / 2, abs=0.1)
        assert parent[1] < left[1]
    at = places(drawn(folder, "grid_graph(3, 4)"))
    assert [len({place[axis] for place in at.values()}) for axis in (0, 1)] == [4, 3]


def test_components_lie_apart():
    graph = nx.disjoint_union_all([nx.cycle_graph(5), nx.complete_graph(4), nx.star_graph(3)] * 2)
    points = np.array(automatic.place(list(graph), list(graph.edges)))
    parts = [points[list(part)] for part in nx.connected_components(graph)]
    for a, b in combinations(parts, 2):
        assert (np.maximum(a.min(0) - b.max(0), b.min(0) - a.max(0)) > 0.5).any()


@pytest.mark.parametrize("apart", ["cut(G, {1, 2, 8})", "{1, 2, 8}"])
def test_a_cut_has_its_sides_apart(folder, apart):
    at = places(drawn(folder, 'named_graph("petersen")', f"apart := {apart}"))
    left = min(x for x, _ in at.values())
    assert {name for name, (x, _) in at.items() if x == left} == {"1", "2", "8"}
    assert len({x for x, _ in at.values()}) == 2


@settings(max_examples=40)
@given(multigraphs() | multigraphs(directed=True))
def test_any_small_graph_is_drawn_whole(graph):
    root = ElementTree.fromstring(graph_svg(graph))
    boxes = rectangles(root, "vertices")
    assert (len(boxes), len(inside(root, "edges", "path"))) == (len(graph.V), len(graph.E))
    assert all(math.isfinite(part) for box in boxes for part in box)
    assert not any(overlap(a, b) for a, b in combinations(boxes, 2))


def test_text_stays_text(folder):
    graph = 'graph {"</text><script>" -- "$a^$ & \\u{1}", 1 -- "1"}'
    root = drawn(folder, graph, 'title := "<b>"')
    assert texts(root, "names") == ["</text><script>", "$a^$ & \ufffd", "1", '"1"']
    assert texts(root, "title") == ["<b>"]
    run(f'draw({graph}, file := "g.pdf")')
    assert (folder / "g.pdf").read_bytes().startswith(b"%PDF")


def test_a_control_character_in_a_layers_name_leaves_the_svg_readable(folder):
    root = drawn(folder, "path_graph(2)", 'M["\x01"]', 'M := {"\x01": {1}}')
    assert texts(root, 'M["\ufffd"]', "title") == ["1"]


def test_pictures_repeat_and_leave_chance_alone(folder):
    code = 'G := named_graph("karate"); draw(G, file := args[0]); print(random())'
    outputs = [gramp("-e", code, f"{n}.svg", PYTHONHASHSEED=n).stdout for n in "12"]
    assert (folder / "1.svg").read_bytes() == (folder / "2.svg").read_bytes()
    assert outputs == [run("print(random())")] * 2


def test_a_png_has_the_layers_colour_and_a_bounded_size(folder, monkeypatch):
    from matplotlib.image import imread

    monkeypatch.setattr(shapes, "MAX_PIXELS", 500)
    run('G := cycle_graph(12); draw(G, G.E, file := "g.png")')
    assert max(struct.unpack(">II", (folder / "g.png").read_bytes()[16:24])) in (499, 500)
    pixels = (imread(folder / "g.png")[:, :, :3] * 255).round()
    assert (pixels == (0x00, 0x72, 0xB2)).all(axis=2).sum() > 1000


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (f"path_graph({MAX_VERTICES + 1})", "1,001 vertices and 1,000 edges is too large to draw"),
        (f"random_graph(200, {MAX_EDGES + 1})", "too large to draw"),
        ("G, {9}", "the graph has no vertex 9"),
        ("G, cycle_graph(3).E", "is not in this graph"),
        ("G, G.E ∪ G.V", "has both vertices and edges"),
        ("G, print", "draw cannot show the procedure print on a graph"),
        ("G, queue([(1, 2)])", "cannot tell which vertex (1, 2) stands for"),
        ("G, apart := {edge(G, 1, 2)}", "cut"),
        ("G, at := {1: (0, 0), 2: (1, 1)}", "has no entry for the number 3"),
        ("G, at := fn(v) => v", "`at` gives the vertex 1 the number 1, which is no place"),
        ("G, at := fn(v) => (v, ∞)", "which is no place"),
        ("G, at := fn(v) => (0, 0)", "every vertex the same place"),
        ("G, at := fn(v) => (v, 0), apart := {1}", "both say where the vertices go"),
        ('G, file := "g.jpg"', "ends in .svg, .png, .pdf or .tex"),
        ("G" + ", G.E" * (MAX_OF_A_KIND + 1), f"at most {MAX_OF_A_KIND} layers of edges"),
    ],
)
def test_refusals(folder, arguments, message):
    assert message in failure(f"G := cycle_graph(3); draw({arguments})").message
    assert not list(folder.iterdir())


def test_a_large_graph_is_not_shown_unasked():
    assert graph_svg(graph_of(range(MOST_SHOWN_UNASKED[0] + 1), [])) is None
    assert graph_svg(graph_of([], [(1, 2)] * (MOST_SHOWN_UNASKED[1] + 1))) is None


def test_the_repl_opens_a_viewer(folder):
    viewer = folder / "viewer"
    viewer.write_text('#!/bin/sh\necho "viewing $1"\n')
    viewer.chmod(0o755)
    settings = environment(BROWSER=str(viewer), TERM="dumb")
    with pexpect.spawn(COMMAND[0], COMMAND[1:], env=settings, timeout=60) as repl:
        repl.sendline("draw(path_graph(2))")
        repl.expect_exact(f"viewing {(folder / 'drawing.svg').as_uri()}")


def test_in_a_notebook_pictures_show_inline():
    with running_kernel() as kernel:
        kernel("%load_ext gramp")
        drawing = kernel("%%gramp\nG := path_graph(3); K := G.E\ndraw(G, K)")
        chart = kernel('%%gramp\nplot([1, 2], title := "rising")')
        unasked = kernel("%%gramp\nG")
        files = kernel("import os; os.listdir()")["text/plain"]
    root = ElementTree.fromstring(drawing["image/svg+xml"])
    assert texts(root, "K", "title") == ["1 -- 2", "2 -- 3"]
    assert texts(ElementTree.fromstring(unasked["image/svg+xml"]), "names") == ["1", "2", "3"]
    assert ">rising<" in chart["image/svg+xml"]
    assert ("stderr" in drawing, ".svg" in files) == (False, False)
