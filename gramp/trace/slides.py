"""Chosen steps of a recorded run as Beamer frames: the code, beside the picture."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from gramp.base.errors import GrampError
from gramp.graph.edges import is_number
from gramp.graph.sets import Set
from gramp.pictures import shapes
from gramp.pictures.drawing.geometry import Geometry
from gramp.pictures.drawing.layers import label_of
from gramp.pictures.drawing.painting import Drawing, edge_length, framed
from gramp.pictures.latex import tikz
from gramp.pictures.latex.text import escape, warn_of_lacking
from gramp.pictures.limits import MAX_OF_A_KIND
from gramp.trace.choosing import Choice
from gramp.trace.recording import Recorder
from gramp.trace.replay import Replay
from gramp.trace.scene import Cells, Panel, Scene, scene_of
from gramp.values.display import show

_MOST_LINES, _LINE_WIDTH = 16, 56
_MOST_VALUES, _VALUE_WIDTH = 6, 44
_MOST_ROWS, _MOST_COLUMNS = 16, 14
_ROOM = 330, 270
"""Pixels for a graph's places. A larger picture is shrunk, and its labels with it."""

_SHORTEST_EDGE = 58

_PREAMBLE = r"""% Written by Gramp. To use a frame in a talk of your own, copy this preamble too.
\documentclass[aspectratio=169]{beamer}
\usepackage{array,tikz}
\setbeamertemplate{navigation symbols}{}
\definecolor{grampnow}{HTML}{FFE873}
\definecolor{grampchanged}{HTML}{FFD3AB}
\definecolor{grampkeyword}{HTML}{0B4F8A}
\definecolor{grampdefined}{HTML}{000000}
\definecolor{grampcomment}{HTML}{667180}
\definecolor{grampstring}{HTML}{00704F}
\definecolor{grampconstant}{HTML}{9C3D74}
% \grampfit{width}{height}{content} shrinks the content until it fits.
\newsavebox{\grampbox}
\newcommand{\grampfit}[3]{%
  \sbox{\grampbox}{#3}%
  \ifdim\wd\grampbox>#1\sbox{\grampbox}{\resizebox{#1}{!}{\usebox{\grampbox}}}\fi
  \ifdim\dimexpr\ht\grampbox+\dp\grampbox\relax>#2%
    \sbox{\grampbox}{\resizebox*{!}{#2}{\usebox{\grampbox}}}\fi
  \usebox{\grampbox}}
\newcommand{\grampmark}[2]{{\setlength{\fboxsep}{1pt}\kern-1pt\colorbox{#1}{#2}\kern-1pt}}"""


class Slides:
    def __init__(self, file: str, lines: str | None = None, steps: str | None = None) -> None:
        """Checks what was asked for, which is best done before a long run."""
        if not file.lower().endswith(".tex"):
            raise GrampError(f"--slides needs a file name that ends in .tex, not {file}")
        self.file = file
        self._choice = Choice(lines, steps)

    def text(self, recorder: Recorder, run: dict[str, Any], warn: Callable[[str], None]) -> str:
        """Empty if no step is chosen. `run` is the recording's description."""
        points = [int(re.split(r"[,\]]", step[1:12])[0]) for step in recorder.steps]
        positions = self._choice.positions(points, run, warn)
        if not positions:
            return ""
        replay, scenes = Replay(recorder), []
        for position in positions:
            replay.advance_to(position)
            scenes.append(scene_of(replay, run))
        pictures, tables = _Pictures(scenes, run, recorder), _Tables(scenes)
        frames: list[str] = []
        for position, scene in zip(positions, scenes, strict=True):
            figures = [pictures.of(panel) for panel in scene.panels]
            figures += [tables.of(name, cells) for name, cells in scene.tables.items()]
            frames += _frame(run, position, points[position], scene, figures)
        styles = [r"\tikzset{", *pictures.writer.styles(), "}"]
        latex = "\n".join([_PREAMBLE, *styles, r"\begin{document}", *frames, "\\end{document}\n"])
        warn_of_lacking(latex, warn)
        return latex


def _frame(
    run: dict[str, Any], position: int, point: int, scene: Scene, figures: list[str]
) -> Iterator[str]:
    number, line, start, stop = run["points"][point]
    routine = run["routines"][number]
    texts = (f"{name} = {_text(value)}" for name, value in sorted(scene.others.items()))
    values = [text for text in texts if len(text) <= _VALUE_WIDTH and not text.startswith("_")]
    values = sorted(sorted(values, key=len)[:_MOST_VALUES])
    is_tall = len(figures) > 1 and any(
        len({row for row, _ in cells}) > _MOST_ROWS / 2 for cells in scene.tables.values()
    )
    yield ""
    yield rf"\begin{{frame}}[t]{{{escape(routine['name'])}\quad\small step {position + 1}}}"
    yield r"\begin{columns}[T]"
    yield r"\begin{column}{0.5\textwidth}"
    yield r"\grampfit{\linewidth}{0.68\textheight}{\footnotesize\ttfamily%"
    yield r"\begin{tabular}{@{}r@{\ \ }l@{}}"
    lines = run["sources"][routine["source"]]["lines"]
    yield from _listing(lines, routine["lines"], line, marked=start < stop)  # not at a file's end
    yield r"\end{tabular}}"
    yield r"\par\medskip\raggedright\scriptsize"
    yield " \\quad\n".join(rf"\mbox{{\texttt{{{escape(text, True)}}}}}" for text in values)
    yield r"\end{column}"
    yield r"\begin{column}{0.54\textwidth}\centering"
    for figure in figures:
        width, height = (0.46, 0.8) if is_tall else (1, 0.8 / len(figures))
        yield rf"\grampfit{{{width}\linewidth}}{{{height}\textheight}}{{%"
        yield figure + (r"}\hfil" if is_tall else r"}\par\smallskip")
    yield r"\end{column}"
    yield r"\end{columns}"
    yield r"\end{frame}"


def _text(value: object) -> str:
    return label_of(value) if is_number(value) else show(value, _VALUE_WIDTH)


def _listing(
    lines: list[list[tuple[str, str]]], span: list[int], current: int, marked: bool
) -> Iterator[str]:
    """The routine, or the part of it that has the current line. Parts overlap by half."""
    first, last = span[0], min(max(span[1], current), len(lines))
    half = _MOST_LINES // 2
    start = first + max(current - first - half // 2, 0) // half * half
    start = max(min(start, last + 1 - _MOST_LINES), min(first, current))
    for number in range(start, min(start + _MOST_LINES, last + 1)):
        for part, tokens in enumerate(_wrapped(lines[number - 1])):
            code = "".join(_coloured(*token) for token in tokens)
            code = rf"\grampmark{{grampnow}}{{{code}}}" if marked and number == current else code
            yield rf"  \textcolor{{grampcomment}}{{{'' if part else number}}} & \mbox{{{code}}} \\"


def _coloured(style: str, text: str) -> str:
    code = escape(text, typewriter=True)
    return rf"\textcolor{{gramp{style}}}{{{code}}}" if style else code


def _wrapped(tokens: list[tuple[str, str]]) -> list[list[tuple[str, str]]]:
    """A long line in up to four rows, broken at spaces where it has any."""
    whole = "".join(text for _, text in tokens).expandtabs(2)
    indent = " " * min(len(whole) - len(whole.lstrip()) + 4, _LINE_WIDTH // 2)
    rows: list[list[tuple[str, str]]] = [[]]
    for style, text in tokens:
        for word in re.findall(r"\S{1,24} ?| {1,24}", text.expandtabs(2)):
            if sum(len(each) for _, each in rows[-1]) + len(word.rstrip()) > _LINE_WIDTH:
                if len(rows) == 4:
                    return [*rows[:-1], [*rows[-1], ("", "…")]]
                rows.append([("", indent)])
            if rows[-1] and rows[-1][-1][0] == style:
                word = rows[-1].pop()[1] + word
            rows[-1].append((style, word))
    return rows


class _Pictures:
    """A family of graphs keeps its scale and its frame on every slide, and a name its style."""

    def __init__(self, scenes: list[Scene], run: dict[str, Any], recorder: Recorder) -> None:
        panels = [panel for scene in scenes for panel in scene.panels]
        titled = {id(panel) for scene in scenes if len(scene.panels) > 1 for panel in scene.panels}
        _give_styles(panels)
        families: defaultdict[int, list[Panel]] = defaultdict(list)
        for panel in panels:
            families[panel.family].append(panel)
        self._drawn: dict[int, tuple[list[shapes.Group], tuple[complex, complex]]] = {}
        for family, own in families.items():
            flat, labels = run["layouts"][family], recorder.mirror.originals
            at = {labels[flat[i]]: (flat[i + 1], flat[i + 2]) for i in range(0, len(flat), 3)}
            length = max(edge_length(panel.graph, panel.layers) for panel in own)
            for axis, room in enumerate(_ROOM):
                along = [point[axis] for point in at.values()] or [0]
                length = min(length, max(room / (max(along) - min(along) or 1), _SHORTEST_EDGE))
            bare = []
            for _, _, graph, layers in own:
                geometry = Geometry(graph, [at[v] for v in graph.adjacency], length, False)
                bare.append(Drawing(graph, layers, geometry, family in run["backdrops"]).groups())
            box = shapes.bounds([group for groups in bare for group in groups])
            whole = [
                framed(groups, panel.layers, panel.name * (id(panel) in titled), box)
                for panel, groups in zip(own, bare, strict=True)
            ]
            box = shapes.bounds([group for groups in whole for group in groups])
            self._drawn |= {id(it): (groups, box) for it, groups in zip(own, whole, strict=True)}
        self.writer = tikz.Writer([box for _, box in self._drawn.values()])

    def of(self, panel: Panel) -> str:
        groups, box = self._drawn[id(panel)]
        body = [self.writer.frame(*box), *self.writer.commands(groups)]
        return "\n".join([r"\begin{tikzpicture}", *body, r"\end{tikzpicture}"])


def _give_styles(panels: list[Panel]) -> None:
    tints = any(layer.tinted for panel in panels for layer in panel.layers)
    usual: dict[tuple[str, str], int] = {}
    for panel in panels:
        taken: defaultdict[str, set[int]] = defaultdict(set)
        for layer in sorted(panel.layers, key=lambda it: (it.kind, it.name) not in usual):
            if layer.kind not in ("vertex", "edge") and not layer.is_shades:
                # The first style of a vertex set is a fill, which would hide a tint.
                styles = range(tints and layer.kind == "vertices", MAX_OF_A_KIND)
                free = [style for style in styles if style not in taken[layer.kind]]
                wanted = usual.setdefault((layer.kind, layer.name), free[0])
                layer.style = wanted if wanted in free else free[0]
                taken[layer.kind].add(layer.style)


class _Tables:
    """A table has on every slide the rows and columns that it has on any."""

    def __init__(self, scenes: list[Scene]) -> None:
        self._keys: defaultdict[str, dict[tuple[Any, Any], None]] = defaultdict(dict)
        self._widths: Counter[str] = Counter()  # in characters
        for scene in scenes:
            for name, cells in scene.tables.items():
                self._keys[name] |= dict.fromkeys(cells)
                self._widths[name] = max(self._widths[name], *map(len, cells.values()))
        self._last: dict[str, Cells] = {}
        self._focus: dict[str, tuple[Any, Any]] = {}

    def of(self, name: str, cells: Cells) -> str:
        """What differs from its last slide is marked, and a large one shows the part with that."""
        last, self._last[name] = self._last.get(name, cells), cells
        changed = [key for key, text in cells.items() if last.get(key) != text]
        self._focus[name] = changed[-1] if changed else self._focus.get(name, list(cells)[-1])
        (rows, more_rows), (columns, more_columns) = (
            _part((key[axis] for key in self._keys[name]), self._focus[name][axis], most)
            for axis, most in enumerate((_MOST_ROWS, _MOST_COLUMNS))
        )

        def cell(key: tuple[Any, Any]) -> str:
            text = escape(cells.get(key, ""))
            return rf"\grampmark{{grampchanged}}{{\bfseries {text}}}" if key in changed else text

        title = escape(name + " (part)" * (more_rows or more_columns))
        heads = [escape(label_of(each)) for each in columns]
        lines = [" & ".join([rf"\textbf{{{title}}}", *heads]) + r" \\ \hline"]
        for row in rows:
            texts = [f"{{{escape(label_of(row))}}}", *(cell((row, each)) for each in columns)]
            lines.append(" & ".join(texts) + r" \\")
        width = 0.6 * max(self._widths[name], 2, *(len(label_of(each)) for each in columns))
        opening = rf"\begin{{tabular}}{{r|*{{{len(columns)}}}{{w{{r}}{{{width:.1f}em}}}}}}"
        return "\n".join([opening, *(f"  {line}" for line in lines), r"\end{tabular}"])


def _part(keys: Iterable[Any], focus: object, most: int) -> tuple[list[Any], bool]:
    """In order, the run of them that has the focus; and whether there are others."""
    heads = list(dict.fromkeys(keys))
    if all(map(is_number, heads)):
        heads.sort()
    elif all(isinstance(head, Set) for head in heads):
        heads.sort(key=len)
    start = max(min(heads.index(focus) // most * most, len(heads) - most), 0)
    return heads[start : start + most], len(heads) > most
