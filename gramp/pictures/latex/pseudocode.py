"""`gramp latex`: procedures as the `algorithmic` environments of LaTeX's algpseudocode."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

from gramp.base.errors import GrampError, closest, listed
from gramp.base.source import Source, Span
from gramp.compiler.check.checker import check_nesting
from gramp.pictures.latex.formulas import Formulas
from gramp.pictures.latex.text import escape, warn_of_lacking
from gramp.runtime.stack import run_deeply
from gramp.syntax import nodes as n
from gramp.syntax.parser import parse

_HEADING = r"% Written by gramp latex. It needs \usepackage{algpseudocode}."


def typeset(source: Source, name: str | None, warn: Callable[[str], None]) -> str:
    """The LaTeX of the procedure of that name, or else of each that stands at the top level."""
    program = parse(source)
    check_nesting(program, source)
    formulas = Formulas(source, program)
    chosen = _chosen(source, program, name)
    parts = run_deeply(lambda: [_Listing(source, formulas, each).text() for each in chosen])
    latex = _HEADING + "\n" + "\n\\bigskip\n".join(parts)
    warn_of_lacking(latex, warn)
    return latex


def _as_procedure(node: n.Node) -> n.Procedure | None:
    match node:
        case n.Assign(target=n.Name() as name, value=n.ShortProcedure(body=body) as short):
            return n.Procedure(node.span, name, short.parameters, [n.Return(body.span, body)])
    return node if isinstance(node, n.Procedure) else None


def _chosen(source: Source, program: n.Program, name: str | None) -> list[n.Procedure]:
    outer = [each for each in map(_as_procedure, program.body) if each]
    if not outer:
        files = [x.module for x in program.body if isinstance(x, n.Import) and x.is_file]
        advice = f"name a file that it imports: {listed(files, 'or')}" if files else None
        raise GrampError(f"there is no procedure in {source.name}", hint=advice)
    if name is None:
        return outer
    for among in (outer, filter(None, map(_as_procedure, program.walk()))):
        if found := [each for each in among if each.name.name == name]:
            return found
    names = [each.name.name for each in outer]
    near = closest(name, names)
    hint = f"did you mean `{near}`?" if near else f"it has {listed(names)}"
    raise GrampError(f"there is no procedure `{name}` in {source.name}", hint=hint)


@dataclass
class _CodeLine:
    depth: int
    text: str
    number: int  # in the source
    is_remark: bool = False
    comments: list[str] = field(default_factory=list)


class _Listing:
    def __init__(self, source: Source, formulas: Formulas, procedure: n.Procedure) -> None:
        self._source, self._formulas = source, formulas
        self._lines: list[_CodeLine] = []
        self._comments = deque(self._comments_in(procedure.span))
        self._statement(procedure, 0)
        self._place_comments(len(source.text))

    def text(self) -> str:
        lines = [
            "  " * (line.depth + 1)
            + line.text
            + (rf" \Comment{{{' '.join(line.comments)}}}" if line.comments else "")
            for line in self._lines
        ]
        return "\n".join([r"\begin{algorithmic}[1]", *lines, r"\end{algorithmic}"])

    def _comments_in(self, span: Span) -> list[tuple[int, str]]:
        """Comments are all that the gaps between the tokens can hold."""
        text, (first, stop) = self._source.text, map(self._formulas.index_at, span)
        tokens = self._formulas.tokens[first:stop]
        gaps = [(one.span[1], other.span[0]) for one, other in pairwise(tokens)]
        found = [each for gap in gaps for each in re.compile("(#.*)").finditer(text, *gap)]
        found += filter(None, [re.compile(r"[ \t]*(#.*)").match(text, span[1])])
        return [(each.start(1), escape(each[1].lstrip("#").strip())) for each in found]

    def _place_comments(self, before: int, depth: int = 0) -> None:
        while self._comments and self._comments[0][0] < before:
            offset, comment = self._comments.popleft()
            number, last = self._source.line_of(offset), self._lines[-1]
            if not self._source.lines[number - 1].lstrip().startswith("#"):
                beside = next((line for line in self._lines if line.number == number), last)
                beside.comments.append(comment)
            elif last.is_remark and last.number == number - 1:
                last.text, last.number = f"{last.text} {comment}", number
            else:
                self._lines.append(
                    _CodeLine(depth, rf"\State $\triangleright$ {comment}", number, True)
                )

    def _add(self, text: str, offset: int, depth: int, after_block: bool = False) -> None:
        self._place_comments(offset, depth + after_block)
        self._lines.append(_CodeLine(depth, text, self._source.line_of(offset)))

    def _block(self, body: list[n.Statement], depth: int) -> None:
        for statement in body:
            self._statement(statement, depth + 1)

    def _statement(self, node: n.Statement, depth: int) -> None:
        line, start = self._formulas.line, node.span[0]
        match node:
            case n.If():
                self._if(node, depth)
            case n.Procedure() | n.For() | n.While() | n.Repeat():
                head, tail = self._head_and_tail(node)
                self._add(head, start, depth)
                self._block(node.body, depth)
                self._add(tail, node.span[1] - 1, depth, after_block=True)
            case n.Return():
                value = f" {line(node.value.span)}" if node.value else ""
                self._add(rf"\State \Return{value}", start, depth)
            case _:
                self._add(rf"\State {line(node.span)}", start, depth)

    def _head_and_tail(self, node: n.Procedure | n.For | n.While | n.Repeat) -> tuple[str, str]:
        line, start = self._formulas.line, node.span[0]
        match node:
            case n.Procedure():
                is_function = re.compile(r"function\s+\w").match(self._source.text, start)
                kind, spans = "Function" if is_function else "Procedure", node.parameters
                name = self._formulas.procedure_name(node.name.name)
                parameters = line((spans[0].span[0], spans[-1].span[1])) if spans else ""
                return rf"\{kind}{{{name}}}{{{parameters}}}", rf"\End{kind}"
            case n.For():
                words = self._source.text[start : node.generator.span[0]].split()
                kind = "ForAll" if words[1:2] == ["all"] else "For"
                each = r"\textbf{each} " * (words[1:2] == ["each"])
                return rf"\{kind}{{{each}{line(node.generator.span)}}}", r"\EndFor"
            case n.While():
                return rf"\While{{{line(node.condition.span)}}}", r"\EndWhile"
            case n.Repeat():
                return r"\Repeat", rf"\Until{{{line(node.condition.span)}}}"

    def _if(self, node: n.If, depth: int) -> None:
        for at, branch in enumerate(node.branches):
            condition = self._formulas.line(branch.condition.span)
            self._add(rf"\{'ElsIf' if at else 'If'}{{{condition}}}", branch.span[0], depth, at > 0)
            self._block(branch.body, depth)
        if node.otherwise:
            word = self._formulas.tokens[self._formulas.index_at(node.otherwise[0].span[0]) - 1]
            self._add(r"\Else", word.span[0], depth, after_block=True)
            self._block(node.otherwise, depth)
        self._add(r"\EndIf", node.span[1] - 1, depth, after_block=True)
