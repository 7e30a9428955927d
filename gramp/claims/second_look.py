"""The second look: trying a claim that has held in other orders of its smallest graphs."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, takewhile
from typing import TYPE_CHECKING, Any, NamedTuple

from gramp.base.errors import OrderWarning
from gramp.base.source import Source
from gramp.claims.trials import FailedTrial, Shrinker, Trials
from gramp.graph.orders import sketch_of
from gramp.graph.samples import Sketch
from gramp.messages.evidence import Remark, notes_on
from gramp.runtime.host import DryRunEnded, Where
from gramp.runtime.limits import Limits
from gramp.runtime.modules import Modules
from gramp.runtime.stack import current_watch, run_aside, run_deeply
from gramp.values.families import Family, Listing
from gramp.values.faults import TimedOut

if TYPE_CHECKING:
    from gramp.claims.dry_runs import Copy

SIZE = 1500
"""A look has this many trials. One on a large graph or over a further family counts as several."""

USUAL_ORDERS = 10


class _Round(NamedTuple):
    """After it, the first so many graphs have had so many orders."""

    graphs: int
    orders: int
    only_sparse: bool = False  # whether it is just for those no larger than a tree on 5 vertices


_ROUNDS = (
    _Round(52, USUAL_ORDERS),  # the graphs on up to 5 vertices
    _Round(18, 30),  # those on up to 4
    _Round(52, 17),
    _Round(322, 4, only_sparse=True),  # the digraphs as far as the trees on 5 vertices
    _Round(200, 2),
)

_SMALL = 5
"""Nearly every fault of order shows on this many vertices."""

_ITEMS_IN_A_TRIAL = 15
_BYTES_IN_A_TRIAL = 20_000
_GRAPHS_IN_A_TRIAL = 10

_LEAST_SECONDS, _PATIENCE = 2.0, 3
"""A trial is taken not to end after that long, or that many times as long as the whole claim."""


class Look(NamedTuple):
    copy: Copy  # of the claim, from before its first graph
    family: Family
    size: int
    seconds: float  # that the claim took
    where: Where
    around: tuple[Any, ...]  # the name of its graph, then the facts of the loops round it

    def warning(self) -> OrderWarning | None:
        copy, cost = self.copy, 1 + self.copy.size // _BYTES_IN_A_TRIAL
        patience = max(_LEAST_SECONDS, _PATIENCE * self.seconds)

        def look() -> OrderWarning | None:
            assert self.family.listing
            trials = Trials(copy.procedure, copy.host, copy.reset)
            listing, left = self.family.listing, self.size
            for code, number, sketch in _schedule(listing, bool(self.family.sampling)):
                trials.host.graphs_tried = 0
                if failure := _attempt(trials, sketch, patience):
                    return self._confirmed(trials, failure, listing, code, number, patience)
                left -= cost + (sketch.n + len(sketch.edges)) // _ITEMS_IN_A_TRIAL
                left -= trials.host.graphs_tried // _GRAPHS_IN_A_TRIAL
                if left <= 0:
                    break
            return None

        with suppress(DryRunEnded, TimedOut, MemoryError, RecursionError):
            return run_aside(look, 4 * patience)
        return None

    def _restart(self) -> None:
        """Resets the copy and the submission, which takes too long to do before every trial."""
        self.copy.reset()
        if submission := self.copy.host.submission:
            submission.restart()

    def _confirmed(
        self,
        trials: Trials,
        failure: FailedTrial,
        listing: Listing,
        code: Any,
        number: int,
        patience: float,
    ) -> OrderWarning | None:
        """The warning for a failure, if the order is what made it."""
        if trials.host.submission:
            trials = trials._replace(reset=self._restart)
            if failure.kind is None and not _attempt(trials, failure.sketch, patience):
                return None
        if _attempt(trials, sketch_of(listing.decode(code)), patience):
            return None
        if self.family.sampling and not isinstance(failure.error, _ENDLESS):
            (shrinker := Shrinker(trials, failure, 0)).shrink(self.family.sampling)
            failure = shrinker.best
        name, *facts = self.around
        cause = None if failure.facts else _cause(failure, self.copy.modules)
        facts += failure.facts or [(name, failure.sketch.graph(), True), cause]
        file, text, span = self.where
        orders = max(USUAL_ORDERS, number)
        caveat = ""
        if failure.drew:
            caveat = "; with other random numbers it may pass, so assert it of this graph too"
        elif not self.family.sampling and _is_hidden(trials, listing, code, orders, patience):
            caveat = "; but first reset what one graph leaves for the next, as that hides it"
        warning = OrderWarning(
            "warning: this holds as listed, but fails in another order of a graph",
            Source(file, text),
            span,
            notes=notes_on((*facts, *failure.seed_remarks))[0],
            hint=f"give the family orders := {orders} to make this an error, "
            f"or orders := 1 to turn it off{caveat}",
        )
        warning.orders = orders
        return warning


_ENDLESS = (TimedOut, MemoryError, RecursionError)


def _schedule(listing: Listing, is_sampled: bool) -> Iterator[tuple[Any, int, Sketch]]:
    """Yields a graph's code, and one of its orders with the number that `orders` gives that.

    Samples differ in their numbering and sequence already, so each gets just one more order.
    """
    if is_sampled:
        for code in listing.codes:
            yield from ((code, 2, sketch) for sketch in islice(listing.orders_of(code), 1))
        return
    codes = list(islice(listing.codes, max(each.graphs for each in _ROUNDS)))
    orders: dict[int, Iterator[tuple[int, Sketch]]] = {}
    had: dict[int, int] = {}
    for graphs, wanted, only_sparse in _ROUNDS:
        for at, code in enumerate(codes[:graphs]):
            if only_sparse:
                graph = listing.decode(code)
                if len(graph.adjacency) > _SMALL:
                    break
                if len(graph.edges) >= _SMALL:
                    continue
            if at not in orders:
                orders[at], had[at] = enumerate(listing.orders_of(code), 2), 1
            for number, sketch in islice(orders[at], max(wanted - had[at], 0)):
                had[at] = number
                yield code, number, sketch


def _is_hidden(trials: Trials, listing: Listing, last: Any, orders: int, patience: float) -> bool:
    """Whether the claim holds with `orders` as far as this graph, when nothing is reset between."""
    codes = [*takewhile(lambda code: code != last, listing.codes), last]
    family = listing._replace(codes=codes, orders=orders).family()
    trials.reset()
    with suppress(Exception, TimedOut):
        return not run_deeply(lambda: trials.claim(family.lazy()), Limits(patience))
    return False


def _attempt(trials: Trials, sketch: Sketch, patience: float) -> FailedTrial | None:
    try:
        return run_deeply(lambda: trials.attempt(sketch, 0), Limits(patience))
    except _ENDLESS as error:
        if current_watch().seconds_left <= 0:
            raise
        return FailedTrial(sketch, 0, None, type(error)(), trials.drew_since(0))


def _cause(failure: FailedTrial, modules: Modules) -> Remark:
    from gramp.runtime.reports import report

    if failure.error is None or isinstance(failure.error, _ENDLESS):
        return Remark("there it does not seem to end")
    error = report(failure.error, modules, None)
    return Remark(f"there it stops at {error.file}:{error.line}: {error.message}")
