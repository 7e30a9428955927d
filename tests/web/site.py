"""Building the playground, serving it on the loopback address, and using it as a student does."""

import base64
import json
import os
import subprocess
import sys
import threading
import zlib
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from tests.support import ROOT

HOME = ROOT / "web" / "playground"
SITE = HOME / "dist"


def _is_fresh():
    page = SITE / "index.html"
    folders = [ROOT / name for name in ("gramp", "grammar", "stdlib", "examples", "docs")]
    files = [x for folder in (*folders, HOME / "src", HOME / "tools") for x in folder.rglob("*.*")]
    changes = (x.stat().st_mtime for x in (*files, *HOME.glob("*.*")) if x.suffix != ".pyc")
    return page.exists() and page.stat().st_mtime > max(changes)


def build():
    """Unless it is up to date. Several processes of one test run may ask at once."""
    import fcntl

    with open(HOME / "package.json") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (HOME / "node_modules").exists():
            subprocess.run(["npm", "ci", "--ignore-scripts"], cwd=HOME, check=True)
        if not _is_fresh():
            settings = {**os.environ, "PYTHON": sys.executable}
            subprocess.run(["node", "tools/build.js"], cwd=HOME, env=settings, check=True)


class _Handler(SimpleHTTPRequestHandler):
    def log_request(self, code="-", size="-"):
        self.server.asked.append(self.path)

    def log_message(self, *_):
        pass


@contextmanager
def serving():
    """With no special headers, and below the root. The server's `asked` has every path."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=HOME))
    server.asked, server.origin = [], f"http://127.0.0.1:{server.server_port}"
    server.url = f"{server.origin}/dist/"
    server.handle_error = lambda *_: None  # a worker that is ended hangs up
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()


def fragment(text, name="linked.gramp"):
    """A link's, made from the format's description."""
    packed = zlib.compress(json.dumps({"name": name, "text": text}).encode())
    return "#v1/" + base64.urlsafe_b64encode(packed).decode().rstrip("=")


def code(page):
    return "\n".join(page.locator("#code .cm-line").all_text_contents())


def write(page, text):
    page.locator("#code .cm-content").focus()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(text)


def finish(page):
    page.locator("#status:is(.passed, .warned, .failed)").wait_for()
    return page.locator("#output-pane").text_content()


def press(page, button, text=None):
    """The output, once the run has ended."""
    if text is not None:
        write(page, text)
    page.locator(f"#{button}").click()
    return finish(page)


def open_graph(page):
    page.locator("#graph-tab").click()
    page.locator("#graph-pane[aria-busy=false]").wait_for()


def middle(page, label):
    box = page.get_by_role("button", name=label, exact=True).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def spot(page, x, y):
    """At these shares of the canvas."""
    box = page.locator("#canvas").bounding_box()
    return box["x"] + x * box["width"], box["y"] + y * box["height"]


def drag(page, start, stop):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*stop, steps=2)
    page.mouse.up()
