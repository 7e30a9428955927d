"""Gramp's expressions as LaTeX's mathematics. It needs no package.

They are set from the tokens, since the tree has plainer forms in place of the notation. The tree
says only what the tokens cannot: how far an exponent or the range of a ∑ reaches.
"""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left
from collections import Counter
from itertools import groupby, pairwise

from gramp.base.source import Source, Span
from gramp.compiler.resolve.scopes import targets
from gramp.pictures.latex.text import SIGNS, escape
from gramp.syntax import nodes as n
from gramp.syntax.grammar import keywords
from gramp.syntax.lines import BRACKETS
from gramp.syntax.signs import SIGN_WORDS
from gramp.syntax.tokens import Token, tokenize
from gramp.syntax.words import INFIX_WORDS, REDUCERS

_CONSTANTS = ("true", "false", "nil")
_SYMBOLS = {
    **{word: SIGNS[sign] for sign, word in reversed(SIGN_WORDS.items()) if sign in SIGNS},
    **{word: rf"\textsc{{{word}}}" for word in _CONSTANTS},
    "{": r"\{",
    "}": r"\}",
    "->": r"\to",
    "=>": r"\mapsto",
    "fn": "",
    "mod": r"\bmod",
    "--": r"\mathbin{\mbox{--}}",
    "..": r"\mathinner{\ldotp\ldotp}",
    "div": r"\mathbin{\mathrm{div}}",
    "graph": r"\mathrm{graph}",
    "digraph": r"\mathrm{digraph}",
}
_LARGE = {
    "sum": r"\sum",
    "product": r"\prod",
    "min": r"\min",
    "max": r"\max",
    "union_all": r"\bigcup",
    "intersect_all": r"\bigcap",
    "xor_all": r"\bigoplus",
    **{f"arg{word}": rf"\mathop{{\mathrm{{arg\,{word}}}}}" for word in ("min", "max")},
}
_OPERATOR_NAMES = ("min", "max", "log", "exp", "sin", "cos", "gcd", "deg")
_GREEK = {
    tex[1:].removeprefix("var"): tex
    for sign, tex in SIGNS.items()
    if sign in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
}
_SPACED = {*_SYMBOLS.values(), *"=<>+-/:,"}
_OPERAND_ENDS = (*BRACKETS.values(), *_CONSTANTS, "infinity", "∅")
_SURE_TO_FIT = 60
"""A formula of more characters than this gets places to break at, which clutter its LaTeX."""
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉′", "0123456789'")


class _Word(str):
    """A keyword, which is set as text between two formulas."""


class Formulas:
    def __init__(self, source: Source, program: n.Program) -> None:
        self._text = source.text
        self.tokens = [token for token in tokenize(source.text) if token.type != "NEWLINE"]
        self._starts = [token.span[0] for token in self.tokens]
        self._exponents: dict[int, n.Expression] = {}  # these three by where they start
        self._roots: dict[int, n.Expression] = {}
        self._reductions: dict[int, n.Comprehension] = {}
        self._procedures: set[str] = set()
        self._variables: set[str] = set()
        for node in program.walk():
            self._note(node)
        names = {token.word for token in self.tokens if token.type == "NAME"}
        self._looks = Counter(_variable(name) for name in names)
        called = {one.word for one, other in pairwise(self.tokens) if other.word == "("} & names
        self._titles = Counter(_procedure(name) for name in called | self._procedures)

    def _note(self, node: n.Node) -> None:
        match node:
            case n.Binary(operator="^"):
                self._exponents[node.right.span[0]] = node.right
            case n.Call(callee=n.Name(name="sqrt") as word, arguments=[argument], named=[]):
                if self._text.startswith("sqrt", word.span[0]):  # and not a bracket
                    self._roots[word.span[0]] = argument
            case n.Call(callee=n.Name() as word, arguments=[n.Comprehension(kind="lazy") as items]):
                if word.name.startswith(".") and items.generators[0].form == "printed":
                    self._reductions[word.span[0]] = items
            case n.Procedure():
                self._procedures.add(node.name.name)
            case n.Parameter():
                self._variables.add(node.name)
            case n.Assign():
                self._variables.update(x.name for x in targets(node.target) if type(x) is n.Name)

    def index_at(self, offset: int) -> int:
        """The index of the first token that starts there or later."""
        return bisect_left(self._starts, offset)

    def line(self, span: Span) -> str:
        """The formula as LaTeX for text mode."""
        pieces = self._pieces(span)
        if span[1] - span[0] > _SURE_TO_FIT:
            pieces = [_breakable(piece) for piece in pieces]
        runs = groupby(pieces, lambda piece: isinstance(piece, _Word))
        return " ".join(
            rf"\textbf{{{' '.join(run)}}}" if are_words else f"${_joined(list(run))}$"
            for are_words, run in runs
        )

    def procedure_name(self, name: str) -> str:
        """The name as books print it, unless another name here would then look the same."""
        return _procedure(name) if self._titles[_procedure(name)] <= 1 else escape(name)

    def _script(self, span: Span) -> str:
        """A subscript or an exponent."""
        pieces = self._pieces(span)
        return _joined([rf"\ \mathbf{{{x}}}\ " if isinstance(x, _Word) else x for x in pieces])

    def _pieces(self, span: Span) -> list[str]:
        pieces: list[str] = []
        at, stop = map(self.index_at, span)
        after_operand = False
        while at < stop:
            token = self.tokens[at]
            following = self.tokens[at + 1].word if at + 1 < stop else ""
            word, resume, is_operand = token.word, token.span[1], False
            if items := self._reductions.get(token.span[0]):
                piece = f"{_LARGE[REDUCERS[word]]}_{{{self._ranges(items.generators)}}}"
                resume = items.element.span[0]
            elif (radicand := self._roots.get(token.span[0])) and not self._defines(word):
                piece, is_operand = rf"\sqrt{{{self._script(radicand.span)}}}", True
                after = self.tokens[self.index_at(radicand.span[1]) :][:2]
                resume = next(each for each in after if each.word == ")").span[1]
            elif word == "^":
                exponent = self._exponents[self._starts[at + 1]]
                piece = f"^{{{self._script(self._unbracketed(exponent))}}}"
                resume, is_operand = exponent.span[1], True
            elif (word, following) in (("not", "in"), ("{", "}")):
                piece, is_operand = SIGNS["∉" if word == "not" else "∅"], word == "{"
                resume = self.tokens[at + 1].span[1]
            elif word == "|":
                piece = r"\mathclose|" if after_operand else r"\mathopen|"
                is_operand = after_operand
            elif token.type == "NAME" and not (after_operand and word in INFIX_WORDS):
                is_field = at > 0 and self.tokens[at - 1].word == "."
                piece, is_operand = self._name(word, following, is_field), True
            elif token.type == "NUMBER":
                piece, is_operand = _number(word, following), True
            elif token.type == "STRING":
                piece, is_operand = _string(word), True
            else:
                piece, is_operand = self._symbol(token), word in _OPERAND_ENDS
            pieces += [piece] * bool(piece)
            at, after_operand = self.index_at(resume), is_operand
        return pieces

    def _defines(self, name: str) -> bool:
        return name in self._procedures or name in self._variables

    def _ranges(self, generators: list[n.Generator]) -> str:
        parts = []
        for generator in generators:
            parts.append(self._script((generator.span[0], generator.domain.span[1])))
            parts += [self._script(generator.condition.span)] if generator.condition else []
        return r",\, ".join(parts)

    def _unbracketed(self, node: n.Expression) -> Span:
        start, stop = node.span
        inner = [child.span for child in node.children()]
        is_whole = all(start < first and last < stop for first, last in inner)
        if self._text[start] == "(" and is_whole and not isinstance(node, n.Collection):
            return start + 1, stop - 1
        return node.span

    def _symbol(self, token: Token) -> str:
        word, written = token.word, self._text[slice(*token.span)].replace("∆", "△")
        if written in SIGNS:
            return SIGNS[written]
        if word in _SYMBOLS and written not in ("and", "or", "not"):
            return _SYMBOLS[word]
        if word == "elif":
            return _Word("else if")
        return _Word(word) if word in keywords() or word in INFIX_WORDS else word

    def _name(self, name: str, following: str, is_field: bool) -> str:
        if name in self._procedures and not is_field and name not in self._variables:
            return rf"\textsc{{{self.procedure_name(name)}}}"
        if following in ("(", "{") and name not in self._variables:
            if name in _OPERATOR_NAMES:
                return f"\\{name}"
            if len(name) > 1 and _variable(name).startswith((r"\mathit", r"\textit")):
                return rf"\textsc{{{self.procedure_name(name)}}}"
        if self._looks[_variable(name)] > 1 and name.isascii():
            return _italic(name)
        return _variable(name)


def _breakable(piece: str) -> str:
    """TeX breaks a formula only after a relation or an operator, and never in a box."""
    if piece.startswith(r"\mbox{``"):
        return "{}$" + piece.removeprefix(r"\mbox{")[:-1] + "${}"
    return r",\allowbreak" if piece == "," else piece


def _joined(pieces: list[str]) -> str:
    """Spaces mean nothing to TeX here, save after a command; the rest are for the reader."""
    text = pieces[0]
    for before, piece in pairwise(pieces):
        is_tight = (
            before in ("(", "[", ".", r"\{", r"\mathopen|")
            or piece.startswith((")", "]", ",", ".", "^", r"\}", r"\mathclose|"))
            or (piece in ("(", "[") and before not in _SPACED)
        )
        text += piece if is_tight else f" {piece}"
    return text


def _italic(name: str) -> str:
    if all(c.isascii() for c in name):
        return rf"\mathit{{{escape(name)}}}" if "_" in name or name[1:] else name
    return rf"\textit{{{escape(name)}}}"


def _variable(name: str) -> str:
    plain = unicodedata.normalize("NFC", name).translate(_DIGITS)
    primes = "'" * plain.count("'")
    stem = plain.rstrip("'")
    letters = stem.rstrip("0123456789")
    is_lowered = letters in _GREEK or len(letters) == 1 or name.rstrip("'′")[-1] in "₀₁₂₃₄₅₆₇₈₉"
    if is_lowered and (digits := stem.removeprefix(letters)):
        stem, primes = letters, f"_{{{digits}}}{primes}"
    if stem in _GREEK:
        return _GREEK[stem] + primes
    if not stem.isascii() and all(c in SIGNS or c.isascii() for c in stem):  # such as Δf
        return " ".join(SIGNS.get(c) or escape(c) for c in stem) + primes
    return _italic(stem) + primes


def _procedure(name: str) -> str:
    words = [
        word[0].upper() + word[1:] if word.isascii() else word for word in name.split("_") if word
    ]
    return "-".join(map(escape, words)) or escape(name)


def _number(word: str, following: str) -> str:
    mantissa, _, exponent = word.lower().replace("_", r"\,").partition("e")
    if not exponent:
        return mantissa
    power = f"10^{{{int(exponent)}}}"
    return power if mantissa == "1" and following != "^" else rf"({mantissa} \cdot {power})"


def _string(written: str) -> str:
    """Only a quote and a backslash lose their escapes: the others would print as nothing."""
    content = re.sub(r'\\(["\\])', r"\1", written[1:-1])
    return rf"\mbox{{``{escape(content)}''}}"
