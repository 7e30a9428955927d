"""One method for each rule of the grammar, which turns the rule's parts into a node."""

from __future__ import annotations

import math
import re
import unicodedata
from typing import Any, TypeVar

from gramp.base.errors import GrampError
from gramp.base.source import Source, Span
from gramp.syntax import nodes as n
from gramp.syntax import printed
from gramp.syntax.tokens import Token

Parts = list[Any]
N = TypeVar("N", bound=n.Node)

_CONSTANTS = {"true": True, "false": False, "nil": None, "infinity": math.inf}
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", '"': '"', "\\": "\\"}
_ESCAPE = re.compile(r"\\(?:u\{([0-9a-fA-F]{1,6})\}|(.))")


def _span(parts: Parts) -> Span:
    return parts[0].span[0], parts[-1].span[1]


def _all(kind: type[N], parts: Parts) -> list[N]:
    return [part for part in parts if isinstance(part, kind)]


def _name(token: Token) -> str:
    """Two spellings that look the same are the same name."""
    word = token.word
    return word if word.isascii() else unicodedata.normalize("NFC", word).replace("′", "'")


def _is_notation(call: n.Call) -> bool:
    return isinstance(call.callee, n.Name) and call.callee.name.startswith(".")


class Builder:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.closed_blocks: list[tuple[Token, Token]] = []  # each opening word with its `end`
        self._equivalences: list[n.Compare] = []
        self._reductions: dict[int, tuple[Span, Span]] = {}  # by where each ends: it, and its term

    def _close(self, parts: Parts) -> Span:
        opening, closing = (self._words(token) for token in (parts[0], parts[-1]))
        if closing[1:] and opening and closing[1] != opening[0]:
            line = self.source.line_of(parts[0].span[0])
            raise GrampError(
                f"`end {closing[1]}` does not match the `{opening[0]}` on line {line}",
                self.source,
                parts[-1].span,
                hint=f"close that first, with `end {opening[0]}` or `end`",
            )
        self.closed_blocks.append((parts[0], parts[-1]))
        return _span(parts)

    def _words(self, token: Token) -> list[str]:
        return self.source.text[token.span[0] : token.span[1]].split()

    # Statements

    def start(self, parts: Parts) -> n.Program:
        return n.Program((0, len(self.source.text)), parts[0])

    def block(self, parts: Parts) -> list[n.Statement]:
        return _all(n.Statement, parts)

    def assign(self, parts: Parts) -> n.Assign:
        return n.Assign(_span(parts), self._target(parts[0]), parts[2])

    def _target(self, target: n.Expression) -> n.Expression:
        match target:
            case n.Name() | n.Index() | n.Field():
                return target
            case n.Collection(kind="tuple") if target.items:
                return n.Collection(target.span, "tuple", [*map(self._target, target.items)])
            case n.Call(arguments=[first, *others], named=[]) if not _is_notation(target):
                key = n.Collection(_span(target.arguments), "tuple", target.arguments)
                return n.Index(target.span, target.callee, key if others else first, called=True)
        text, hint = self.source.excerpt(target.span), None
        if isinstance(target, n.Literal) and text.isalpha():
            hint = f"`{text}` is a keyword, so it cannot be used as a name"
        message = f"cannot assign to `{text}`: only a name, M[k] or x.field can be assigned"
        raise GrampError(message, self.source, target.span, hint=hint)

    def evaluate(self, parts: Parts) -> n.Evaluate:
        return n.Evaluate(_span(parts), parts[0])

    def if_statement(self, parts: Parts) -> n.If:
        otherwise = parts[-2] if isinstance(parts[-2], list) else []
        return n.If(self._close(parts), _all(n.Branch, parts), otherwise)

    def branch(self, parts: Parts) -> n.Branch:
        return n.Branch(parts[0].span, parts[0], parts[2])

    def while_statement(self, parts: Parts) -> n.While:
        return n.While(self._close(parts), parts[1], parts[3])

    def repeat_statement(self, parts: Parts) -> n.Repeat:
        return n.Repeat(_span(parts), parts[1], parts[3])

    def for_statement(self, parts: Parts) -> n.For:
        return n.For(self._close(parts), parts[1], parts[3])

    def break_statement(self, parts: Parts) -> n.Break:
        return n.Break(_span(parts))

    def continue_statement(self, parts: Parts) -> n.Continue:
        return n.Continue(_span(parts))

    def procedure(self, parts: Parts) -> n.Procedure:
        return n.Procedure(self._close(parts), self.name([parts[1]]), parts[2], parts[3])

    def parameters(self, parts: Parts) -> list[n.Parameter]:
        return _all(n.Parameter, parts)

    def parameter(self, parts: Parts) -> n.Parameter:
        return n.Parameter(_span(parts), _name(parts[0]), parts[2] if len(parts) > 1 else None)

    def return_statement(self, parts: Parts) -> n.Return:
        return n.Return(_span(parts), parts[1] if len(parts) > 1 else None)

    def outer(self, parts: Parts) -> n.Outer:
        return n.Outer(_span(parts), [self.name([token]) for token in parts[1::2]])

    def assert_statement(self, parts: Parts) -> n.Assert:
        return n.Assert(_span(parts), parts[1], parts[3] if len(parts) > 2 else None)

    def test(self, parts: Parts) -> n.Test:
        return n.Test(self._close(parts), self._text(parts[1]), parts[3])

    def import_statement(self, parts: Parts) -> n.Import:
        is_file = parts[1].type == "STRING"
        module = self._text(parts[1]) if is_file else parts[1].word
        return n.Import(_span(parts), module, is_file, _name(parts[3]) if parts[2:] else None)

    def generator(self, parts: Parts) -> n.Generator:
        return n.Generator(_span(parts), parts[0], parts[2], parts[4] if len(parts) > 3 else None)

    def counter(self, parts: Parts) -> n.Generator:
        start, direction, stop = parts[2:5]
        rest = {word.word: value for word, value in zip(parts[5::2], parts[6::2], strict=True)}
        step, down = rest.get("by"), direction.word == "downto"
        span = start.span[0], (step or stop).span[1]
        domain: n.Expression = n.Binary(span, "..", start, stop)
        if step or down or (isinstance(stop, n.Literal) and stop.value == math.inf):
            domain = n.Steps(span, start, stop, step or n.Literal(span, 1), down)
        return n.Generator(_span(parts), self.name(parts[:1]), domain, rest.get("where"))

    # Operators

    def implies(self, parts: Parts) -> n.Logic:
        return n.Logic(_span(parts), "or", [n.Not(parts[0].span, parts[0]), parts[2]])

    def iff(self, parts: Parts) -> n.Compare:
        left = parts[0]
        if left in self._equivalences and not printed.is_bracketed(left):
            hint = "write (a ⇔ b) ∧ (b ⇔ c) if all three agree, or else (a ⇔ b) ⇔ c"
            raise GrampError(
                "a chain of `⇔` has two readings", self.source, _span(parts), hint=hint
            )
        # `not not` insists on true or false.
        sides: list[n.Expression] = [n.Not(x.span, n.Not(x.span, x)) for x in parts[::2]]
        self._equivalences.append(n.Compare(_span(parts), sides, ["="]))
        return self._equivalences[-1]

    def logic(self, parts: Parts) -> n.Logic:
        left, operator, right = parts
        if isinstance(left, n.Logic) and left.operator == operator.word:
            left.operands.append(right)
            left.span = _span(parts)
            return left
        return n.Logic(_span(parts), operator.word, [left, right])

    def logical_not(self, parts: Parts) -> n.Not:
        return n.Not(_span(parts), parts[1])

    def compare(self, parts: Parts) -> n.Compare:
        return n.Compare(_span(parts), parts[0::2], parts[1::2])

    def relation(self, parts: Parts) -> str:
        return " ".join(token.word for token in parts)

    def binary(self, parts: Parts) -> n.Expression:
        left, operator, right = parts
        if operator.word != ".." and left.span[1] in self._reductions:
            raise self._sign_after_term(left, operator, right)
        if operator.word != "times":
            return n.Binary(_span(parts), operator.word, left, right)
        match left:  # A × B × C is a set of triples
            case n.Call(callee=n.Name(name=".product"), arguments=[first, _, *_]):
                if left.span[0] == first.span[0]:
                    return n.Call(_span(parts), left.callee, [*left.arguments, right], [])
        return n.Call(_span(parts), n.builtin(operator.span, "product"), [left, right], [])

    def _sign_after_term(self, left: n.Node, operator: Token, right: n.Node) -> GrampError:
        whole, term = self._reductions[left.span[1]]
        head = self.source.excerpt((whole[0], term[0]), 60)
        body = self.source.excerpt(term)
        rest = self.source.excerpt((operator.span[0], right.span[1]))
        return GrampError(
            f"this `{self.source.excerpt(operator.span)}` could be inside the term, or after it",
            self.source,
            operator.span,
            hint=f"write {head} ({body} {rest}), or ({head} {body}) {rest}",
        )

    def reduction(self, parts: Parts) -> n.Expression:
        span, word, term = _span(parts), parts[0], parts[-1]
        self._reductions[span[1]] = span, term.span
        return printed.reduction(span, word, _all(n.Generator, parts), term)

    def extreme(self, parts: Parts) -> n.Call:
        if isinstance(parts[1], n.Map):
            raise GrampError(
                f"these braces are a map, where `{parts[0].word}` needs a set",
                self.source,
                parts[1].span,
                hint="a set is built as {f(x) : x ∈ S}, where f(x) mentions x",
            )
        return n.Call(_span(parts), n.builtin(parts[0].span, parts[0].word), [parts[1]], [])

    def rounding(self, parts: Parts) -> n.Call:
        name = "floor" if parts[0].word == "⌊" else "ceil"
        return n.Call(_span(parts), n.builtin(parts[0].span, name), [parts[1]], [])

    def graph_call(self, parts: Parts) -> n.Call:
        return n.Call(_span(parts), n.builtin(parts[0].span, parts[0].word), parts[2:5:2], [])

    def xor_call(self, parts: Parts) -> n.Binary:
        return n.Binary(_span(parts), "xor", parts[2], parts[4])

    def negate(self, parts: Parts) -> n.Negate:
        return n.Negate(_span(parts), parts[1])

    def size(self, parts: Parts) -> n.Size:
        return n.Size(_span(parts), parts[1])

    def quantifier(self, parts: Parts) -> n.Quantifier:
        generators = _all(n.Generator, parts)
        for generator in generators:
            generator.each_way = True
        return n.Quantifier(_span(parts), parts[0].word, generators, parts[-1])

    def conditional(self, parts: Parts) -> n.Expression:
        result: n.Expression = parts[-1]
        for at in reversed(range(0, len(parts) - 2, 4)):
            result = n.Conditional(_span(parts[at:]), parts[at + 1], parts[at + 3], result)
        return result

    def short_procedure(self, parts: Parts) -> n.ShortProcedure:
        return n.ShortProcedure(_span(parts), parts[1], parts[3])

    def call(self, parts: Parts) -> n.Call:
        arguments, named = _all(n.Expression, parts[1:]), _all(n.NamedArgument, parts)
        return n.Call(_span(parts), parts[0], arguments, named)

    def named_argument(self, parts: Parts) -> n.NamedArgument:
        return n.NamedArgument(_span(parts), _name(parts[0]), parts[2])

    def index(self, parts: Parts) -> n.Index:
        return n.Index(_span(parts), parts[0], parts[2])

    def field(self, parts: Parts) -> n.Field:
        return n.Field(_span(parts), parts[0], _name(parts[2]))

    # Atoms

    def name(self, parts: Parts) -> n.Name:
        return n.Name(parts[0].span, _name(parts[0]))

    def number(self, parts: Parts) -> n.Literal:
        digits = parts[0].word.replace("_", "")
        if digits.isdigit():
            return n.Literal(parts[0].span, int(digits))
        if math.isinf(float(digits)):
            raise GrampError(
                "this number is too large for a real",
                self.source,
                parts[0].span,
                hint="write infinity, or an integer such as 10^400",
            )
        return n.Literal(parts[0].span, float(digits))

    def string(self, parts: Parts) -> n.Literal:
        return n.Literal(parts[0].span, self._text(parts[0]))

    def _text(self, token: Token) -> str:
        def unescape(match: re.Match[str]) -> str:
            if match[2] in _ESCAPES:
                return _ESCAPES[match[2]]
            code = int(match[1], 16) if match[1] else None
            if code is not None and (code < 0xD800 or 0xDFFF < code <= 0x10FFFF):
                return chr(code)
            start = token.span[0] + 1
            raise GrampError(
                f"`{match[0]}` means nothing in a string",
                self.source,
                (start + match.start(), start + match.end()),
                hint=r"write \\ for a backslash; the other escapes are \" \n \t \r and \u{3b4}",
            )

        return _ESCAPE.sub(unescape, token.word[1:-1])

    def constant(self, parts: Parts) -> n.Literal:
        return n.Literal(parts[0].span, _CONSTANTS[parts[0].word])

    def group(self, parts: Parts) -> n.Expression:
        inner: n.Expression = parts[1]
        inner.span = _span(parts)
        return inner

    def _collection(self, kind: str, parts: Parts) -> n.Collection:
        return n.Collection(_span(parts), kind, _all(n.Expression, parts))

    def tuple_literal(self, parts: Parts) -> n.Collection:
        return self._collection("tuple", parts)

    def list_literal(self, parts: Parts) -> n.Collection:
        return self._collection("list", parts)

    def set_literal(self, parts: Parts) -> n.Collection:
        return self._collection("set", parts)

    def map_or_set_builder(self, parts: Parts) -> n.Expression:
        items = [part for part in parts if not isinstance(part, Token)]
        return printed.braces(self.source, _span(parts), items)

    def entry(self, parts: Parts) -> n.Entry:
        return n.Entry(_span(parts), parts[0], parts[2])

    def _comprehension(self, kind: str, parts: Parts) -> n.Comprehension:
        element = next(part for part in parts if not isinstance(part, Token))
        return n.Comprehension(_span(parts), kind, _all(n.Generator, parts), element)

    def lazy_comprehension(self, parts: Parts) -> n.Comprehension:
        return self._comprehension("lazy", parts)

    def list_comprehension(self, parts: Parts) -> n.Comprehension:
        return self._comprehension("list", parts)

    def set_comprehension(self, parts: Parts) -> n.Comprehension:
        return self._comprehension("set", parts)

    def map_comprehension(self, parts: Parts) -> n.Comprehension:
        return self._comprehension("map", parts)

    def graph_literal(self, parts: Parts) -> n.GraphLiteral:
        inner = [part for part in parts if not isinstance(part, Token)]
        return n.GraphLiteral(_span(parts), parts[0].word == "digraph", inner)

    def chain(self, parts: Parts) -> n.Chain | n.Comprehension:
        vertices, generators = _all(n.Expression, parts), _all(n.Generator, parts)
        weighted = any(isinstance(part, Token) and part.word == ":" for part in parts)
        span = parts[0].span[0], vertices[-1].span[1]
        weight = vertices.pop() if weighted else None
        chain = n.Chain(span, vertices, weight)
        return n.Comprehension(_span(parts), "chains", generators, chain) if generators else chain
