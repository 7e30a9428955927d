"""TikZ, and text in TeX, through a real pdflatex."""

import re
import string
import unicodedata

from gramp.pictures.latex.text import SIGNS, escape
from tests.pictures.reading import typeset
from tests.support import ROOT, run


def document(folder, body):
    file = folder / "paper.tex"
    file.write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\pagestyle{{empty}}"
        rf"\pdfpagewidth=100cm\begin{{document}}{body}\end{{document}}"
    )
    return typeset(file)


def test_a_drawing_compiles_and_its_labels_stay_text(folder, capsys):
    (folder / "x.tex").write_text("LEAKED")
    run(r"""G := digraph {"a_b" -> "100%" : 3, "a_b" -> "100%", "100%" -> "\\input{x}" : 2.5,
            "\\input{x}" -> "\\input{x}", "\\input{x}" -> "}];$&#\n木"}
        colour := {"a_b": "black", "100%": "]{%"}
        layers := record(draw_ := G.E, π := queue(["a_b"]), at := "100%", colour := colour)
        draw(G, layers, title := "\\end{document}", file := "g.tex")
        draw(graph {}, file := "empty.tex")
        draw(path_graph(2), at := fn(v) => (v, 0), file := "pair.tex")""")
    assert "TeX's fonts lack 木" in capsys.readouterr().err
    (page,) = document(folder, r"\input{g}\input{empty}\input{pair}")
    for label in ["100%", r"\input{x}", "}];$&# [U+6728]", "]{%", r"\end{document}", "2.5", "π"]:
        assert label in page
    assert re.search(r"a[ _]b", page)  # this font's underscore is a rule
    assert "LEAKED" not in page


def test_every_look_is_a_named_style_and_edges_follow_their_vertices(folder):
    run('G := graph {1 -- 2 : 5, 2 -- 3}; K := {edge(G, 2, 3)}; draw(G, K, file := "g.tex")')
    head, _, body = (folder / "g.tex").read_text().partition("\n]\n")
    styles = set(re.findall(r"(?m)^  (.+)/\.style=", head))
    assert {"vertex", "edge", "weight", "layer K"} <= styles
    assert set(re.findall(r"\\(?:node|draw)\[([^],]+)", body)) == styles
    assert "rgb" not in body
    assert re.findall(r"\\draw\[(.+)\] \((v.)\) -- \((v.)\);", body) == [
        ("edge", "v1", "v2"),
        ("edge", "v2", "v3"),
        ("layer K", "v2", "v3"),
    ]


def test_a_wide_drawing_stays_within_the_lengths_that_tex_has(folder):
    at = "fn(v) => (if v = 1 then 1000 else v / 1000, 0)"  # the crowd raises the scale
    run(f'draw(graph {{v -- v for v in 1..1000}}, at := {at}, file := "g.tex")')
    lengths = re.findall(r"(-?[\d.]+)pt", (folder / "g.tex").read_text())
    assert 1000 < max(abs(float(each)) for each in lengths) < 16383 / 2 * 0.98


def test_any_text_prints_as_itself(folder):
    marks = string.punctuation
    pairs = ["--", "---", "''", "``", "!`", "?`", "<<", ",,", "^^41"]
    letters = "éÅçñößøłŽő"
    greek = "αβγδεζηθικλνξπρστυφχψωΓΘΛΞΠΣΦΨ∈∪∩≤≥∀∃∞"
    pages = [
        rf"\texttt{{{escape(marks, typewriter=True)}}}",
        " ".join(map(escape, pairs)),
        escape(letters),
        escape(greek),
        escape(marks + " ".join(SIGNS) + " 𝑥₁ ½ \x00\u2028😀"),
    ]
    found = ["".join(page.split()) for page in document(folder, r"\newpage ".join(pages))]
    straight = str.maketrans("‘’", "`'")
    assert found[0].translate(straight) == marks
    assert found[1].translate(straight).replace("ˆ", "^") == "".join(pairs)
    assert set("éÅçñößøŽő") <= set(unicodedata.normalize("NFC", found[2]))
    assert unicodedata.normalize("NFKC", found[3]) == greek
    assert re.findall(r"\[U\+(\w+)\]", found[4]) == ["00BD", "0000", "1F600"]


def test_every_sign_of_the_grammar_has_its_command():
    signs = {c for c in (ROOT / "grammar" / "gramp.lark").read_text("utf-8") if not c.isascii()}
    assert "∈" in signs
    assert {c for c in signs if unicodedata.category(c) == "Sm"} <= SIGNS.keys()
