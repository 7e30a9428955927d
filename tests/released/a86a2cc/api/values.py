import networkx as nx

import gramp
import gramp.cli
from gramp.highlight import GrampLexer

G = nx.petersen_graph()
K = gramp.module("maxcut").apmaxcut(G, 2, trees=10)
print(sorted(K))
print([sorted(side) for side in gramp.evaluate("sides(G, K)", G=G, K=K)])
print(gramp.evaluate("(x, f(2), r, [1..2, true, nil])", x={"a": [1]}, f=abs, r=range(3)))
print(gramp.evaluate("bfs(G, 0)", G=nx.path_graph(3)).distance, gramp.evaluate("x := 1"))

M = nx.MultiDiGraph([(1, 2, {"weight": 2.5, "road": "A1"}), (1, 2, {})])
back = gramp.evaluate("add_edge(M, 2, 3); M", M=M)
print(type(back).__name__, list(back.edges(keys=True, data=True)))

session = gramp.Session(seed=7, timeout=60)
session["G"] = G
session.evaluate("procedure far(v) return max(values(bfs(G, v).distance)) end")
print(session.evaluate("far(v) + random_int(1, 1000)", v=0), session["far"](1), "G" in session)
print(session.module("scripts/lib/util.gramp").twice(lambda x: 3 * x, 2))

try:
    gramp.evaluate("x := 1\nprint(x / 0)")
except gramp.GrampError as error:
    print(error.message, error.hint, error.file, error.line, error.column)

print([text for _, text in GrampLexer().get_tokens("x := 1")], GrampLexer.aliases)
print(gramp.cli.main(["-e", "print(args)", "a"]))
