"""Ways to run Gramp, and graphs to run it on."""

import io
import os
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import strategies as st

from gramp.base.errors import GrampError
from gramp.base.resources import standard_module_path
from gramp.base.source import Source
from gramp.builtins import BUILTINS
from gramp.graph.model import Graph
from gramp.runtime.host import Host
from gramp.runtime.session import Session

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "gramp"]


def shared_file(name):
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"../shared/{name} is absent")
    return path


def new_session(timeout=60):
    return Session(BUILTINS, Host(), timeout)


def run(code):
    """What a script prints."""
    with redirect_stdout(io.StringIO()) as output:
        new_session().run_script(Source("script", code))
    return output.getvalue()


def failure(code):
    with pytest.raises(GrampError) as caught:
        run(code)
    return caught.value


def assert_reported(marked, message, hint):
    """«…» marks what must be underlined."""
    error = failure(marked.replace("«", "").replace("»", ""))
    assert message in error.message
    assert hint in error.hint if hint else error.hint is None
    assert error.span == (marked.index("«"), marked.index("»") - 1)
    assert "Python" not in str(error)


def environment(**changes):
    return {**os.environ, "PYTHONPATH": str(ROOT), **changes}


def gramp(*words, stdin=b"", **changes):
    """The real command, in a process of its own. No run of it may show a Python traceback."""
    done = subprocess.run(
        [*COMMAND, *map(str, words)],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        env=environment(**changes),
        timeout=300,
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr
    return done


class Library:
    """Built-ins and a module's procedures as Python attributes, on Gramp's own values.

    They run outside any session, so under Python's usual recursion limit.
    """

    def __init__(self, module=None):
        self._modules = new_session().modules
        self._module = module

    def __getattr__(self, name):
        setattr(self, name, self._find(name))
        return getattr(self, name)

    def _find(self, name):
        modules = self._modules
        if name in BUILTINS:
            return modules.builtin_value(name)
        owner = modules.exports(standard_module_path(self._module))[name].owner
        return modules.run(owner).variables[name]


def graph_of(vertices, edges, directed=False):
    """Each edge is (u, v) or (u, v, weight)."""
    graph = Graph(directed, vertices)
    for edge in edges:
        graph.join(*edge)
    return graph


def to_networkx(graph, edges=None):
    """A multigraph whose edge keys are Gramp's edges."""
    result = nx.MultiDiGraph() if graph.directed else nx.MultiGraph()
    result.add_nodes_from(graph.V)
    for edge in graph.E if edges is None else edges:
        result.add_edge(edge.u, edge.v, edge, weight=edge.weight)
    return result


MIXED_LABELS = [1, "1", 2, "a", (1, 2), 0, "", 2.5, ("1", 2), -1, "b", 7]


@st.composite
def multigraphs(draw, most_vertices=8, most_edges=14, directed=False, weights=None):
    """With loops, parallel edges, isolated vertices and mixed labels; perhaps empty."""
    vertices = draw(st.permutations(MIXED_LABELS))[: draw(st.integers(0, most_vertices))]
    if not vertices:
        return Graph(directed)
    end = st.sampled_from(vertices)
    edge = st.tuples(end, end, st.just(1) if weights is None else weights)
    count = draw(st.integers(0, most_edges))
    return graph_of(vertices, draw(st.lists(edge, min_size=count, max_size=count)), directed)
