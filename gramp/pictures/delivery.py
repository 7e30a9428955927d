"""Where a picture or a page goes: a file, a notebook's cell or a viewer."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from itertools import count

from gramp.base.storage import describe_os_error, write_atomically
from gramp.runtime.host import Host
from gramp.values.display import brief
from gramp.values.faults import Fault

FORMATS = {"drawing": ("svg", "png", "pdf", "tex"), "plot": ("svg", "png", "pdf")}


class Screen(Host):
    """A host that shows each picture itself, whether or not that has a file."""

    def show(self, render: Callable[[str], bytes], stem: str) -> None:
        raise NotImplementedError


def deliver(host: Host, render: Callable[[str], bytes], file: str | None, stem: str) -> None:
    """Shows or saves `render(format)`. `stem`, a key of FORMATS, names a file that has no name."""
    if host.is_dry_run:
        return
    if not host.makes_pictures:
        if file is not None:
            raise Fault(f"cannot write {file}: a submission may not write files")
    elif file is not None:
        write(file, render(_format_of(file, FORMATS[stem])))
    elif _in_notebook():
        display = sys.modules["IPython.display"].display
        sys.stdout.flush()
        display({"image/svg+xml": render("svg").decode(), "text/plain": f"<{stem}>"}, raw=True)
    elif not isinstance(host, Screen):
        show(host, render("svg"), stem, "svg")
    if isinstance(host, Screen):
        host.show(render, stem)


def show(host: Host, data: bytes, stem: str, extension: str) -> None:
    """Writes a file under a name that is free, says where, and at a prompt opens it."""
    numbered = (f"{stem}-{number}.{extension}" for number in count(2))
    path = f"{stem}.{extension}"
    while os.path.lexists(path):
        path = next(numbered)
    write(path, data)
    host.tell(f"wrote {path}")
    if host.at_prompt and _has_screen():
        import webbrowser
        from pathlib import Path

        webbrowser.open(Path(path).resolve().as_uri())


def write(path: str, data: bytes) -> None:
    try:
        write_atomically(path, data)
    except (OSError, ValueError) as error:
        raise Fault(f"cannot write {path}: {describe_os_error(error)}") from None


def _format_of(file: str, formats: tuple[str, ...]) -> str:
    format = os.path.splitext(file)[1][1:].lower()
    if format not in formats:
        endings = f".{', .'.join(formats[:-1])} or .{formats[-1]}"
        raise Fault(f"a picture's file name ends in {endings}, but this is {brief(file)}")
    return format


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _has_screen() -> bool:
    """Without a screen, Python would start a text browser over the prompt."""
    named = any(os.environ.get(name) for name in ("BROWSER", "DISPLAY", "WAYLAND_DISPLAY"))
    return named or sys.platform in ("darwin", "win32")
