"""A built-in: a Python function whose annotations give its checks, and its docstring its help."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, cached_property, partial
from types import FunctionType
from typing import Any

from gramp.compiler.interface import External
from gramp.compiler.kinds import Flow, Kind
from gramp.compiler.shortcuts import Shortcut
from gramp.graph.model import Edge, Graph
from gramp.runtime.host import Host
from gramp.runtime.parameters import CHECKS
from gramp.runtime.shapes import BY_ANNOTATION, BY_FLOW, Shape
from gramp.values.procedures import Signature, signature_of
from gramp.values.types import FALSE, MISSING, TRUE

_RESULTS: dict[str, tuple[Kind, ...]] = {  # by annotation: its kind, then those of its items' parts
    "bool": (Kind.BOOLEAN,),
    "int": (Kind.INT,),
    "Count": (Kind.NATURAL,),
    "list[Any]": (Kind.LIST,),
    "tuple[Any, ...]": (Kind.OTHER_TUPLE,),
    "float": (Kind.NUMBER,),
    "Number": (Kind.NUMBER,),
    "str": (Kind.STRING,),
    "Set": (Kind.SET,),
    "VertexView": (Kind.READ_ONLY_SET, Kind.VERTEX),
    "EdgeView": (Kind.READ_ONLY_SET, Kind.EDGE),
    "VertexSet": (Kind.SET, Kind.VERTEX),
    "EdgeSet": (Kind.NEW_SET, Kind.EDGE),
    "ArcSet": (Kind.NEW_SET, Kind.VERTEX_TUPLE),
    "Pairs": (Kind.LIST, Kind.VERTEX, Kind.EDGE),
    "Edge": (Kind.EDGE,),
    "Graph": (Kind.GRAPH,),
    "Record": (Kind.RECORD,),
    "Stack": (Kind.STACK,),
    "Queue": (Kind.QUEUE,),
    "Heap": (Kind.HEAP,),
}
_SUPPLIED = ("host", "modules", "changes", "wanted", "captions")
_WRAPPER_NAMES: dict[str, Any] = {
    "Graph": Graph,
    "Edge": Edge,
    "TRUE": TRUE,
    "FALSE": FALSE,
    "MISSING": MISSING,
    "checks": CHECKS,
}


class Builtins(dict[str, "Builtin"]):
    """The built-ins by name. `support` makes, for one run, what only compiled code calls."""

    def __init__(self, support: Callable[[Any], dict[str, Any]] = lambda modules: {}) -> None:
        self.support = support


class Builtin:
    """A built-in procedure, or a value if it is `constant`.

    A program does not pass these first parameters: `host`, `modules` and `changes` come from the
    session, and `wanted` (see `Partial`) or `captions` (the text of each positional argument) from
    the compiler. The last two are None where the compiler cannot see which built-in is called.
    """

    def __init__(
        self,
        function: Any,
        group: str,
        removes: bool,
        constant: bool,
        shortcuts: Sequence[Shortcut],
        flow: Flow,
        takes: Sequence[Shape],
        gives: Shape | None,
    ) -> None:
        self.function: FunctionType = function
        self.name = self.function.__name__.removesuffix("_")
        self.group = group
        self.constant = constant
        self.shortcuts = shortcuts
        self._removes = removes
        self._flow = flow
        self._types: dict[str, str] = self.function.__annotations__
        self.gives_value: bool = self._types["return"] != "None"
        taken, given = BY_FLOW.get(flow, ((), {}))
        self.takes = takes or taken
        # The result has both of these shapes.
        self.gives = gives or given, BY_ANNOTATION.get(self._types["return"], {})
        self.uses_host = not {"host", "modules"}.isdisjoint(self._types)
        self._supplied = [name for name in _SUPPLIED if name in self._types]

    @cached_property
    def signature(self) -> Signature:
        return signature_of(self.function, skip=len(self._supplied), name=self.name)

    @cached_property
    def defaults(self) -> dict[str, Any]:
        optional = self.signature.parameters[self.signature.required :]
        given = dict(zip(optional, self.function.__defaults__ or (), strict=False))
        return given | (self.function.__kwdefaults__ or {})

    @cached_property
    def external(self) -> External:
        if self.constant:
            return External(builtin=self.name)
        callbacks = tuple(x for x, kind in self._types.items() if kind.startswith(("Key", "Task")))
        result, *items = _RESULTS.get(self._types["return"], (Kind.ANY,))
        return External(
            self.signature,
            self.name,
            result,
            tuple(items),
            self._flow,
            tuple(x for x, kind in self._types.items() if kind.startswith(("Items", "Members"))),
            self.shortcuts,
            callbacks,
            repeatable=self.gives_value and not self._removes and not self.uses_host,
            draws=self.group == "chance",
            harmless=not self._removes and not callbacks,
            takes_captions="captions" in self._types,
        )

    def bind(self, modules: Any, given: tuple[str, ...] | None = None) -> Any:
        """The value that a program sees, whose `given(…)` sets `wanted` or `captions`."""
        host: Host = modules.host
        if self.constant:
            return self.function(host)
        scope = _WRAPPER_NAMES.copy()
        scope.update(run=self.function, defaults=self.defaults)
        scope.update(host=host, modules=modules, changes=host.changes, wanted=given, captions=given)
        exec(self._wrapper_text(), scope)
        wrapper: Callable[..., Any] = scope["wrapper"]
        wrapper.__name__ = wrapper.__qualname__ = self.name
        if self.external.repeatable and self.external.harmless:
            wrapper.__dict__["is_repeatable"] = True
        if self.external.takes_captions:
            wrapper.__dict__["takes_captions"] = True
        if {"wanted", "captions"} & self._types.keys():
            wrapper.__dict__["given"] = cache(partial(self.bind, modules))
        return wrapper

    def _wrapper_text(self) -> str:
        """The source of the checking wrapper. A general `f(*args)` is slow and uses the C stack."""
        signature = self.signature
        heads, arguments, lines = [], list(self._supplied), []
        for position, parameter in enumerate(signature.parameters):
            optional = position >= signature.required
            heads.append(f"{parameter}=MISSING" if optional else parameter)
            arguments.append(
                f"{parameter}={parameter}" if optional and signature.rest else parameter
            )
            lines += self._check_lines(parameter, optional)
        if signature.rest:
            heads.insert(signature.required, f"*{signature.rest}")
            arguments.insert(signature.required + len(self._supplied), f"*{signature.rest}")
        if signature.any_named:
            heads.append("**named")
            arguments.append("**named")
        call = f"run({', '.join(arguments)})"
        is_test = self._types["return"] == "bool"
        lines.append(f"return TRUE if {call} else FALSE" if is_test else f"return {call}")
        return f"def wrapper({', '.join(heads)}):\n    " + "\n    ".join(lines)

    def _check_lines(self, parameter: str, optional: bool) -> list[str]:
        lines = [f"if {parameter} is MISSING: {parameter} = defaults[{parameter!r}]"] * optional
        kind, _, alternative = self._types[parameter].partition(" | ")
        if kind != "Any":
            passes = CHECKS[kind].passes.format(parameter)
            passes += f" or {parameter} is None" if alternative else ""
            convert = f"checks[{kind!r}].convert({parameter}, {self.name!r}, {parameter!r})"
            lines.append(f"{'elif' if optional else 'if'} not ({passes}): {parameter} = {convert}")
        return lines
