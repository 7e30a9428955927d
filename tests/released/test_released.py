"""What worked in a release still works, and what it stored still opens."""

import json
import re
import shutil
from functools import cache

import pytest

from gramp.repl.history import UserHistory
from tests.released.cases import CALLS, FOLDER, result_of
from tests.support import ROOT, Library


@pytest.mark.parametrize(
    ("release", "call"),
    [(release, call) for release in CALLS for call in CALLS[release]],
    ids=lambda value: getattr(value, "command", value),
)
def test_a_call_gives_what_the_release_gave(release, call):
    results = json.loads((FOLDER / release / "results.json").read_text("utf-8"))
    assert result_of(release, call, ROOT) == results[call.command]


@pytest.mark.parametrize("release", CALLS)
def test_each_procedure_takes_the_arguments_that_it_took(release):
    from gramp.values.procedures import signature_of

    library = cache(Library)
    for line in (FOLDER / release / "signatures.txt").read_text("utf-8").splitlines():
        module, name, listed = re.fullmatch(r"(?:(\w+)\.)?(\w+)\((.*)\)", line).groups()
        parameters = [each for each in listed.split(", ") if each]
        named = [each.split()[0] for each in parameters if not each.endswith("…") or ":=" in each]
        named = [each for each in named if (name, each) != ("record", "name")]
        now = signature_of(getattr(library(module), name))
        assert list(now.parameters[: len(named)]) == named, line
        assert now.required <= sum("…" not in each for each in parameters), line
        assert now.rest or not re.search(r"\w…", listed), line


def test_the_history_opens_whole(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    (tmp_path / "gramp").mkdir()
    shutil.copy(FOLDER / "a86a2cc" / "stored" / "history", tmp_path / "gramp")
    assert list(UserHistory().load_history_strings()) == [
        ":vars",
        'procedure f(x)\n  # + 木\n\n  return x ∈ {"+"}\nend',
        "G := graph {1 -- 2}",
    ]
