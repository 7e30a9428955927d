"""The built site, in Chromium."""

import gzip
import io
import re

import pytest

from tests.web.site import (
    SITE,
    code,
    drag,
    finish,
    fragment,
    middle,
    open_graph,
    press,
    spot,
    write,
)

pytestmark = pytest.mark.slow

MARKUP = "</script><img src=x onerror=alert(1)>"
STORED_LINK = (
    "#v1/eJyrVspLzE1VslJQSsssKi7RSy9KzC1Q0lFQKkmtKAEJx5SmWBibAslk"
    "M1OFmFIjQ0sDBcOYvIKizLwSDWRJTaVaAK1PF-I"
)


def test_a_first_lesson(profile, server):
    page = profile.new_page()
    page.goto(server.url)
    page.locator("#new").click()
    page.keyboard.type("for v \\in V(G) do\nprnt(v, deg(G, v))\nend\n")
    assert code(page) == "for v ∈ V(G) do\n  prnt(v, deg(G, v))\nend\n"
    page.locator(".cm-lintRange-error", has_text="prnt").hover()
    assert "`print`" in page.locator(".cm-diagnostic").text_content()
    page.locator(".cm-lintRange-error", has_text="prnt").dblclick()
    page.keyboard.type("print")

    open_graph(page)
    corners = [spot(page, x, y) for x, y in [(0.3, 0.3), (0.7, 0.3), (0.5, 0.7)]]
    for corner in corners:
        page.mouse.click(*corner)
    drag(page, corners[0], corners[1])
    drag(page, corners[1], corners[2])
    assert "G ← with_places(graph {\n  1 -- 2, 2 -- 3\n}" in code(page)
    page.locator(".cm-lintRange-error").first.wait_for(state="detached")
    assert press(page, "run") == "1 1\n2 2\n3 1\n"

    press(page, "trace")
    trace = page.frame_locator("#trace-pane iframe")
    trace.locator("#end").click()
    assert trace.locator("#output").text_content() == "1 1\n2 2\n3 1\n"
    one, two, three = (trace.locator("#picture text").get_by_text(v, exact=True) for v in "123")
    one, two, three = (each.bounding_box() for each in (one, two, three))
    assert one["x"] < three["x"] < two["x"] and one["y"] == two["y"] < three["y"]
    assert page.frames[1].evaluate("origin") == "null"

    lesson = code(page)
    write(page, 'print("begun")\nwhile true do end')
    page.locator("#run").click()
    page.locator("#output-pane").get_by_text("begun").wait_for()
    page.locator("#stop").click()
    assert (finish(page), page.locator("#status").text_content()) == ("begun\n", "Stopped")
    assert press(page, "run", lesson) == "1 1\n2 2\n3 1\n"

    page.locator("#share").click()
    page.locator("#share-dialog[open]").wait_for()
    window = profile.new_page()
    window.goto(page.locator("#link").input_value())
    window.locator(".vertex").first.wait_for()  # so Gramp has loaded
    assert code(window) == lesson
    assert window.locator("#output-pane").text_content() == ""
    assert press(window, "run") == "1 1\n2 2\n3 1\n"
    assert any(url.endswith(".wasm") for url in profile.requests)  # a worker's are heard too
    assert not any("networkx" in url for url in profile.requests)


def test_the_whole_site_is_under_ten_megabytes_compressed(server):
    files = [path for path in SITE.rglob("*") if path.is_file()]
    assert 5e6 < sum(len(gzip.compress(path.read_bytes(), 6)) for path in files) <= 10e6


def test_pictures_show_in_place_and_packages_come_when_needed(page):
    program = 'print(1); draw(named_graph("petersen")); print(2); plot([1, 4])\n'
    press(page, "run", program + "assert ∀ G ∈ all_graphs(3) : |E(G)| < 3")
    kinds = page.locator("#output-pane > *").evaluate_all("all => all.map(x => x.tagName)")
    assert kinds == ["PRE", "FIGURE", "PRE", "FIGURE", "PRE", "FIGURE"]
    picture = page.get_by_alt_text("counterexample G")
    assert picture.evaluate("image => image.decode().then(() => image.naturalWidth)") > 50
    page.locator(".failure .link").click()
    assert page.evaluate("String(getSelection())") == "∀ G ∈ all_graphs(3) : |E(G)| < 3"
    assert "PNG needs matplotlib" in press(page, "run", 'plot([1], file := "c.png")')
    assert press(page, "run", "print(parallel_map(fn(x) => 2 * x, [1, 2]))") == "[2, 4]\n"


def test_recursion_ends_in_a_message_and_gramp_goes_on(page):
    plain = "procedure f(n) return 1 + f(n + 1) end; f(0)"
    assert "it does not seem to end" in press(page, "run", plain)
    lazy = "procedure f(n) return sum(f(n + 1) for i in 1..1) end; f(0)"
    assert "too deep" in press(page, "run", lazy)
    nested = "x := []; for i in 1..200000 do x := [x] end; print(x = [x])"
    assert "Gramp has been started again" in press(page, "run", nested)
    assert code(page) == nested
    page.context.complaints.clear()  # Pyodide's last words
    deep = "procedure f(n) return if n = 0 then 0 else 1 + f(n - 1) end; print(f(15000))"
    assert press(page, "run", deep) == "15000\n"


def test_an_endless_flood_stops_and_the_editor_is_helped_meanwhile(page):
    write(page, "while true do print(1) end")
    page.keyboard.press("Control+Enter")
    page.get_by_text("only its end will be shown").wait_for()
    write(page, "nonsense")
    page.locator(".cm-lintRange-error", has_text="nonsense").wait_for()
    page.keyboard.press("Control+.")
    finish(page)
    assert page.locator("#status").text_content() == "Stopped"


def test_completion_help_and_the_librarys_source(page):
    page.keyboard.type("import paths\ndijks")
    page.get_by_role("option", name="dijkstra").first.wait_for()
    page.keyboard.press("Tab")
    page.keyboard.type("(")
    page.locator(".cm-panel", has_text="dijkstra(G").wait_for()
    page.keyboard.type('"\\in ", \\emptyset')
    page.keyboard.press("Tab")
    assert code(page) == 'import paths\ndijkstra("\\in ", ∅'
    page.keyboard.press("Home")
    page.keyboard.press("F12")
    assert page.locator("#read-pane .cm-activeLine").text_content().startswith("procedure dijkstra")


def test_text_stays_text(page, server):
    page.goto(server.url + fragment(f'G := graph {{"{MARKUP}"}}\n', f"../{MARKUP}"))
    page.locator(".vertex").wait_for()
    assert page.locator(".vertex text").text_content().startswith("</script><img")
    assert page.locator("#name").input_value() == "script><img src=x onerror=alert(1)>.gramp"
    program = (
        f'G := graph {{"{MARKUP}"}}; print(V(G)); draw(G)\ntest "{MARKUP}" do error("<b>") end'
    )
    assert MARKUP in press(page, "run", program)
    assert f"Failed: {MARKUP}" in press(page, "test")
    press(page, "trace")
    assert MARKUP in page.frame_locator("iframe").locator("#source").text_content()
    page.locator("#open").click()
    page.locator("#shelves").get_by_text("onerror").wait_for()
    assert page.locator("img[src=x], #output-pane b").count() == 0


@pytest.mark.parametrize(("button", "status"), [("run", "Finished"), ("test", "81 tests passed")])
def test_a_failed_second_look_is_in_sight_with_its_graph(page, button, status):
    claim = f'assert ∀ G ∈ all_graphs(3), e ∈ E(G) : e.u < e.v or "{MARKUP}" = ""'
    parts = {
        "run": [f"print({'1, ' * 9}1)\n" * 40, claim, "print(2)\n" * 40],
        "test": [
            "".join(f'test "a{at}" do end\n' for at in range(40)),
            f'test "{MARKUP}" do\n{claim}\nend',
            "".join(f'test "b{at}" do end\n' for at in range(40)),
        ],
    }
    shown = press(page, button, "\n".join(parts[button]))
    assert page.locator("#status.warned").text_content() == f"{status}, 1 warning"
    assert (f"Passed, with a warning: {MARKUP}" in shown) == (button == "test")
    warning, pane = page.locator("#output-pane .warning"), page.locator("#output-pane")
    assert "G := graph {1, 2 -- 1}" in warning.text_content() and MARKUP in warning.text_content()
    assert 0 <= warning.bounding_box()["y"] - pane.bounding_box()["y"] < 100
    assert [each.get_attribute("alt") for each in pane.locator("img").all()] == ["counterexample G"]


def test_a_program_cannot_write_what_python_would_load(page):
    for path in ("/app/matplotlib.py", "/app/gramp/formats/gml.py", "/lark.zip"):
        assert "cannot save" in press(
            page, "run", f'save(graph {{1 -- 2}}, "{path}", format := "csv")'
        )
    planted = 'save(graph {1 -- 2}, "matplotlib.py", format := "csv"); plot([1], file := "c.png")'
    assert "PNG needs matplotlib" in press(page, "run", planted)


def drop(page, name, data):
    make = """([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
    }"""
    transfer = page.evaluate_handle(make, [name, list(data)])
    page.dispatch_event("#code .cm-content", "drop", {"dataTransfer": transfer})
    page.locator("#files-pane").get_by_text(name).wait_for()


def test_work_and_files_survive_a_reload_and_a_crash(profile, server):
    import openpyxl

    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in [("from", "to"), ("é", "b")]:
        book.active.append(row)
    book.save(data)
    page = profile.new_page()
    page.goto(server.url)
    write(page, 'print(G); save(G, "out.csv")')
    drop(page, "my roads.xlsx", data.getvalue())
    page.reload()
    page.locator("#code").get_by_text("my roads.xlsx").wait_for()
    assert press(page, "run") == 'graph {"é" -- "b"}\nSaved under Files: out.csv\n'
    write(page, 'print(load("out.csv") = load("my roads.xlsx"))')
    page.close()  # with no chance to save
    page = profile.new_page()
    page.goto(server.url)
    page.locator("#code").get_by_text("out.csv").wait_for()
    assert press(page, "run") == "true\n"


def saved(page):
    return page.evaluate("Object.values(localStorage).map(each => JSON.parse(each).text).sort()")


def wait_until_saved(page, text):
    """One window's storage reaches another some milliseconds later."""
    for _ in range(100):
        if text in saved(page):
            return
        page.wait_for_timeout(50)
    pytest.fail(f"{text} was not saved")


def test_no_link_example_or_other_window_overwrites_work(profile, server):
    first, second = profile.new_page(), profile.new_page()
    first.goto(server.url)
    write(first, "# mine")
    second.goto(server.url)
    write(second, "# second")
    wait_until_saved(first, "# second")
    write(first, "# first")
    first.goto(server.url + fragment("# linked"))
    first.get_by_text("# linked").wait_for()
    write(first, "# changed")
    first.wait_for_url(server.url)
    first.reload()
    first.get_by_text("# changed").wait_for()
    first.locator("#open").click()
    first.locator("#shelves").get_by_text("route", exact=True).click()
    assert "Harbour" in code(first)
    assert saved(first) == ["# changed", "# first", "# second"]


def test_storage_that_is_full_is_told_of(page):
    page.evaluate(
        "() => { window.usual = Storage.prototype.setItem; Storage.prototype.setItem = null }"
    )
    write(page, "# lost")
    assert "not being saved" in page.locator("#notice").text_content()
    page.evaluate("() => { Storage.prototype.setItem = usual }")
    write(page, "# kept")
    assert ("# kept" in saved(page), page.locator("#notice").is_visible()) == (True, False)


def test_a_stored_link_opens(page, server):
    page.goto(server.url + STORED_LINK)
    page.get_by_text("𝑥").first.wait_for()
    assert (code(page), page.locator("#name").input_value()) == ("𝑥 ← 1\nprint(𝑥)", "first.gramp")


@pytest.mark.parametrize(
    ("link", "message"),
    [
        (STORED_LINK[:-3], "damaged"),
        (STORED_LINK[:-2] + "AA", "damaged"),
        (fragment(7), "damaged"),
        ("#v2/abc", "newer playground"),
        (fragment(" " * 3_000_000), "at most 2 MB"),
    ],
    ids=["cut", "changed", "no text", "newer", "huge"],
)
def test_a_bad_link_says_why_and_loses_nothing(page, server, link, message):
    write(page, "# mine")
    page.goto(server.url + link)
    page.locator("#notice", has_text=message).wait_for()
    assert code(page) == "# mine"


def test_an_embedded_program_waits_to_be_used(page, profile, server):
    write(page, "print(6 * 7)")
    page.locator("#share").click()
    page.locator("#share-dialog[open]").wait_for()
    course, markup = profile.new_page(), page.locator("#embed").input_value()
    course.route(
        "**/course", lambda route: route.fulfill(body=markup * 2, content_type="text/html")
    )
    course.goto(f"{server.origin}/course")
    frame = course.frames[1]
    frame.get_by_text("print").wait_for()
    course.wait_for_timeout(600)  # longer than the editor waits before it checks
    assert not any("worker" in url for url in profile.requests)
    assert press(frame, "run") == "42\n"
    frame.locator(".cm-content").fill("# mine")
    course.reload()
    course.frames[1].get_by_text("# mine").wait_for()
    course.frames[1].locator("#reset").click()
    course.frames[1].get_by_text("print").wait_for()


def test_a_step_of_the_tutorial_runs(page):
    page.keyboard.press("Control+o")
    page.locator("#shelves").get_by_text(re.compile(r"^2\. ")).click()
    page.get_by_role("button", name="Edit and run this").last.click()
    assert press(page, "run") == "9 of 9\n6 of 6\n12 of 12\n"


def shape(x, one, three):
    """Where x is beside the other two, whatever the scale and centre of the view."""
    return (complex(*x) - complex(*three)) / (complex(*one) - complex(*three))


def test_the_graph_editor_keeps_order_weights_comments_and_places(page):
    write(page, 'print(graph {3, 1 -- 2 -- 3 : 1 / 2, # why\n"x"})')
    open_graph(page)
    drag(page, middle(page, "vertex x"), there := spot(page, 0.9, 0.1))
    dropped = shape(there, middle(page, "vertex 1"), middle(page, "vertex 3"))
    assert '(graph {3, 1 -- 2 -- 3 : 1 / 2, # why\n"x"}, {' in code(page)
    drag(page, there, middle(page, "vertex 1"))
    page.keyboard.type("heavy\n")
    assert "heavy" not in code(page)
    page.get_by_label("Weight", exact=True).fill("-7")
    page.mouse.click(*middle(page, "vertex 3"))
    page.locator("#directed").check()
    page.mouse.click(*middle(page, "edge x to 1, weight -7"))
    page.get_by_role("button", name="Reverse").click()
    page.mouse.click(*middle(page, "vertex 2"))
    page.keyboard.type('a"\\\n')
    assert "# why" in code(page)
    expected = 'digraph {3, 1 -> "a\\"\\\\" : 0.5, "a\\"\\\\" -> 3 : 0.5, 1 -> "x" : -7}\n'
    assert press(page, "run") == expected
    write(page, f"# read again\n{code(page)}")
    open_graph(page)
    read = shape(*(middle(page, f"vertex {v}") for v in "x13"))
    assert read == pytest.approx(dropped, abs=0.08)  # places are rounded


def test_a_graph_is_made_by_keyboard_and_pasted_and_undone(page):
    open_graph(page)
    page.locator("#add-vertex").focus()
    for key in ("Enter", "Enter", *["Tab"] * 6, "ArrowUp", "Enter", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    page.keyboard.type("5\n")
    by_keys = code(page)
    assert re.search(r"1 -- 2 : 5\n}, {\n  1: \(0, [1-9]", by_keys)
    page.locator("#paste-edges").click()
    page.locator("#edges").fill("a b 2\nb c 3")
    page.locator("#take-edges").click()
    page.get_by_role("button", name="vertex c").focus()
    page.keyboard.press("Delete")
    assert '{\n  "a" -- "b" : 2\n}' in code(page)
    for _ in range(2):
        page.keyboard.press("Control+z")
    page.get_by_role("button", name="edge 1 and 2, weight 5").wait_for(state="attached")
    assert code(page) == by_keys


@pytest.mark.parametrize(("width", "height", "least"), [(360, 640, 14), (1920, 1080, 20)])
def test_it_fits_a_phone_and_a_projector(page, width, height, least):
    page.set_viewport_size({"width": width, "height": height})
    try:
        open_graph(page)
        for part in ("#run", "#stop", "#share", "#code", "#canvas", "#inspector"):
            box = page.locator(part).bounding_box()
            assert box["x"] + box["width"] <= width + 1 and box["y"] + box["height"] <= height + 1
        size = page.locator("#code .cm-line").evaluate("line => getComputedStyle(line).fontSize")
        assert float(size.removesuffix("px")) >= least
    finally:
        page.set_viewport_size({"width": 1366, "height": 768})
