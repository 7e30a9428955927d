"""A session: what every way in uses to run Gramp text."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from types import CodeType
from typing import Any, TypeVar

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.compiler.interface import External, Mode, Surroundings
from gramp.compiler.kinds import Kind
from gramp.graph.model import Graph
from gramp.runtime import code_cache
from gramp.runtime.code_cache import compile_afresh
from gramp.runtime.host import Host
from gramp.runtime.limits import STOPS, Limits, MemoryLimit
from gramp.runtime.modules import Modules, Namespace, TestRunner
from gramp.runtime.native import Builtins
from gramp.runtime.stack import run_deeply
from gramp.runtime.units import NO_SURROUNDINGS, Unit, functions_of
from gramp.values.spelling import gramp_name, python_name

T = TypeVar("T")


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, with the place that the program had reached."""

    def __init__(self, error: GrampError) -> None:
        super().__init__(error.message)
        self.error = error

    def __reduce__(self) -> tuple[Any, ...]:
        return Interrupted, (self.error,)


@cache
def _load_compiler() -> None:
    """Loads the parser, which may take a second that must not count against a time limit."""
    compile_afresh(Source("", "x := 0"), NO_SURROUNDINGS)


class Session:
    def __init__(
        self,
        builtins: Builtins,
        host: Host,
        timeout: float | None = None,
        memory: MemoryLimit | None = None,
    ) -> None:
        self.host = host
        self.timeout = timeout
        self.memory = memory
        self.modules = Modules(builtins, host)
        self.namespace = Namespace(self.modules)
        self._assigned: set[str] = set()  # the variables that are more than a finished loop's
        if timeout is not None:
            _load_compiler()

    def guarded(self, task: Callable[[], T]) -> T:
        """Run anything that touches Gramp code or values, within the limits.

        It raises only `GrampError`, `Interrupted`, `BrokenPipeError` when the output is closed, or
        what a signal handler of the host's has raised.
        """
        # The report is made where the task ran, while its memory and stack are still there. The
        # second layer reports a failure of that report, and the third a stop outside the task.
        reports: list[BaseException] = []
        reported = partial(self._reporting, reports, partial(self._reporting, reports, task))
        limits = Limits(self.timeout, self.memory)
        return self._reporting(reports, lambda: run_deeply(reported, limits), STOPS)

    def _reporting(
        self,
        reports: list[BaseException],
        task: Callable[[], T],
        caught: tuple[type[BaseException], ...] = (BaseException,),
    ) -> T:
        """The first report stands, as a stop may strike again while the run's values are freed."""
        try:
            return task()
        except (BrokenPipeError, Interrupted, SystemExit):
            raise
        except caught as raised:
            self.modules.forget_unfinished()
            if not reports:
                error = self.report(raised)
                reports.append(
                    Interrupted(error) if isinstance(raised, KeyboardInterrupt) else error
                )
        # Out here, the error does not keep the failed run's frames alive.
        raise reports[0]

    def report(self, raised: BaseException) -> GrampError:
        if isinstance(raised, GrampError):
            return raised
        from gramp.runtime.reports import report

        return run_deeply(lambda: report(raised, self.modules, self.memory))

    def run_script(self, source: Source, run_test: TestRunner | None = None) -> None:
        """A whole program, with variables of its own."""

        def task() -> None:
            surroundings = self.modules.surroundings(source, Mode.SCRIPT, {})
            Namespace(self.modules, run_test).run(
                Unit(source, code_cache.compiled(source, surroundings), surroundings)
            )

        self.guarded(task)

    def evaluate_script(self, source: Source, given: Mapping[str, Any]) -> Any:
        """A whole program that starts with some variables. Gives its last expression's value."""

        def task() -> Any:
            namespace = Namespace(self.modules)
            namespace.variables.update((python_name(name), given[name]) for name in given)
            kinds = {
                name: Kind.GRAPH if type(x) is Graph else Kind.ANY for name, x in given.items()
            }
            names = {name: External(assigned=True, kind=kind) for name, kind in kinds.items()}
            surroundings = self.modules.surroundings(source, Mode.SCRIPT, names)
            compiled = compile_afresh(source, surroundings, True)
            return namespace.run(Unit(source, compiled, surroundings))

        return self.guarded(task)

    def check(self, source: Source) -> list[GrampError]:
        from gramp.compiler.pipeline import find_mistakes

        surroundings = self.modules.surroundings(source, Mode.SCRIPT, {})
        return self.guarded(lambda: find_mistakes(source, surroundings))

    def execute(self, source: Source, value_wanted: bool = True) -> Any:
        """One input among others that share their variables. Gives its last expression's value."""

        def task() -> Any:
            if "import" in source.text:
                self.modules.forget_edited()
            surroundings = self._surroundings(source)
            unit = Unit(source, compile_afresh(source, surroundings, value_wanted), surroundings)
            new_names = list(unit.compiled.definitions)
            for module in unit.compiled.imports:
                new_names += surroundings.exports_of(*module)
            self._stop_assuming(new_names)
            self._assigned.update(
                name for name, x in unit.compiled.definitions.items() if x.assigned
            )
            return self.namespace.run(unit)

        return self.guarded(task)

    @property
    def variables(self) -> dict[str, Any]:
        found = self.namespace.variables
        return {gramp_name(name): value for name, value in found.items() if name != "__builtins__"}

    def assign(self, name: str, value: object) -> None:
        if name in self.modules.builtins:
            self.guarded(lambda: self._stop_assuming([name]))
        self.namespace.variables[python_name(name)] = value
        self._assigned.add(name)

    def _surroundings(self, source: Source) -> Surroundings:
        own = {
            name: External(
                assigned=name in self._assigned,
                takes_captions=callable(value) and hasattr(value, "takes_captions"),
            )
            for name, value in self.variables.items()
        }
        found = self.modules.surroundings(source, Mode.INTERACTIVE, self.namespace.imported | own)
        # To compile this input again, even when a file that it imported has gone.
        return found._replace(exports_of=cache(found.exports_of))

    def _stop_assuming(self, names: Iterable[str]) -> None:
        """Recompile the earlier code that took one of these names for a built-in.

        That code may be in any value, as a procedure, a `fn` or a lazy sequence.
        """
        namespace = self.namespace
        hidden = {
            name: External()
            for name in names
            if name in self.modules.builtins
            and name not in namespace.variables
            and namespace.builtins.get(name) is self.modules.builtin_value(name)
        }
        twins: dict[Unit, dict[int, CodeType]] = {}
        for function in functions_of([namespace.variables]) if hidden else ():
            old = namespace.units.get(id(function.__code__))
            if old is None or hidden.keys().isdisjoint(old.compiled.builtins):
                continue
            if old not in twins:
                surroundings = old.surroundings._replace(names={**old.surroundings.names, **hidden})
                new = Unit(old.source, compile_afresh(old.source, surroundings, True), surroundings)
                namespace.link(new)
                twins[old] = {id(before): after for before, after in old.paired_code(new)}
            function.__code__ = twins[old].get(id(function.__code__), function.__code__)
