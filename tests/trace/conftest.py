import io
from contextlib import redirect_stdout, suppress
from itertools import count

import pytest

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.trace.writing import trace
from tests.chromium import running_chromium
from tests.support import new_session


@pytest.fixture(scope="package")
def tab():
    """One for all the tests, as opening another takes longer than most of them."""
    with running_chromium() as browser:
        page, complaints = browser.new_page(viewport={"width": 1366, "height": 768}), []
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(error.stack))
        page.on("dialog", lambda dialog: complaints.append(dialog.message) or dialog.dismiss())
        page.on("request", lambda it: it.url == page.file.as_uri() or complaints.append(it.url))
        page.set_default_timeout(20_000)
        yield page, complaints


@pytest.fixture
def open_trace(tab, tmp_path):
    """Traces a program and opens its page, which must log nothing and fetch nothing."""
    (page, complaints), numbers = tab, count()
    complaints.clear()

    def open_page(code, name="script", slides=None):
        session, source = new_session(), Source(name, code, name)
        page.file = tmp_path / f"run-{next(numbers)}.html"
        with redirect_stdout(io.StringIO()) as output, suppress(GrampError):
            trace(session, source, lambda: session.run_script(source), str(page.file), slides)
        page.printed = output.getvalue()
        page.goto(page.file.as_uri())
        return page

    yield open_page
    assert complaints == []
