import networkx as nx
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
shell.run_line_magic("load_ext", "gramp")
names = shell.user_ns
before = nx.path_graph(3)
names.update(G=before, nx=nx, degree=len)

shell.run_cell_magic("gramp", "", "K := cut(G, {1})\nprocedure twice(x) return 2 * x end")
print(sorted(names["K"]), names["twice"](4))
shell.run_cell_magic("gramp", "", "add_edge(G, 2, 0)\nprint(degree(G, 0), K ⊆ G.E)")
print(list(names["G"].edges), list(before.edges))
print(shell.run_cell_magic("gramp", "", "twice(|K|)"))
