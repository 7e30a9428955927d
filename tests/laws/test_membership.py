"""x ∈ S just when some member equals x, and all else agrees with that."""

import random

import pytest

from gramp.base.errors import GrampError
from gramp.base.source import Source
from tests.laws import model
from tests.laws.model import LABELS, ROUNDS, Group, among, equal, text
from tests.optimiser.helpers import outcome
from tests.support import failure, new_session, run


def is_plain(items):
    """Whether the definition fixes the set that these make, whichever of two equals is kept."""
    return all(
        equal(a, c) for a in items for b in items for c in items if equal(a, b) and equal(b, c)
    )


def claims(A, B, x):
    """Each with its truth by the definition."""
    within, back = all(among(a, B) for a in A), all(among(b, A) for b in B)
    yield from {"x ∈ A": among(x, A), "x ∉ A": not among(x, A), "x ∈ list(A)": among(x, A)}.items()
    yield from {"∃ y ∈ A : y = x": among(x, A), "x ∈ M": among(x, A)}.items()
    yield from {"A ⊆ B": within, "A = B": within and back, "A ⊊ B": within and not back}.items()
    yield from {"A ∈ {B}": within and back, "(A, 0) ∈ {(B, 0): 1}": within and back}.items()
    yield "get(M, x, -1) ≥ 0", among(x, A)
    if among(x, A):
        yield "list(A)[M[x]] = x and M(x) = M[x] and min([x], key := M) = x", True
        yield "after(remove, copy(A), x) = {y ∈ A : y ≠ x}", True
    yield "x ∈ after(add, copy(A), x)", True
    yield f"|after(add, copy(A), x)| = {len(A) + (not among(x, A))}", True
    yield f"|stored(copy(M), x)| = {len(A) + (not among(x, A))}", True
    operators = {"∩": lambda a, b: a and b, "∪": lambda a, b: a or b, "⊕": lambda a, b: a != b}
    for sign, rule in (operators | {"−": lambda a, b: a and not b}).items():
        wanted = [y for y in A + B if rule(among(y, A), among(y, B))]
        if is_plain(A + B):
            yield f"|A {sign} B| = {len(model.distinct(wanted))}", True
            for y in A + B:
                yield f"{text(y)} ∈ A {sign} B", among(y, wanted)
    if is_plain(A + B):
        yield "union_all([A, B]) = A ∪ B and xor_all([A, B]) = A ⊕ B", True
        yield "|set(list(A) + list(B))| = |{y for S in [A, B] for y in S}| = |A ∪ B|", True
        yield "grown(A, B) = A ∪ B and shrunk(A, B) = A − B", True


HELPERS = """
procedure after(change, S, x) change(S, x); return S end
procedure stored(M, x) M[x] := 0; return M end
procedure grown(A, B) for y in B do A := A ∪ {y} end; return A end
procedure shrunk(A, B) for y in B do A := A − {y} end; return A end
"""


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_all_operations_agree_with_the_definition(seed):
    chance = random.Random(seed)
    labels = chance.sample(LABELS, chance.randint(2, 5))
    start, edges = model.graph(chance, "G", labels, chance.random() < 0.5, simple=seed % 2)
    values = [model.value(chance, labels, edges) for _ in range(chance.choice([2, 4, 14]))]
    A = model.distinct(values)
    B = model.distinct([model.disguised(chance, each) for each in A if chance.random() < 0.9])
    x = model.disguised(chance, chance.choice(values + edges))
    start += [f"A, B, x := {text(Group(tuple(A)))}, {text(Group(tuple(B)))}, {text(x)}"]
    start += ["M := {list(A)[i]: i for i in 0..|A| − 1}", HELPERS]
    session, settled = new_session(), []
    session.execute(Source("", "\n".join(start)))
    for claim, truth in claims(A, B, x):
        try:
            assert bool(session.execute(Source("", claim))) == truth, (start, claim)
            settled.append((claim, truth))
        except GrampError as error:
            assert "could be any of" in error.message and not is_plain([*A, *B, x]), (start, claim)
    script = "\n".join(start + [f"print({claim})" for claim, _ in settled])
    assert outcome(script)[0].split() == [str(truth).lower() for _, truth in settled], script


@pytest.mark.parametrize("seed", range(ROUNDS // 5))
@pytest.mark.parametrize("kind", ["set", "map", "graph"])
def test_a_pair_is_found_while_members_come_and_go(seed, kind):
    chance, inside, lines, expected = random.Random(seed), [], [], []
    ends = [(u, v) for u in range(7) for v in range(u)]
    put, take = {
        "set": ("add(K, {})", "remove(K, {})"),
        "map": ("K[{}] := 0", "remove(K, {})"),
        "graph": ("add_edge(H, {0}.u, {0}.v)", "remove_edge(H, edge(H, {0}.u, {0}.v))"),
    }[kind]
    for _ in range(150):
        pair = chance.choice(ends)
        if chance.random() < 0.4:
            lines.append(f"print({pair[::-1]} ∈ K)")
            expected.append(str(pair in inside).lower())
        elif pair not in inside or chance.random() < 0.4:
            lines.append((take if pair in inside else put).format(f"edge(G, {pair[0]}, {pair[1]})"))
            inside = [x for x in inside if x != pair] if pair in inside else [*inside, pair]
    start = "G := graph {u -- v for u in 0..6 for v in 0..u − 1}; H := graph {}; K := "
    start += {"set": "{0}", "map": "{0: 0}", "graph": "H.E"}[kind]
    assert run("\n".join([start, *lines])).split() == expected


@pytest.mark.parametrize(
    "claim",
    [
        "{e: 1} = {(2, 1): 1} and {e: 1} ≠ {(2, 1): 2} and {e: 1} ≠ {(2, 3): 1}",
        "[{e: 1}] = [{(2, 1): 1}] and ({e: 1}, 0) = ({{1, 2}: 1}, 0) and {e: 1} ∈ [{(1, 2): 1}]",
        "record(f := {e: 1}) = record(f := {(1, 2): 1}) ≠ record(g := {(1, 2): 1})",
        "{e: 1} ∈ ({k: 1} for k in [(1, 2)]) and {1: 1} ∉ ({k: 1} for k in [(1, 2)])",
        "|{e, (1, 2)}| = 1 and {e: 1, (1, 2): 2}[e] = 2",
        "() ∈ {∅} and ∅ ∈ {()} and (1..2) = e and (1..2) ∈ G.E",
        "(1, 2) ∈ path_graph(2).E and (2, 1) ∈ incident(G, 1) and e ∈ N(graph {0 -- (1, 2)}, 0)",
    ],
)
def test_other_values_agree_too(claim):
    assert run(f"G := path_graph(3); e := edge(G, 1, 2); print({claim})") == "true\n"


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_adding_a_pair_adds_its_edge_and_no_other_vertex(seed, capsys):
    chance = random.Random(seed)
    start, edges = model.graph(chance, "G", chance.sample(LABELS, 3), False)
    vertices = Group(tuple(end for edge in edges for end in edge[1:3]))
    for u in LABELS:
        v = chance.choice(LABELS)
        start += [f"u, v := {text(u)}, {text(v)}"]
        claim = f"H := G + {{u, v}}; print((u, v) ∈ H.E and H.V = {text(vertices)} ∪ {{u, v}})"
        printed, error, _ = outcome("\n".join([*start, claim]))
        is_doubtful = type(u) is type(v) is tuple
        if error:
            assert ("already" if among((u, v), edges) else "could be") in error or is_doubtful
        else:
            assert printed == "true\n" or (is_doubtful and "adds" in capsys.readouterr().err)


def test_a_set_of_pairs_is_still_a_set_of_edges():
    assert run("print(path_graph(3) + {(1, 3), (3, 4)})") == (
        "graph {1 -- 2, 2 -- 3, 1 -- 3, 3 -- 4}\n"
    )
    assert "could be an edge's ends" in failure("x := grid_graph(2, 2) + {(5, 5), (6, 6)}").message


@pytest.mark.parametrize("change", ["add(S, e)", "S := S + e", "for i in 1..3 do S := S + e end"])
def test_adding_what_equals_a_member_keeps_that_member(change):
    code = f"procedure f() e := edge(path_graph(2), 1, 2); S := {{(2, 1)}}; {change}; print(S) end"
    assert run(f"{code}; f()") == "{(2, 1)}\n"


def test_an_update_in_place_keeps_an_equal_member_too():
    code = "procedure f(G) S := {(3, 2)}; for e in E(G) do S := S + e end; print(S) end"
    assert run(f"{code}; f(path_graph(3))") == "{(3, 2), 1 -- 2}\n"


def test_an_edge_finds_a_pair_that_joined_a_set_of_edges_after_a_miss():
    code = """G := path_graph(3); K := {edge(G, 1, 2)}
        for e in E(G) where e.u = 2 do print(e in K); add(K, (3, 2)); print(e in K) end"""
    assert run(code) == "false\ntrue\n"
