"""The short examples, the exercises, and `gramp test` over a folder of broken files."""

import re

import pytest

from gramp.commands.testing import run_file
from tests.grading.marks import grade
from tests.support import ROOT, gramp, new_session, run

EXAMPLES = ROOT / "examples"
SOLUTIONS = sorted((EXAMPLES / "exercises").glob("*.solution.gramp"))

# Each is small enough to be worked out on paper.
PRINTS = {
    "route": ["Harbour → Market → Bridge → Park → Castle", "Castle   10", "Island   cannot be"],
    "schedule": ["roof    day 7", "paint   day 11", "finished after 12 days"],
    "bottleneck": ["the town gets 13", 'full: "south" -> "town" carries 3'],
    "assignment": ["Ann will drive", '{"Bob", "Cy", "Di"} can only {"cook", "sing"}'],
    "conjecture": ["Δ + 1: true up to", "χ = ω: graph {1 -- 2, 1 -- 3, 2 -- 4, 3 -- 5, 4 -- 5}"],
    "bridges": ["{6 -- 7, 3 -- 4}"],
}


def beside(solution, kind):
    return solution.with_name(solution.name.replace(".solution", kind))


def marks(path):
    return "".join(outcome.mark for outcome in run_file(str(path), new_session()))


def blocks_of_tests(path):
    return re.findall(r"(?ms)^test .*?^end$", path.read_text("utf-8"))


@pytest.mark.parametrize("name", PRINTS)
def test_an_example_prints_its_answer(name, capsys):
    output = run((EXAMPLES / f"{name}.gramp").read_text("utf-8"))
    for text in PRINTS[name]:
        assert text in output
    assert capsys.readouterr().err == ""


def test_the_checker_warns_of_no_example():
    done = gramp("check", EXAMPLES)
    assert (done.returncode, done.stderr) == (0, "")


def test_the_test_in_the_bridges_example_passes():
    assert marks(EXAMPLES / "bridges.gramp") == "."


def test_every_exercise_has_a_solution_and_tests():
    assert len(SOLUTIONS) >= 5
    expected = {beside(each, kind) for each in SOLUTIONS for kind in ("", ".solution", ".tests")}
    assert set((EXAMPLES / "exercises").glob("*.gramp")) == expected


@pytest.mark.parametrize("solution", SOLUTIONS, ids=lambda path: path.name)
def test_the_stub_fails_the_tests_that_the_solution_passes(solution, folder, capsys):
    files = {"stub.gramp": beside(solution, "").read_bytes(), "model.gramp": solution.read_bytes()}
    _, pages = grade(beside(solution, ".tests").read_bytes(), files)
    assert pages["model"].startswith("model: 4 of 4") and pages["stub"].startswith("stub: 0 of 4")
    assert "warning" not in "".join(capsys.readouterr())


def test_the_tutorials_trace_and_test_block(folder):
    """tests/test_docs.py runs its snippets, but neither a command nor a `test` block."""
    page = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
    procedures = "small := []\n" + "".join(re.findall(r"(?ms)^procedure .*?^end\n", page))
    watching = page.partition("## 4. ")[2]
    call, output, command = re.findall(r"(?ms)^```\w+\n(.*?)^```", watching)[:3]
    (folder / "greedy.gramp").write_text(procedures + call, "utf-8")
    done = gramp(*command.split()[1:])
    assert (done.returncode, done.stdout) == (0, output)
    assert '"name":"greedy_cut"' in (folder / "greedy.html").read_text("utf-8")

    (claim,) = blocks_of_tests(ROOT / "docs" / "tutorial.md")
    (folder / "kept.gramp").write_text(procedures + claim, "utf-8")
    assert marks(folder / "kept.gramp") == "."


def test_the_test_block_of_the_language_page(folder):
    page = (ROOT / "docs" / "language.md").read_text("utf-8")
    (folder / "first.gramp").write_text(re.search(r"(?ms)^```gramp\n(.*?)^```", page)[1], "utf-8")
    assert marks(folder / "first.gramp") == "."


def test_a_bad_file_fails_alone(folder):
    stub = (EXAMPLES / "exercises" / "2_distances.gramp").read_text("utf-8")
    stub += 'test "a" do assert distances(path_graph(2), 1) = {1: 0, 2: 1} end\n' * 2
    answers = {
        "a_endless": "while true do end",
        "b_syntax": "if s then",
        "c_wrong": "return {v: 0 for v in G.V}",
        "d_right": "return bfs(G, s).distance",
    }
    for student, answer in answers.items():
        submission = stub.replace('error("not written yet")', answer)
        (folder / f"{student}.gramp").write_text(submission, "utf-8")
    done = gramp("test", "--timeout", 1, folder)
    results = [line.split("/")[-1] for line in done.stdout.splitlines()[:4]]
    assert results == [
        "a_endless.gramp F",
        "b_syntax.gramp E",
        "c_wrong.gramp FF",
        "d_right.gramp ..",
    ]
    assert done.returncode == 1 and "the time limit ran out" in done.stdout
