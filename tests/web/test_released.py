"""Today's site opens the links, programs and files of the released playground, whole."""

import json
from base64 import b64decode

import pytest

from tests.support import ROOT
from tests.web.site import press

pytestmark = pytest.mark.slow

RECORDING = ROOT / "tests" / "released" / "85e6800" / "playground" / "storage.json"
KEPT = json.loads(RECORDING.read_text("utf-8"))

WRITE_STORAGE = """async ({ local, session, databases }) => {
  Object.assign(localStorage, local);
  Object.assign(sessionStorage, session);
  for (const { name, version, stores } of databases) {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      for (const [each, entries] of Object.entries(stores)) {
        const store = request.result.createObjectStore(each);
        for (const [key, data] of Object.entries(entries))
          store.put(Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0)), key);
      }
    };
    await new Promise((done) => (request.onsuccess = done));
    request.result.close();
  }
}"""


@pytest.fixture
def returning(profile, server):
    """A window whose storage is as the release left it, and which has not seen today's site."""
    page = profile.new_page()
    page.route("**/blank", lambda route: route.fulfill(body="", content_type="text/html"))
    page.goto(f"{server.origin}/blank")
    page.evaluate(WRITE_STORAGE, KEPT)
    return page


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def open_program(page):
    """The name and the text. They are downloaded, since the editor draws only the lines in view."""
    page.wait_for_function("() => document.querySelector('#name').value")
    name, data = downloaded(page, page.locator("#download"))
    return name, data.decode()


def test_the_program_that_was_open_runs_with_its_files(returning, server):
    returning.goto(server.url)
    assert open_program(returning) == (KEPT["open"]["name"], KEPT["open"]["text"])
    assert press(returning, "run") == KEPT["open"]["output"]


def test_every_program_and_file_is_offered_whole(returning, server):
    page = returning
    page.goto(server.url)
    programs = [json.loads(each) for each in KEPT["local"].values()]
    programs.sort(key=lambda each: each["changed"], reverse=True)
    found = []
    for position in range(len(programs)):
        page.locator("#open").click()
        own = page.locator("#open-dialog[open] li:has(.remove)")
        own.nth(position).get_by_role("button").first.click()
        found.append(open_program(page))
    assert found == [(each["name"], each["text"]) for each in programs]

    page.locator("#files-tab").click()
    (database,) = KEPT["databases"]
    for name, data in database["stores"]["files"].items():
        button = page.locator("#files li", has_text=name).get_by_role("button", name="Download")
        assert downloaded(page, button) == (name, b64decode(data))


def test_a_link_opens_and_runs(profile, server):
    page, link = profile.new_page(), KEPT["link"]
    page.goto(server.url + link["fragment"])
    assert open_program(page) == (link["name"], link["text"])
    assert press(page, "run") == link["output"]


def test_a_frame_keeps_its_readers_changes(returning, server):
    link = KEPT["link"]
    returning.goto(f"{server.url}?embed{link['fragment']}")
    returning.locator("#code").get_by_text(link["changed"]).wait_for()
    returning.locator("#reset").click()
    assert press(returning, "run") == link["output"]
