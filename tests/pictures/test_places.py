"""Where vertices go: given places, columns and layers."""

import math
from itertools import combinations
from random import Random

import networkx as nx
import pytest

from gramp.pictures.layout import automatic, columns
from tests.pictures.reading import drawn, inside, places
from tests.support import failure, run

CORNERS = {"a": (0, 0), "b": (4, 0), "c": (4, 3)}
FILES = {
    "g.dot": 'graph { a [pos="0,0!"]; b [pos="4,0"]; c [pos="4.0,3"]; a -- b }',
    "g.gml": """graph [ node [ id 1 label "a" x 0 y 0 ] node [ id 2 label "b" x 4 y 0 ]
        node [ id 3 label "c" x 4 y 3 ] ]""",
    "g.json": """{"nodes": [{"id": "a", "pos": [0, 0]}, {"id": "b", "pos": [4, 0]},
        {"id": "c", "pos": [4, 3]}], "links": []}""",
}


def assert_corners(at):
    (left, bottom), unit = at["a"], (at["b"][0] - at["a"][0]) / 4
    assert unit > 0
    for name, (x, y) in CORNERS.items():
        assert at[name] == pytest.approx((left + unit * x, bottom - unit * y), abs=0.2)


@pytest.mark.parametrize("name", FILES)
def test_a_file_gives_places(folder, name):
    (folder / name).write_text(FILES[name])
    assert_corners(places(drawn(folder, f'load("{name}")')))


@pytest.mark.parametrize(
    "at",
    ["M", "fn(v) => record(x := 1e307 * M[v][0], y := 1e307 * M[v][1])", "fn(v) => list(M[v])"],
)
def test_code_gives_places(folder, at):
    before = f"M := {CORNERS}".replace("'", '"')
    assert_corners(places(drawn(folder, 'graph {"c" -- "a" -- "b"}', f"at := {at}", before)))


def test_a_graph_keeps_the_places_that_it_is_given(folder):
    given = f"{CORNERS | {'gone': (9, 9)}}".replace("'", '"')
    at = places(drawn(folder, f'with_places(graph {{"c" -- "a" -- "b" -- "new"}}, {given})'))
    assert_corners(at)
    assert 30 < math.dist(at["new"], at["b"]) < math.dist(at["a"], at["b"])
    assert run("G := graph {1 -- 2}; print(with_places(G, {1: (0, 0)}).E = G.E)") == "true\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("graph {1}, [1]", "a map"),
        ("graph {1}, {1: 2}", "the map gives the vertex 1 the number 2, which is no place"),
        ('graph {1}, {"1": (0, 0)}', 'no key of the map, such as "1", is a vertex'),
        ("path_graph(1001), {1: (0, 0)}", "only 1 of the 1,001 vertices"),
        ("graph {1, 2, 3}, {1: (1e308, 0), 2: (-1e308, 0)}", "too far out"),
    ],
)
def test_places_that_are_refused(arguments, message):
    assert message in failure(f"with_places({arguments})").message


def test_a_large_mesh_unfolds():
    """Its vertices heed only their nearest and the pivots."""
    mesh = nx.convert_node_labels_to_integers(nx.grid_2d_graph(12, 15))
    at = laid_out(mesh)
    assert all(0.8 < math.dist(at[u], at[v]) < 1.6 for u, v in mesh.edges)
    assert math.dist(at[0], at[179]) > 0.9 * math.hypot(11, 14)


def test_many_leaves_spread_all_round_their_hub():
    at = laid_out(nx.star_graph(150))
    middle = [sum(point[axis] for point in at.values()) / len(at) for axis in (0, 1)]
    assert math.dist(at[0], middle) < 0.5
    assert all(math.dist(a, b) > 0.5 for a, b in combinations(at.values(), 2))


def test_places_for_only_some_vertices_are_not_dropped_in_silence(folder, capsys):
    (folder / "g.dot").write_text(FILES["g.dot"])
    assert len(places(drawn(folder, 'load("g.dot")', before="add_vertex(G, 7)"))) == 4
    assert "the vertex 7 has no place" in capsys.readouterr().err


def test_a_complete_graph_on_places_gives_way_to_a_tour(folder):
    before = "for e in G.E do e.weight := 2 end; tour := list(G.V); M := fn(v) => (v, v * v)"
    for layers, weights in [("at := M", 21), ("tour, at := M", 0)]:
        root = drawn(folder, "complete_graph(7)", layers, before)
        assert len(inside(root, "labels", "text")) == weights


def laid_out(graph, seed=0):
    order = Random(seed).sample(list(graph), len(graph))
    edges = [(order.index(u), order.index(v)) for u, v in graph.edges]
    if not graph.is_directed():
        edges = [tuple(sorted(edge)) for edge in edges]
    return dict(zip(order, automatic.place(order, edges, graph.is_directed(), True), strict=True))


@pytest.mark.parametrize(("m", "n"), [(2, 3), (3, 3), (3, 5), (12, 12)])
def test_a_complete_bipartite_graph_has_two_columns_in_any_order(m, n):
    for seed in range(4):
        at = laid_out(nx.complete_bipartite_graph(m, n), seed)
        first, second = ({at[v][0] for v in side} for side in (range(m), range(m, m + n)))
        assert len(first) == len(second) == 1
        assert first != second


def test_edges_written_from_one_side_make_two_columns(folder):
    graph = 'graph {"A" -- "x", "A" -- "y", "B" -- "x", "C" -- "y", "C" -- "z"}'
    at = places(drawn(folder, graph))
    assert at["A"][0] == at["B"][0] == at["C"][0] < at["x"][0] == at["y"][0] == at["z"][0]


@pytest.mark.parametrize("graph", ["cycle_graph(4)", "cycle_graph(6)", "path_graph(6)"])
def test_a_graph_that_merely_is_bipartite_keeps_its_shape(folder, graph):
    assert len({x for x, _ in places(drawn(folder, graph)).values()}) > 2


def test_every_arc_of_a_dag_goes_right():
    for seed in range(20):
        chance = Random(seed)
        graph = nx.DiGraph(pair for pair in combinations(range(12), 2) if chance.random() < 0.3)
        at = laid_out(graph, seed)
        for part in nx.weakly_connected_components(graph):
            if not nx.is_tree(own := graph.subgraph(part)):
                assert all(at[u][0] + 1 < at[v][0] for u, v in own.edges)
        assert all(math.dist(a, b) > 0.6 for a, b in combinations(at.values(), 2))


def test_layers_are_ordered_so_that_arcs_do_not_cross():
    rails = [("s", 1), ("s", 2), ("s", 3), (1, 4), (2, 5), (3, 6), (4, "t"), (5, "t"), (6, "t")]
    for seed in range(5):
        at = laid_out(nx.DiGraph(rails), seed)
        assert all(at[v][1] == at[v + 3][1] for v in (1, 2, 3))


@pytest.mark.parametrize(("s", "t", "back"), [(0, 5, []), ("s", "t", [("t", "s")])])
def test_a_network_with_a_cycle_runs_from_source_to_sink(s, t, back):
    arcs = [(s, 1), (s, 2), (2, 1), (1, 3), (3, 2), (2, 4), (4, 3), (3, t), (4, t), *back]
    x = {v: point[0] for v, point in laid_out(nx.DiGraph(arcs)).items()}
    assert x[s] < x[1] == x[2] < x[3] == x[4] < x[t]


def test_a_dag_too_long_for_layers_is_left_to_the_free_layout():
    size = columns._MOST_IN_LAYERS[2] + 2
    arcs = [(v, v + 1) for v in range(size - 1)] + [(0, 2)]
    assert columns.layered(range(size), arcs) is None


def test_an_arc_goes_round_a_vertex_in_its_way(folder):
    root = drawn(folder, "digraph {1 -> 2 -> 3, 1 -> 3}", "at := fn(v) => (v, 0)")
    path = inside(root, "edges", "path")[2].get("d")
    ys = [float(each) for each in path[1:].replace("C", " ").split()[1::2]]
    middle = (ys[0] + 3 * ys[1] + 3 * ys[2] + ys[3]) / 8
    assert abs(middle - float(inside(root, "names", "text")[1].get("y"))) > 20
