"""`gramp trace`: a recorded run as one page, with its script and style inside it, or as slides."""

from __future__ import annotations

import html
import os
import re
from collections.abc import Callable
from typing import Any

from gramp.base.errors import GrampError, printable
from gramp.base.source import Source
from gramp.pictures import delivery
from gramp.pictures.drawing.painting import style_sheet
from gramp.runtime.session import Interrupted, Session
from gramp.trace.description import describe
from gramp.trace.mirror import as_json
from gramp.trace.recording import Recorder
from gramp.trace.scenes.storyboard import Storyboard
from gramp.trace.slides import Slides
from gramp.trace.watching import watching
from gramp.values.faults import Fault

_FOLDER = os.path.join(os.path.dirname(__file__), "page")
_STYLES = ("base", "controls", "source", "panels", "picture", "panes")
_SCRIPTS = (
    *("replay", "values", "layers", "tables", "scene", "geometry", "picture"),
    *("grids", "stage", "saving", "elements", "source", "panels", "controls"),
)


def trace(
    session: Session,
    source: Source,
    run: Callable[[], object],
    file: str | None,
    slides: Slides | None = None,
    recorder: Recorder | None = None,
) -> None:
    """Writes the page of what `run` does with the source, even if that fails.

    With `slides` it writes those, and the page only if that has a `file`.
    """
    for path in filter(None, [file, slides.file if slides else None]):  # before a long run
        if not os.path.isdir(os.path.dirname(path) or "."):
            raise GrampError(f"cannot write {path}: there is no such folder")
    recorder, host = recorder or Recorder(), session.host
    write, error = host.write, None
    host.write = recorder.with_recording(write)  # type: ignore[method-assign, assignment]
    try:
        with watching(session, recorder):
            run()
    except (GrampError, Interrupted) as failure:
        error = failure.error if isinstance(failure, Interrupted) else failure
        raise
    except BrokenPipeError:
        error = GrampError("the run stopped here, as its output was closed")
        raise
    finally:
        host.write = write  # type: ignore[method-assign]
        if recorder.slots or (error and source.path):
            _write(session, source, recorder, error, file, slides)


def _write(
    session: Session,
    source: Source,
    recorder: Recorder,
    error: GrampError | None,
    file: str | None,
    slides: Slides | None,
) -> None:
    def make() -> tuple[bytes, str]:
        if error:
            recorder.fail()
        run = describe(session, source, recorder, error)
        storyboard = Storyboard(recorder, run)
        frames = slides.text(recorder, storyboard, host.warn) if slides else ""
        return _page(recorder, run | storyboard.for_page()), frames

    host, timeout, session.timeout = session.host, session.timeout, None
    try:
        page, frames = session.guarded(make)
    finally:
        session.timeout = timeout
    if recorder.stopped:
        host.warn(f"recording stopped at its limit of {recorder.stopped}; the run went on")
    try:
        if file is not None:
            delivery.write(file, page)
        elif slides is None:
            stem = os.path.splitext(os.path.basename(source.path))[0] if source.path else "trace"
            delivery.show(host, page, stem, "html")
        if slides and frames:
            delivery.write(slides.file, frames.encode())
    except Fault as fault:
        raise GrampError(fault.message) from None
    if slides and not frames and not error:
        raise GrampError(f"no step was chosen, so {slides.file} is not written")


def _page(recorder: Recorder, description: dict[str, Any]) -> bytes:
    def read(name: str) -> str:
        with open(os.path.join(_FOLDER, name), encoding="utf-8") as file:
            return file.read()

    lists = f'"values":[{",".join(recorder.mirror.table)}],"steps":[{",".join(recorder.steps)}]'
    parts = {
        "title": html.escape(printable(description["title"])),
        "style": "\n".join([style_sheet(), *(read(f"{name}.css") for name in _STYLES)]),
        "run": f"{as_json(description)[:-1]},{lists}}}",
        "script": "\n".join(read(f"{name}.js") for name in _SCRIPTS),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda hole: parts[hole[1]], read("page.html")).encode()
