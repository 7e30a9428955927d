"""The trace page, in headless Chromium."""

import pytest

from gramp.pictures.limits import MAX_VERTICES
from gramp.trace import recording
from gramp.trace.mirror import MAX_ITEMS
from tests.trace.algorithms import RUNS, SCRIPT
from tests.trace.reading import (
    attributes,
    edges,
    line,
    markers,
    places,
    press,
    program,
    run_to,
    value,
)

pytestmark = pytest.mark.slow

BRIDGES = program("bridges")


def test_stepping_back_passes_through_the_same_states(open_trace):
    page = open_trace(BRIDGES)

    def state():
        return line(page), page.inner_html("#variables"), page.inner_html("#picture")

    states = [state()]
    for _ in range(14):
        press(page, "ArrowRight")
        states.append(state())
    assert [each[0] for each in states[:13]] == [28, 29, 2, 3, 4, 24, 8, 9, 10, 10, 11, 14, 15]
    for expected in reversed(states[:-1]):
        press(page, "ArrowLeft")
        assert state() == expected


def test_the_picture_at_a_known_step(open_trace):
    page = open_trace(BRIDGES)
    run_to(page, 18)
    assert (edges(page, "tree"), edges(page, "found")) == ({"1–2", "2–3", "3–4", "4–5"}, set())
    assert value(page, "count") == "5"  # which is also a vertex, but gets no marker
    assert markers(page) == {"v": "4", "w": "5", "e": "4–5", "via": "3–4"}
    labels = page.locator('#picture [data-layer="low"]').all_text_contents()
    assert labels == ["1", "2", "1", "4", "5"]
    calls = page.locator("#calls button").all_text_contents()
    assert calls[:2] + calls[-2:] == [
        "search(4, 3–4)",
        "search(3, 2–3)",
        "find_bridges(G)",
        "script",
    ]
    before = places(page)
    page.click("#step")
    assert edges(page, "found") == {"4–5"}
    assert attributes(page, ".variable.changed", "data-name") == ["found"]
    page.click('#legend [data-key="tree"]')
    assert edges(page, "tree") == set()
    page.click('#legend [data-key="tree"]')
    assert len(edges(page, "tree")) == 4
    assert page.text_content("#output") == ""
    press(page, "End")
    assert (edges(page, "B"), page.text_content("#output")) == ({"3–4", "4–5"}, "2 bridges\n")
    assert places(page) == before


def test_over_out_lines_and_changes(open_trace):
    page = open_trace(BRIDGES)
    press(page, "ArrowDown", "ArrowDown")
    assert (line(page), value(page, "B")) == (30, "{4–5, 3–4}")
    press(page, "ArrowUp")
    assert line(page) == 29
    run_to(page, 15)
    run_to(page, 15)
    assert value(page, "v") == "2"
    press(page, "o")
    assert (line(page), value(page, "v")) == (16, "1")
    run_to(page, 18, "Shift")
    assert value(page, "e") == "3–4"
    press(page, "Home", "l", "ArrowUp", "Enter")
    assert line(page) == 25
    press(page, "Escape", "Home")
    run_to(page, 24)
    page.click('.variable[data-name="found"] button')
    assert value(page, "found") == "{4–5}"
    press(page, "n")
    assert value(page, "found") == "{4–5, 3–4}"
    press(page, "n")
    assert page.text_content("#toast") == "found does not change again."
    press(page, "Shift+N")
    assert value(page, "found") == "{4–5}"
    page.click("#calls button:last-child")
    assert attributes(page, ".line.waiting", "data-line") == ["29"]


def test_play_slider_and_address(open_trace):
    page = open_trace(BRIDGES)
    page.select_option("#speed", "200")
    press(page, " ")
    page.wait_for_selector('#count:has-text("finished")')
    assert page.text_content("#play") == "Play"
    page.fill("#slider", "3")
    assert line(page) == 2
    page.wait_for_url("**#3")
    page.reload()
    assert line(page) == 2


def test_drag_pan_and_zoom(open_trace):
    page = open_trace(BRIDGES)
    press(page, "End")

    def boxes():
        return [each.bounding_box() for each in page.locator("#picture [data-vertex]").all()]

    def drag(x, y):
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 30, y + 20, steps=3)
        page.mouse.up()

    start = boxes()
    drag(start[0]["x"] + start[0]["width"] / 2, start[0]["y"] + start[0]["height"] / 2)
    press(page, "ArrowLeft")
    dragged = boxes()
    assert [round(b["x"] - a["x"]) for a, b in zip(start, dragged, strict=True)] == [30, 0, 0, 0, 0]
    corner = page.locator("#picture").bounding_box()
    drag(corner["x"] + 3, corner["y"] + 3)
    assert {round(b["y"] - a["y"]) for a, b in zip(dragged, boxes(), strict=True)} == {20}
    press(page, "+")
    assert boxes()[4]["x"] - boxes()[0]["x"] > 1.2 * (dragged[4]["x"] - dragged[0]["x"])
    press(page, "f")
    assert boxes() == dragged


def test_the_page_has_the_values_that_the_program_prints(open_trace):
    page = open_trace("""
        S, M, L, W, Q, H := {}, {:}, [], stack(), queue(), heap()
        all := (S, M, [L, W], record(q := Q, h := H))
        procedure later(x)
          return x
        end
        for turn in 1..150 do
          x, old := random_int(1, 6), S
          if x ∈ S then remove(S, x) else add(S, later(x)) end
          if turn mod 9 = 0 then S := S ⊕ {1, 5} end
          if x ∈ M and turn mod 2 = 0 then remove(M, x) else M[x] := later(turn mod 3) end
          if |L| > 3 then
            L[x mod 4] := pop(L) + pop(W) - pop(Q) + 0 * pop(H)
            L[0] := L[0] mod 3
          end
          push(L, x); push(W, x); push(Q, x); push(H, x, turn mod 4)
          if turn mod 20 = 0 then L := reversed(L) end
          print(S, old, M, L, all)
        end""")
    read = """(steps) => steps.map((step) => {
        replay.seek(step);
        const ids = new Map(variablesOf(replay.frames[0]).map(({ name, id }) => [name, id]));
        return ["S", "old", "M", "L", "all"].map((name) => textOf(ids.get(name), 999)).join(" ");
    })"""
    steps = page.evaluate(
        "[...RUN.steps.keys()].filter((at) => POINTS[RUN.steps[at][0]].line == 18)"
    )
    assert page.evaluate(read, steps) == page.printed.splitlines()
    assert page.evaluate(read, steps[::-1]) == page.printed.splitlines()[::-1]


def test_counters_are_not_vertices(open_trace):
    page = open_trace("""
        G := cycle_graph(6)
        n, total, sizes := 3, 0, {}
        for v in G.V where v < 3 do
          d := degree(G, v)
          add(sizes, d)
          total := total + d
          for i in 1..2 do
            far := max(neighbors(G, v))
            if i = v then print(far) end
          end
        end""")
    run_to(page, 10)
    assert markers(page) == {"v": "1", "far": "6"}
    assert attributes(page, '#legend [aria-pressed="true"]', "data-key") == ["G", "far", "v"]


def test_graphs_that_change_and_several_graphs(open_trace):
    page = open_trace("""G := path_graph(3)
        e := add_edge(G, 3, 4)
        e.weight := 7
        remove_vertex(G, 1)
        H := digraph {"a" -> "b"}
        R := reverse(H)
        print()""")
    seen = []
    for _ in range(4):
        press(page, "ArrowRight")
        weights = page.locator("#picture .weight").all_text_contents()
        seen.append(
            (attributes(page, "#picture .plain-edges > g", "data-edge"), weights, places(page))
        )
    assert [each[:2] for each in seen] == [
        (["1–2", "2–3"], []),
        (["1–2", "2–3", "3–4"], []),
        (["1–2", "2–3", "3–4"], ["1", "1", "7"]),
        (["2–3", "3–4"], ["1", "7"]),
    ]
    assert all(each[2].items() <= seen[1][2].items() for each in seen)
    press(page, "ArrowRight")
    assert attributes(page, "[data-graph]", "data-graph") == ["G", "H"]
    press(page, "End")
    assert attributes(page, "[data-graph]", "data-graph") == ["H", "R"]
    page.click('#legend [data-key="G"]')
    assert attributes(page, "[data-graph]", "data-graph") == ["G", "H", "R"]


def test_an_empty_graph_and_a_real_that_names_a_vertex(open_trace):
    page = open_trace("G := graph {}\nadd_vertex(G, 2)\nadd_edge(G, 4 / 2, 3)")
    press(page, "ArrowRight", "ArrowRight", "ArrowRight")
    assert attributes(page, "#picture [data-edge]", "data-edge") == ["2–3"]


def test_a_work_list_is_a_strip(open_trace):
    page = open_trace(
        'G := path_graph(3); H := heap()\npush(H, 2, 9); push(H, 3, 4); W := stack("ab")'
    )
    press(page, "End")
    assert page.locator('.strip[data-name="H"] .cell').all_text_contents() == ["34", "29"]
    assert page.locator('.strip[data-name="W"] .cell').all_text_contents() == ["b", "a"]


def test_every_library_algorithm_shows_its_own_variables(open_trace):
    shown = open_trace(SCRIPT).evaluate("""() => [...RUN.steps.keys()].flatMap((at) => {
        at % 101 ? replay.seek(at) : goTo(at);
        const { graphs, layers } = sceneAt(replay.frames.at(-1));
        const drawn = layers.filter((it) => !it.is_idle && (it.items.size || it.pointers?.length));
        const on = [...graphs, ...drawn].filter((it) => it.on);
        return on.map((it) => `${replay.output.length}|${it.kind}|${it.name}`);
    }).filter(function (text) { return !this.has(text) && this.add(text); }, new Set())""")
    shown = [text.split("|") for text in shown]
    for number, (_, _, call, layers) in enumerate(RUNS):
        assert set(layers.split()) <= {name for run, _, name in shown if run == str(number)}, call
    numbers = {"d", "here", "height", "failures", "trees", "total", "bottleneck", "depth", "low"}
    assert numbers.isdisjoint(name for _, kind, name in shown if kind == "vertex")


def test_text_stays_text(open_trace):
    nasty = "</script><img src=x onerror=alert(1)><!--{{script}}"
    page = open_trace(
        f'G := graph {{"<b>&amp;" -- "𝔸"}} # {nasty}\nv := "𝔸"; print("{nasty}"); error("{nasty}")',
        name="<i>.gramp",
    )
    press(page, "End")
    assert page.locator("img, i, #picture b").count() == 0
    assert page.title().startswith("<i>.gramp")
    assert page.locator("#picture .names text").all_text_contents() == ["<b>&amp;", "𝔸"]
    assert page.text_content("#output") == nasty + "\n"
    assert nasty in page.text_content("#notice")
    assert nasty in page.text_content('.line[data-line="1"]')
    assert "".join(page.locator(".failed mark").all_text_contents()) == f'error("{nasty}")'


@pytest.mark.parametrize(
    ("code", "number", "message"),
    [
        ("L := [1]\nprocedure f()\n  return pop(L) + pop(L)\nend\nf()", 3, "the list is empty"),
        ("x := 1\nif x then", 2, "`if`"),
        ("import maxcut\napmaxcut(path_graph(2), 0)", None, "`k` must be an integer"),
    ],
)
def test_a_failed_run_ends_at_its_error(open_trace, code, number, message):
    page = open_trace(code)
    press(page, "End")
    assert message in page.text_content("#notice")
    if number is None:
        assert "_require_count" in page.text_content(".failed")
    else:
        assert line(page) == number
    if number == 3:
        assert value(page, "L") == "[]"


def test_100_000_steps_fit_and_can_be_reached(open_trace):
    page = open_trace("""
        G := grid_graph(10, 10)
        seen, visits, v := {}, {v: 0 for v in G.V}, (1, 1)
        for turn in 1..25_000 do
          v := choose(neighbors(G, v))
          visits[v] := visits[v] + 1
          seen := seen ∪ {turn mod 300}
        end
        print(v, visits[v])""")
    assert page.file.stat().st_size < 5_000_000
    press(page, "End")
    assert page.text_content("#count") == "finished 100,005 of 100,005"
    label = page.locator(f'#picture [data-layer="visits"][data-name="{value(page, "v")}"]')
    assert f"{value(page, 'v')} {label.text_content()}\n" == page.printed
    press(page, "Home")
    assert line(page) == 2


@pytest.mark.parametrize(("limit", "size"), [("MAX_STEPS", 50), ("MAX_BYTES", 2000)])
def test_past_a_limit_the_page_says_so(open_trace, monkeypatch, capsys, limit, size):
    monkeypatch.setattr(recording, limit, size)
    page = open_trace(
        "procedure f(n)\nm := n\nreturn m end\nfor i in 1..500 do x := f(i) end\nprint(x)"
    )
    press(page, "End")
    assert page.printed == "500\n"
    assert "Recording stopped here" in page.text_content("#notice")
    assert 1 < int(page.input_value("#slider")) <= min(size, 500)
    assert "recording stopped" in capsys.readouterr().err


def test_large_values_are_counted(open_trace):
    page = open_trace(f"""G := path_graph({MAX_VERTICES + 1}); L := list(1..{MAX_ITEMS + 7})
        R := 1..10 ^ 30; print(join(1..{recording.MAX_OUTPUT}))""")
    press(page, "End")
    assert f"At most {MAX_VERTICES:,} vertices" in page.text_content("#remark")
    assert f"size {MAX_ITEMS + 7:,}" in page.text_content('.variable[data-name="L"]')
    assert value(page, "R") == f"1..{10**30}"
    assert page.text_content("#output").endswith("the rest of the output is left out\n")
