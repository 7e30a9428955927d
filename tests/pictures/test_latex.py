"""`gramp latex`."""

import shutil
import subprocess

import pytest

from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.cli import main
from gramp.pictures.latex import pseudocode
from gramp.syntax.files import read_script
from tests.pictures.reading import typeset
from tests.support import ROOT

# Each with the LaTeX that an author would write for it.
FORMULAS = [
    ("x := S union T \\ U", r"$x \gets S \cup T \setminus U$"),
    ("v.d, G′, x1, y₂ ← ∞", r"$v.d, G', x_{1}, y_{2} \gets \infty$"),
    ("x := alpha * π + a_b", r"$x \gets \alpha \cdot \pi + \mathit{a\_b}$"),
    ("x := pi + π", r"$x \gets \mathit{pi} + \pi$"),
    ("x := 2^(k + 1) + a^b^c", r"$x \gets 2^{k + 1} + a^{b^{c}}$"),
    ("x := 2^(a)(b) + (a + b)^2", r"$x \gets 2^{(a)(b)} + (a + b)^{2}$"),
    ("x := ⌊sqrt(n + 1) / 1e3⌋", r"$x \gets \lfloor \sqrt{n + 1} / 10^{3} \rfloor$"),
    ("x := sum v in S where v > 1 : v", r"$x \gets \sum_{v \in S,\, v > 1} v$"),
    ("x := ⋃ (u, v) ∈ E : N(u)", r"$x \gets \bigcup_{(u, v) \in E} N(u)$"),
    ("x := sum(L) + to", r"$x \gets \textsc{Sum}(L) + \mathit{to}$"),
    ("x := min {v ∈ S : v not in {}}", r"$x \gets \min \{v \in S : v \notin \emptyset\}$"),
    ("x := |S| - 1", r"$x \gets \mathopen|S\mathclose| - 1$"),
    ("x := a implies b and ¬c", r"$x \gets a \Rightarrow b$ \textbf{and} $\neg c$"),
    ("assert forall v in S : v != nil", r"\textbf{assert} $\forall v \in S : v \neq \textsc{nil}$"),
    ('find_set("50%")', r"$\textsc{Find-Set}(\mbox{``50\%''})$"),
]
BLOCKS = r"""
function f(n)  # a_b 100% \input{x}
  for i ← n downto 1 by 2 do
    # one
    # remark
    if i = 1 then break elif i = 2 then return
    else  # otherwise
      repeat g("a_b 100% \\input{x} and so on, at a length that has to be broken", 木) until n
    end
  end for
  for each v ∈ S do end; for all v ∈ S do end  # both
  while n do end
end function
g := fn() => 1
"""


def latex(code, name=None, warn=print):
    return pseudocode.typeset(Source("script", code), name, warn)


def lines(code, name=None):
    return [line.strip() for line in latex(code, name).split("\n")[2:-1]]


@pytest.mark.parametrize(("code", "expected"), FORMULAS)
def test_a_formula(code, expected):
    assert lines(f"procedure p()\n{code}\nend")[1] == rf"\State {expected}"


def test_blocks_and_comments():
    found = lines(BLOCKS, "f")
    assert found.pop(9).startswith(r"\State $g(")
    assert found == [
        r"\Function{F}{$n$} \Comment{a\_b 100\% \textbackslash{}input\{x\}}",
        r"\For{$i \gets n$ \textbf{downto} $1$ \textbf{by} $2$}",
        r"\State $\triangleright$ one remark",
        *(r"\If{$i = 1$}", r"\State \textbf{break}", r"\ElsIf{$i = 2$}", r"\State \Return"),
        *(r"\Else \Comment{otherwise}", r"\Repeat", r"\Until{$n$}", r"\EndIf", r"\EndFor"),
        *(r"\For{\textbf{each} $v \in S$} \Comment{both}", r"\EndFor"),
        *(r"\ForAll{$v \in S$}", r"\EndFor", r"\While{$n$}", r"\EndWhile", r"\EndFunction"),
    ]


def test_names_that_would_look_alike_stay_as_they_are():
    assert lines("procedure a_b() _a_b() end")[:2] == [
        r"\Procedure{a\_b}{}",
        r"\State $\textsc{\_a\_b}()$",
    ]


def test_the_command(folder, capsys):
    (folder / "a.gramp").write_text(BLOCKS, "utf-8")
    assert main(["latex", "a.gramp"]) == 0
    printed = capsys.readouterr()
    assert printed.out.count(r"\begin{algorithmic}") == 2 and "fonts lack 木" in printed.err
    assert main(["latex", "a.gramp", "h"]) == 1
    assert "it has f and g" in capsys.readouterr().err
    with pytest.raises(GrampError, match=r"(?s)no procedure in.*imports: b\.gramp"):
        latex('import "b.gramp"')


def pages(folder, body):
    if shutil.which("kpsewhich") and subprocess.run(["kpsewhich", "algpseudocode.sty"]).returncode:
        pytest.skip("algpseudocode is absent; .ci/run installs it")
    preamble = r"\documentclass{article}\usepackage{algpseudocode}\begin{document}"
    (folder / "paper.tex").write_text(f"{preamble}\n{body}\n\\end{{document}}", "ascii")
    return " ".join(" ".join(typeset(folder / "paper.tex")).split())


def test_it_compiles_and_text_stays_text(folder):
    formulas = "\n".join(code for code, _ in FORMULAS)
    text = pages(folder, latex(f"{BLOCKS}procedure p()\n{formulas}\nend"))
    assert text.count(r"100% \input{x}") == 2 and "end function" in text


@pytest.mark.slow
def test_the_whole_library_compiles(folder):
    sources = [read_script(str(path)) for path in sorted((ROOT / "stdlib").rglob("*.gramp"))]
    texts = [source.text for source in sources if "\nprocedure " in source.text]
    written = sum(line.lstrip().startswith("procedure ") for x in texts for line in x.split("\n"))
    assert pages(folder, "\n".join(map(latex, texts))).count("end procedure") == written
