"""What a run takes from the world outside it."""

import sys
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from contextvars import ContextVar
from fractions import Fraction
from random import Random
from time import perf_counter
from typing import Any, Protocol

from gramp.base.errors import GrampWarning, OrderWarning
from gramp.base.source import Span
from gramp.base.storage import describe_os_error, is_closed_pipe
from gramp.graph.changes import ChangeLog
from gramp.values.faults import Fault
from gramp.values.fields import FieldStore

Where = tuple[str, str, Span]
"""The place of a warning at run time: a file's name, its text, and a span of that."""


class DryRunEnded(BaseException):
    """A dry run cannot go on without leaving a mark. No handler of errors may catch this."""


MUTED = ContextVar("MUTED", default=False)
"""Whether what the run on this thread prints is dropped. Other threads share `sys.stdout`."""


def _output_failure(error: OSError) -> Exception:
    if is_closed_pipe(error):
        return BrokenPipeError()
    return Fault(f"cannot write the output: {describe_os_error(error)}")


class Chooser(Protocol):
    """Decides each choice in place of chance, while `outcomes` runs."""

    def pick(self, name: str, options: Sequence[Any], count: int | None = None) -> Any: ...

    def toss(self, probability: Fraction, faces: Sequence[Any]) -> Any: ...


class Submitted(Protocol):
    """The student's side of a run of `gramp grade`, which no claim can copy."""

    @property
    def fields(self) -> Mapping[str, FieldStore]: ...

    def restart(self) -> None:
        """Runs its top level again, with nothing left of earlier calls."""

    def drew(self) -> bool:
        """Whether it has used chance since its restart."""

    def choosing(self, chooser: Chooser) -> AbstractContextManager[None]:
        """Has the chooser make its choices meanwhile, and then takes its changes back."""

    def after_marking(self, look: Callable[[], OrderWarning | None]) -> None:
        """Puts off a second look at the current test until it can cost no marks."""


class Host:
    """A run's arguments, chance, input and output. A way to run programs may subclass it."""

    is_dry_run = False  # see `claims.dry_runs`

    def __init__(self, arguments: Sequence[str] = (), seed: int = 0) -> None:
        self.arguments = list(arguments)
        self.chance = Random()
        self.changes = ChangeLog()
        self.started = perf_counter()
        self.first_seed = self.order_seed = seed  # the second follows the program's `seed`
        self.seed(seed)
        self.at_prompt = False  # whether someone sits at the REPL, to be shown a picture
        self.makes_pictures = True
        self.quiet = False  # whether the warnings about a program's text are left out
        self.jobs: int | None = None  # None for one process on each core
        self.cluster: str | None = None  # a Dask scheduler's address
        self.chooser: Chooser | None = None
        self.submission: Submitted | None = None
        self.graphs_tried = 0  # by the claims inside a trial of a second look
        self.order_warnings: list[GrampWarning] | None = None  # kept here for a test's report
        # The latest results of `outcomes`, each with what tells the choices behind one of its keys.
        self.outcomes: deque[tuple[dict[Any, Any], Callable[[Any], list[str]]]] = deque(maxlen=8)

    def seed(self, seed: int) -> None:
        # Python would give a negative seed the sequence of its absolute value.
        self.chance.seed(seed if seed >= 0 else str(seed))

    def refuse_dry_run(self) -> None:
        """Comes before anything that a dry run could not undo."""
        if self.is_dry_run:
            raise DryRunEnded

    def write(self, text: str) -> None:
        try:
            if not MUTED.get():
                sys.stdout.write(text)
        except OSError as error:
            raise _output_failure(error) from None

    def read_line(self) -> str | None:
        """The bytes are shared with the prompt, which reads its plain inputs from them too."""
        try:
            sys.stdout.flush()
            line = getattr(sys.stdin, "buffer", sys.stdin).readline() if sys.stdin else ""
            text: str = line.decode("utf-8-sig") if isinstance(line, bytes) else line
        except UnicodeDecodeError:
            raise Fault("this line of the input is not UTF-8 text") from None
        except OSError as error:
            raise Fault(f"cannot read the input: {describe_os_error(error)}") from None
        return text.removesuffix("\n").removesuffix("\r") if text else None

    def tell(self, message: str) -> None:
        """A remark of Gramp's own, which is no part of the program's output."""
        try:
            sys.stdout.flush()
        except OSError as error:
            raise _output_failure(error) from None
        print(message, file=sys.stderr)

    def warn(self, message: str) -> None:
        print(f"gramp: warning: {message}", file=sys.stderr)

    def submitted(self, name: str) -> Any:
        """The value of `submission.name`."""
        raise Fault(
            "there is no submission in this run",
            "to try these tests on a solution, run gramp grade TESTS.gramp SOLUTION.gramp",
        )

    def forbid(self, name: str) -> None:
        """Bars a name from the submissions, which only `gramp grade` has."""

    def new_field(self, name: str) -> FieldStore:
        return FieldStore(name)

    def show_warning(self, warning: GrampWarning) -> None:
        if not self.quiet:
            self.tell(warning.report())

    def warn_of_order(self, warning: GrampWarning) -> None:
        """Tells of a claim that failed its second look."""
        if self.order_warnings is None:
            self.show_warning(warning)
        elif not self.quiet:
            self.order_warnings.append(warning)
