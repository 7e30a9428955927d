"""The page and the slides show the same things in the same colours, step by step."""

import re

import pytest

from gramp.trace.slides import Slides
from tests.trace.algorithms import BLOSSOM, NETWORK, WEIGHTED
from tests.trace.reading import attributes, edges, press, program, run_to

pytestmark = pytest.mark.slow

# Each mark is its layer, the names of the vertices that it is on, its colour and its text.
PAGE_MARKS = r"""(steps) => steps.map((step) => {
  goTo(step - 1);
  const all = (selector) => [...document.querySelectorAll(`#picture ${selector}`)];
  const colour = (element, part) => getComputedStyle(element)[part].match(/\d+/g).join();
  const layer = (element) => element.closest("[data-layer]").dataset.layer;
  const ends = (text) => text.split(/[–→]/).sort().join(" ");
  return [
    ...all("[data-layer] > rect[data-name]").map((it) =>
      [layer(it), it.dataset.name, colour(it, "stroke"), ""]),
    ...all("[data-layer] > :is([data-edge], [data-pointer])").map((it) =>
      [layer(it), ends(it.dataset.edge ?? it.dataset.pointer),
        colour(it.firstChild, "stroke"), ""]),
    ...all(".badge[data-layer]").map((it) =>
      [layer(it), ends(it.dataset.name), colour(it.lastChild, "fill"), it.textContent]),
    ...all("[data-tint]").map((it) => ["tint", it.dataset.tint, colour(it, "fill"), ""]),
    ...all("[data-graph] .marker").flatMap((it) =>
      it.textContent.split(", ").map((name) => [name, ends(it.dataset.name), "", ""])),
  ];
})"""


def slide_marks(frame, styles):
    def plain(text):
        return re.sub(r"\\ensuremath\{\\infty\}|\$\\infty\$", "∞", text).replace("\\_", "_")

    def colour(style, part):
        found = re.search(rf"{part}=\{{rgb,255:red,(\d+);green,(\d+);blue,(\d+)", styles[style])
        return found and ",".join(found.groups())

    names = dict(re.findall(r"\[vertex name[^\]]*\] at \((v\d+)\) \{(.*)\};", frame))
    for style, rest in re.findall(r"\\(?:node|draw)\[(layer [^,\]]+|marker)(.*)", frame):
        on = " ".join(sorted({names[v] for v in re.findall(r"\bv\d+\b", rest)}))
        text = plain(rest.rpartition(") {")[2][:-2]) if ") {" in rest else ""
        name = style.removeprefix("layer ").removesuffix(" line")
        if not on or style.endswith(" band"):  # the legend, or the glow under a flow
            continue
        if style == "marker":
            yield from ((re.sub(r"[._]", " ", each), on, "", "") for each in text.split(", "))
        elif text:
            yield name, on, colour(style, "text"), text
        elif colour(style, "draw"):
            yield name, on, colour(style, "draw"), ""
        else:
            yield "tint", on, colour(style, "fill"), ""


@pytest.mark.parametrize(
    ("code", "layers"),
    [
        (f"import paths; G := {WEIGHTED}; dijkstra(G, 1)", {"Q", "settled", "distance", "e"}),
        (f"import flows; G := {NETWORK}; edmonds_karp(G, 1, 4)", {"flow", "path", "Q"}),
        (f"import colouring; G := {BLOSSOM}; dsatur(G)", {"tint", "colour"}),
        (program("bfs"), {"tint", "parent", "d"}),
        (program("bridges"), {"search calls", "low", "number", "found"}),
        (program("tour"), {"tour"}),
        (
            """G := cycle_graph(4); WHITE, RED := 0, 1; colour := {v: WHITE for v in G.V}
            colour[2] := RED; seen := {v: v > 2 for v in G.V}; T := subgraph(G, cut(G, {1}))
            load := {(e.u, e.v): 0.5 for e in G.E}; Q := queue([(0.5, v) for v in G.V])
            colour := nil; parts := sides(G, cut(G, {1}))""",
            {"tint", "colour", "seen", "T", "load", "Q", "parts"},
        ),
    ],
    ids=["dijkstra", "flow", "dsatur", "bfs", "bridges", "tour", "kinds"],
)
def test_every_slide_has_the_marks_of_the_page(open_trace, tmp_path, code, layers):
    page = open_trace(code, slides=Slides(str(tmp_path / "talk.tex")))
    preamble, *frames = (tmp_path / "talk.tex").read_text("ascii").split(r"\begin{frame}")
    styles, seen = dict(re.findall(r"(?m)^ *(.*)/\.style=(.*)", preamble)), set()
    steps = list(range(1, len(frames) + 1))
    for step, frame, marks in zip(steps, frames, page.evaluate(PAGE_MARKS, steps), strict=True):
        on_page = {(re.sub(r"[._]", " ", name), *rest) for name, *rest in marks}
        assert set(slide_marks(frame, styles)) == on_page, step
        seen |= {name for name, *_ in on_page}
    assert layers <= seen


def test_a_variable_is_drawn_by_what_it_holds_at_each_step(open_trace):
    page = open_trace("""G := path_graph(3); L := [v for v in G.V]
        L := list(G.E)
        L := [[0.5]]
        L := ["no vertex"]""")
    press(page, "End")
    kinds = []
    for _ in range(4):
        kinds.append(attributes(page, '#legend [data-key="L"]', "data-kind"))
        press(page, "ArrowLeft")
    assert kinds == [[], ["table"], ["edges"], ["vertices"]]


def test_a_waiting_call_has_its_own_picture(open_trace):
    page = open_trace("""procedure spoil(H)
          outer M; M := nil
          print()
        end
        G := path_graph(3); K := cut(G, {1}); M := {v: 0 for v in G.V}
        spoil(cycle_graph(5))""")
    run_to(page, 3)
    assert attributes(page, "[data-graph]", "data-graph") == ["H"]
    page.click("#calls button:last-child")
    assert attributes(page, "#legend button", "data-key") == ["G", "K"]
    assert edges(page, "K") == {"1–2"}
