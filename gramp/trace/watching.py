"""Running a session's code in the compiler's second mode, for a recorder or a profiler."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import count
from types import CodeType, FunctionType
from typing import TypeVar

from gramp.compiler.emit.tracing import Plan, TracingTranslator
from gramp.compiler.pipeline import compile_source
from gramp.runtime.modules import Namespace
from gramp.runtime.session import Session
from gramp.runtime.units import Unit, functions_of
from gramp.values.spelling import gramp_name

T = TypeVar("T")

_serial_numbers = count(1)


class Watcher:
    """A watcher hears what `gramp.compiler.emit.tracing` describes. This base class ignores it."""

    def __init__(self, touches: bool = False) -> None:
        self.plan = Plan(f"$watcher{next(_serial_numbers)}", touches)

    def enter(self, routine: int) -> None:
        pass

    def step(self, point: int) -> None:
        pass

    def leave(self, point: int, value: T) -> T:
        return value

    def touch(self, value: T) -> T:
        return value


@contextmanager
def watching(session: Session, watcher: Watcher) -> Iterator[None]:
    """Watches whatever the session runs meanwhile, even procedures that it already has."""
    swap = _CodeSwap(watcher)
    session.modules.recompile = swap.watched
    try:
        session.guarded(lambda: swap.begin([session.namespace, *session.modules.namespaces]))
        yield
    finally:
        session.modules.recompile = None
        swap.end()


class _CodeSwap:
    """A function's code can be exchanged for a twin's, and it keeps its variables and identity."""

    def __init__(self, watcher: Watcher) -> None:
        self._watcher = watcher
        self._namespaces: list[Namespace] = []
        self._units: dict[Unit, Unit] = {}
        self._watched: dict[int, CodeType] = {}
        self._ordinary: dict[int, CodeType] = {}

    def watched(self, unit: Unit, namespace: Namespace) -> Unit:
        plan = self._watcher.plan
        namespace.builtins[plan.watcher] = self._watcher
        if namespace not in self._namespaces:
            self._namespaces.append(namespace)
        if unit not in self._units:
            translator = partial(TracingTranslator, plan)
            compiled = compile_source(unit.source, unit.surroundings, True, translator)
            twin = self._units[unit] = Unit(unit.source, compiled, unit.surroundings)
            for ordinary, watched in unit.paired_code(twin):
                self._watched[id(ordinary)] = watched
                self._ordinary[id(watched)] = ordinary
        namespace.link(self._units[unit])
        return self._units[unit]

    def begin(self, namespaces: list[Namespace]) -> None:
        for function, namespace in _functions(namespaces):
            code = function.__code__
            unit = namespace.units.get(id(code))
            if unit is not None and gramp_name(code.co_name):
                self.watched(unit, namespace)
                function.__code__ = self._watched[id(code)]

    def end(self) -> None:
        for function, _ in _functions(self._namespaces):
            function.__code__ = self._ordinary.get(id(function.__code__), function.__code__)
        for namespace in self._namespaces:  # a lazy sequence may still hold watched code
            namespace.builtins[self._watcher.plan.watcher] = Watcher()


def _functions(namespaces: list[Namespace]) -> list[tuple[FunctionType, Namespace]]:
    homes = {id(namespace.variables): namespace for namespace in namespaces}
    found = functions_of([namespace.variables for namespace in namespaces])
    return [(each, homes[id(each.__globals__)]) for each in found]
