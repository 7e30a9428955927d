"""What the page takes from the project when it is built: words, examples, tutorial and library."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from gramp.base.source import Source
from gramp.builtins import BUILTINS
from gramp.compiler.interface import Mode
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.scopes import Variable
from gramp.syntax import nodes as n
from gramp.syntax.grammar import keywords
from gramp.syntax.parser import parse
from gramp.syntax.signs import SIGNS
from gramp.syntax.words import INFIX_WORDS, REDUCERS

_PROMPT = "gramp> "
_SILENT = ("print", "draw", "plot", "seed")


def catalog(project: Path) -> dict[str, Any]:
    return {
        "syntax": {
            "keywords": sorted(keywords()),
            "infixWords": INFIX_WORDS,
            "reducers": list(REDUCERS),
            "builtins": sorted(BUILTINS),
            "signs": SIGNS,
        },
        "welcome": (project / "web/playground/src/welcome.gramp").read_text("utf-8"),
        "examples": _scripts(project / "examples"),
        "library": _scripts(project / "stdlib"),
        "tutorial": _steps((project / "docs/tutorial.md").read_text("utf-8")),
    }


def _scripts(folder: Path) -> list[dict[str, str]]:
    found = []
    for path in sorted(folder.rglob("*.gramp"), key=lambda path: _order(path, folder)):
        if path.name.endswith(".tests.gramp"):
            continue
        text = _with_tests(path)
        opening = re.match(r"(# .*\n)*", text)
        about = " ".join(opening[0].replace("# ", "").split()) if opening else ""
        found.append({"name": path.relative_to(folder).as_posix(), "about": about, "text": text})
    return found


def _order(path: Path, folder: Path) -> tuple[bool, tuple[str, ...]]:
    """A module's files follow it, and other folders come last."""
    is_apart = path.parent != folder and not path.parent.with_suffix(".gramp").exists()
    return is_apart, path.with_suffix("").parts


def _with_tests(path: Path) -> str:
    """An exercise's tests are written for `gramp grade`. Here they go below it, for Test."""
    text, tests = path.read_text("utf-8"), path.with_name(f"{path.name.split('.')[0]}.tests.gramp")
    if not tests.exists():
        return text
    own = re.sub(r"(?m)^ *(#.*gramp grade|points\(|forbid\().*\n", "", tests.read_text("utf-8"))
    text = re.sub(r"(?m)gramp grade .*", "press Test.", text)
    return f"{text}\n{own.replace('submission.', '').strip()}\n"


class _Statement(NamedTuple):
    text: str
    defines: set[str]
    needs: set[str]
    is_import: bool


def _steps(page: str) -> list[dict[str, Any]]:
    """A step's parts are `prose` in Markdown, and `code` with a whole `program` that runs it."""
    earlier: list[_Statement] = []
    pieces = re.split(r"(?ms)^(```\w*\n.*?^```|## [^\n]*)$", page)
    steps: list[dict[str, Any]] = []
    for piece in pieces:
        if piece.startswith("## "):
            steps.append({"title": piece[3:], "parts": []})
        elif steps and piece.strip():
            steps[-1]["parts"].append(_part(piece, earlier))
    return steps


def _part(piece: str, earlier: list[_Statement]) -> dict[str, str]:
    kind, _, code = piece.removesuffix("\n```").partition("\n")
    if kind != "```gramp" and not code.startswith(_PROMPT):
        return {"prose": piece}
    script = code if kind == "```gramp" else "\n".join(_typed(code))
    own = _statements(script)
    needed = "\n\n".join(_needed(own, earlier))
    earlier += own
    before = f"# From before:\n\n{needed}\n\n# New:\n\n" if needed else ""
    return {"code": code, "program": f"{before}{script}\n"}


def _typed(transcript: str) -> Iterator[str]:
    """The inputs at a prompt as a script, which prints what the prompt would show."""
    for line in re.findall(rf"(?m)^{_PROMPT}([^:].*)", transcript):
        for statement in parse(Source("", line)).body:
            text = line[slice(*statement.span)]
            is_shown = isinstance(statement, n.Evaluate) and text.split("(")[0] not in _SILENT
            yield f"print({text})" if is_shown else text


def _statements(script: str) -> list[_Statement]:
    found = []
    for statement in parse(Source("", script)).body:
        names = Names(n.Program(statement.span, [statement]), {}, Mode.SCRIPT)
        is_definition = isinstance(statement, n.Assign | n.Procedure)
        defines = set(names.top.variables) if is_definition else set()
        needs = {
            name.name
            for name, _ in names.reads
            if not isinstance(meaning := names.meaning[name], Variable)
            or (meaning.scope is names.top and isinstance(statement, n.Assign))
        }
        text = script[slice(*statement.span)]
        found.append(_Statement(text, defines, needs, isinstance(statement, n.Import)))
    return found


def _needed(own: list[_Statement], earlier: list[_Statement]) -> list[str]:
    """The earlier definitions that these statements rest on, in their order."""
    needs: set[str] = set()
    for statement in reversed(own):
        needs = needs - statement.defines | statement.needs
    found = []
    for statement in reversed(earlier):
        if statement.defines & needs or statement.is_import:
            needs = needs - statement.defines | statement.needs
            found.append(statement.text)
    return found[::-1]
