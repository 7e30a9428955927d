"""Help on the language's own forms, found by any of their keywords."""

from inspect import cleandoc

from gramp.help.entries import HelpEntry

_FORMS = {
    ":=": (
        "x := e    a, b := b, a    M[k] := e    f(e) := 0    v.d := 0",
        """Assignment. Sets, lists, maps and graphs are shared by it; copy(x) copies.

        On a map, f(e) is f[e]. `V, E := G` names a graph's two sets.

        gramp> a, b := 1, 2; a, b := b, a; (a, b)
        (2, 1)""",
    ),
    "if then elif else end": (
        "if c then … elif c then … else … end",
        """A condition must be true or false. As a value, `if c then a else b` has no `end`.

        A block may close with its own word: `end if`, `end for`, `end while`, `end procedure`.

        gramp> if 1 > 2 then print("more") else print("less") end
        less""",
    ),
    "for each all do where break continue": (
        "for x in S where c do … end",
        """Goes over a collection in its order; a map gives its keys. `where` is tested each turn.

        `for each` and `for all` mean the same. `break` leaves a loop, and `continue` goes on to
        its next turn.

        gramp> for u, v in path_graph(3).E where u > 1 do print(u + v) end
        5""",
    ),
    "to downto by": (
        "for i := 1 to n do … end    for i := n downto 1 by 2 do … end",
        """Counts in integers, with both ends included.

        gramp> for i := 5 downto 1 by 4 do print(i) end
        5
        1""",
    ),
    "while repeat until": (
        "while c do … end    repeat … until c",
        """`while` tests before each turn, and `repeat` after it.

        gramp> n := 1; repeat n := 2 * n until n > 100; n
        128""",
    ),
    "procedure function return fn": (
        "procedure f(a, b := 1) … end    fn(x) => x + 1",
        """A default is evaluated at each call. The comment directly above is the help text.

        `function` may stand for `procedure`.

        gramp> procedure both(a, b := 1) return a + b, a - b end
        gramp> both(5, b := 2)
        (7, 3)""",
    ),
    "outer": (
        "outer name",
        """A name assigned in a procedure is its own, unless it is declared `outer`.

        gramp> count := 0
        gramp> procedure tick() outer count; count := count + 1 end
        gramp> tick(); count
        1""",
    ),
    "forall exists some": (
        "forall x in S : c    exists x in S : c    some x in S : c",
        """`some` gives the first x for which c is true, or nil. ∀ and ∃ may be used.

        The block of `if ∃ x ∈ S : c then`, or of such an `elif` or `while`, sees that first x,
        unless x is in use already. With `some` in place of ∃ it always does.

        gramp> some n in 1..100 : n * n > 50
        8
        gramp> if ∃ n ∈ 1..100 : n * n > 50 then print(n) end
        8""",
    ),
    "∑ Σ ∏ Π ⋃ ⋂ ⨁": (
        "∑ x ∈ S : t    ∏  ⋃  ⋂  ⨁  min  max  argmin  argmax    min {…}",
        """The sum, product, union and so on of a term; of equals, the first.

        As a quantifier does, each takes `where` and several variables. The term is a product, so
        a `+` or `−` in it needs brackets. In plain letters they are sum, product, union, intersect
        and xor.

        gramp> print(∑ i ∈ 1..4 where i ≠ 2 : i * i, argmin x ∈ {3, -1} : abs(x), max {2, 7})
        26 -1 7""",
    ),
    "{ } {} set-builder": (
        "{x ∈ S : c}    {f(x, y) : x ∈ S, y ∈ T, c}    {f(x) for x in S where c}",
        """The members of S for which c is true, or the set of the values of f.

        A later `y ∈ T` ranges if y is new and is used; otherwise it is a condition. Where the key
        does not mention x, {k: x ∈ S} is a map.

        gramp> print({x ∈ 1..6 : x mod 2 = 0}, {x * y : x ∈ 1..2, y ∈ 1..3, x < y})
        {2, 4, 6} {2, 3, 6}""",
    ),
    ". field fields Adj": (
        "v.d    e.f    (u, v).f    G.Adj[u]",
        """A field of a vertex or an edge. It belongs to the label, so all graphs share it.

        Reading one that was never set is an error. G.Adj[u] is the set of u's neighbours.

        gramp> G := path_graph(3); for v in G.V do v.d := 10 * v end
        gramp> [v.d for v in G.Adj[2]]
        [10, 30]""",
    ),
    "- + / [ ] [] deletion contraction": (
        "G − v    G − e    G − S    G + e    G ∪ H    G / e    G[S]    T + e − f",
        """Deletion, addition, union, contraction and the induced subgraph. Each is a new graph.

        It shares G's edges, except after `/`, which keeps loops and parallel edges as `contract`
        does. An edge may be given as a pair (u, v). On a set, `+` and `−` take one item. For
        numbers, see `div`.

        gramp> G := cycle_graph(3); print(G − 3, G / (1, 2), {1, 2} + 3 − 1)
        graph {1 -- 2} graph {1 -- 3, 3 -- 1} {2, 3}""",
    ),
    "assert test": (
        'assert c, "message"    test "name" do … end',
        """A failed assertion shows the values compared, or a `forall`'s counterexample.

        A `test` block runs only under `gramp test`.

        gramp> assert forall G in all_graphs(5, orders := 10) : |G.E| <= 10""",
    ),
    "import as builtins": (
        'import maxcut    import "lib/util.gramp"    import trees as lib',
        """Runs a standard module or a file once, and brings in its names that do not start with _.

        With `as` it brings in one name, for lib.kruskal. `import builtins as b` reaches a built-in
        that a name of yours hides.

        gramp> import maxcut
        gramp> |one_maximal(cycle_graph(5))|
        4""",
    ),
    "graph digraph": (
        'graph {1 -- 2 -- 3, 3 -- 4 : 2.5, 9}    digraph {"s" -> "t" : 3}',
        """A weight follows `:`, and a lone vertex is isolated. G.V and G.E are its sets.

        gramp> graph {v -- 2 * v for v in 1..2}
        graph {1 -- 2, 2 -- 4}""",
    ),
    "union intersect xor \\ times subset superset proper_subset in": (
        "A ∪ B    A ∩ B    A ⊕ B    A ∖ B    A × B    A ⊆ B    A ⊇ B    A ⊊ B    x ∈ S",
        """Each operator makes a new set. △ is ⊕, and ∖ is −.

        In plain letters they are union, intersect, xor, -, times, subset, superset, proper_subset
        and in. (u, v) ∈ K says whether one of the edges K joins u to v.

        gramp> {1, 2} xor {2, 3}
        {1, 3}""",
    ),
    "and or not implies iff true false": (
        "a and b    a or b    not a    a implies b    a iff b",
        """These take only true and false, and stop as soon as the answer is known.

        Their signs are ∧ ∨ ¬ ⇒ and ⇔. The last two are looser than `or`.

        gramp> not 1 < 2 < 2 and true
        true""",
    ),
    "div mod infinity * ^ ⌊ ⌋ ⌈ ⌉": (
        "a + b    a - b    a * b    a / b    a div b    a mod b    a ^ b",
        """Integers have no size limit. `/` gives a real, and `div` rounds down.

        · and × multiply too. ⌊x⌋ is floor(x), and ⌈x⌉ is ceil(x).

        gramp> print(7 / 2, 7 div 2, -7 mod 2, 2 ^ 70 < infinity)
        3.5 3 1 true""",
    ),
    "= != < <= > >=": (
        "a = b    a != b    a < b    a <= b    a > b    a >= b",
        """Comparisons chain. An empty list, map or work list equals ∅.

        gramp> print(0 ≤ 1 < 2, [] = ∅)
        true true""",
    ),
    "nil": (
        "nil",
        """The value for "there is none". A procedure without a `return` gives it.

        gramp> edge(path_graph(3), 1, 3) = nil
        true""",
    ),
}

FORMS = {
    word: HelpEntry(word, heading, cleandoc(text), "part of the language")
    for words, (heading, text) in _FORMS.items()
    for word in words.split()
}
