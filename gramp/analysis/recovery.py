"""A tree for any text: what is missing is filled in, and what fits nowhere is left out.

The tokens are first tried on the parser's tables alone, which is cheap and can be undone.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from functools import cache
from itertools import groupby
from typing import Any

from lark import Tree
from lark.parse_tree_builder import ParseTreeBuilder
from lark.parsers.lalr_analysis import Shift

from gramp.base.errors import GrampError
from gramp.base.source import Source, Span
from gramp.syntax import nodes as n
from gramp.syntax import words
from gramp.syntax.builder import Builder, Parts
from gramp.syntax.grammar import lark_parser
from gramp.syntax.lines import BRACKETS, Line, are_separate, logical_lines
from gramp.syntax.parser import MAX_SYNTAX_ERRORS
from gramp.syntax.tokens import END, STRAY, Token, tokenize

States = tuple[int, "States | None"]
"""The parser's stack, as its top and what lies below, so that no step has to copy it."""

_CLOSERS = ") ] } ⌋ ⌉ then do end until"
_AFTER_A_VALUE = f"{_CLOSERS} : | else to := ,"
_ELSEWHERE = f'{_CLOSERS} name "" in => {{ ( ,'
"""What to put in, best first. Each brings the end of the statement nearer."""


def recover(source: Source) -> tuple[n.Program, list[Token]]:
    """The tree, and the tokens as the parser took them. A token that was put in has no width."""
    tokens = _Mender(source, trusts_margin=False).mend()
    if tokens and tokens[-1].type != "NEWLINE":  # a block was open at the end
        tokens = _Mender(source, trusts_margin=True).mend()
    parser = lark_parser()
    state: Any = parser.parse_interactive().parser_state
    rules = ParseTreeBuilder(parser.rules, Tree).create_callback(_Lenient(source))
    state.parse_conf.callbacks = {rule: _forgiving(build) for rule, build in rules.items()}
    for token in tokens:
        state.feed_token(token)
    return state.feed_token(Token(END, "", (0, 0)), True), tokens


class _Lenient(Builder):
    def _close(self, parts: Parts) -> Span:
        return parts[0].span[0], parts[-1].span[1]

    def _target(self, target: n.Expression) -> n.Expression:
        try:
            return super()._target(target)
        except GrampError:
            return target


def _forgiving(build: Callable[[Parts], object]) -> Callable[[Parts], object]:
    def attempt(parts: Parts) -> object:
        try:
            return build(parts)
        except GrampError as error:
            return n.Collection(
                error.span, "list", [x for x in parts if isinstance(x, n.Expression)]
            )

    return attempt


@cache
def _fillers(text: str) -> list[tuple[str, str]]:
    special = {"to": ("TO", "to"), "name": ("NAME", "")}
    return [special.get(token.word, (token.type, token.word)) for token in tokenize(text)]


class _Mender:
    def __init__(self, source: Source, trusts_margin: bool) -> None:
        """With `trusts_margin`, a procedure or test that is not indented closes all blocks."""
        self._source, self._trusts_margin = source, trusts_margin
        self._tables: Any = lark_parser().parse_interactive().parser_state.parse_conf
        self._states: States = (self._tables.start_state, None)
        self._all = words.joined(tokenize(source.text))
        self._tokens: list[Token] = []
        self._cuts = 0

    def mend(self) -> list[Token]:
        pending = deque(logical_lines(self._all))
        while pending:
            line = pending.popleft()
            if self._trusts_margin and self._starts_afresh(line[0]):
                self._reach(END)
                self._put("NEWLINE", "")
            states = self._through(line)
            joined = pending and not are_separate(line, pending[0])
            goes_on = states and joined and self._after(states, pending[0][0].type)
            if states and (goes_on or self._after(states, "NEWLINE")):
                self._states = states
                self._tokens += line
            else:
                line, rest = self._cut(line)
                pending.extendleft(reversed(self._lines_of(rest)))
                self._force(line)
            if not goes_on:
                self._reach("NEWLINE")
                self._put("NEWLINE", "")
        self._reach(END)
        return self._tokens

    def _starts_afresh(self, token: Token) -> bool:
        is_heading = token.word in ("procedure", "function", "test")
        return is_heading and self._source.column_of(token.span[0]) == 1

    def _after(self, states: States, type: str) -> States | None:
        """None if the parser cannot take such a token."""
        table = self._tables.states
        while type in table[states[0]]:
            action, target = table[states[0]][type]
            if action is Shift:
                return target, states
            for _ in target.expansion:
                states = states[1] or states
            states = table[states[0]][target.origin.name][1], states
            if type == END and states[0] == self._tables.end_state:
                return states
        return None

    def _through(self, line: Line) -> States | None:
        states = self._states
        for at, token in enumerate(line):
            words.settle(line, at, self._tables.states[states[0]])
            if not (after := self._after(states, token.type)):
                return self._through(line) if words.reconsider(line, token) else None
            states = after
        return states

    def _cut(self, line: Line) -> tuple[Line, list[Token]]:
        """An open bracket or a last operator takes only the lines that are indented under it."""
        source = self._source
        first = source.lines[source.line_of(line[0].span[0]) - 1]
        margin = len(first) - len(first.lstrip()) + 1
        for at, token in enumerate(line[1:], 1):
            start = token.span[0]
            if source.column_of(start) <= margin and token.word not in BRACKETS.values():
                return line[:at], self._all[self._all.index(token) : self._all.index(line[-1]) + 1]
        return line, []

    def _lines_of(self, tokens: list[Token]) -> list[Line]:
        """Each cut costs a pass over the rest, so after many, no line is taken to go on."""
        self._cuts += bool(tokens)
        if self._cuts <= MAX_SYNTAX_ERRORS:
            return logical_lines(tokens)
        runs = groupby(tokens, lambda token: token.type == "NEWLINE")
        return [list(run) for is_line_end, run in runs if not is_line_end]

    def _force(self, line: Line) -> None:
        for at, token in enumerate(line):
            words.settle(line, at, self._tables.states[self._states[0]])
            if token.type != STRAY and self._reach(token.type):
                self._put(token.type, token.word, token.span)

    def _put(self, type: str, word: str, span: Span | None = None) -> None:
        states = self._after(self._states, type)
        end = self._tokens[-1].span[1] if self._tokens else 0
        assert states
        self._states = states
        self._tokens.append(Token(type, word, span or (end, end)))

    def _reach(self, type: str) -> bool:
        """Puts in what lets such a token come next. Only the end of the text closes blocks."""
        states, count = self._states, len(self._tokens)
        is_next_item = type == "NAME" and not any(self._after(states, x) for x in (type, "NEWLINE"))
        if is_next_item and self._after(states, "COMMA"):
            self._put("COMMA", ",")
        while not self._after(self._states, type):
            if type != END and self._after(self._states, "NEWLINE"):
                self._put("NEWLINE", "")
                if self._after(self._states, type):
                    break
                self._states = states
                del self._tokens[count:]
                return False
            fillers = _fillers(_AFTER_A_VALUE if self._after(self._states, "PLUS") else _ELSEWHERE)
            self._put(*next(each for each in fillers if self._after(self._states, each[0])))
        return True
