"""Beamer frames of a run."""

import re

import pytest

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.trace import choosing
from gramp.trace.recording import Recorder
from gramp.trace.replay import Replay
from gramp.trace.slides import Slides
from gramp.trace.watching import watching
from gramp.trace.writing import trace
from gramp.values.display import show
from tests.pictures.reading import typeset
from tests.support import gramp, new_session
from tests.trace.reading import program

COUNTING = "total := 0\nfor i in 1..3 do\n  total := total + i\nend"


def frames(folder, code, name="script", page=None, **choice):
    session, source = new_session(), Source(name, code, name)
    trace(session, source, lambda: session.run_script(source), page, Slides("talk.tex", **choice))
    return (folder / "talk.tex").read_text("ascii").split(r"\begin{frame}")[1:]


def steps(found):
    return [int(re.search(r"step (\d+)", frame)[1]) for frame in found]


def test_slides_compile_and_text_stays_text(folder):
    (folder / "x.tex").write_text("LEAKED")
    code = r"""G := graph {"a_b" -- "100%" -- "\\input{x}"}  # \end{frame} ∈ 木
procedure visit_all(G)
  seen, T := {"a_b"}, {"[1]": {"*": "$&"}, "*": {"*": "#1"}}
  note := "~^\\"
  return seen
end
visit_all(G)"""
    frames(folder, code, "50%_#.gramp", lines="5", steps="1")
    first, second = typeset(folder / "talk.tex")
    assert r'G := graph {"a_b" -- "100%" -- "\\input{x}"}' in first
    assert r"\end{frame} ∈ [U+6728]" in " ".join(first.split())
    assert first.startswith("50%")
    for text in ["100%", r"\input{x}", "[1] $&", "* #1", r'note = "~^\\"', "seen"]:
        assert text in second
    assert "LEAKED" not in first + second


@pytest.mark.parametrize(
    ("choice", "expected"),
    [
        ({}, list(range(1, 10))),
        ({"lines": "3"}, [4, 6, 8]),
        ({"lines": "script:1, 3-3"}, [1, 4, 6, 8]),
        ({"steps": "last,2..3,8-99"}, [2, 3, 8, 9]),
        ({"lines": "1", "steps": "1,5"}, [1, 5]),
    ],
)
def test_lines_and_steps_choose_the_frames(folder, choice, expected):
    assert steps(frames(folder, COUNTING, **choice)) == expected
    assert [path.name for path in folder.iterdir()] == ["talk.tex"]


def test_a_frame_has_the_values_of_its_step_and_marks_its_line(folder):
    found = frames(folder, COUNTING, page="run.html", lines="3")
    assert [re.search(r"total\\ =\\ (\d+)", frame)[1] for frame in found] == ["0", "1", "3"]
    assert re.findall(r"\{(\d+)\} & \\mbox\{\\grampmark", found[0]) == ["3"]
    assert (folder / "run.html").exists()


def test_the_picture_has_the_layers_and_stays_put(folder):
    found = frames(folder, program("bfs"), lines="13")
    assert [frame.count("[layer color black]") for frame in found] == list(range(8))
    assert found[-1].count("[layer parent line] (v") == 7
    assert len({tuple(re.findall(r"(?m)^.*(?:boundingbox|vertex place).*", f)) for f in found}) == 1


def test_counters_get_no_marker_and_a_subgraph_is_a_layer(folder):
    code = "G := cycle_graph(4); n := 2; v := min(G.V); T := subgraph(G, cut(G, {v}))"
    (frame,) = frames(folder, code, steps="last")
    assert re.findall(r"\[marker.*\{(\w+)\};", frame) == ["v"]
    assert (frame.count("begin{tikzpicture}"), frame.count("[layer T] (v")) == (1, 2)


def test_a_table_marks_what_changed_since_the_last_frame(folder):
    marks = r"grampchanged\}\{\\bfseries (.*?)\}"
    found = frames(folder, program("held_karp"), lines="7")
    assert [re.findall(marks, frame) for frame in found[:3]] == [[], ["13"], ["15"]]
    found = frames(folder, "M := [[0 for j in 1..40] for i in 1..40]\nM[30][20] := 7", steps="2-3")
    assert re.findall(marks, found[1]) == ["7"]
    assert found[1].count("&") < 300


def test_a_line_of_the_library_and_a_contraction(folder):
    (frame, *_) = frames(folder, "import trees; prim(path_graph(2))", lines="trees.gramp:1-999")
    assert frame.startswith("[t]{prim")
    (frame,) = frames(folder, program("karger"), lines="6")
    members = ",".join(re.findall(r"\[vertex name\].*\{(.*)\};", frame)).split(",")
    assert sorted(members) == list("12345678")


def test_the_replay_has_the_values_that_the_program_prints(capsys):
    session, recorder = new_session(), Recorder()
    code = """all := [{1}, {"a": (1, [2.5])}, stack([1, 2]), queue([1, 2]), heap(), path_graph(2)]
        print(all); add(all[0], {3}); push(all[1]["a"][1], nil); push(all[2], record(b := true))
        print(all); pop(all[3]); push(all[4], "x", 2); push(all[4], "y", 1)
        add_edge(all[5], 2, 3, 7); print(all)"""
    with watching(session, recorder):
        session.run_script(Source("script", code))
    replay, found = Replay(recorder), []
    for position in (1, 5, 10):
        replay.advance_to(position)
        found.append(show(replay.value(replay.frames[0].slots[0])))
    assert found == capsys.readouterr().out.splitlines()


def test_making_slides_runs_none_of_the_program_again(folder, capsys):
    frames(folder, "G := path_graph(2); H := graph {}; z := (print(v) for v in G.V)", steps="last")
    assert capsys.readouterr().out == ""


def test_a_failed_run_still_has_its_slides(folder):
    with pytest.raises(GrampError, match="oops"):
        frames(folder, 'L := [1]; push(L, L)\nerror("oops")')
    assert (folder / "talk.tex").read_text().count(r"\begin{frame}") == 4


def test_a_program_that_cannot_start_gives_its_own_error(folder):
    with pytest.raises(GrampError, match="unknown name"):
        frames(folder, "print(nowhere)", steps="last")


def test_too_many_frames_and_choices_that_give_none(folder, monkeypatch, capsys):
    monkeypatch.setattr(choosing, "MAX_SLIDES", 2)
    assert steps(frames(folder, COUNTING, lines="3,40", steps="10")) == [4, 6]
    warnings = capsys.readouterr().err
    for text in ["first 2 of 3 slides", "--lines 40 gives no slide", "the run has 9 steps"]:
        assert text in warnings
    before = (folder / "talk.tex").read_text()
    with pytest.raises(GrampError, match="no step was chosen"):
        frames(folder, COUNTING, lines="other:3")
    assert (folder / "talk.tex").read_text() == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.gramp"], "ends in .tex"),
        (["no/a.tex"], "there is no such folder"),
        (["a.tex", "3,"], "--lines takes"),
        (["a.tex", "5-2"], "not `5-2`"),
        (["a.tex", None, "0"], "--steps takes"),
    ],
)
def test_a_wrong_request_runs_nothing(folder, arguments, message):
    with pytest.raises(GrampError, match=message):
        trace(new_session(), Source("script", ""), pytest.fail, None, Slides(*arguments))


def test_the_command_takes_the_choice_of_frames(folder):
    (folder / "a.gramp").write_text("G := path_graph(2)\nx := 1\nprint(args)")
    done = gramp("trace", "a.gramp", "one", "--slides", "a.tex", "--steps", "1-2")
    assert done.stdout == '["one"]\n'
    assert (folder / "a.tex").read_text("utf-8").count("\\begin{frame}") == 2
    assert gramp("trace", "-o", "a.html", "a.gramp", "--lines", "2").stdout == '["--lines", "2"]\n'
    assert gramp("trace", "--lines", "2", "a.gramp").returncode == 2
