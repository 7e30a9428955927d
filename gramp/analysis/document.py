"""One text, and the answers to an editor's questions about it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache, cached_property
from typing import NamedTuple

from gramp.analysis import completion
from gramp.analysis.completion import NAME, Completion, matching
from gramp.analysis.cursor import open_call, unfinished_text
from gramp.analysis.scripts import Files, Script
from gramp.analysis.symbols import Symbol, Symbols
from gramp.base.errors import GrampError
from gramp.base.source import Source, Span
from gramp.builtins import BUILTINS
from gramp.compiler.interface import External, Mode
from gramp.compiler.pipeline import find_mistakes
from gramp.graph.generators import NAMED_GRAPHS
from gramp.help.entries import HelpEntry, builtin_entry, opening_comment, procedure_entry
from gramp.help.forms import FORMS
from gramp.help.topics import entry_in_scope
from gramp.runtime.host import Host
from gramp.runtime.session import Session
from gramp.runtime.stack import run_deeply
from gramp.syntax import nodes as n

_PUNCTUATION = frozenset("[]{}.")


class Location(NamedTuple):
    source: Source
    span: Span


@cache
def _checking_session() -> Session:
    """Shared, so that the standard library is compiled once."""
    return Session(BUILTINS, Host())


class Document:
    """Offsets count the code points of `source.text`, whose every line end is one `\\n`.

    With a `session`, the text is its next input. `files` has an editor's unsaved texts.
    """

    def __init__(
        self,
        text: str,
        path: str | None = None,
        session: Session | None = None,
        files: Files | None = None,
    ) -> None:
        self.source = Source(path or "<code>", text, path)
        self.files = files or Files()
        self._session = session

    @cached_property
    def symbols(self) -> Symbols:
        text, path = self.source.text, self.source.path
        return run_deeply(lambda: Symbols(Script(text, path), self.files, self._given()))

    def _given(self) -> dict[str, External] | None:
        if self._session is None:
            return None
        return self._session.namespace.imported | dict.fromkeys(self._session.variables, External())

    def diagnostics(self) -> list[GrampError]:
        """Those of `gramp check`, each placed in this text. A `GrampWarning` is a warning."""
        session, given = _checking_session(), self._given()
        mode = Mode.SCRIPT if given is None else Mode.INTERACTIVE
        usual = session.modules.surroundings(self.source, mode, given or {})

        def exports_of(module: str, is_file: bool) -> Mapping[str, External]:
            try:
                return usual.exports_of(module, is_file)
            except GrampError as error:  # one without a place is put on the `import`
                place = f"{error.file}:{error.line}: " if error.source else ""
                raise GrampError(place + error.message, hint=error.hint) from None

        def check() -> list[GrampError]:
            session.modules.forget_edited()
            return find_mistakes(self.source, usual._replace(exports_of=exports_of))

        try:
            return session.guarded(check)
        except GrampError as error:
            return [GrampError(error.message, self.source, hint=error.hint)]

    def completions(self, offset: int) -> list[Completion]:
        before = self.source.text[:offset]
        line = before[before.rfind("\n") + 1 :]
        if (inside := unfinished_text(line)) is not None:
            call = open_call(before)
            if inside[0] == '"' and call and call.callee.word == "named_graph":
                return matching(inside[1:], offset, dict.fromkeys(NAMED_GRAPHS, "graph"))
            return []
        if sign := re.search(r"\\([A-Za-z]*)$", line):
            return completion.signs(sign[1], offset) or self._names(sign[1], offset)
        if module := re.search(r"\bimport\s+(\w*)$", line):
            return matching(module[1], offset, completion.modules())
        if field := re.search(rf"(?:(?<!\w)({NAME}(?:\.{NAME})*)|[)\]])\.(\w*)$", line):
            start = offset - len(field[2])
            symbols = self._with_a_name(start, offset)
            members = completion.members(symbols, field[1] or "", start, self._session)
            return matching(field[2], offset, members)
        if re.search(r"(?<![\w.])\d\w*\.?\w*$", line):
            return []
        word = re.search(rf"(?<!\w){NAME}$", line)
        return self._names(word[0] if word else "", offset)

    def _with_a_name(self, start: int, offset: int) -> Symbols:
        """Half a name may be a keyword or nothing at all, and would not be found in the tree."""
        text = f"{self.source.text[:start]}_typed_{self.source.text[offset:]}"
        return Document(text, self.source.path, self._session, self.files).symbols

    def _names(self, prefix: str, offset: int) -> list[Completion]:
        start = offset - len(prefix)
        symbols, before = self._with_a_name(start, offset), self.source.text[:start]
        names = completion.visible_names(symbols, start)
        call = open_call(before) if before.rstrip().endswith(("(", ",")) else None
        callee = call and call.innermost and symbols.at(call.callee.span[0])
        if callee and (entry := self._entry(callee.symbol)):
            names = completion.optional_parameters(callee.symbol, entry.heading) | names
        return matching(prefix, offset, names)

    def hover(self, offset: int) -> HelpEntry | None:
        if occurrence := self.symbols.at(offset):
            return self._entry(occurrence.symbol)
        token = self.symbols.script.token_at(offset)
        if token is None or token.type == "NAME" or token.word in _PUNCTUATION:
            return None
        if token.type == "EXTREME":
            return builtin_entry(BUILTINS[token.word])
        return FORMS.get("∑" if token.type == "REDUCER" else token.word.removeprefix("not "))

    def signature(self, offset: int) -> HelpEntry | None:
        """Of the procedure whose arguments are being typed; `cursor.open_call` says which one."""
        call = open_call(self.source.text[:offset])
        callee = self.symbols.at(call.callee.span[0]) if call else None
        entry = self._entry(callee.symbol) if callee else None
        return entry if entry and re.match(r"[^\s(]+\(", entry.heading) else None

    def definition(self, offset: int) -> Location | None:
        """Where the name first gets a value, which may be in another file."""
        occurrence = self.symbols.at(offset)
        script = occurrence.symbol.script if occurrence else None
        return Location(script.source, occurrence.symbol.span) if occurrence and script else None

    def _entry(self, symbol: Symbol) -> HelpEntry | None:
        name, by = symbol.name, symbol.by
        if symbol.kind == "built-in":
            return builtin_entry(BUILTINS[name.split()[0]])
        if symbol.kind == "session" and self._session:
            return entry_in_scope(name, self._session)
        if symbol.script is None:
            return FORMS["field"] if symbol.kind == "field" else None
        source = symbol.script.source
        if by is None:
            return HelpEntry(name, name, opening_comment(source), source.name)
        origin = f"line {source.line_of(symbol.span[0])}"
        if source.path != self.source.path:
            origin = f"{source.name}, {origin}"
        if isinstance(by, n.Procedure):
            return procedure_entry(name, source, by.span, origin)
        text = source.comment_above(by.span[0]) if isinstance(by, n.Assign) else ""
        return HelpEntry(name, source.excerpt(by.span, 80), text, f"{symbol.kind}, {origin}")
