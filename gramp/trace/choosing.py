"""Which steps of a run become slides."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any

from gramp.base.errors import GrampError

MAX_SLIDES = 200
"""No lecture has more slides, and pdflatex is slow with more."""

_LINES = re.compile(r"(?:(.+?)(?:\.gramp)?:)?([1-9][0-9]{0,8})(?:(?:-|\.\.)([1-9][0-9]{0,8}))?")
_STEPS = re.compile(r"()([1-9][0-9]{0,8}|last)(?:(?:-|\.\.)([1-9][0-9]{0,8}|last))?")


def _ranges(text: str | None, form: re.Pattern[str], advice: str) -> list[tuple[str, ...]]:
    found: list[tuple[str, ...]] = []
    for item in [] if text is None else [item.strip() for item in text.split(",")]:
        match = form.fullmatch(item)
        file, first, last = match.groups("") if match else ("", "", "")
        if not match or (first.isdigit() and last.isdigit() and int(first) > int(last)):
            raise GrampError(f"{advice}, not `{item}`")
        found.append((item, file, first, last or first))
    return found


class Choice:
    def __init__(self, lines: str | None, steps: str | None) -> None:
        """Reads the texts of --lines and --steps. With neither, every step is chosen."""
        self._lines = _ranges(lines, _LINES, "--lines takes lines such as 7,10-12 or dijkstra:25")
        steps = "1-last" if lines is None and steps is None else steps
        self._steps = _ranges(steps, _STEPS, "--steps takes steps such as 1,20-25,last")

    def positions(
        self, points: Sequence[int], run: dict[str, Any], warn: Callable[[str], None]
    ) -> list[int]:
        """The chosen steps, from 0. `points` has each step's point, and `run` describes them."""
        chosen: set[int] = set()
        for item, _, *ends in self._steps:
            first, last = (len(points) if end == "last" else int(end) for end in ends)
            chosen.update(own := range(max(first - 1, 0), min(last, len(points))))
            if not own:
                warn(f"--steps {item} gives no slide: the run has {len(points):,} steps")
        names = [source["name"].removesuffix(".gramp") for source in run["sources"]]
        for item, file, *ends in self._lines:
            wanted = {
                point
                for point, (routine, line, *_) in run["points"].items()
                if names[run["routines"][routine]["source"]] == (file or names[0])
                and int(ends[0]) <= line <= int(ends[1])
            }
            chosen.update(steps := [at for at, point in enumerate(points) if point in wanted])
            if not steps:
                warn(f"--lines {item} gives no slide: the run has no step there")
        if len(chosen) > MAX_SLIDES:
            warn(
                f"only the first {MAX_SLIDES} of {len(chosen):,} slides are written; "
                "choose fewer with --lines or --steps"
            )
        return sorted(chosen)[:MAX_SLIDES]
