"""Each mistake gets its message, its hint and its place. «…» marks what must be underlined."""

import pytest

from gramp.base.errors import GrampError, GrampWarning
from gramp.base.source import Source
from tests.support import assert_reported, failure, new_session, run

G = "G := cycle_graph(3); T := spanning_tree(G); e := edge(G, 1, 2)\n"

HABITS = [
    ("«x = 1»\nprint(x)", "`=` compares, and the result is not used", "x := …"),
    ("M := {:}; «M[1] = 2»", "`=` compares", "M[1] := …"),
    ("«x <- 1»", "`<-` compares", "x := …"),
    ("if 1 «==» 1 then end", "Gramp has no `==`", "`=` to compare"),
    ("total «+=» 1", "Gramp has no `+=`", "total := total + …"),
    ("n «-=» 1", "Gramp has no `-=`", "n := n - …"),
    ("n«++»", "Gramp has no `++`", "x := x + 1"),
    ("«def» f(x):\n  return x", "Gramp has no keyword `def`", "procedure name(a, b) … end"),
    ("«fn» f(x) end", "`fn` makes a procedure that has no name", "procedure name"),
    ("if true«:»\n  print(1)", "starts with `then`, not `:`", "if … then … end"),
    ("for x in 1..2«:»\n  print(x)", "starts with `do`, not `:`", "for … do … end"),
    ("while true «{» }", "starts with `do`, not `{`", "while … do … end"),
    ("if true then else«:» end", "`else` takes no `:`", "leave it out"),
    ("procedure f(x)«:»\nend", "`procedure` takes no `:`", "leave it out"),
    ("procedure f(x «=» 1) end", "a default is not given with `=`", "x := …"),
    ("if true then\nelse «if» false then\nend", "this `if` has no `end`", "`elif`"),
    ("if true then\n«elseif» false then\nend", "no keyword `elseif`", "`elif`"),
    ("x := true «&&» false", "Gramp has no `&&`", "`and`"),
    ("x := true «||» false", "Gramp has no `||`", "`or`"),
    ("x := «!»true", "Gramp has no `!`", "`not`"),
    ("x := 7 «%» 2", "Gramp has no `%`", "`mod`"),
    ("x := 7 «**» 2", "Gramp has no `**`", "`^`"),
    ("x := 7 «//» 2", "Gramp has no `//`", "`div`"),
    ("x := {1} «|» {2}", "`|` does not join two values", "`union`"),
    ("print(«len»({1}))", "unknown name `len`", "|S|"),
    ("x := «True»", "unknown name `True`", "`true`"),
    ("x := «None»", "unknown name `None`", "`nil`"),
    ("for i in «range»(3) do end", "unknown name `range`", "1..n"),
    (G + "print(«G.nodes»)", "a graph has no field `nodes`", "G.V"),
    (G + "«G.add_edge»(1, 2)", "a graph has no field `add_edge`", "add_edge(G, …)"),
    ("L := []; «L.append»(1)", "the list [] has no field `append`", "push(L, x)"),
    ("print(«“»hello”)", "`“` is a typographic quote", "straight double quotes"),
    ("print(«‘»a’)", "`‘` is a typographic quote", "straight double quotes"),
    ("print(«'»a')", "Gramp has no `'`", "double quotes"),
    ("x := 3 «–» 1", "`–` is a typographic dash", "`-`"),
    ("«graph» := path_graph(2)", "`graph` is a keyword", "`G`"),
    ("«end» := 3", "`end` is a keyword", "another name"),
    ("«test» := 3", "`test` is a keyword", "another name"),
    ("procedure f(«graph») end", "`graph` is a keyword", "`G`"),
    ("procedure «union»(a, b) end", "`union` is a keyword", "another name"),
    ("for «subset» in {} do end", "`subset` is a keyword", "another name"),
    ("x := «union»({1}, {2})", "`union` is an operator", "A union B"),
    ("«nil» := 3", "cannot assign to `nil`", "keyword"),
    ("«If» true then end", "no keyword `If`", "lower case"),
    ("«print» 1", "`print` needs brackets", "print(x)"),
    ("«let» x := 1", "no keyword `let`", "x := 1"),
    ("x := [y for y in 1..2 «if» y > 1]", "filtered with `where`", "where c"),
    ("x := 1 «if» true else 2", "a conditional starts with its `if`", "if c then a else b"),
    ("x := nil «is» nil", "Gramp has no `is`", "x = nil"),
    ("x := [1][0«:»1]", "no slices with `:`", "L[i..j]"),
    ('print(«f»"{x}")', "no f-strings", "str(n)"),
    ("sorted([1], «key = 1»)", "does not name an argument", "key := …"),
    (G + "«remove_edge(G, (1, 2))»", "needs an edge", "edge(G, u, v)"),
    (G + "for «u, v, w» in G.E do end", "it has 2 parts", "e.weight"),
    ("«cut(grid_graph(2, 2), (1, 1))»", "needs a set", "{x}"),
    ('assert«(1 = 2, "no")»', "a condition must be true or false", "no brackets"),
    ("x := «{1} ^ {2}»", "`^` needs numbers", "`xor`"),
    ('x := «"-"» * 3', "`*` needs a number", "join("),
    ('«load("C:\\new")»', "there is no such file", "escapes"),
]

SYNTAX = [
    (
        "procedure f()\n  «for» x in {} do\n    print(x)\n  return 1\nend",
        "this `for` has no `end`",
        "line 5",
    ),
    (
        "«procedure» f()\n  if true then\n  end\n\nprint(f())",
        "this `procedure` has no `end`",
        "add `end`",
    ),
    ("«repeat»\n  print(1)", "this `repeat` has no `until`", "add `until`"),
    ("print(1)\n«end»", "this `end` has no block", None),
    ("print«(»1\nx := 2", "this `(` is never closed", "`)`"),
    ("x := (1«]»", "does not match the `(` on line 1", "`)`"),
    ("x := 1«)»", "this `)` closes nothing", None),
    ("x := «|»{1}\ny := 1", "this `|` is never closed", "|S|"),
    ('x := «"»abc', 'no closing "', "line"),
    ('x := "C:«\\d»ata"', "`\\d` means nothing in a string", "\\\\"),
    ("x := 1 «+»", "a value is needed after `+`", None),
    ("x := 1\n«+» 2", "a line cannot start with `+`", "end of the first"),
    ("x := 1\n«- 2»", "starts with `-`, so its value is not used", "end of the first"),
    ("x := «if» true then 1\ny := 2", "this conditional has no `else`", "both branches"),
    ("if true«»\nend", "`then` is missing from this `if`", "then"),
    ("x := forall y in {} «true»", "`:` is missing from this `forall`", "x in S : c"),
    ("x := graph {1 «->» 2}", "a `graph` has no arcs", "digraph"),
    ("x := 1 «--» 2", "belongs in a graph literal", "edge(G, 1, 2)"),
    ("x := 2«y»", "an operator is missing", "2 * y"),
    ("x := «§»", "section sign", None),
    ("x := «1e999»", "too large for a real", "infinity"),
    ("print(a := 1, «2»)", "cannot follow a named one", "last"),
    ("«f(1)» := 2", "cannot assign to `f(1)`", "f := {:}"),
]

BEFORE_RUNNING = [
    ("total := 1; print(«totl»)", "unknown name `totl`", "did you mean `total`?"),
    (G + "«neighbours»(G, 1)", "unknown name `neighbours`", "did you mean `neighbors`?"),
    (G + "«apmaxcut»(G, 1)", "unknown name `apmaxcut`", "import maxcut"),
    ("G := graph {«a» -- 2}", "unknown name `a`", 'for a vertex named a, write "a"'),
    (G + "degree(G, «a»)", "unknown name `a`", 'for a vertex named a, write "a"'),
    ("procedure f() y := 1 end\nprint(«y»)", "unknown name `y`", "only inside its procedure"),
    (G + "«degree(G)»", "degree takes 2 arguments, but `v` is missing", "degree(G, v)"),
    ("procedure f(a) end; «f(1, 2)»", "f takes 1 argument, not 2", "f(a)"),
    ("import maxcut; «apmaxcut(1, 1, tree := 2)»", "no parameter `tree`", "`trees`"),
    ("«sqrt(1, x := 2)»", "given `x` twice", "sqrt(x)"),
    (
        "count := 0\nprocedure f() count := «count» + 1 end",
        "read before it is assigned",
        "outer count",
    ),
    ("n := 0\nprocedure f() for i in {} do n := «n» + 1 end end", "read before", "outer n"),
    ("procedure f(G) weight := «weight»(G.E) end", "read before", "hides the procedure"),
    ("print(«x»); x := 1", "`x` is read before it is assigned", "line 1"),
    ("procedure f(a := «b», b := 1) end", "`b` is read before", "parameters before it"),
    ("procedure f() outer «n»; n := 1 end", "no variable `n` outside", "n := …"),
    ("«outer n»", "`outer` is outside any procedure", "inside"),
    ("for x in {} do procedure f() «break» end end", "`break` is outside any loop", None),
    ("«return 1»", "`return` is outside any procedure", "print"),
    ("procedure f(a, «a») end", "the parameter `a` appears twice", None),
    ("procedure f(a := 1, «b») end", "`b` has no default", "last"),
    ('test "t" do «1 < 2» end', "this claim is not checked", "assert 1 < 2"),
    ("for i in «[1..3]» do end", "this list has just one item", "list(1..3)"),
    ("x := 2 in «{1..3}»", "this set has just one item", "round brackets"),
    (G + "add_edge(G, 1, 2, «weight = 5»)", "does not name an argument", "weight := …"),
    (G + "x := «2 in adjacent(G, 1)»", "adjacent gives pairs", "neighbors(G, v)"),
    ("import paths; «paths».dijkstra(1, 2)", "unknown name `paths`", "without a prefix"),
    ("«import maxcat»", "no standard module `maxcat`", "`maxcut`"),
    ('«import "absent.gramp"»', "cannot read absent.gramp: there is no such file", None),
]

WHILE_RUNNING = [
    ('M := {"apple": 1}; «M["appel"]»', 'the map `M` has no key "appel"', '"apple"'),
    ("M := {:}; «M[3]»", "the map `M` has no key 3", "get(M, key, default)"),
    ("L := [1]; «L[1]» := 2", "1 is outside `L`, a list of 1 item", "push(L, x)"),
    ("L := [1, 2]; i := 0; «L[i - 1]»", "-1 is outside `L`", "L[|L| - 1]"),
    ("procedure f(L, i) «L[i]» := 0 end; f([1], -1)", "-1 is outside `L`", "0..0"),
    ("L := [1, 2]; «L[2 / 2]»", "must be an integer", "`div`"),
    ("L := [1]; «L[0..1]»", "0..1 is outside `L`", "0..0"),
    ("L := [1]; r := 0..0; «L[r]»", "must be an integer", "L[i..j]"),
    ("M := {}; «M[1]» := 2", "`M` is the set {}", "{:}"),
    ("t := (1, 2); «t[0]» := 2", "a tuple cannot be changed", "list(t)"),
    ("x := {«[1]»}", "the list [1] cannot be a member of a set", "tuple"),
    ("x := «[1] in {1}»", "the list [1] cannot be a member", "tuple"),
    (G + "«degree(G, 9)»", "the graph has no vertex 9", None),
    (G + 'for w, f in «adjacent(G, "1")» do end', 'no vertex "1", though it has 1', "int and str"),
    (
        "for w, f in «adjacent(5, 1)» do end",
        "adjacent needs a graph for `G`, but got the number 5",
        None,
    ),
    (G + "«cut(G, {e})»", "1 -- 2 is an edge, where a vertex is needed", None),
    (G + "«add_vertex(G, {1})»", "needs a vertex", None),
    (G + "«rooted_tree(G, {(1, 2)})»", "(1, 2) is a pair", "edge(G, u, v)"),
    (G + "«remove_edge(cycle_graph(3), e)»", "belongs to another graph", "identity"),
    (G + "«fundamental_cutset(G, G.E, e)»", "T is not a spanning tree: it has a cycle", None),
    (G + "«fundamental_cutset(G, {e}, e)»", "does not connect 2 to 3", None),
    (G + "«fundamental_cutset(G, G.E - {e}, e)»", "1 -- 2 is not in the tree", "fundamental_cycle"),
    (G + "«fundamental_cycle(G, T, e)»", "1 -- 2 is in the tree", "fundamental_cutset"),
    (G + "«sides(G, {e})»", "these edges are not a cut", "cut(G, S)"),
    (G + "«opposite(e, 3)»", "3 is not an end of the edge 1 -- 2", None),
    (G + '«e.weight» := "heavy"', "a weight must be a number", None),
    (G + "«e.u» := 5", "the field `u` cannot be assigned", "add_edge"),
    ("«bridges(digraph {1 -> 2})»", "defined for undirected graphs", "undirected(G)"),
    ("«random_graph(3, 4)»", "at most 3 edges, not 4", None),
    ("«complete_graph(10 ^ 6)»", "too large", None),
    ("«all_graphs(10)»", "goes up to 9 vertices", "random_graph"),
    ('«named_graph("peterson")»', 'no graph named "peterson"', '"petersen"'),
    ('x := «1 + "a"»', 'cannot add the number 1 and the string "a"', "str(x)"),
    ("x := «{1} + {2}»", "cannot add the set {1} and the set {2}", "union"),
    ("a := (1, 2); x := «a + a»", "cannot add the tuple", "one by one"),
    ('n := "3"; x := «n» * 2', '`*` needs a number, but `n` is the string "3"', "int(x)"),
    ('x := «"%d"» mod 2', "`mod` needs a number", "int(x)"),
    ("x := «true + 1»", "cannot add true and the number 1", "if c then 1 else 0"),
    ("S := {1}; v := nil; x := «S - v»", "`-` needs two sets, but `v` is nil", "{v}"),
    ("x := «{1} union [2]»", "`union` needs two sets", "set([2])"),
    ("x := «{1} < {2}»", "`<` cannot compare the set {1} with the set {2}", "subset"),
    ("n := 0; x := «1 / n»", "division by zero: `n` is the number 0", None),
    ("x := «(-8) ^ 0.5»", "is not a real number", None),
    ("x := «10.0 ^ 400»", "too large for a real", "integers"),
    ("for i in «1..4 / 2» do end", "must be integers, but `4 / 2` is the number 2.0", "`div`"),
    ("x := «set(1..10 ^ 12)»", "too many to hold", "`for` loop"),
    (G + "x := «|G|»", "the size of a collection", "|G.V|"),
    (G + "for v in «G» do end", "`for` needs a collection", "G.V"),
    (G + "x := «1 in G»", "`in` needs a collection", "G.V"),
    (G + "«edge(G, 1, 1).weight»", "`edge(G, 1, 1)` is nil, which has no field `weight`", "nil"),
    (G + "«e.wieght»", "has no field `wieght`", "did you mean `weight`?"),
    (G + "«G.adjacency»", "a graph has no field `adjacency`", "V, E, Adj and directed"),
    ("«print.__globals__»", "has no field `__globals__`", "map"),
    ("«{1}.members»", "has no field `members`", "map"),
    ("r := record(a := 1); «r.b» := 2", "a record has no field `b`", "record(…, b := nil)"),
    ("if «1» then end", "a condition must be true or false, but this is the number 1", None),
    ("Q := []; while «Q» do end", "a condition must be true or false", "|Q| > 0"),
    ("x := nil; y := not «x»", "`x` is nil", "x != nil"),
    ("n := 1; assert «n»", "a condition must be true or false", "n != 0"),
    ("«a, b» := 1, 2, 3", "cannot unpack the tuple (1, 2, 3) into 2 names: it has 3 parts", None),
    ('for «k, x» in {"ab": 1} do end', 'cannot unpack the string "ab"', "items(M)"),
    ("f := fn(x) => x; «f(1, 2)»", "fn takes 1 argument, not 2", "fn(x)"),
    (G + "edge := e; «edge(G, 1, 2)»", "only a procedure can be called", "hides the built-in"),
    ("«sorted([1], key := fn(a, b) => a)»", "with one argument", "fn(v)"),
    ("«max([{1}, {2}])»", "has no order", "key"),
    ('«min("3", 2)»', "min cannot compare", None),
    ("«min(x for x in {})»", "the collection is empty", None),
    ("«pop(queue())»", "the queue is empty", "|Q| > 0"),
    ("«push(heap(), 1)»", "needs a priority", "push(H, x, priority)"),
    ('H := heap(); push(H, 1, 1); «push(H, 2, "a")»', "cannot be compared", "numbers"),
    ("«remove({1}, 2)»", "cannot remove 2", "`in`"),
    ('«int("2.5")»', "does not spell an integer", "real(x)"),
    ("«sqrt(-1)»", "0 or more", None),
    ("«floor(infinity)»", "no integer for infinity", None),
    ("«exp(1000)»", "too large for a real", None),
    ("if false then x := 1 end; print(«x»)", "`x` has no value yet", "first value"),
    (
        "procedure f() if false then K' := 1 end; return «K'» end; f()",
        "`K'` has no value yet",
        "first",
    ),
    ('«error("no", {1}, hint := "yes")»', "no {1}", "yes"),
    ("木 := {1} ∪ ∅; x := 2 ∈ 木 or «木 + [1]» ≠ 0", "cannot add", "add(S, x)"),
]


@pytest.mark.parametrize(
    ("marked", "message", "hint"), HABITS + SYNTAX + BEFORE_RUNNING + WHILE_RUNNING
)
def test_message(marked, message, hint):
    assert_reported(marked, message, hint)


@pytest.mark.parametrize("marked", [case[0] for case in BEFORE_RUNNING])
def test_nothing_runs_before_these_are_found(marked, capsys):
    code = 'print("ran")\n' + marked.replace("«", "").replace("»", "")
    with pytest.raises(GrampError):
        new_session().run_script(Source("script", code))
    assert capsys.readouterr().out == ""


def test_the_layout_of_a_report():
    code = "procedure inner(木)\n\treturn 木 ∪ 1\nend\nprocedure f() return inner({}) end\nf()"
    assert str(failure(code)).split("\n") == [
        "script:2:9: `union` needs two sets, but this is the number 1",
        "    return 木 ∪ 1",
        "           ^^^^^^",
        "  hint: the set of just this item is {1}",
        "  in inner, called at script:4:22",
        "  in f, called at script:5:1",
    ]


def test_a_long_line_is_shown_in_part():
    lines = str(failure(f"x := [{'1, ' * 500}1 / 0{', 1' * 500}]")).split("\n")
    assert len(lines[1]) < 120
    assert lines[1][lines[2].index("^") :].startswith("1 / 0")


def test_a_large_value_is_shown_in_part():
    assert len(failure("x := list(1..10000) + 1").message) < 150


def test_an_error_in_the_library_points_at_the_call_and_then_inside():
    error = failure("import maxcut\nprocedure f() return one_maximal(5) end\nf()")
    assert (error.file, error.line, error.column) == ("script", 2, 22)
    assert error.calls[0].startswith("found at stdlib/maxcut")
    assert error.calls[-1] == "in f, called at script:3:1"


def test_repeated_calls_are_folded():
    error = failure("procedure f(n) return if n = 0 then 1 / n else f(n - 1) end; f(5000)")
    assert error.calls == [
        "in f, called at script:1:48 (5,000 times)",
        "in f, called at script:1:62",
    ]


def test_a_long_chain_of_different_calls_is_folded():
    code = "procedure f(n) return 1 / n + g(n) end; procedure g(n) return f(n - 1) end; f(1000)"
    calls = failure(code).calls
    assert len(calls) == 10
    assert calls[6] == f"… {2001 - 9:,} more calls …"


def test_an_error_inside_a_claim_shows_its_case():
    error = failure("assert forall G in all_graphs(3) : 1 / (1 - |G.E|) > 0")
    assert error.notes == ["with G := graph {1 -- 2}"]


def test_a_counterexample_can_be_pasted_back():
    claim = "|bridges(G)| < 3 or |components(G)| = 1"
    error = failure(f"assert forall G in all_graphs(7) : {claim}")
    assert run(f"{error.notes[1]}\nprint({claim}, |G.V|, |G.E|)") == "false 5 3\n"


def test_a_counterexample_with_edges_can_be_pasted_back():
    error = failure("assert forall G in all_graphs(3), K in subsets(G.E) : is_cut(G, K)")
    assert run("\n".join([*error.notes[1:3], "print(|K|, is_cut(G, K))"])) == "1 false\n"


def test_a_counterexample_is_shown_as_it_was_before_the_claim_changed_it():
    spoil = "procedure spoil(G) for e in list(G.E) do remove_edge(G, e) end; return false end\n"
    error = failure(spoil + "assert forall G in all_graphs(3) : |G.E| = 0 or spoil(G)")
    assert error.notes[1] == "  G := graph {1 -- 2}"


def test_an_assertion_in_a_loop_shows_the_turn():
    error = failure("for G in all_graphs(3) do assert |G.E| < 1 end")
    assert error.notes == ["counterexample:", "  G := graph {1 -- 2}", "|G.E| is 1"]


def test_unequal_values_that_look_alike_are_explained():
    assert "different graphs" in failure("assert bridges(path_graph(3)) = path_graph(3).E").hint


@pytest.mark.parametrize(
    ("code", "message", "hint"),
    [
        ("procedure f(x) x + 1 end", "this value is not used", "return x + 1"),
        ("S := {1}\nS union {2}", "this value is not used", "S := S union {2}"),
        ("L := [2, 1]; sorted(L)", "the result of this call is not used", "x := sorted(L)"),
        ("found := false; procedure f() found := true end", "is never read", "outer found"),
    ],
)
def test_check_warns_of_what_still_runs(code, message, hint):
    (doubt,) = new_session().check(Source("script", code))
    assert isinstance(doubt, GrampWarning)
    assert message in doubt.message
    assert hint in doubt.hint
    assert run(code + "; print(1)") == "1\n"


def test_check_reports_every_mistake():
    code = """\
def f(x):
  if x == 1 then
    y = 2
  end
  return len(x)
end
total += 1
print(f(1), total, degree(1), totl)
"""
    errors = new_session().check(Source("script", code))
    assert [(error.line, error.message) for error in errors] == [
        (1, "Gramp has no keyword `def`"),
        (2, "Gramp has no `==`"),
        (3, "`=` compares, and the result is not used"),
        (5, "unknown name `len`"),
        (7, "Gramp has no `+=`"),
        (8, "degree takes 2 arguments, but `v` is missing"),
        (8, "unknown name `totl`"),
    ]
