"""Uses the released playground as a student would, and writes what it kept to storage.json.

Run this file with PYTHONPATH set to a checkout of the release, whose helpers build its own site.
"""

import json
from pathlib import Path

from tests.chromium import running_chromium
from tests.web import site

HERE = Path(__file__).resolve().parent
DROPPED = {
    "my roads.xlsx": (HERE.parent / "stored" / "book.xlsx").read_bytes(),
    "木.csv": "from,to,weight\né,b,2.5\n".encode("utf-16"),
    "util.gramp": "twice ← fn(x) => 2 · x\n".encode(),
}
PROGRAMS = {
    "drawn.gramp": """G ← with_places(graph {
  1 -- 2 : 4
}, {
  1: (0, 0), 2: (10, 0)
})
print(G)""",
    "writes.gramp": 'save(cycle_graph(3), "out.json.gz"); draw(path_graph(2), file := "out.svg")',
    "reads ✓.gramp": """import "util.gramp"
# </script> & "quotes"\t\\ 𝑥

print(load("my roads.xlsx", sheet := "Edges"), load("木.csv"), load("out.json.gz"), twice(21))
""",
}
SHARED = ("lesson 1.gramp", "".join(f'print({i}, "𝑥 ∈ 木", {i} ^ {i})\n' for i in range(1, 9)))
CHANGED = 'print("the answer of a reader")'

# This reads every database, so that the recording does not rest on knowing which there are.
READ_STORAGE = """async () => {
  const result = (asked) => new Promise((done) => (asked.onsuccess = () => done(asked.result)));
  const databases = [];
  for (const { name, version } of await indexedDB.databases()) {
    const database = await result(indexedDB.open(name));
    const stores = {};
    for (const each of database.objectStoreNames) {
      const store = database.transaction(each).objectStore(each);
      const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(result));
      if (store.keyPath || store.indexNames.length) throw Error("The store is not a plain one.");
      stores[each] = Object.fromEntries(keys.map((key, at) => [key, values[at].toBase64()]));
    }
    databases.push({ name, version, stores });
  }
  return { local: { ...localStorage }, session: { ...sessionStorage }, databases };
}"""


def start(page, name, text):
    page.locator("#new").click()
    page.locator("#name").fill(name)
    site.write(page, text)


def record(context, url):
    page = context.new_page()
    page.goto(url)
    for name, data in DROPPED.items():
        chosen = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        page.locator("#chosen-files").set_input_files(chosen)
        page.locator("#files").get_by_text(name).wait_for()

    start(page, *SHARED)
    page.locator("#share").click()
    page.locator("#share-dialog[open]").wait_for()
    fragment = page.locator("#link").input_value().removeprefix(url)
    page.keyboard.press("Escape")
    link = {"fragment": fragment, "name": SHARED[0], "text": SHARED[1], "changed": CHANGED}
    link["output"] = site.press(page, "run")

    outputs = {}
    for name, text in PROGRAMS.items():
        start(page, name, text)
        outputs[name] = site.press(page, "run")

    frame = context.new_page()
    frame.goto(f"{url}?embed{fragment}")
    frame.locator("#code").get_by_text("print").first.wait_for()
    site.write(frame, CHANGED)
    page.wait_for_function(
        "text => Object.values(localStorage).join().includes(text)", arg="reader"
    )
    name = list(PROGRAMS)[-1]
    opened = {"name": name, "text": PROGRAMS[name], "output": outputs[name]}
    return {**page.evaluate(READ_STORAGE), "open": opened, "link": link}


if __name__ == "__main__":
    assert not HERE.is_relative_to(site.HOME.parent.parent), "PYTHONPATH must be the release"
    site.build()
    with site.serving() as server, running_chromium() as browser:
        found = record(browser.new_context(), server.url)
    text = json.dumps(found, indent=1, ensure_ascii=False) + "\n"
    (HERE / "storage.json").write_text(text, "utf-8")
