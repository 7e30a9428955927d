"""Gramp from Python."""

import copy
import pickle
import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import gramp
from gramp.api.bridge import ExactFraction
from tests.support import ROOT

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def sample(kind):
    graph = kind(name="sample")
    graph.add_node("alone", colour="red", position=(0.5, 1), thing=object)
    graph.add_edge(1, "1", weight=2.5, tags=["a", True])
    graph.add_edge((0, 1), 1)
    graph.add_edge(1, 1, weight=1)
    graph.add_edge("1", (0, 1), weight=-3)
    if graph.is_multigraph():
        graph.add_edge(1, "1", key="second", weight=0)
    return graph


def test_the_page_on_python_runs():
    (code,) = re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"))
    names = {}
    exec(code, names)
    assert len(names["K"]) == 12


def test_the_public_surface():
    assert dir(gramp) == ["GrampError", "Session", "__version__", "evaluate", "module"]
    assert (ROOT / "gramp" / "py.typed").exists()


@pytest.mark.parametrize(
    "value",
    [None, True, 10**30, 2.5, "é", [1, [False]], (1, (2,)), {1: {"a": None}}, range(2, 5), set()],
)
def test_values_come_back_as_they_went(value):
    result = gramp.evaluate("x", x=value)
    assert (result, type(result)) == (value, type(value))


def test_results_are_ordinary():
    code = "[{{1}, (2, {3})}, {{1}: true}, queue([1]), (x for x in 1..2), 1 < 2]"
    one, three = frozenset({1}), frozenset({3})
    assert gramp.evaluate(code) == [{one, (2, three)}, {one: True}, [1], [1, 2], True]
    assert gramp.evaluate("x := 1") is None
    assert gramp.evaluate("if source then 1 else 2", source=True) == 1


def test_a_record_is_a_dict_and_goes_back_as_a_record():
    search = gramp.evaluate("bfs(G, 0)", G=nx.path_graph(3))
    assert search["distance"] == search.distance == {0: 0, 1: 1, 2: 2}
    assert gramp.evaluate("r.order", r=search) == [0, 1, 2]


def test_numpy_and_iterators():
    given = {"a": np.int64(2), "b": np.array([0.5, 1.0]), "c": np.bool_(True), "d": iter("xy")}
    assert gramp.evaluate("str((a, b, c, d))", **given) == '(2, [0.5, 1.0], true, ["x", "y"])'


def test_a_set_goes_in_sorted():
    assert gramp.evaluate("str(S)", S={"b", "a", 3, (1, 2), None}) == '{3, "a", "b", (1, 2), nil}'


def test_a_list_that_holds_itself():
    items = [1]
    items.append(items)
    result = gramp.evaluate("L", L=items)
    assert result[1] is result


@pytest.mark.parametrize("kind", KINDS)
def test_a_graph_comes_back_whole(kind):
    graph = sample(kind)
    for code in ("G", "copy(G)", "subgraph(G, G.E)"):
        result = gramp.evaluate(code, G=graph)
        assert type(result) is kind
        assert nx.utils.graphs_equal(result, graph)
        assert list(result) == list(graph)
    assert gramp.evaluate('attribute(G, "alone", "position")', G=graph) == (0.5, 1)
    assert gramp.evaluate("weight(G)", G=graph) == graph.size(weight="weight")


@pytest.mark.parametrize("kind", KINDS)
def test_the_callers_graph_is_not_changed(kind):
    graph = sample(kind)
    code = 'for e in G.E do e.weight := 9 end; remove_vertex(G, "alone"); add_edge(G, 1, "1"); G'
    result = gramp.evaluate(code, G=graph)
    assert nx.utils.graphs_equal(graph, sample(kind))
    assert result.size(weight="weight") == 9 * graph.size() + 1


@pytest.mark.parametrize("kind", KINDS)
def test_edges_suit_networkx_and_go_back_in(kind):
    graph = sample(kind)
    assert gramp.evaluate("G.E", G=graph) == set(graph.edges)
    light = gramp.evaluate("{e for e in G.E where e.weight < 1}", G=graph)
    assert graph.edge_subgraph(light).size(weight="weight") == -3
    stored = pickle.loads(pickle.dumps(light))
    for edges in (light, list(light), stored, copy.deepcopy(light), set(map(tuple, light))):
        code = "(weight(K), set(K) subset G.E)"
        assert gramp.evaluate(code, K=edges, G=graph) == (-3, True)
    assert gramp.evaluate("K = G.E", G=graph, K=graph.edges)


def test_edges_find_their_own_graph_among_several():
    first, second = nx.path_graph(3), nx.path_graph(3)
    edges = gramp.evaluate("G.E", G=second)
    assert gramp.evaluate("(K = G.E, K = H.E)", G=first, H=second, K=edges) == (False, True)
    with pytest.raises(gramp.GrampError, match="more than one of the graphs"):
        gramp.evaluate("K", G=first, H=second, K={(0, 1)})


def test_tuples_that_are_not_edges_stay_tuples():
    grid = nx.Graph([(0, 1), ((0, 1), 5)])
    assert gramp.evaluate("[kind(x) for x in S]", G=grid, S={(0, 1)}) == ["tuple"]
    assert gramp.evaluate("kind(L[0])", G=nx.path_graph(2), L=[(0, 1)]) == "tuple"


def test_a_set_that_is_partly_edges_is_refused():
    with pytest.raises(gramp.GrampError, match=r"and also \(0, 3\)"):
        gramp.evaluate("G.E - T", G=nx.path_graph(4), T={(0, 1), (0, 3)})


def test_a_sessions_edges_survive_passing_their_graph_again():
    session, graph = gramp.Session(), nx.MultiGraph([(0, 1), (0, 1), (1, 2)])
    session.evaluate("K := copy(G.E)", G=graph)
    graph.add_edge(2, 3)
    graph.edges[0, 1, 1]["weight"] = 5
    assert session.evaluate("(G.E - K, weight(G))", G=graph) == ({(2, 3, 0)}, 8)


def test_an_edge_keeps_its_key_without_its_graph():
    graph = nx.MultiGraph([(0, 1, {"weight": 9}), (0, 1, {"weight": 4})])
    paths = gramp.module("paths")
    assert paths.edges_to(paths.dijkstra(graph, 0), 1) == [(0, 1, 1)]


def test_a_derived_graph_is_of_its_parents_kind():
    graph = nx.MultiDiGraph([(0, 1), (1, 2)], name="mine")
    assert nx.utils.graphs_equal(gramp.evaluate("reverse(G)", G=graph), graph.reverse())


def test_a_function_can_return_the_edges_of_its_argument():
    code = "H := path_graph(3); f(H) = bridges(H)"
    assert gramp.evaluate(code, f=lambda graph: set(nx.bridges(graph)))


def test_parallel_edges_made_in_gramp_stay_apart():
    graph, edges = gramp.evaluate("G := graph {1 -- 2, 2 -- 1 : 5}; (G, G.E)")
    assert edges == set(graph.edges) == {(1, 2, 0), (1, 2, 1)}
    assert graph.size(weight="weight") == 6
    assert len(gramp.evaluate("graph {1 -- 2, 1 -- 2}.E")) == 2


def test_a_module():
    maxcut, graph = gramp.module("maxcut"), nx.MultiGraph(nx.les_miserables_graph())
    cut = maxcut.apmaxcut(graph, 1, trees=2)
    assert nx.is_bipartite(graph.edge_subgraph(cut))
    assert 2 * len(cut) > graph.size()
    assert maxcut.is_k_maximal(graph, cut, 1) is True
    assert "apmaxcut" in dir(maxcut)
    assert maxcut.apmaxcut.__doc__.startswith("apmaxcut(G, k")
    with pytest.raises(AttributeError, match="did you mean 'apmaxcut'"):
        maxcut.apmaxcat(graph)
    with pytest.raises(gramp.GrampError, match="`k` is missing"):
        maxcut.apmaxcut(graph)
    with pytest.raises(gramp.GrampError, match="no standard module"):
        gramp.module("absent")


def test_a_file_as_a_module(tmp_path):
    (tmp_path / "own.gramp").write_text("limit := 3\nprocedure f(x) return x + limit end")
    own = gramp.module(tmp_path / "own.gramp")
    assert (own.limit, own.f(x=1)) == (3, 4)


def test_a_session_keeps_state():
    session, graph = gramp.Session(), nx.cycle_graph(4)
    tree = session.evaluate("count := 1; spanning_tree(G)", G=graph)
    assert session.evaluate("count := count + 1; |G.E - T|", T=tree) == 1
    assert (session["count"], "count" in session, "other" in session) == (2, True, False)
    session["K"] = gramp.module("maxcut").one_maximal(graph)
    assert session.evaluate("K = G.E")


def test_seeds_and_time_limits():
    draws = [gramp.Session(seed=seed).evaluate("random()") for seed in (1, 1, 2)]
    assert draws[0] == draws[1] != draws[2]
    with pytest.raises(gramp.GrampError, match="time limit"):
        gramp.Session(timeout=0.2).evaluate("while true do end")


def test_functions_go_both_ways():
    graph = nx.Graph([(0, 1, {"cost": 5}), (1, 2, {"cost": 3})])
    cheapest = gramp.evaluate("min(G.E, key := f)", G=graph, f=lambda e: graph.edges[e]["cost"])
    assert cheapest == (1, 2)
    assert gramp.evaluate("f(G.E) in G.E and g(n := 2)", G=graph, f=max, g=lambda n: n == 2)
    twice = gramp.evaluate("fn(f, x) => f(f(x))")
    assert twice(lambda x: gramp.evaluate("x * x", x=x), 3) == 81


def test_errors_have_a_position():
    with pytest.raises(gramp.GrampError) as caught:
        gramp.evaluate("x := 1\ny := x + f(0)", f=lambda n: 1 / n)
    error = caught.value
    assert (error.file, error.line, error.column) == ("<code>", 2, 10)
    assert isinstance(error.__cause__, ZeroDivisionError)
    assert str(pickle.loads(pickle.dumps(error))) == str(error)


@pytest.mark.parametrize(
    ("code", "variables", "message"),
    [
        ("x", {"x": object()}, "no value for a object"),
        ("1", {"graph": 1}, "`graph` is a keyword"),
        ("G", {"G": nx.Graph([(frozenset(), 1)])}, "a vertex must be"),
        ("G", {"G": nx.Graph([(0, 1, {"weight": "2"})])}, "which is no number"),
        ("K", {"G": nx.MultiGraph([(0, 1), (0, 1)]), "K": {(0, 1)}}, "several parallel edges"),
        ('attribute(G, "alone", "thing")', {"G": sample(nx.Graph)}, "no value of its kind"),
        ("{1, true}", {}, "would become one"),
    ],
)
def test_what_cannot_cross_is_refused(code, variables, message):
    with pytest.raises(gramp.GrampError, match=message):
        gramp.evaluate(code, **variables)


def test_an_attribute_that_no_file_can_hold_is_left_out(folder, capsys):
    graph = sample(nx.Graph)
    graph.nodes[1][7] = "a name that is no text"
    back = gramp.evaluate('save(G, "g.json"); (load("g.json"), G)', G=graph)
    assert back[0].nodes["alone"] == {"colour": "red", "position": [0.5, 1]}
    assert back[1].nodes["alone"]["thing"] is object
    assert '"thing", "7" will be missing' in capsys.readouterr().err


@pytest.mark.parametrize("extension", ["json", "graphml"])
def test_numpy_attributes(folder, extension):
    graph = nx.Graph([(0, 1, {"weight": np.array([2.5])}), (1, 2, {"weight": np.True_})])
    graph.nodes[0].update(c=np.str_("red"), ok=np.False_, at=np.array([1.5, 2]), n=[np.int8(3)])
    code = '[attribute(G, 0, name) for name in ["c", "ok", "at", "n"]]'
    assert gramp.evaluate(code, G=graph) == ["red", False, [1.5, 2], [3]]
    assert isinstance(gramp.evaluate("G", G=graph).nodes[0]["at"], np.ndarray)
    back = gramp.evaluate("save(G, path); load(path)", G=graph, path=f"g.{extension}")
    assert list(back.edges(data="weight")) == [(0, 1, 2.5), (1, 2, 1)]
    assert (back.nodes[0]["c"], back.nodes[0]["ok"]) == ("red", False)
    assert back.nodes[0]["at"] == ([1.5, 2] if extension == "json" else "[1.5, 2.0]")


def test_networkx_views():
    graph = nx.Graph([(0, 1, {"weight": 4})])
    assert gramp.evaluate("x", x=graph.edges(data=True)) == [(0, 1, {"weight": 4})]
    assert gramp.evaluate("x", x=graph.edges(data="weight")) == [(0, 1, 4)]
    assert gramp.evaluate("x", x=graph.nodes(data=True)) == [(0, {}), (1, {})]


def test_pandas():
    import pandas as pd

    assert gramp.evaluate("x", x=pd.Series([4, None], dtype="Int64")) == [4, None]
    assert gramp.evaluate("x", x=pd.Series({"a": 1.5, "b": 2})) == {"a": 1.5, "b": 2}
    assert gramp.evaluate("x[2]", x=pd.Series({2: "b", 1: "a"})) == "b"
    for value, hint in [(pd.Series([1, 2], ["a", "a"]), "tolist"), (pd.DataFrame(), "a column")]:
        with pytest.raises(gramp.GrampError, match=hint):
            gramp.evaluate("x", x=value)


def test_only_a_fraction_from_gramp_goes_in_exactly():
    assert repr(gramp.evaluate("x", x=Fraction(1, 4))) == "0.25"
    third = gramp.evaluate("[x]", x=ExactFraction(1, 3))[0]
    assert repr(third) == "Fraction(1, 3)"
    assert gramp.evaluate("x", x=pickle.loads(pickle.dumps(third))) == Fraction(1, 3)


def test_fractions_on_a_graph_stay_exact_on_every_trip():
    third = gramp.evaluate("fraction(1, 3)")
    G = nx.Graph([(1, 2, {"weight": third, "p": third})])
    G.nodes[1]["p"] = third
    for _ in range(2):
        G = gramp.evaluate("G", G=G)
    assert [*G.edges[1, 2].values(), G.nodes[1]["p"]] == [Fraction(1, 3)] * 3


def roads():
    return nx.Graph([(0, 1, {"osmid": 9, "km": "2.5", "lanes": 2}), (1, 2, {"km": 4})])


def test_unused_lengths_are_told_once(capsys):
    session = gramp.Session()
    for _ in range(2):
        assert session.evaluate("sum(e.weight for e in G.E)", G=roads()) == 2
    assert capsys.readouterr().err.count('reweighted(G, "km")') == 1
    assert gramp.evaluate('sum(e.weight for e in reweighted(G, "km").E)', G=roads()) == 6.5
    gramp.Session(weight=None)["G"] = roads()
    assert gramp.evaluate("weight", weight=3, G=nx.karate_club_graph()) == 3
    assert capsys.readouterr().err == ""


def test_the_attribute_that_weighs_can_be_named(tmp_path, capsys):
    session = gramp.Session(weight="km")
    back = session.evaluate("add_edge(G, 2, 3, 7); G", G=roads())
    assert list(back.edges(data="km")) == [(0, 1, 2.5), (1, 2, 4), (2, 3, 7)]
    (tmp_path / "m.gramp").write_text("procedure f(G) return sum(e.weight for e in G.E) end")
    assert gramp.module(tmp_path / "m.gramp", weight="km").f(roads()) == 6.5
    assert capsys.readouterr().err == ""
    assert gramp.module(tmp_path / "m.gramp", weight="lanes").f(roads()) == 3
    assert '"lanes" is missing from 1 edge' in capsys.readouterr().err
