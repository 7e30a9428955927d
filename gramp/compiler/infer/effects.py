"""Which code might remove something from a collection, so that a loop over it must watch."""

from __future__ import annotations

from collections.abc import Iterable

from gramp.compiler.infer.abstract import Allocation
from gramp.compiler.infer.inference import Inference
from gramp.compiler.kinds import Kind
from gramp.compiler.resolve.names import Names
from gramp.syntax import nodes as n

_ANYTHING = Allocation()


class Effects:
    def __init__(self, names: Names, inference: Inference) -> None:
        self._names = names
        self._inference = inference
        procedures = [each for each in names.scopes if isinstance(each, n.Procedure)]
        self._of_procedure: dict[n.Procedure, set[Allocation]] = {
            each: set() for each in procedures
        }
        callers: dict[n.Procedure, list[n.Procedure]] = {}
        for procedure in procedures:
            for call in _calls([procedure]):
                if callee := names.procedure_named(call.callee):
                    callers.setdefault(callee, []).append(procedure)
                else:
                    self._of_procedure[procedure] |= self._removed_by(call)
        while procedures:
            removed = self._of_procedure[callee := procedures.pop()]
            for caller in callers.get(callee, ()):
                if not removed <= self._of_procedure[caller]:
                    self._of_procedure[caller] |= removed
                    procedures.append(caller)

    def may_remove(self, nodes: Iterable[n.Node | None], domain: n.Expression) -> bool:
        """Whether running `nodes` might remove from `domain`, or change the graph it is part of."""
        removed = set().union(*map(self._removed_by, _calls(nodes)))
        if _ANYTHING in removed:
            return True
        origins = self._inference.value_of(domain).origins
        both_escaped = any(x.escaped for x in removed) and any(x.escaped for x in origins)
        return both_escaped or not removed.isdisjoint(origins)

    def _removed_by(self, call: n.Call) -> set[Allocation]:
        if procedure := self._names.procedure_named(call.callee):
            return self._of_procedure[procedure]
        called = self._names.external_called(call)
        without_key = called.builtin in ("min", "max") and not call.named
        if called.harmless or without_key or self._inference.kind(call.callee) in Kind.MAP:
            return set()
        if called.builtin in ("remove", "pop") and call.arguments:
            abstract = self._inference.value_of(call.arguments[0])
            is_noted = called.builtin == "remove" or abstract.kind & Kind.SET
            return set(abstract.origins) if is_noted else set()
        return {_ANYTHING}


def _calls(nodes: Iterable[n.Node | None]) -> list[n.Call]:
    parts = (part for node in filter(None, nodes) for part in node.walk())
    return [part for part in parts if isinstance(part, n.Call)]
