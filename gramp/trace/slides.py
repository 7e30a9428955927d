"""Chosen steps of a recorded run as Beamer frames: the code, beside the picture."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from gramp.base.errors import GrampError
from gramp.graph.edges import is_number
from gramp.pictures import shapes
from gramp.pictures.drawing.geometry import Geometry
from gramp.pictures.drawing.layers import label_of
from gramp.pictures.drawing.painting import Drawing, edge_length, framed
from gramp.pictures.latex import tikz
from gramp.pictures.latex.text import escape, warn_of_lacking
from gramp.trace.choosing import Choice
from gramp.trace.recording import Recorder
from gramp.trace.replay import Replay
from gramp.trace.scenes.storyboard import Storyboard
from gramp.trace.stills import Panel, Still, Table, still_of
from gramp.values.display import show

_MOST_LINES, _LINE_WIDTH = 16, 56
_MOST_VALUES, _VALUE_WIDTH = 6, 44
_MOST_ROWS, _MOST_COLUMNS = 16, 14
_ROOM = 330, 270
"""A graph's places get so many pixels. A larger picture is shrunk, and its labels with it."""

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

    def text(self, recorder: Recorder, storyboard: Storyboard, warn: Callable[[str], None]) -> str:
        """The Beamer document, which is empty if no step is chosen."""
        run = storyboard.survey.run
        points = [step[0] for step in storyboard.survey.steps]
        positions = self._choice.positions(points, run, warn)
        if not positions:
            return ""
        replay, stills = Replay(recorder), []
        for position in positions:
            replay.advance_to(position)
            stills.append(still_of(replay, storyboard))
        pictures, tables = _Pictures(stills, run, recorder), _Tables()
        frames: list[str] = []
        for position, still in zip(positions, stills, strict=True):
            figures = [pictures.of(panel) for panel in still.panels]
            figures += [tables.of(table) for table in still.tables]
            frames += _frame(run, position, points[position], still, figures)
        styles = [r"\tikzset{", *pictures.writer.styles(), "}"]
        latex = "\n".join([_PREAMBLE, *styles, r"\begin{document}", *frames, "\\end{document}\n"])
        warn_of_lacking(latex, warn)
        return latex


def _frame(
    run: dict[str, Any], position: int, point: int, still: Still, figures: list[str]
) -> Iterator[str]:
    number, line, start, stop, _ = run["points"][point]
    routine = run["routines"][number]
    texts = (f"{name} = {_text(value)}" for name, value in sorted(still.others.items()))
    values = [text for text in texts if len(text) <= _VALUE_WIDTH and not text.startswith("_")]
    values = sorted(sorted(values, key=len)[:_MOST_VALUES])
    is_tall = len(figures) > 1 and any(len(x.axes.rows) > _MOST_ROWS / 2 for x in still.tables)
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
    """A family of graphs keeps its scale and its frame on every slide."""

    def __init__(self, stills: list[Still], run: dict[str, Any], recorder: Recorder) -> None:
        panels = [panel for still in stills for panel in still.panels]
        titled = {id(panel) for still in stills if len(still.panels) > 1 for panel in still.panels}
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


class _Tables:
    """The tables of one slide after another."""

    def __init__(self) -> None:
        self._last: dict[str, dict[tuple[Any, Any], str]] = {}
        self._focus: dict[str, tuple[Any, Any]] = {}

    def of(self, table: Table) -> str:
        """What differs from its last slide is marked, and a large one shows the part with that."""
        name, axes, cells = table
        last, self._last[name] = self._last.get(name, cells), cells
        changed = [key for key, text in cells.items() if last.get(key) != text]
        if changed or (cells and name not in self._focus):
            self._focus[name] = (changed or list(cells))[-1]
        row, column = self._focus.get(name, (None, None))
        rows = _part(list(axes.rows), row, _MOST_ROWS)
        columns = _part(list(axes.columns), column, _MOST_COLUMNS)

        def cell(key: tuple[Any, Any]) -> str:
            text = escape(cells.get(key, ""))
            return rf"\grampmark{{grampchanged}}{{\bfseries {text}}}" if key in changed else text

        title = escape(
            name + " (part)" * (len(rows) * len(columns) < len(axes.rows) * len(axes.columns))
        )
        heads = [escape(label_of(each)) for each in columns]
        lines = [" & ".join([rf"\textbf{{{title}}}", *heads]) + r" \\ \hline"]
        for row in rows:
            texts = [f"{{{escape(label_of(row))}}}", *(cell((row, each)) for each in columns)]
            lines.append(" & ".join(texts) + r" \\")
        width = 0.6 * max(len(axes.widest), 2, *(len(label_of(each)) for each in columns))
        opening = rf"\begin{{tabular}}{{r|*{{{len(columns)}}}{{w{{r}}{{{width:.1f}em}}}}}}"
        return "\n".join([opening, *(f"  {line}" for line in lines), r"\end{tabular}"])


def _part(keys: list[Any], focus: object, most: int) -> list[Any]:
    """The run of keys that has the focus."""
    at = keys.index(focus) if focus in keys else 0
    start = max(min(at // most * most, len(keys) - most), 0)
    return keys[start : start + most]
