"""Random programs that end. Most run a good way, and many then misuse a value."""

import re

NAMES = {"number": "ij", "set": "ST", "list": "LK", "map": "MW", "graph": "GH", "edge": "ef"}
MODULES = {"maximum_matching": "matching", "maximum_ind": "colouring", "dsatur": "colouring"}
START = """G := graph {1 -- 2 -- 3 -- 1, 3 -- 4 : 2}; H := digraph {1 -> 2 -> 3, 2 -> 4}
i := 1; j := 2; S := {1, 2}; T := {3}; L := [3, 1, 2]; K := [1, 2, 0]
M := {0: 1, 1: 2, 2: 3, 3: 0}; W := copy(M); e := add_edge(G, 2, 4); f := add_edge(H, 4, 1)
Q := queue([1, 2, 3]); P := {(4, 2), (1, 2)}; e.f, f.f := 0, 1
B := [[1, 2, 3, 4] for k in 0..4]; kept := []
procedure keep(x) push(kept, x) end
procedure fill(X, x) X[0] := x end
for v in 0..4 do v.d := v end
procedure bump() outer i, S; i := i + 1; S := S ∪ {i}; return 1 end
"""

# A word in angle brackets stands for an expression of that kind, and one in capitals for a name.
EXPRESSIONS = {
    "small": ["1", "2", "1", "2", "3", "<number> mod 3", "<edge>.u", "bump()"],
    "number": [
        *("0", "1.5", "-<small>", "<number> + <number>", "<number> - <small>", "<small> / 2"),
        *("<number> * <small>", "<number> div 2", "<small> ^ 2", "|<set>|", "|<list>|"),
        *("|<set> ∩ <set>|", "<list>[<small>]", "<map>[<small>]", "get(<map>, <number>, 0)"),
        *("min(<number>, <number>)", "max(<small>, <number>)", "abs(<number>)", "<edge>.weight"),
        *("degree(<graph>, <small>)", "weight(<edge>)", "floor(<number>)", "pop(Q)", "pop(<list>)"),
        *("sum(j * <small> for j in <items>)", "max(i + j for j in <items>)", "p(<number>)"),
        *("q(<small>, y := <number>)", "q(<number>)", "(fn(x) => x + i)(<small>)"),
        *("if <claim> then <number> else <small>", "<map>(<small>)", "<small>.d", "<edge>.f"),
        *("∑ j ∈ <items> : <small> · j", "argmin j ∈ <items> : <number>", "<small> × <number>"),
        *(
            "deg(<graph>, <small>)",
            "if ∃ k ∈ <items> : k > i then k else 0",
            "get(<map>, <pair>, 0)",
        ),
        *("fraction(<small>, 2)", "B[i][j]", "B[<small> − 1][<small>]", "top(<list>) * 2"),
    ],
    "pair": [
        *("(<small>, <small>)", "{<small>, <small>}", "<edge>", "(<edge>.v, <edge>.u)"),
        *("top(line_graph(G).V)", "top(grid_graph(2, <small>).V)", "top(<pairs>)"),
    ],
    "pairs": [
        *("P", "<graph>.E", "line_graph(G).V", "arcs(<graph>)", "maximum_matching(G)"),
        *("maximum_independent_set(line_graph(without_loops(G)))", "grid_graph(2, 2).V"),
        *("keys(dsatur(line_graph(without_loops(G))))", "{<pair>, <pair>}", "<pairs> ∩ <pairs>"),
        *("<pairs> ∪ <pairs>", "<pairs> − <pairs>", "{x ∈ <pairs> : x ∈ <pairs>}"),
        *("{{u, v} ∈ <graph>.E : u < v}", "{(v, u) : (u, v) ∈ <graph>.E}"),
    ],
    "set": [
        *("{<number>, <small>}", "<set> ∪ <set>", "<set> - <set>", "<set> ⊕ <set>", "<graph>.V"),
        *("<set> ∩ <set>", "neighbors(<graph>, <small>)", "{j for j in <items> where <claim>}"),
        *("set(j for j, e in adjacent(<graph>, <small>))", "copy(<set>)", "keys(<map>)"),
        *("<set> + <number>", "<set> − <small>", "N(<graph>, <small>)", "<graph>.Adj[<small>]"),
        *("{j ∈ <items> : <claim>}", "⋃ j ∈ <items> : {j}", "V(<graph>)"),
    ],
    "list": ["<list> + [<number>]", "[<number> for j in <items>]", "sorted(j for j in <items>)"],
    "map": ["{j: <number> for j in 0..3}", "copy(<map>)"],
    "graph": ["copy(<graph>)", "reverse(<graph>)", "<graph> − 4", "<graph>[<set>]", "G / e"],
    "edge": ["top(<graph>.E)", "some e in incident(<graph>, <small>) : true"],
    "items": ["<set>", "<list>", "<map>", "1..3", "neighbors(<graph>, <small>)", "<graph>.V"],
    "claim": [
        *(
            "<number> < <number>",
            "0 ≤ <number> ≤ <number>",
            "<number> ∈ <items>",
            "<edge> = <edge>",
        ),
        *("<edge> ∉ <graph>.E", "<set> ⊆ <set>", "<set> ≠ ∅", "not <claim>", "<claim> or <claim>"),
        *("∃ j ∈ <items> : <claim>", "∀ j ∈ <items> : j ≥ i", "<any> = <any>", "<any> ∈ <set>"),
        *(
            "<pair> ∈ E(<graph>)",
            *("<pair> ∈ P", "<pair> ∈ <pairs>", "<pairs> ⊆ <pairs>", "<pairs> ∈ {<pairs>}"),
            *("∀ x ∈ <pairs> : x ∈ <pairs>", "∃ {u, v} ∈ G.E : u = <small>", "<pair> ∈ <map>"),
            "<pair> = <edge>",
            "<claim> ⇒ <claim>",
            "<list> = ∅",
        ),
    ],
    "odd": [
        '"ab"',
        "nil",
        "true",
        "(1, 2)",
        "-1",
        "∞ - ∞",
        "record(weight := [1], E := [1], u := 1)",
    ],
}
STATEMENTS = [
    *(f"{kind.upper()} := <{kind}>" for kind in [*NAMES, "number", "number"]),
    *("print(<any>)", "print(<claim>)", "NUMBER, SET := <number>, <set>", "i, j := <edge>"),
    *("add(SET, <number>)", "add(SET, <any>)", "if <small> ∈ S then remove(S, top(S)) end"),
    *("push(LIST, <number>)", "push(Q, <number>)", "MAP[<small>] := <number>", "MAP[<set>] := 1"),
    *("LIST[<small>] := <number>", "EDGE.weight := <number>", "add_edge(GRAPH, <small>, <small>)"),
    *("MAP(<pair>) := <number>", "<small>.d := <number>", "add(P, <pair>)", "<pair>.f := 2"),
    *("print(<pairs>)", "print({x ∈ <graph>.E : x ∈ <pairs>})", "P := P ⊕ <pairs>"),
    *("print([get({x: 1 for x in <pairs>}, y, 0) for y in <pairs>])", "print(<pairs> = <pairs>)"),
    "for x in <pairs> do x.g := <number> end; print([x.g for x in <pairs> where x ∈ P])",
    "for (u, v) in <graph>.E do (u, v).f := u end; print([x.f for x in <graph>.E])",
    "for x in grid_graph(2, 2).V do x.f := x[0] end; print([x.f for x in grid_graph(2, 2).V])",
    "for NUMBER := <small> downto 1 do BLOCK end",
    "for NUMBER in <graph>.Adj[<small>] do BLOCK end",
    "if <claim> then BLOCK else BLOCK end",
    "for NUMBER in list(<items>) where <claim> do BLOCK end",
    "for NUMBER in <set> do BLOCK end",
    "for NUMBER, EDGE in adjacent(<graph>, <small>) do BLOCK end",
    "for i, j in <graph>.E do BLOCK end",
    "for NUMBER in 1..3 do S := S ∪ {<small>}; BLOCK; T := T − <set> end",
    "for NUMBER in 1..3 do L := L + [<number>]; BLOCK; S := S ⊕ <set> end",
    *("push(LIST, <any>)", "MAP[<small>] := <any>", "B[<small>] := <list>", "keep(<any>)"),
    *("B[<small>][<small>] := <number>", "LIST := B[<small>]", "fill(LIST, <any>)"),
    "assert <claim> or <claim>",
    "lazy := (j for j in <items>); BLOCK; print(list(lazy))",
]


def program(chance):
    def expression(kind, depth):
        if kind == "any" or chance.random() < 0.01:
            kind = chance.choice([*NAMES, "odd"])
        if kind in NAMES and (depth <= 0 or chance.random() < 0.4):
            return chance.choice(NAMES[kind])
        text = filled(chance.choice(EXPRESSIONS[kind][: 3 if depth < 0 else None]), depth - 1)
        return f"({text})" if " " in text or ".." in text else text

    def filled(form, depth):
        def part(match):
            if match[1]:
                return expression(match[1], depth)
            if match[0] == "BLOCK":
                return block(2, depth - 1)
            return chance.choice(NAMES[match[0].lower()])

        return re.sub(r"<(\w+)>|\b[A-Z]{3,}\b", part, form)

    def block(count, depth):
        forms = [each for each in STATEMENTS if depth > 0 or "BLOCK" not in each]
        return "\n".join(filled(chance.choice(forms), depth) for _ in range(count))

    procedures = """procedure p(x) return x * 2 end
procedure q(x, y := j) return L[y mod 3] + max(x, y) end
"""
    text = f"{START}{procedures}{block(8, 2)}\nprint(i, j, S, T, L, K, M, W, G, H, Q, P, B, kept)"
    text = f"procedure main()\n{text}\nend\nmain()" if chance.random() < 0.3 else text
    return "".join(f"import {MODULES[name]}\n" for name in MODULES if name in text) + text
