"""What someone who writes an unknown name probably wants."""

from collections.abc import Callable, Iterable

from gramp.base.errors import closest

_FROM_OTHER_LANGUAGES = {
    **dict.fromkeys(("len", "size", "length", "count"), "the size of S is written |S|"),
    **dict.fromkeys(("True", "TRUE"), "write `true`"),
    **dict.fromkeys(("False", "FALSE"), "write `false`"),
    **dict.fromkeys(("None", "null", "NULL", "none", "NIL", "Nil", "undefined"), "write `nil`"),
    **dict.fromkeys(("inf", "Infinity", "INF", "infinity"), "write `infinity`"),
    **dict.fromkeys(("endif", "endfor", "endwhile", "fi", "od", "End"), "write `end`"),
    **dict.fromkeys(("Graph", "DiGraph"), "write graph {1 -- 2} or digraph {1 -> 2}"),
    **dict.fromkeys(("nx", "networkx"), "graphs are built in: write graph {1 -- 2 -- 3}"),
    **dict.fromkeys(("append", "enqueue"), "write push(L, x)"),
    **dict.fromkeys(("dequeue", "popleft", "extract_min"), "write pop(Q)"),
    **dict.fromkeys(("dict", "map"), "an empty map is written {:}"),
    "range": "write 1..n, which includes both ends",
    "float": "write real(x)",
    "pow": "write x ^ y",
    "all": "write forall x in S : c",
    "any": "write exists x in S : c",
    "enumerate": "write for i, x in zip(0..|L| - 1, L)",
    "pass": "a block may simply be empty",
    "math": "sqrt, exp, log, sin, cos, floor and ceil are built in",
    "decrease_priority": "write decrease_key(H, x, priority)",
    "extract_max": "push each item with its priority negated, and write pop(H)",
    **dict.fromkeys(("insert", "add_with_priority"), "write push(H, x, priority), or add(S, x)"),
    **dict.fromkeys(("is_empty", "empty"), "write Q = ∅"),
    **dict.fromkeys(("adj", "succ", "successors"), "write G.Adj[v], or N(G, v)"),
    **dict.fromkeys(("pred", "predecessors"), "write incoming(G, v)"),
    "swap": "write a, b := b, a",
    "w": "for the weights of G as w(e) and w(u, v), write w := weights(G)",
}

_OTHER_NAMES = {  # as networkx or a book has them
    "dijkstra": "shortest_path shortest_paths shortest_path_length dijkstra_path sssp distance",
    "floyd_warshall": "all_pairs_shortest_path all_pairs_shortest_paths apsp",
    "a_star": "astar astar_path",
    "kruskal": "mst minimum_spanning_tree min_spanning_tree minimum_spanning_forest",
    "two_colouring": "bipartite bipartition two_coloring",
    "topological_order": "topological_sort toposort is_dag is_directed_acyclic_graph",
    "strong_components": "scc strongly_connected_components tarjan kosaraju",
    "blocks": "biconnected_components",
    "find_cycle": "has_cycle is_acyclic",
    "euler_tour": "eulerian_circuit euler_circuit is_eulerian hierholzer",
    "max_flow": "maximum_flow maxflow ford_fulkerson",
    "min_cut": "minimum_cut stoer_wagner",
    "maximum_matching": "max_matching matching blossom edmonds",
    "hopcroft_karp": "bipartite_matching",
    "greedy_colouring": "greedy_color coloring",
    "maximal_cliques": "find_cliques cliques bron_kerbosch",
    "disjoint_sets": "union_find",
    "betweenness": "betweenness_centrality",
    "closeness": "closeness_centrality",
    "core_numbers": "core_number",
    "louvain": "louvain_communities",
    "eccentricities": "eccentricity",
    "dominators": "immediate_dominators",
    "lowest_common_ancestors": "lca lowest_common_ancestor",
    "components": "connected_components",
    "articulation_points": "cut_vertices",
    "reverse": "transpose",
    "induced": "induced_subgraph",
}
USUAL_NAMES = {other: name for name, others in _OTHER_NAMES.items() for other in others.split()}


def is_constant(name: str) -> bool:
    """Whether the name is one such as WHITE, which a book prints in small capitals."""
    return len(name) > 2 and name.isupper() and not advise_on_call(name)


def advise_on_call(name: str) -> str | None:
    return _FROM_OTHER_LANGUAGES.get(name) or _FROM_OTHER_LANGUAGES.get(name.lower())


def advise(name: str, known: Iterable[str], module_with: Callable[[str], str | None]) -> str | None:
    if module := module_with(name):
        return f"`{name}` is in the standard library: write import {module}"
    names, usual = list(known), USUAL_NAMES.get(name.lower(), name.lower())
    near = closest(name, names)
    if near and near.lower() == name.lower() and len(name) > 1:
        return f"did you mean `{near}`?"
    if usual != name and usual not in names and (module := module_with(usual)):
        return f"the standard library has `{usual}`: write import {module}"
    if name.lower() in USUAL_NAMES and usual in names:
        return f"did you mean `{usual}`?"
    if hint := advise_on_call(name) if len(name) > 1 else _FROM_OTHER_LANGUAGES.get(name):
        return hint
    if is_constant(name):
        return f'a constant is written in quotes, "{name.lower()}"; or first write {name} := …'
    return f"did you mean `{near}`?" if near else None
