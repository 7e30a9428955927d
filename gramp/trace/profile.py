"""`gramp profile`: the source with each line's count, then the cost of each procedure."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator

from gramp.base.errors import counted
from gramp.base.source import Source
from gramp.compiler.emit.tracing import Routine
from gramp.runtime.session import Session
from gramp.trace.profiling import Profiler
from gramp.trace.watching import watching


def profile(session: Session, run: Callable[[], object]) -> None:
    """Prints the profile of as much as ran, even if the run fails."""
    profiler = Profiler()
    try:
        with watching(session, profiler):
            run()
    finally:
        profiler.finish()
        if profiler.costs:
            print("\n".join([*_listings(profiler), *_table(profiler)]))


def _shown(profiler: Profiler) -> dict[int, Routine]:
    routines = {number: profiler.plan.routines[number] for number in profiler.costs}
    return {n: each for n, each in routines.items() if each.procedure or not each.source.library}


def _listings(profiler: Profiler) -> Iterator[str]:
    """Where a line has several steps, it has the count of the one that ran most often."""
    plan, ran = profiler.plan, _shown(profiler)
    counts: defaultdict[Source, dict[int, int]] = defaultdict(dict)
    for number, point in enumerate(plan.points):
        routine = plan.routines[point.routine]
        is_heading = routine.procedure and number == routine.start
        if point.counts or is_heading:
            calls = profiler.costs[point.routine].calls if point.routine in ran else 0
            count = calls if is_heading else profiler.counts.get(number, 0)
            line, lines = routine.source.line_of(point.span[0]), counts[routine.source]
            lines[line] = max(lines.get(line, 0), count)
    most = max([count for lines in counts.values() for count in lines.values()], default=0)
    width = max(len(f"{most:,}"), len("count"))
    for source in dict.fromkeys(routine.source for routine in ran.values()):
        yield f"\n{'count':>{width}}  line  {source.name}"
        last = None
        for line in _lines_of(source, [each for each in ran.values() if each.source is source]):
            if last is not None and line > last + 1:
                yield ""
            shown = f"{counts[source][line]:,}" if line in counts[source] else ""
            yield f"{shown:>{width}}  {line:4}  {source.lines[line - 1]}".rstrip()
            last = line


def _lines_of(source: Source, routines: list[Routine]) -> list[int]:
    """The lines to list: all of a user's file, and of the library the procedures that ran."""
    if not source.library:
        return list(range(1, source.line_of(len(source.text.rstrip())) + 1))
    spans = [routine.scope.node.span for routine in routines]
    return sorted({n for a, b in spans for n in range(source.line_of(a), source.line_of(b) + 1)})


def _table(profiler: Profiler) -> Iterator[str]:
    rows = [("calls", "steps", "seconds", "own", "procedure")]
    ran = _shown(profiler)
    for number in sorted(ran, key=lambda number: -profiler.costs[number].steps):
        routine, cost = ran[number], profiler.costs[number]
        name = f"{routine.name} (top level)"
        if routine.procedure:
            line = routine.source.line_of(routine.procedure.span[0])
            name = f"{routine.name} ({routine.source.name}:{line})"
        seconds = f"{cost.seconds:.3f}", f"{cost.own_seconds:.3f}"
        rows.append((f"{cost.calls:,}", f"{cost.steps:,}", *seconds, name))
    widths = [max(len(row[column]) for row in rows) for column in range(4)]
    yield ""
    for *figures, name in rows:
        yield "  ".join([*map(str.rjust, figures, widths), name])
    yield (
        f"\n{counted(profiler.steps, 'step')} in all. "
        "Steps and seconds include a procedure's calls; `own` does not."
    )
