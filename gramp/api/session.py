"""The public functions and classes."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from types import FunctionType
from typing import Any

from gramp.api.bridge import Bridge, EdgeTuple
from gramp.api.inward import Inward
from gramp.api.outward import Outward
from gramp.base.errors import GrampError, closest
from gramp.base.source import Source
from gramp.builtins import BUILTINS
from gramp.graph.model import Graph
from gramp.help.entries import function_entry
from gramp.runtime import session as runtime
from gramp.runtime.host import Host
from gramp.runtime.modules import locate
from gramp.syntax.tokens import tokenize
from gramp.values.faults import Fault
from gramp.values.procedures import signature_of
from gramp.values.spelling import gramp_name, python_name

_NO_EXCUSE = (KeyboardInterrupt, RecursionError, MemoryError, BrokenPipeError)


class Embedding:
    """A running session, and the passage of values into and out of it."""

    def __init__(
        self, seed: int = 0, timeout: float | None = None, weight: str | None = "weight"
    ) -> None:
        host = Host(seed=seed)
        self.session = runtime.Session(BUILTINS, host, timeout)
        self.bridge = Bridge(lambda: self.session.variables, host.warn, weight)

    def inward(self, variables: dict[str, Any]) -> dict[str, Any]:
        for name in variables:
            if not is_name(name):
                message = f"`{name}` is a keyword or not a name, so it cannot be a variable"
                raise GrampError(message, hint="choose another name, such as G for a graph")
        values = self.session.guarded(lambda: self._inward(variables.values(), variables))
        return dict(zip(variables, values, strict=True))

    def outward(self, values: list[Any]) -> list[Any]:
        return self.session.guarded(lambda: Outward(self.bridge, self._export).convert_all(values))

    def _inward(self, values: Iterable[Any], replaced: Iterable[str] = ()) -> list[Any]:
        return Inward(self.bridge, self._adopt, replaced).convert_all(list(values))

    def _export(self, procedure: FunctionType) -> Callable[..., Any]:
        if original := getattr(procedure, "python_function", None):
            function: Callable[..., Any] = original
            return function
        signature = signature_of(procedure)

        def call(*arguments: Any, **named: Any) -> Any:
            if mismatch := signature.mismatch(len(arguments), list(named)):
                raise GrampError(mismatch[0], hint=mismatch[1])

            def task() -> Any:
                values = self._inward([*arguments, *named.values()])
                by_name = dict(zip(map(python_name, named), values[len(arguments) :], strict=True))
                return self.outward([procedure(*values[: len(arguments)], **by_name)])[0]

            return self.session.guarded(task)

        entry = function_entry(procedure)
        call.__name__ = call.__qualname__ = signature.name
        call.__doc__ = f"{entry.heading}\n\n{entry.text}" if entry else str(signature)
        call.__dict__.update(gramp_procedure=procedure, gramp_changes=self.session.host.changes)
        return call

    def _adopt(self, function: Callable[..., Any]) -> FunctionType:
        original = getattr(function, "gramp_procedure", None)
        if isinstance(original, FunctionType):
            self.session.host.changes.link(function.gramp_changes)  # type: ignore[attr-defined]
            return original
        name = str(getattr(function, "__name__", "function")).strip("<>")

        def procedure(*arguments: Any, **named: Any) -> Any:
            values = Outward(self.bridge, self._export).convert_all([*arguments, *named.values()])
            by_name = dict(zip(map(gramp_name, named), values[len(arguments) :], strict=True))
            try:
                result = function(*values[: len(arguments)], **by_name)
                # An edge that was handed out needs no search for its graph.
                if isinstance(result, EdgeTuple) and result.edge is not None:
                    return result.edge
                graphs = [x for x in (*arguments, *named.values()) if isinstance(x, Graph)]
                return Inward(self.bridge, self._adopt, at_hand=graphs).convert_all([result])[0]
            except (Fault, *_NO_EXCUSE):
                raise
            except Exception as error:
                raise Fault(f"the function {name} raised {error!r}") from error

        assert isinstance(procedure, FunctionType)
        procedure.__name__ = name
        procedure.__dict__["python_function"] = function
        return procedure


def is_name(text: str) -> bool:
    return [(token.type, token.word) for token in tokenize(text)] == [("NAME", text)]


def _source(text: str) -> Source:
    if not isinstance(text, str):
        raise TypeError(f"the source must be a str, not {type(text).__name__}")
    return Source("<code>", text)


class Session:
    """Keeps Gramp variables from one call to the next: `session["G"]` reads or sets one.

    `seed` starts its random numbers. `timeout` limits each call, in seconds. `weight` names the
    attribute that weighs the edges of networkx's graphs; with None, none does.
    """

    def __init__(
        self, *, seed: int = 0, timeout: float | None = None, weight: str | None = "weight"
    ) -> None:
        if timeout is not None and not timeout > 0:
            raise ValueError("the timeout must be above 0")
        if not isinstance(weight, str | None):
            raise TypeError("the weight must be the name of an attribute, or None")
        self._border = Embedding(seed, timeout, weight or None)

    def evaluate(self, source: str, /, **variables: Any) -> Any:
        """Sets the variables, runs the source, and returns its last expression's value."""
        border, program = self._border, _source(source)
        border.bridge.program = source
        self._assign(variables)
        return border.outward([border.session.execute(program)])[0]

    def module(self, name: str | os.PathLike[str]) -> Any:
        """A standard module, or a `.gramp` file, with its procedures as attributes."""
        return _Module(self._border, os.fspath(name))

    def __getitem__(self, name: str) -> Any:
        return self._border.outward([self._border.session.variables[name]])[0]

    def __setitem__(self, name: str, value: Any) -> None:
        self._assign({name: value})

    def __contains__(self, name: str) -> bool:
        return name in self._border.session.variables

    def _assign(self, variables: dict[str, Any]) -> None:
        for name, value in self._border.inward(variables).items():
            self._border.session.assign(name, value)


class _Module:
    def __init__(self, border: Embedding, name: str) -> None:
        self._border, self._name = border, name
        border.session.modules.forget_edited()
        modules = border.session.modules
        path = locate(name, name.endswith(".gramp"), None)
        self._exports = border.session.guarded(lambda: modules.exports(path))
        border.session.guarded(lambda: modules.run(path))

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_") and name in self._exports:
            variables = self._border.session.modules.run(self._exports[name].owner).variables
            if python_name(name) in variables:
                return self._border.outward([variables[python_name(name)]])[0]
        near = None if name.startswith("_") else closest(name, self._exports)
        advice = f"; did you mean {near!r}?" if near else ""
        raise AttributeError(f"this Gramp module has no {name!r}{advice}")

    def __dir__(self) -> list[str]:
        return list(self._exports)

    def __repr__(self) -> str:
        return f"<Gramp module {self._name}>"


def evaluate(source: str, /, **variables: Any) -> Any:
    """Runs a program that starts with these variables, and returns its last expression's value."""
    border, program = Embedding(), _source(source)
    border.bridge.program = source
    given = border.inward(variables)
    return border.outward([border.session.evaluate_script(program, given)])[0]


def module(name: str | os.PathLike[str], *, weight: str | None = "weight") -> Any:
    """A standard module, or a `.gramp` file, with its procedures as attributes."""
    return Session(weight=weight).module(name)
