import math
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from gramp.pictures.charts.request import MAX_SERIES
from tests.pictures.reading import SVG, inside
from tests.support import environment, failure, run


def chart(folder, arguments, before=""):
    run(f'{before}\nplot({arguments}, file := "c.svg")')
    return ElementTree.parse(folder / "c.svg").getroot()


def texts(root):
    return [element.text for element in root.iter(f"{SVG}text")]


def line(root, number):
    (found,) = inside(root, f"series {number}", "polyline")[:1]
    numbers = [float(each) for each in found.get("points").split()]
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def test_every_form_of_a_series_gives_the_same_line(folder):
    forms = "[0, 3, 1], {2: 1, 0: 0, 1: 3}, [(0, 0), (1, 3, 0.5), (2, 1)], {(1, 3), (0, 0), (2, 1)}"
    root = chart(folder, forms)
    (x0, y0), (x1, y1), (x2, y2) = first = line(root, 1)
    assert (x2 - x0) / (x1 - x0) == pytest.approx(2, abs=0.01)
    assert (y1 - y0) / (y2 - y0) == pytest.approx(3, abs=0.01)
    assert [line(root, number) for number in (2, 3, 4)] == [first] * 3


def ticks(root, axis):
    """Each tick's value, and where it is."""
    return {
        float(text.text.replace(",", "").replace("−", "-")): float(text.get(axis))
        for text in inside(root, f"{axis} ticks", "text")
    }


@pytest.mark.parametrize(
    ("xs", "wanted"),
    [
        ("0, 10", [0, 2, 4, 6, 8, 10]),
        ("1, 2", [1, 2]),
        ("-0.1, 0.3", [-0.1, 0, 0.1, 0.2, 0.3]),
        ("1000000, 1000003", [1000000, 1000001, 1000002, 1000003]),
        ("-1e300, 1e300", [-1e300, -5e299, 0, 5e299, 1e300]),
    ],
)
def test_ticks_are_round_and_stand_at_their_values(folder, xs, wanted):
    root = chart(folder, f"[(x, 1) for x in [{xs}]]")
    found = ticks(root, "x")
    assert list(found) == wanted
    assert [found[wanted[0]], found[wanted[-1]]] == [x for x, _ in line(root, 1)]


def test_a_logarithmic_axis_makes_a_power_straight(folder):
    root = chart(folder, "{x: x ^ 3 for x in [1, 10, 1000]}, log_x := true, log_y := true")
    (x0, y0), (x1, y1), (x2, y2) = line(root, 1)
    assert [(x2 - x0) / (x1 - x0), (y2 - y0) / (y1 - y0)] == pytest.approx([3, 3], abs=0.01)
    assert list(ticks(root, "x")) == [1, 10, 100, 1000]


@pytest.mark.parametrize(
    "arguments",
    [
        "[0]",
        "[5e-324, 1e-323]",
        "[1e300, 1e300]",
        "[1.0, 1.0000000000000002]",
        "[10 ^ 17, 10 ^ 17 + 16]",
        "[(1, 1e300, 1e300)], []",
        "[(1, 3, 5)], log_y := true",
        "[5e-324, 1e300], log_y := true",
        "[1001, 1002], log_y := true",
    ],
)
def test_extreme_values_stay_inside_a_chart_that_has_ticks(folder, arguments):
    root = chart(folder, arguments)
    assert ticks(root, "y")
    assert float(root.get("height")) < 500
    assert all(math.isfinite(y) for _, y in line(root, 1))


def test_svg_needs_no_matplotlib_or_numpy(folder, monkeypatch):
    code = "import sys; from gramp.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    program = "plot([1, 2]); G := random_graph(9, 16); draw(G, bfs(G, 1))"
    loaded = subprocess.check_output([sys.executable, "-c", code, "-e", program], env=environment())
    assert {b"numpy", b"matplotlib"}.isdisjoint(loaded.split())
    assert len(list(folder.glob("*.svg"))) == 2
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert "PNG needs matplotlib" in failure('plot([1], file := "c.png")').message


def test_names_and_labels_stay_text(folder):
    names = ["$x^2$ and $\\\\oops$", "_hidden", "</svg><script>&"]
    series = ", ".join(f'"{name}": [1, 20]' for name in names)
    labels = 'title := "from $1 to $2", x_label := "木", y_label := "a\\u{1}b", log_y := true'
    found = texts(chart(folder, f"{{{series}}}, squares, {labels}", "squares := [1, 4, 9]"))
    wanted = [name.replace("\\\\", "\\") for name in names]
    assert {*wanted, "squares", "from $1 to $2", "木", "a\ufffdb", "10"} <= set(found)


@pytest.mark.parametrize(("name", "start"), [("c.png", b"\x89PNG"), ("c.PDF", b"%PDF")])
def test_formats_repeat_byte_for_byte(folder, name, start):
    written = []
    for _ in range(2):
        run(f'plot([1, 2], file := "{name}")')
        written.append((folder / name).read_bytes())
    assert written[0].startswith(start)
    assert written[0] == written[1]


def test_without_a_file_it_says_where_and_replaces_nothing(folder, capsys):
    (folder / "plot.svg").write_text("mine")
    assert (run("plot([1, 2])"), capsys.readouterr().err) == ("", "wrote plot-2.svg\n")
    assert (folder / "plot.svg").read_text() == "mine"
    assert "<svg" in (folder / "plot-2.svg").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("3", "plot needs a series, but got the number 3"),
        ("[]", "plot has no point to draw"),
        ('{"a": 1}', 'the point ("a", 1) has the string "a", not a number'),
        ("[(1, 2), 3]", "a point is (x, y) or (x, y, error), not the number 3"),
        ("[1, infinity]", "the point (1, infinity) is too far out to draw"),
        ("[10 ^ 301]", "is too far out to draw"),
        ("[(1, 2, -1)]", "has a negative error"),
        ("[1, 2], log_x := true", "a logarithmic axis needs values above 0, but one x is 0"),
        ('[1], file := "c.jpg"', 'ends in .svg, .png or .pdf, but this is "c.jpg"'),
        ('[1], file := "c.tex"', 'ends in .svg, .png or .pdf, but this is "c.tex"'),
        ('[1], file := "no/c.svg"', "cannot write no/c.svg: there is no such file or folder"),
        (f"{{i: [i] for i in 0..{MAX_SERIES}}}", f"at most {MAX_SERIES} series"),
    ],
)
def test_refusals(folder, arguments, message):
    assert message in failure(f"plot({arguments})").message
    assert not list(folder.iterdir())
