"""A new name for a variable, parameter, procedure or module, or the reason why not.

The edits are made on copies, which are then analysed afresh. They stand only if each script has
the same tree as before, and the same names stand for the same things.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from gramp.analysis.document import Document
from gramp.analysis.project import canonical, mentioning, reaches_other_files
from gramp.analysis.scripts import Files
from gramp.analysis.shapes import shape
from gramp.analysis.symbols import Occurrence, Symbol
from gramp.base.errors import GrampError
from gramp.base.source import Source, Span
from gramp.compiler.check.checker import Checker, check_nesting
from gramp.runtime.stack import run_deeply
from gramp.runtime.units import NO_SURROUNDINGS
from gramp.syntax.grammar import keywords
from gramp.syntax.parser import parse
from gramp.syntax.tokens import tokenize

_FIXED = {
    "built-in": "it is built in",
    "field": "only a run can tell which values have this field",
    "argument": "only a run can tell which procedure is called here",
    "file": "it is the name of a file",
    "session": "it belongs to the session",
    "unknown": "nothing defines it",
}


class Edit(NamedTuple):
    source: Source
    span: Span
    text: str


def renamable(document: Document, offset: int) -> Occurrence:
    """Raises the reason, if nothing there could have another name."""
    occurrence = document.symbols.at(offset)
    if occurrence is None:
        raise GrampError("there is no name here to rename")
    symbol = occurrence.symbol
    if symbol.script is None or symbol.kind in _FIXED:
        raise _refusal(symbol, _FIXED[symbol.kind])
    if symbol.script.source.library and reaches_other_files(symbol):
        raise _refusal(symbol, "it belongs to the standard library")
    return occurrence


def rename(document: Document, offset: int, name: str, folders: Sequence[str] = ()) -> list[Edit]:
    """The edits in this and other scripts; `project.mentioning` says where those are sought."""
    return run_deeply(lambda: _rename(document, renamable(document, offset).symbol, name, folders))


def _rename(document: Document, symbol: Symbol, name: str, folders: Sequence[str]) -> list[Edit]:
    if name in keywords():
        raise _refusal(symbol, f"`{name}` is a keyword")
    if [(token.type, token.word) for token in tokenize(name)] != [("NAME", name)]:
        raise _refusal(symbol, f"`{name}` is no name")
    if canonical(name) == symbol.name:
        return []
    before = [document]
    if reaches_other_files(symbol):
        found = mentioning([symbol.name, canonical(name)], document, folders)
        before = [x for x in found if x is document or _may_be_affected(x, symbol)]
    for each in before:
        _require_certainty(each, symbol)
    edits = [_edits(each, symbol, name) for each in before]
    texts = [_edited(x.source.text, own) for x, own in zip(before, edits, strict=True)]
    changed = {x.symbols.script.home: text for x, text in zip(before, texts, strict=True)}
    files = Files({**document.files.unsaved, **changed})
    after = [
        Document(text, x.source.path, files=files) for x, text in zip(before, texts, strict=True)
    ]
    _require_same_meaning(before, after, symbol, name)
    return [edit for own in edits for edit in own]


def _refusal(symbol: Symbol, reason: str) -> GrampError:
    return GrampError(f"cannot rename `{symbol.name.split()[-1]}`: {reason}")


def _where(document: Document, span: Span) -> str:
    return f"line {document.source.line_of(span[0])} of {document.source.name}"


def _may_be_affected(document: Document, symbol: Symbol) -> bool:
    """Only a script that defines the name or imports files has to do with it."""
    script = document.symbols.script
    return script.home == symbol.home or any(each.is_file for each in script.imports)


def _syntax_error(document: Document) -> GrampError | None:
    try:
        check_nesting(parse(document.source), document.source)
    except GrampError as error:
        return error
    return None


def _require_certainty(document: Document, symbol: Symbol) -> None:
    if error := _syntax_error(document):
        raise _refusal(symbol, f"first mend the syntax error on {_where(document, error.span)}")
    if symbol in document.symbols.twofold:
        reason = f"in {document.source.name} it means one thing early in a run, and another later"
        raise _refusal(symbol, reason)
    for span, other, _ in document.symbols.occurrences:
        if symbol.kind == "parameter" and other == Symbol("argument", symbol.name):
            reason = f"only a run can tell whose argument is named on {_where(document, span)}"
            raise _refusal(symbol, reason)


def _edits(document: Document, symbol: Symbol, name: str) -> list[Edit]:
    source = document.source
    return [
        Edit(source, bare, f"{source.text[span[0] : span[1]]} := {name}")
        if bare
        else Edit(source, span, name)
        for span, other, bare in document.symbols.occurrences
        if other == symbol
    ]


def _edited(text: str, edits: Sequence[Edit]) -> str:
    for _, (start, stop), new in reversed(edits):
        text = text[:start] + new + text[stop:]
    return text


def _meanings(document: Document) -> list[Occurrence]:
    """Fields are left out, since `record(x)` gains one as `record(x := y)`."""
    return [each for each in document.symbols.occurrences if each.symbol.kind != "field"]


def _complaints(document: Document) -> Counter[int]:
    """The errors and warnings, counted by line."""
    source, symbols = document.source, document.symbols
    checker = Checker(source, symbols.names, NO_SURROUNDINGS, set())
    return Counter(source.line_of(x.span[0]) for x in checker.check(symbols.script.program, False))


def _require_same_meaning(
    before: list[Document], after: list[Document], symbol: Symbol, name: str
) -> None:
    forward: dict[Symbol, Symbol] = {}
    backward: dict[Symbol, Symbol] = {}
    for old, new in zip(before, after, strict=True):
        trees = (shape(x.symbols.script.program, with_names=False) for x in (old, new))
        if _syntax_error(new) or next(trees) != next(trees):
            raise _refusal(symbol, f"with `{name}`, {old.source.name} would be read in another way")
        for (span, was, _), (_, now, _) in zip(_meanings(old), _meanings(new), strict=True):
            is_same = forward.setdefault(was, now) == now and backward.setdefault(now, was) == was
            is_same &= was.kind == now.kind and (was == symbol or was.name == now.name)
            is_same &= (was in old.symbols.twofold) == (now in new.symbols.twofold)
            if not is_same or was.home != now.home:
                reason = f"with `{name}`, the name on {_where(old, span)} would mean something else"
                raise _refusal(symbol, reason)
        if lines := _complaints(new) - _complaints(old):
            place = f"line {min(lines)} of {old.source.name}"
            raise _refusal(symbol, f"with `{name}`, {place} would get an error or a warning")
