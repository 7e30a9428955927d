"""What the page and the slides know of a recording besides its steps: code, roles and places."""

from __future__ import annotations

import os
from typing import Any

from pygments.token import Comment, Keyword, Name, Number, Operator, String

from gramp.base.errors import GrampError
from gramp.base.source import Source, Span
from gramp.compiler.emit.tracing import Routine
from gramp.compiler.resolve.scopes import Variable
from gramp.highlight import GrampLexer
from gramp.pictures.drawing.layers import name_of
from gramp.pictures.limits import MAX_EDGES, MAX_VERTICES
from gramp.runtime.session import Session
from gramp.syntax import nodes as n
from gramp.trace.families import layouts
from gramp.trace.lookups import lookups
from gramp.trace.recording import Recorder
from gramp.trace.roles import Roles

_TOKEN_CLASSES: tuple[tuple[Any, str], ...] = (
    (Comment, "comment"),
    (String, "string"),
    (Number, "constant"),
    (Keyword.Constant, "constant"),
    (Keyword, "keyword"),
    (Operator.Word, "keyword"),
    (Name.Function, "defined"),
)


def describe(
    session: Session, source: Source, recorder: Recorder, error: GrampError | None
) -> dict[str, Any]:
    plan, labels = recorder.plan, recorder.mirror.originals
    ran = {number: plan.routines[number] for number in recorder.slots}
    sources = [source, *(each.source for each in ran.values())]
    sources = list(dict.fromkeys(sources + ([error.source] if error and error.source else [])))
    roles = Roles(
        dict.fromkeys(each.names for each in plan.routines),
        {each.scope.node for each in ran.values()},
        session.modules.builtins,
    )
    lives = {
        number: [x and _loops_of(x, ran[number]) for x in slots.variables.values()]
        for number, slots in recorder.slots.items()
    }

    def left_over(routine: int, at: int) -> list[int]:
        loops = enumerate(lives[routine])
        return [slot for slot, own in loops if own and not any(a <= at < b for a, b in own)]

    failure = error and {
        "report": error.report(),
        "source": sources.index(error.source) if error.source else None,
        "span": error.span,
        "line": error.line,
    }
    return {
        "title": _name(source) if source.path else source.excerpt((0, 200), 50),
        "sources": [{"name": _name(each), "lines": _lines(each)} for each in sources],
        "routines": {
            number: _routine(routine, recorder.slots[number].variables, roles)
            | {"source": sources.index(routine.source)}
            for number, routine in ran.items()
        },
        "points": {
            number: [
                routine,
                ran[routine].source.line_of(span[0]),
                *span,
                left_over(routine, span[0]),
            ]
            for number, (routine, span, _) in enumerate(plan.points)
            if routine in ran
        },
        **layouts(recorder.parsed[0], recorder),
        "merged": {
            number: {
                vertex: name_of(graph, labels[vertex])
                for vertex in recorder.graph_items[number]
                if labels[vertex] in graph.merged
            }
            for number, graph in recorder.graphs.items()
            if graph.merged
        },
        "drawable": [MAX_VERTICES, MAX_EDGES],
        "error": failure,
        "stopped": recorder.stopped,
    }


def _name(source: Source) -> str:
    """The file's name without its folder, which means nothing to those who are sent the page."""
    return os.path.basename(source.name)


def _lines(source: Source) -> list[list[tuple[str, str]]]:
    lines: list[list[tuple[str, str]]] = [[]]
    for _, token, text in GrampLexer().get_tokens_unprocessed(source.text.rstrip()):
        style = next((name for kind, name in _TOKEN_CLASSES if token in kind), "")
        for number, part in enumerate(text.split("\n")):
            if number:
                lines.append([])
            if lines[-1] and lines[-1][-1][0] == style:
                part = lines[-1].pop()[1] + part
            lines[-1].append((style, part))
    return lines


def _routine(
    routine: Routine, variables: dict[str, Variable | None], roles: Roles
) -> dict[str, Any]:
    return {
        "name": routine.name if routine.procedure else _name(routine.source),
        "lines": [routine.source.line_of(offset) for offset in routine.scope.node.span],
        "isFile": routine.procedure is None,
        "start": routine.start,
        "parameters": len(routine.procedure.parameters) if routine.procedure else 0,
        "result": roles.result_of(routine.scope.node),
        "lookups": list(lookups(routine, variables)),
        "variables": [
            {"name": name, "role": roles.of(name, variable, routine.names)}
            for name, variable in variables.items()
        ],
    }


def _loops_of(variable: Variable, routine: Routine) -> list[Span] | None:
    """Where a variable that lives for one turn of a loop is not just left over."""
    witnesses = {x.name for pairs in routine.names.witnesses.values() for _, x in pairs if x.read}
    if variable.scope is not routine.scope or variable.shared or variable.name in witnesses:
        return None
    kinds = n.For | n.While | n.Repeat
    loops = [node.span for node in routine.scope.node.walk() if isinstance(node, kinds)]
    found = []
    for binding in variable.bindings:
        start = binding.target.span[0]
        around = [span for span in loops if span[0] <= start < span[1]]
        if not around:
            return None
        is_turn = isinstance(binding.by, n.Generator)
        found.append((binding.by.span[0] if is_turn else binding.by.span[1], max(around)[1]))
    meaning = routine.names.meaning
    uses = [name.span[0] for name, _ in routine.names.reads if meaning[name] is variable]
    return found if all(any(a <= use < b for a, b in found) for use in uses) else None
