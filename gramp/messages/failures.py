"""Failures that need no operands to explain them."""

import errno
from collections.abc import Callable, Iterable

from gramp.compiler.check.unknown_names import advise
from gramp.graph.errors import GraphError
from gramp.graph.freezing import NotAKey
from gramp.messages.sites import not_a_key
from gramp.values.display import brief, describe
from gramp.values.faults import CollectionChanged, Fault, TimedOut

_NO_MEMORY = (
    *("without exception set", "without setting an exception"),  # Python 3.11, for a call's frame
    *("failed to map segment", "cannot map zero-fill pages", "annot allocate memory"),  # the loader
)


def worded(error: BaseException) -> Fault:
    match error:
        case Fault():
            return error
        case GraphError():
            return Fault(error.worded(brief, describe), error.hint)
        case NotAKey():
            return not_a_key(error.value)
        case TimedOut():
            return Fault("the time limit ran out here")
        case KeyboardInterrupt():
            return Fault("interrupted")
        case OverflowError():
            return Fault("a number here is too large for a real")
    if isinstance(error, CollectionChanged) or "during iteration" in str(error):
        return Fault("a collection was changed while this was going over it")
    if None in next(iter(compile("x", "", "eval").co_positions())):
        return Fault(
            "something failed on this line, and Python was told to keep no record of what",
            "run it again without PYTHONNODEBUGRANGES or -X no_debug_ranges",
        )
    return Fault(
        "Gramp failed here, through a fault of its own",
        "please report this, with the program and what it prints when GRAMP_DEBUG=1 is set",
    )


def is_lack_of_memory(error: BaseException | None) -> bool:
    """Whether memory ran out. Python has several ways to say so, and libraries wrap them."""
    while error is not None and not isinstance(error, Fault | TimedOut | KeyboardInterrupt):
        if isinstance(error, MemoryError) or getattr(error, "errno", None) == errno.ENOMEM:
            return True
        if isinstance(error, SystemError | ImportError) and any(map(str(error).count, _NO_MEMORY)):
            return True
        error = error.__cause__ or error.__context__
    return False


def out_of_memory(megabytes: int | None, deep: bool) -> Fault:
    notes = [] if megabytes is None else [f"the limit is {megabytes:,} MB; --memory MB sets it"]
    hint = "the calls are nested very deeply: check that the recursion ends" if deep else None
    return Fault("the program ran out of memory", hint, notes)


def ended_by_system(killed: bool) -> Fault:
    if killed:
        return Fault(
            "the system killed the run, as it does when it is out of memory",
            "with a lower --memory, Gramp stops first and shows the place",
        )
    return Fault("the run crashed", "if memory was not short, please report this, with the program")


def too_deep(endless: bool) -> Fault:
    if endless:
        return Fault(
            "the recursion is too deep: it does not seem to end",
            "check that some case returns without a further call, and that it is reached",
        )
    return Fault(
        "the recursion is too deep for a lazy sequence or a nested value",
        "if it does end, recurse through a list, [f(x) for x in S], which has far more room",
    )


def unknown_name(
    name: str, known: Iterable[str], module_with: Callable[[str], str | None]
) -> Fault:
    return Fault(f"unknown name `{name}`", advise(name, known, module_with))


def no_value_yet(name: str) -> Fault:
    return Fault(
        f"`{name}` has no value yet",
        "no assignment to it has run so far; give it a first value earlier",
    )
