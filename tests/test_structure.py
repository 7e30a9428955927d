"""The grammar and the architecture keep their promises."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter

from gramp.syntax.grammar import build
from tests.support import ROOT, environment

LAYERS = [
    *("version", "base", "graph", "formats", "values", "syntax", "compiler", "messages", "runtime"),
    *("parallel", "process", "claims", "pictures", "builtins", "highlight", "trace"),
    *("help", "analysis"),
    *("formatter", "lsp", "commands", "grading", "repl", "api", "browser", "cli"),
]
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "gramp").rglob("*.py")
}


def imports_of(module, for_types=True):
    """Those inside a function count too."""
    found, tree = set(), ast.parse(MODULES[module].read_text("utf-8"))
    if not for_types:
        tree.body = [x for x in tree.body if not ast.unparse(x).startswith("if TYPE_CHECKING")]
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            inner = [f"{node.module}.{alias.name}" for alias in node.names]
            found |= {name if name in MODULES else node.module for name in inner}
    return found & MODULES.keys()


def test_the_grammar_has_no_conflicts():
    """Strict mode raises on a shift/reduce conflict or on two terminals that overlap."""
    assert build(strict=True).parse("x := 1").data == "start"


def test_imports_point_downwards():
    for module in MODULES.keys() - {"gramp", "gramp.__main__"}:
        for imported in imports_of(module):
            assert imported != "gramp", module
            height, below = (LAYERS.index(each.split(".")[1]) for each in (module, imported))
            assert below <= height, (module, imported)


def test_no_modules_import_each_other_in_a_circle():
    """Only `Graph`'s operators name, in their types, the class that calls them."""
    imports = {x: imports_of(x, not x.startswith("gramp.graph.")) for x in MODULES}
    order = TopologicalSorter(imports).static_order()
    assert len(list(order)) == len(MODULES)


def test_the_api_never_reaches_what_acts_on_the_whole_process():
    reached, due = set(), {module for module in MODULES if module.startswith("gramp.api")}
    while due:
        reached |= due
        packages = {module.rpartition(".")[0] for module in due} - {""}
        due = packages.union(*map(imports_of, due)) - reached
    assert "gramp.parallel.local" in reached
    assert not [module for module in reached if module.startswith("gramp.process")]


def test_only_the_process_folder_forks_or_handles_signals():
    calls = re.compile(r"\b((import|from) (signal|multiprocessing)\b|os\.fork\(|setrlimit\()")
    found = {module for module, path in MODULES.items() if calls.search(path.read_text("utf-8"))}
    assert {module.split(".")[1] for module in found} == {"process"}


def test_the_architecture_page_lists_the_parts_in_their_order():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    assert re.findall(r"(?m)^\| `gramp/(\w+)", page) == LAYERS[1:]


def test_an_ordinary_run_imports_no_large_library():
    code = (
        "from gramp.cli import main; import sys; main(['-e', 'import maxcut']); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], env=environment(), text=True)
    assert "gramp.runtime.session" in loaded.split()
    assert {"networkx", "prompt_toolkit", "pygments", "matplotlib"}.isdisjoint(loaded.split())
