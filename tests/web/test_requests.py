import re
from xml.etree import ElementTree

import pytest

from gramp.browser import running, tracing
from tests.pictures.reading import texts
from tests.web.asking import ask, between, carry_out, printed

pytestmark = pytest.mark.usefixtures("folder")


def test_a_run_sends_its_output_and_pictures_and_writes_only_named_files(folder):
    code = 'print(1); draw(graph {1 -- 2}); plot([1, 2], file := "c.svg"); print(read_line())'
    result, news = carry_out("run", code)
    assert (result["ok"], printed(news), printed(news, "remark")) == (True, "1\nnil\n", "")
    drawing, chart = news["picture"]
    assert texts(ElementTree.fromstring(drawing["svg"]), "names") == ["1", "2"]
    assert [path.read_text() for path in folder.iterdir()] == [chart["svg"]]


def test_places_count_as_javascript_does():
    text = '𝑥 ← "😀"\nprint(𝑥, [1][7])'
    assert between(text, carry_out("run", text)[1]["failure"][0]["place"]) == "[1][7]"
    text = '𝑥𝑦 ← "😀"; print(𝑥𝑦, unknown)'
    assert [between(text, each) for each in ask("diagnostics", text=text)] == ["unknown"]
    assert between(text, ask("definition", text=text, at=20)) == "𝑥𝑦"
    assert ask("hover", text=text, at=14)["heading"].startswith("print(")
    found = ask("completions", text='"😀"; spanning_t', at=16)
    assert (found["from"], found["options"][0]["label"]) == (6, "spanning_tree")


def test_a_definition_in_the_library_comes_with_its_file():
    place = ask("definition", text="import paths\ndijkstra", at=15)
    assert between(place["file"]["text"], place) == "dijkstra"


def test_a_flood_of_output_keeps_its_start_and_its_end(monkeypatch):
    _, news = carry_out("run", "for i in 1..30000 do print(i) end")
    assert len(news["output"]) == running.MAX_WRITES + 1
    assert re.fullmatch(r"1\n2\n[\d\n]*29999\n30000\n", printed(news))
    assert "only its end" in printed(news, "remark")
    _, news = carry_out("run", 'print(join("ab" for i in 1..400000))')
    assert running.MAX_CHARACTERS < len(printed(news)) < 1.1 * running.MAX_CHARACTERS
    monkeypatch.setattr(running, "MAX_PICTURES", 2)
    _, news = carry_out("run", "for i in 1..5 do draw(graph {i}) end")
    assert (len(news["picture"]), printed(news, "remark")) == (2, "Only 2 pictures are shown.\n")


def test_calls_go_less_deep():
    code = "procedure f(n) if n = 0 then return 0 end; return 1 + f(n - 1) end; print(f({}))"
    assert printed(carry_out("run", code.format(19_000))[1]) == "19000\n"
    assert "too deep" in carry_out("run", code.format(21_000))[1]["failure"][0]["report"]


def test_tests_are_reported_one_by_one(folder):
    code = 'draw(graph {1})\ntest "a" do print(1) end\ntest "b" do print(2); assert 1 > 2 end'
    result, news = carry_out("test", code)
    assert result == {"ok": False, "summary": "1 test passed, 1 failed"}
    assert [(x["title"], bool(x["failure"]), x["output"]) for x in news.pop("test")] == [
        ("a", False, ""),
        ("b", True, "2\n"),
    ]
    assert (news, list(folder.iterdir())) == ({}, [])
    assert "There is no test" in printed(carry_out("test", "")[1], "remark")


UPWARDS = "∀ G ∈ all_graphs(3) : ∀ e ∈ E(G) : e.u < e.v"


def assert_is_drawn_warning(news, code):
    assert "G := graph {1, 2 -- 1}" in news["report"] and between(code, news["place"]) == UPWARDS
    (picture,) = news["pictures"]
    assert texts(ElementTree.fromstring(picture["svg"]), "names") == ["1", "2"]


def test_a_failed_second_look_is_sent_with_its_test():
    code = f'test "😀" do assert {UPWARDS} end\ntest "b" do end'
    result, news = carry_out("test", code)
    assert result == {"ok": True, "summary": "2 tests passed, 1 warning", "warned": True}
    warned, passed = news.pop("test")
    assert (warned["failure"], len(warned["warnings"]), passed["warnings"], news) == (
        None,
        1,
        [],
        {},
    )
    assert_is_drawn_warning(warned["warnings"][0], code)


@pytest.mark.parametrize(
    ("way", "end", "summary"),
    [("run", "", "Finished"), ("run", "assert false", "Failed"), ("test", "", "1 test passed")],
)
def test_a_failed_second_look_is_sent_however_long_the_output(way, end, summary, monkeypatch):
    monkeypatch.setattr(running, "MAX_WRITES", 1)
    code = f'print(1); print(2); assert {UPWARDS}\ntest "a" do end\n{end}'
    result, news = carry_out(way, code)
    assert result == {"ok": not end, "summary": f"{summary}, 1 warning", "warned": True}
    (warning,) = news["test"][-1]["warnings"] if way == "test" else news["warning"]
    assert_is_drawn_warning(warning, code)


def test_an_endless_loop_has_a_trace_and_a_mistake_has_none(monkeypatch):
    monkeypatch.setattr(tracing, "MAX_STEPS", 50)
    _, news = carry_out("trace", "i := 0\nwhile true do i := i + 1 end")
    assert "the trace is full, at 50 steps" in news["failure"][0]["report"]
    assert "the trace is full" in news["trace"][0]["html"]
    assert list(carry_out("trace", "x := (")[1]) == ["failure"]


def counterexamples(code):
    (failure,) = carry_out("run", code)[1]["failure"]
    return [ElementTree.fromstring(each["svg"]) for each in failure.get("pictures", [])]


def test_a_counterexample_is_drawn_with_its_parts():
    claim = "∀ G ∈ [path_graph(3)], S ∈ [{1, 3}], e ∈ E(G), v ∈ V(G), k ∈ [2] : v < 3"
    (root,) = counterexamples(f"assert {claim}")
    assert (texts(root, "title"), texts(root, "names")) == (["G"], ["1", "2", "3"])
    assert (texts(root, "S", "title"), texts(root, "e", "title")) == (["1", "3"], ["1 -- 2"])
    assert texts(root, "labels") == ["e", "v"]


def test_a_counterexample_within_a_graph_is_drawn_on_it():
    before = 'G := graph {"a" -- "b" -- "c" : 2}; H := path_graph(2)\n'
    (root,) = counterexamples(before + 'assert ∀ e ∈ E(G), K ∈ [E(G)] : e.u = "a"')
    assert (texts(root, "e", "title"), len(texts(root, "K", "title"))) == (['"b" -- "c"'], 2)


@pytest.mark.parametrize(
    "claim", ["∀ n ∈ 1..3 : n < |V(G)|", "∀ f ∈ [print] : false", "∀ H ∈ [path_graph(200)] : false"]
)
def test_other_counterexamples_are_not_drawn(claim):
    assert counterexamples(f"G := path_graph(2); assert {claim}") == []


def read(text, index=0):
    found = ask("graph", text=text, index=index)
    graph = found.get("graph")
    return found, graph and [(v["name"], v["x"], v["y"]) for v in graph["vertices"]]


def test_a_literal_is_read_with_its_places_whatever_else_is_wrong():
    literal = 'with_places(digraph {"😀" -> (1, -2) : 1 / 3, # why\n 7}, {7: (0, 1), "😀": (4, 0)})'
    text = f"𝑥 := graph {{}}\ny := 1 +* 2\nH := {literal}\nif then"
    found, vertices = read(text, 5)
    assert (found["titles"], found["index"]) == (["𝑥, line 1", "H, line 3"], 1)
    assert between(text, found) == literal
    assert (vertices[0], vertices[1][0], vertices[2]) == (('"😀"', 4, 0), "(1, -2)", ("7", 0, 1))
    assert found["graph"]["edges"] == [{"u": 0, "v": 1, "weight": "1 / 3"}]
    assert (found["graph"]["directed"], found["graph"]["comments"]) == (True, ["# why"])


@pytest.mark.parametrize(
    ("literal", "problem"),
    [
        ("graph {i -- i + 1 for i in 1..3}", "is computed"),
        ("graph {s -- 1}", "is computed"),
        ("graph {1 -- 2 -- 3 : random()}", "is computed"),
        ("with_places(graph {1}, M)", "places are computed"),
        ("with_places(graph {1}, {1: 5})", "no place"),
        ("graph {1 -- , 2}", "has a mistake"),
        ("graph {1 -- 2", "has a mistake"),
        (f"graph {{{', '.join(map(str, range(151)))}}}", "up to 150 vertices"),
    ],
    ids=lambda text: text[:30],
)
def test_a_literal_that_rewriting_would_change_is_left_alone(literal, problem):
    found, vertices = read(f"G := {literal}")
    assert (problem in found["problem"], vertices) == (True, None)


@pytest.mark.parametrize(
    "text",
    [
        *("a b 4\nb c 1", "from,to,weight\na,b,4\nb,c,1", "a\tb\t4\r\nb\tc\t1"),
        '"a" -- "b" : 4, "b" -- "c"',
        '  H := graph {"a" -- "b" : 4,\n"b" -- "c"}',
        '{"a" -- "b" : 4,\n"b" -- "c"}\n',
        "a -- b 4, b -- c 1",
        "graph { a -- b [weight=4]; b -- c }",
        "[('a', 'b', 4), ('b', 'c', 1)]",
        "(a, b, 4)\n(b, c, 1)",
    ],
)
def test_edges_are_pasted_as_people_write_them(text):
    graph = ask("edges", text=text, directed=False)["graph"]
    assert [v["name"] for v in graph["vertices"]] == ['"a"', '"b"', '"c"']
    assert [tuple(e.values()) for e in graph["edges"]] == [(0, 1, "4"), (1, 2, None)]


def test_a_pasted_list_keeps_the_graphs_direction():
    assert ask("edges", text="1 2", directed=True)["graph"]["directed"]


def test_a_bad_list_is_refused_by_name():
    problem = ask("edges", text=" ", directed=False)["problem"]
    assert problem.startswith("The list") and "empty" in problem
