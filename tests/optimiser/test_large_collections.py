"""What keeps idioms from being quadratic starts at some size, and must change no result."""

import random
from itertools import combinations

import pytest

from gramp.graph.changes import ChangeLog
from gramp.graph.model import Graph
from gramp.graph.sets import Set
from tests.support import Library, run

builtins = Library()


def test_choose_takes_the_item_at_a_random_position_while_items_come_and_go():
    code = """S, L := set(1..900), list(1..900)
    for i in 1..1500 do
      seed(i); x := choose(S)
      seed(i); assert x = choose(L)
      if i mod 4 = 0 then add(S, -i); push(L, -i) else remove(S, x); remove(L, x) end
      if i mod 7 = 0 and x ∉ S then add(S, x); push(L, x) end
      if i mod 9 = 0 then assert pop(S) = pop(L) end
      if i mod 300 = 0 then for j in 1..200 do add(S, (i, j)); push(L, (i, j)) end end
    end
    print(list(S) = L, |S| > 400)"""
    assert run(code) == "true true\n"


def test_positions_are_found_afresh_after_a_change_of_several_keys():
    members, changes = dict.fromkeys(range(1000)), ChangeLog()
    assert [changes.key_at(members, at) for at in range(50)] == list(range(50))
    members.clear()
    members.update(dict.fromkeys(range(1000, 2000)))
    changes.note(members)
    assert changes.key_at(members, 5) == 1005


@pytest.mark.parametrize(("taken", "step"), [("some x in S : true", 1), ("top(S)", -1)])
def test_taking_from_an_end_keeps_the_order(taken, step):
    code = f"""S, L := set(1..2000), []
    while S ≠ ∅ do x := {taken}; push(L, x); remove(S, x) end; print(L)"""
    assert run(code) == f"{list(range(1, 2001))[::step]}\n"


@pytest.mark.parametrize("directed", [False, True])
def test_a_graph_answers_as_its_edge_list_does_while_it_changes(directed):
    chance, graph = random.Random(1), Graph(directed, range(40))
    for _ in range(1500):
        u, v = chance.randrange(4), chance.randrange(40)
        if chance.random() < 0.6 or not graph.edges:
            graph.add_edge(*chance.sample([u, v], 2))
        elif chance.random() < 0.95:
            graph.remove_edge(chance.choice(list(graph.edges)))
        else:
            graph.remove_vertex(v)
            graph.add_vertex(v)
        ways = {(u, v)} if directed else {(u, v), (v, u)}
        between = [e for e in graph.edges if (e.u, e.v) in ways]
        assert graph.edges_between(u, v) == between
        assert graph.edge_between(u, v) is (between[0] if between else None)
        assert graph.first_edges_at(u).keys() == set(graph.adjacency[u].values())

        part = {u, v, chance.randrange(40)}
        induced = builtins.induced(graph, Set.of(part))
        assert list(induced.V) == [x for x in graph.V if x in part]
        assert list(induced.E) == [e for e in graph.E if {e.u, e.v} <= part]


def test_set_operators_on_numbers_agree_with_pythons():
    pools = [range(0), range(3), range(2, 30), range(25, 60, 2), range(100)]
    for a, b in [pair for both in combinations(pools, 2) for pair in (both, both[::-1])]:
        code = f"A, B := set({list(a)}), set({list(b)})\n"
        code += "print(list(A ∪ B), list(A − B), sorted(A ∩ B), |A ∩ B|)"
        both = sorted({*a} & {*b})
        rest = [x for x in a if x not in b]
        assert run(code) == f"{list(dict.fromkeys([*a, *b]))} {rest} {both} {len(both)}\n"


def test_taking_neighbours_from_the_front_keeps_their_order():
    code = """G, L, S := graph {0 -- v for v in 1..1500}, [], set(1..1500)
    while ∃ v ∈ N(G, 0) : true do push(L, v); remove_vertex(G, v); S := S − {v} end; print(L, S)"""
    assert run(code) == f"{list(range(1, 1501))} {{}}\n"
