"""The analysis of texts that are being typed. ‸ marks the cursor, and «…» what must be found."""

import random
import re
import subprocess
import sys

import pytest

from gramp.analysis.document import Document
from gramp.analysis.outline import outline
from gramp.analysis.project import uses
from gramp.analysis.recovery import recover
from gramp.analysis.scripts import Files
from gramp.analysis.shapes import shape
from gramp.base.errors import GrampWarning
from gramp.base.source import Source
from gramp.syntax.grammar import keywords
from gramp.syntax.parser import parse
from gramp.syntax.signs import SIGN_WORDS
from gramp.syntax.words import CONTEXT_WORDS
from tests.editor.support import CURSOR, at_cursor, language_cases
from tests.support import ROOT, environment, new_session


def completed(marked, **options):
    document, offset = at_cursor(marked, **options)
    return [each.text for each in document.completions(offset)]


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("procedure f(zed)\n  return ze‸", ["zed"]),
        ("procedure f(zed) end\nze‸", []),
        ("procedure f()\n  zeb := 1\nprocedure g()\n  return ze‸\nend", []),
        ("x := f(1,\nzed := 2\nprint(ze‸", ["zed"]),
        ("for zed in S where f(ze‸", ["zed"]),
        ("if ∃ zed ∈ S : true then\n  print(ze‸)\nend", ["zed"]),
        ("if ∃ zed ∈ S : true then f() else print(ze‸) end", []),
        ("x := {ze‸ for zed in S}", ["zed"]),
        ("x := min (zea, zeb) ∈ E : ze‸", ["zea", "zeb"]),
        ("ze‸ := 1", []),
        ("zed := 1\nprocedure f(zeb)\n  ze‸ := 2\nend", ["zeb", "zed"]),
        ("𝑥′ := 1; 𝑥‸", ["𝑥'"]),
        ("for i := 9 downt‸", ["downto"]),
        ("argma‸", ["argmax"]),
        ("import trees\nkrusk‸", ["kruskal"]),
        ("import trees as lib\nkrusk‸", []),
        ("import trees as lib\nlib.krusk‸", ["kruskal"]),
        ("import builtins as b\nb.bridg‸", ["bridges"]),
        ("import tre‸", ["trees"]),
        ("u.dist := 0\nv.di‸", ["directed", "dist"]),
        ("dial := 1; r := record(dial, dice := 2); r.di‸", ["dial", "dice", "directed"]),
        ("procedure f(a, zed := 1) end\nf(1, ze‸", ["zed := "]),
        ("procedure f(a, zed := 1) end\nf(1, [ze‸", []),
        ("x \\in‸", ["∈"]),
        ("x \\subsete‸", ["⊆"]),
        ("zed := 1; S \\ze‸", ["zed"]),
        ('named_graph("pet‸")', ["petersen"]),
        ('print("pri‸', []),
        ("# pri‸", []),
        ("1e‸", []),
        ("zed := 3; 1..ze‸", ["zed"]),
    ],
)
def test_completions(marked, expected):
    assert completed(marked) == expected


def test_a_completion_says_what_it_replaces():
    document, offset = at_cursor("𝑥 \\notin‸ S")
    assert document.completions(offset) == [("∉", 2, "\\notin")]


@pytest.mark.parametrize(
    ("marked", "heading"),
    [
        ("cu‸t(G, S)", "cut(G, S)"),
        ("procedure cut(x) end\ncu‸t(1", "cut(x)"),
        ('procedure f(a := ")",  # why\n  b := 2) end\nf‸', 'f(a := ")", b := 2)'),
        ("procedure f‸", "f"),
        ("import trees as lib\nlib.kru‸skal", "kruskal(G)"),
        ("import builtins as b\nprocedure cut() end\nb.c‸ut", "cut(G, S)"),
        ("to := 1; print(t‸o)", "to := 1"),
        ("for i := 1 t‸o 3 do", "for i := 1 to n do …"),
        ("x := su‸m v in S : v", "∑ "),
        ("x := su‸m(S)", "sum("),
        ("‸∀ v ∈ S : true", "forall "),
        ('"cu‸t"', None),
        ("x := 1  # cu‸t", None),
        ("nowh‸ere", None),
    ],
)
def test_hover(marked, heading):
    document, offset = at_cursor(marked)
    entry = document.hover(offset)
    assert entry.heading.startswith(heading) if heading else entry is None


@pytest.mark.parametrize(
    ("marked", "heading"),
    [
        ('cut(G, {f(1), ")‸', "cut(G, S)"),
        ("cut(G, (1 + ‸2))", "cut(G, S)"),
        ("cut(G,\n‸", "cut(G, S)"),
        ("cut(G, S)‸", None),
        ("procedure cut(‸", None),
        ("cut(G\nwhile ‸", None),
        ("later(‸)\nprocedure later(a) end", "later(a)"),
        ("import trees as lib\nlib.prim(‸", "prim(G)"),
        ("cut := {:}\ncut(‸", None),
    ],
)
def test_signature(marked, heading):
    document, offset = at_cursor(marked)
    entry = document.signature(offset)
    assert (entry and entry.heading) == heading


@pytest.mark.parametrize(
    "marked",
    [
        "«x» := 1; procedure f(x) return x end; print((«‸x»))",
        "«x» := 1; procedure f() outer «x»; «‸x» := 2 end; procedure g() x := 3 end",
        "procedure f(«a») return «a» end; f(«‸a» := 1); g(a := 2)",
        "for v in S do end; while ∃ «v» ∈ S : «v» > 1 do f(«‸v») end; f(v)",
        "«v» := 1; if ∃ v ∈ S : v > 1 then f(«‸v») end",
        "x := {«v» ∈ S : «‸v» > 1}; y := ∑ v ∈ S : v",
        "import trees as «lib»; «‸lib».prim(G); («lib»).kruskal",
        "u.«d» := 0; d := record(«d» := v.«‸d»)",
        "«k′» := 1; f(«‸k'»",
        "procedure f()\n  «x» := [1,\n  while «‸x» do\nprocedure g(x)\n  return x\nend",
    ],
)
def test_references_and_definition(marked):
    document, offset = at_cursor(re.sub("[«»]", "", marked))
    found = re.finditer("«.*?»", marked.replace(CURSOR, ""))
    spans = [(x.start() - 2 * at, x.end() - 2 * at - 2) for at, x in enumerate(found)]
    assert [use.span for use in uses(document, offset)] == spans
    place = document.definition(offset)
    assert place is None if "u.«d»" in marked else place.span == spans[0]


def test_a_definition_in_the_library_is_in_the_file_that_has_it():
    document, offset = at_cursor("import maxcut\napmax‸cut")
    source, (start, stop) = document.definition(offset)
    assert source.path.startswith(str(ROOT / "stdlib" / "maxcut"))
    assert source.text[start - 10 : stop] == "procedure apmaxcut"


def test_files_that_are_unsaved_unfinished_or_in_a_circle(tmp_path):
    (tmp_path / "a.gramp").write_text('import "b.gramp"\n_zeal := 1')
    (tmp_path / "b.gramp").write_text("zebra := 1")
    (tmp_path / "c.gramp").write_text('import "a.gramp" as a\na.zed(1)\nzed := 0')
    files = Files({str(tmp_path / "b.gramp"): 'import "a.gramp"\nprocedure zed(x)\n  return ('})
    place = {"path": tmp_path / "main.gramp", "files": files}
    assert completed('import "a.gramp"\nze‸', **place) == ["zed"]
    assert completed('import "a.gramp"\n_‸', **place) == []
    found = uses(*at_cursor('import "a.gramp"\nze‸d', **place))
    assert [(x.source.path[-7:], x.source.line_of(x.span[0])) for x in found] == [
        *[("n.gramp", 2), ("b.gramp", 2), ("c.gramp", 2)]
    ]


def test_diagnostics_run_nothing_and_stay_in_their_text(tmp_path, capsys):
    library, text = tmp_path / "lib.gramp", 'x := 1\nimport "lib.gramp"\nprint(y)\nx + 1'
    document = Document(text, str(tmp_path / "main.gramp"))
    library.write_text('print("ran")\nz := )')
    error, doubt = document.diagnostics()
    assert (error.source, error.line, type(doubt), doubt.line) == (
        document.source,
        2,
        GrampWarning,
        4,
    )
    assert "lib.gramp:2: " in error.message
    library.write_text('print("ran")')
    assert [each.line for each in document.diagnostics()] == [3, 4]
    library.write_text('print("ran"); y := 1')
    assert [each.line for each in document.diagnostics()] == [4]
    assert capsys.readouterr() == ("", "")


def test_a_live_session():
    session = new_session()
    session.execute(Source("", "import trees as lib; r := record(a := record(zed := 1))"))
    session.execute(Source("", "procedure cut(x, zeb := 1) end; f := fn(y) => y"))
    assert completed("r.a.‸", session=session) == ["zed"]
    assert completed("lib.krusk‸", session=session) == ["kruskal"]
    assert completed("cut(1, ze‸", session=session) == ["zeb := "]
    assert "weight" in completed("procedure f(r) return r.‸", session=session)
    assert Document("lib.prim(", session=session).signature(9).heading == "prim(G)"
    assert Document("f(", session=session).signature(2).heading.endswith("(y)")
    assert Document("print(r)", session=session).diagnostics() == []


def test_the_outline():
    text = 'a, b := 1, 2\na := 3\nprocedure f()\n  c := 1\n  procedure g() end\nend\ntest "t" do'
    found = outline(Document(text).symbols.script)
    assert [(x.name, [y.name for y in x.children]) for x in found] == [
        *[("a", []), ("b", []), ("f", ["g"]), ("t", [])]
    ]


def ask_everything(text, offset):
    document = Document(text)
    outline(document.symbols.script)
    for question in (document.hover, document.signature, document.definition):
        question(offset)
    assert all(0 <= each.start <= offset for each in document.completions(offset)), text
    assert all(0 <= a < b <= len(text) for _, (a, b) in uses(document, offset)), text


@pytest.mark.parametrize("count", [40, pytest.param(250, marks=pytest.mark.slow)])
def test_any_jumble_of_tokens_gets_answers(count):
    words = [*sorted(keywords()), *CONTEXT_WORDS, *SIGN_WORDS, *"()[]{}|,:.;\n?x1⌊" * 4]
    words += [":=", "..", "--", "=>", '"s"', '"\\q"', '"', "min", "record", "lib", "trees"]
    chance = random.Random(count)
    for _ in range(count):
        text = " ".join(chance.choices(words, k=chance.randint(0, 14)))
        ask_everything(text, chance.randint(0, len(text)))


@pytest.mark.parametrize("text", ["(" * 1000, "x := " + "-1 + " * 1000, "9" * 5000, 'import "\0"'])
def test_extreme_texts_get_answers(text):
    ask_everything(text, len(text))


def test_a_text_with_many_open_brackets_keeps_its_last_lines():
    assert completed("x := f(1,\n" * 30 + "zed := 1\nze‸") == ["zed"]


@pytest.mark.slow
def test_a_correct_script_needs_no_mending():
    for source in language_cases():
        assert shape(recover(source)[0]) == shape(parse(source)), source.name


def test_it_needs_no_large_library_and_no_thread():
    code = """
import sys, threading
def refuse(self): raise RuntimeError("can't start new thread")
threading.Thread.start = refuse
from gramp.analysis.document import Document
document = Document("cut(")
assert document.diagnostics() and document.completions(4) and document.signature(4)
print(*sys.modules)"""
    loaded = subprocess.check_output([sys.executable, "-c", code], env=environment(), text=True)
    assert {"prompt_toolkit", "pygls", "pygments", "numpy"}.isdisjoint(loaded.split())
