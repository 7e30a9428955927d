"""The graph built-ins against networkx, or against their definitions."""

from collections import Counter
from itertools import combinations
from math import comb

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gramp.base.source import Source
from gramp.graph.sets import Set
from gramp.values.display import show
from gramp.values.types import FALSE, TRUE, fields_of
from tests.support import Library, failure, graph_of, multigraphs, new_session, run, to_networkx

g = Library()

any_graphs = st.booleans().flatmap(lambda directed: multigraphs(directed=directed))


def some_of(data, items):
    return Set.of(item for item in items if data.draw(st.booleans()))


def parts(graph, edges=None):
    return {frozenset(part) for part in nx.connected_components(to_networkx(graph, edges))}


def crossing(graph, side):
    return {e for e in graph.E if (e.u in side) != (e.v in side)}


def random_tree(data, graph):
    forest, tree = nx.utils.UnionFind(), []
    for e in data.draw(st.permutations(list(graph.E))):
        if forest[e.u] != forest[e.v]:
            forest.union(e.u, e.v)
            tree.append(e)
    return Set.of(tree)


@given(multigraphs(), st.data(), st.sampled_from([TRUE, FALSE]))
def test_spanning_tree_spans_and_has_the_most_preferred_edges(graph, data, shuffle):
    preferred = some_of(data, graph.E)
    tree = g.spanning_tree(graph, preferred, shuffle)
    assert parts(graph, tree) == parts(graph)
    assert len(tree) == len(graph.V) - len(parts(graph))
    assert len(tree & preferred) == len(graph.V) - len(parts(graph, preferred))


def test_shuffled_trees_reach_every_spanning_tree():
    graph = g.complete_graph(4)
    assert len({g.spanning_tree(graph, shuffle=TRUE) for _ in range(400)}) == 4 ** (4 - 2)


@given(multigraphs(weights=st.integers(-5, 5)), st.data())
def test_fundamental_cutsets_and_their_totals(graph, data):
    tree = random_tree(data, graph)
    totals = g.cutset_totals(graph, tree)
    assert list(totals) == list(tree)
    for e in tree:
        side = nx.node_connected_component(to_networkx(graph, set(tree) - {e}), e.u)
        assert set(g.fundamental_cutset(graph, tree, e)) == crossing(graph, side)
        assert totals[e] == sum(f.weight for f in crossing(graph, side))


@given(multigraphs(), st.data())
def test_fundamental_cycle_is_the_edge_and_the_tree_path(graph, data):
    tree = random_tree(data, graph)
    forest = to_networkx(graph, tree)
    for e in graph.E - tree:
        path = nx.utils.pairwise(nx.shortest_path(forest, e.v, e.u))
        assert list(g.fundamental_cycle(graph, tree, e)) == [
            e,
            *(min(forest[u][v]) for u, v in path),
        ]


@given(multigraphs(), st.data())
def test_rooted_tree(graph, data):
    tree = random_tree(data, graph)
    rooted = fields_of(g.rooted_tree(graph, tree))
    forest = to_networkx(graph, tree)
    assert set(rooted["order"]) == set(graph.V)
    for v in graph.V:
        root = next(w for w in graph.V if nx.has_path(forest, v, w))
        path = nx.shortest_path(forest, v, root)
        assert rooted["depth"][v] == len(path) - 1
        assert rooted["parent"][v] == (path[1] if path[1:] else None)
        assert rooted["parent_edge"][v] == (min(forest[v][path[1]]) if path[1:] else None)


@given(multigraphs(most_vertices=6, most_edges=8), st.data())
def test_cuts_and_sides(graph, data):
    side, edges = some_of(data, graph.V), some_of(data, graph.E)
    assert set(g.cut(graph, side)) == crossing(graph, side)
    first, second = g.sides(graph, g.cut(graph, side))
    assert crossing(graph, first) == crossing(graph, side)
    assert set(second) == set(graph.V) - set(first)
    all_sides = (s for k in range(len(graph.V) + 1) for s in combinations(graph.V, k))
    assert bool(g.is_cut(graph, edges)) == any(crossing(graph, s) == set(edges) for s in all_sides)


@given(multigraphs(directed=True), st.data())
def test_a_digraphs_cut_is_the_arcs_that_leave(graph, data):
    side = some_of(data, graph.V)
    leaving = nx.edge_boundary(to_networkx(graph), list(side), keys=True)
    assert set(g.cut(graph, side)) == {key for _, _, key in leaving}


@given(st.lists(st.frozensets(st.integers(0, 6))))
def test_xor_all_keeps_what_occurs_an_odd_number_of_times(sets):
    odd = {x for x, count in Counter(x for s in sets for x in s).items() if count % 2}
    assert set(g.xor_all([Set.of(s) for s in sets])) == odd


@given(st.frozensets(st.integers(0, 20)), st.frozensets(st.integers(0, 20)))
def test_set_algebra(a, b):
    first, second = Set.of(a), Set.of(b)
    found = [first | second, first & second, first - second, first ^ second]
    assert [set(each) for each in found] == [a | b, a & b, a - b, a ^ b]
    assert (set(first), set(second)) == (a, b)


@given(multigraphs())
def test_connectivity(graph):
    expected = parts(graph)
    assert {frozenset(part) for part in g.components(graph)} == expected
    assert bool(g.is_connected(graph)) == (len(expected) <= 1)
    bridges = {e for e in graph.E if parts(graph, set(graph.E) - {e}) != expected}
    assert set(g.bridges(graph)) == bridges
    assert {e for e in graph.E if g.is_bridge(graph, e)} == bridges
    simple = nx.Graph(to_networkx(graph))
    assert set(g.articulation_points(graph)) == set(nx.articulation_points(simple))


@given(any_graphs)
def test_dfs(graph):
    search, peer = fields_of(g.dfs(graph)), to_networkx(graph)
    number, parent = search["number"], search["parent"]
    assert search["order"] == list(nx.dfs_preorder_nodes(peer)) == sorted(number, key=number.get)
    assert {v: p for v, p in parent.items() if p is not None} == nx.dfs_predecessors(peer)
    assert {frozenset(e) for e in search["tree"]} == {frozenset(e) for e in nx.dfs_edges(peer)}
    tree = nx.DiGraph(nx.dfs_edges(peer))
    tree.add_nodes_from(graph.V)
    below = {v: {v} | nx.descendants(tree, v) for v in graph.V}
    if graph.directed:
        assert set(search["back"]) == {e for e in graph.E if e.u in below[e.v]}
        roots = {min(part, key=number.get) for part in nx.strongly_connected_components(peer)}
        assert {v for v in graph.V if search["low"][v] == number[v]} == roots
        return
    assert search["back"] == graph.E - search["tree"]
    for v in graph.V:
        reached = [number[x] for e in search["back"] if set(e) & below[v] for x in e]
        assert search["low"][v] == min([number[v], *reached])


@given(any_graphs)
def test_searches_from_a_root(graph):
    peer = to_networkx(graph)
    for root in graph.V:
        search = fields_of(g.bfs(graph, root))
        assert search["distance"] == nx.single_source_shortest_path_length(peer, root)
        assert search["order"] == [root, *(v for _, v in nx.bfs_edges(peer, root))]
        assert search["parent"] == {root: None, **{v: u for u, v in nx.bfs_edges(peer, root)}}
        assert {frozenset(e) for e in search["tree"]} == set(
            map(frozenset, nx.bfs_edges(peer, root))
        )
        search = fields_of(g.dfs(graph, root))
        assert search["order"] == list(nx.dfs_preorder_nodes(peer, root))
        reached = {e for e in graph.E if e.u in search["number"]}
        assert graph.directed or set(search["back"]) == reached - set(search["tree"])


@pytest.mark.parametrize("seed", range(6))
def test_searches_that_look_back_on_larger_graphs(seed):
    peer = nx.gnm_random_graph(1500, 2000 * (seed + 1), seed)
    graph = graph_of(peer, peer.edges)
    peer = to_networkx(graph)
    search = fields_of(g.bfs(graph, 0))
    assert list(search["parent"].items())[1:] == [(v, u) for u, v in nx.bfs_edges(peer, 0)]
    assert search["distance"] == nx.single_source_shortest_path_length(peer, 0)
    assert {frozenset(part) for part in g.components(graph)} == parts(graph)


def assert_looks_like(graph, peer):
    assert list(graph.V) == list(peer)
    assert set(graph.E) == {key for _, _, key in peer.edges(keys=True)}
    into = peer.pred if graph.directed else peer.adj
    for v in peer:
        assert Counter(g.adjacent(graph, v)) == Counter((w, e) for w in peer[v] for e in peer[v][w])
        assert Counter(g.incoming(graph, v)) == Counter((w, e) for w in into[v] for e in into[v][w])
        assert set(g.neighbors(graph, v)) == set(peer[v])
        assert list(graph.far_ends(v)) == list(g.neighbors(graph, v))
        assert set(g.incident(graph, v)) == {e for w in peer[v] for e in peer[v][w]}
        assert g.degree(graph, v) == (peer.out_degree if graph.directed else peer.degree)(v)
        assert g.in_degree(graph, v) == (peer.in_degree if graph.directed else peer.degree)(v)
        for w in peer:
            assert g.edge(graph, v, w) is next(iter(peer[v].get(w, ())), None)


@given(st.booleans().flatmap(lambda d: multigraphs(4, 6, d)), st.data())
def test_looking_at_a_graph_while_it_changes(graph, data):
    peer = to_networkx(graph)
    assert_looks_like(graph, peer)
    for step in data.draw(st.lists(st.sampled_from("evEV"), max_size=3)):
        u, v = (data.draw(st.sampled_from([*graph.V, "new"])) for _ in range(2))
        if step == "e":
            peer.add_edge(u, v, g.add_edge(graph, u, v))
        elif step == "v":
            g.add_vertex(graph, u)
            peer.add_node(u)
        elif step == "E" and len(graph.E):
            e = data.draw(st.sampled_from(list(graph.E)))
            g.remove_edge(graph, e)
            peer.remove_edge(e.u, e.v, e)
        elif step == "V" and u in peer:
            g.remove_vertex(graph, u)
            peer.remove_node(u)
        assert_looks_like(graph, peer)


@given(any_graphs, st.data())
def test_derived_graphs(graph, data):
    peer, edges, side = to_networkx(graph), some_of(data, graph.E), some_of(data, graph.V)
    assert (graph.V, edges) == (g.subgraph(graph, edges).V, g.subgraph(graph, edges).E)
    induced = g.induced(graph, side)
    assert side == induced.V
    assert set(induced.E) == {key for _, _, key in peer.subgraph(side).edges(keys=True)}
    simple = (nx.DiGraph if graph.directed else nx.Graph)(peer)
    assert g.complement(graph) == graph_of(graph.V, nx.complement(simple).edges, graph.directed)
    assert [(e.v, e.u, e.origin) for e in g.reverse(graph).E] == [(e.u, e.v, e) for e in graph.E]
    assert g.undirected(graph) == graph_of(graph.V, [tuple(e) for e in graph.E])


@given(multigraphs(), st.data())
def test_contract(graph, data):
    edges = some_of(data, graph.E)
    leader = {
        v: next(w for w in graph.V if w in part) for part in parts(graph, edges) for v in part
    }
    result = g.contract(graph, edges)
    assert set(result.V) == set(leader.values())
    expected = [(leader[e.u], leader[e.v], e) for e in graph.E if e not in edges]
    assert [(e.u, e.v, e.origin) for e in result.E] == expected


@given(
    st.booleans().flatmap(
        lambda d: multigraphs(directed=d, weights=st.sampled_from([1, 1.0, -2, 0.1]))
    )
)
def test_a_printed_graph_pastes_back_in_the_same_order(graph):
    pasted = new_session().execute(Source("pasted", show(graph)))
    assert list(pasted.V) == list(graph.V)
    assert [(e.u, e.v, repr(e.weight), e.directed) for e in pasted.E] == [
        (e.u, e.v, repr(e.weight), e.directed) for e in graph.E
    ]


@pytest.mark.parametrize("n", [0, 1, 3, 6])
def test_families(n):
    for graph, peer in [
        (g.path_graph(n), nx.path_graph(n)),
        (g.cycle_graph(n), nx.cycle_graph(n)),
        (g.complete_graph(n), nx.complete_graph(n)),
        (g.complete_bipartite_graph(n, 2), nx.complete_bipartite_graph(n, 2)),
    ]:
        assert graph == graph_of([v + 1 for v in peer], [(u + 1, v + 1) for u, v in peer.edges])
    grid = nx.grid_2d_graph(range(1, n + 1), range(1, 3))
    assert g.grid_graph(n, 2) == graph_of(grid, grid.edges)


def test_named_graphs():
    assert nx.is_isomorphic(nx.Graph(to_networkx(g.named_graph("Petersen"))), nx.petersen_graph())
    novel = nx.les_miserables_graph()
    assert g.named_graph("Les Misérables") == graph_of(novel, novel.edges(data="weight"))


@pytest.mark.parametrize(("n", "m"), [(0, 0), (1, 0), (6, 5), (6, 15), (15, 20), (300, 310)])
def test_random_graphs_are_simple_and_connected_on_request(n, m):
    for connected in (TRUE, FALSE):
        graph = g.random_graph(n, m, connected)
        assert list(graph.V) == list(range(1, n + 1))
        assert len({frozenset(e) for e in graph.E if e.u != e.v}) == len(graph.E) == m
        assert connected is FALSE or len(parts(graph)) <= 1


@pytest.mark.parametrize(("m", "connected", "count"), [(2, FALSE, comb(6, 2)), (3, TRUE, 4**2)])
def test_random_graphs_are_uniform(m, connected, count):
    draws = Counter(g.random_graph(4, m, connected) for _ in range(100 * count))
    assert len(draws) == count
    assert all(60 < times < 140 for times in draws.values())  # four standard deviations


def test_all_graphs_matches_the_atlas():
    def bucket(peer):
        return len(peer), tuple(sorted((peer.degree(v), nx.triangles(peer, v)) for v in peer))

    unmatched = {}
    for peer in nx.graph_atlas_g()[1:]:
        unmatched.setdefault(bucket(peer), []).append(peer)
    graphs = list(iter(g.all_graphs(7)))
    for graph in graphs:
        peer = nx.Graph(to_networkx(graph))
        alike = unmatched[bucket(peer)]
        alike.remove(next(each for each in alike if nx.is_isomorphic(each, peer)))
    assert not any(unmatched.values())
    sizes = [(len(graph.V), len(graph.E)) for graph in graphs]
    assert sizes == sorted(sizes)


@pytest.mark.slow
def test_all_connected_graphs_on_eight_vertices_are_counted_right():
    counts = Counter(len(graph.V) for graph in g.all_graphs(8, TRUE))
    assert list(counts.values()) == [1, 1, 2, 6, 21, 112, 853, 11117]  # OEIS A001349


def test_primitives_do_not_recurse_on_a_long_path():
    graph = g.path_graph(5000)
    assert len(g.bridges(graph)) == len(g.spanning_tree(graph)) == 4999
    assert len(g.articulation_points(graph)) == 4998
    assert len(g.sides(graph, graph.E)[0]) == 2500
    assert set(g.cutset_totals(graph, graph.E).values()) == {1}


def test_a_total_weight_does_not_depend_on_the_order():
    code = "G := graph {1 -- 2 : 0.1, 2 -- 3 : 0.2, 3 -- 4 : 0.3}; "
    assert run(code + "print(weight(G.E), weight(reversed(G.E)))") == "0.6 0.6\n"


@given(st.lists(st.tuples(st.sampled_from("pdo"), st.integers(0, 3), st.integers(0, 5))))
def test_a_heap_against_a_sorted_list(steps):
    heap, model = g.heap(), []
    for time, (step, item, priority) in enumerate(steps):
        first = next((entry for entry in model if entry[2] == item), None)
        if step == "o" and model:
            assert g.top(heap) == g.pop(heap) == model.pop(0)[2]
        elif step == "p" and first is None:
            g.push(heap, item, priority)
            model.append((priority, time, item))
        elif step == "d":
            g.decrease_key(heap, item, priority)
            if first is None or priority < first[0]:
                model = [entry for entry in model if entry is not first] + [(priority, time, item)]
        model.sort()
        assert (len(heap), list(g.copy(heap))) == (len(model), [entry[2] for entry in model])


def test_a_pair_stands_for_its_edge_in_attribute_unless_it_is_a_vertex(folder):
    (folder / "g.csv").write_text("source,target,kind\n1,2,road\n")
    code = 'G := load("g.csv"); print(attribute(G, (2, 1), "kind"), attribute(G, {1, 2}, "kind"))'
    assert run(code) == "road road\n"
    assert (
        "no vertex of"
        in failure(f'{code}; add_vertex(G, (1, 2)); attribute(G, (1, 2), "kind")').message
    )
