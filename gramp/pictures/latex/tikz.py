"""Shapes as TikZ that a person can edit.

Every look is a named style. Each vertex has its place on one line, and what belongs to it is drawn
from there, so it follows when that line changes. No TikZ library is needed.
"""

from __future__ import annotations

import cmath
import math
import re
from collections.abc import Callable, Iterator, Sequence

from gramp.pictures.latex.text import escape, warn_of_lacking
from gramp.pictures.shapes import Box, Curve, Group, Pen, Shape, Text, bounds

_POINTS_PER_PIXEL = 0.62
_LARGEST = 8000
"""A picture is at most so many points across, as TeX cannot add two lengths beyond 16,383."""


def figure(groups: Sequence[Group], warn: Callable[[str], None]) -> bytes:
    writer = Writer([bounds(groups)])
    body = writer.commands(groups)
    lines = [
        r"% Drawn by Gramp. Put \usepackage{tikz} in the preamble, and \input this file.",
        r"\begin{tikzpicture}[",
        *writer.styles(),
        "]",
        *body,
        r"\end{tikzpicture}%",
    ]
    latex = "\n".join([*lines, ""])
    warn_of_lacking(latex, warn)
    return latex.encode()


def _colour(colour: str) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


class Writer:
    """The pictures of one writer share their styles."""

    def __init__(self, boxes: Sequence[tuple[complex, complex]]) -> None:
        extent = max([1, *(abs(first) + abs(last) for first, last in boxes)])
        self._scale = min(_POINTS_PER_PIXEL, _LARGEST / extent)
        self._styles: dict[tuple[str, str], str] = {}  # the name of each look with its options
        self._nodes: dict[complex, str] = {}

    def styles(self) -> list[str]:
        """The styles of all that has been written."""
        return [f"  {name}/.style={{{options}}}," for (_, options), name in self._styles.items()]

    def commands(self, groups: Sequence[Group]) -> list[str]:
        shapes = [shape for _, own in groups for shape in own]
        discs = [each for each in shapes if isinstance(each, Box) and each.look == "vertex"]
        lines, self._nodes = [], {}
        for number, disc in enumerate(discs, 1):
            options = self._box(disc._replace(fill=None, pen=None, look="vertex place"))
            at = self._point(disc.middle)
            lines.append(rf"\node[{options}] (v{number}) at {at} {{}}; % {escape(disc.title)}")
            self._nodes.setdefault(disc.middle, f"v{number}")
        return [f"  {line}" for line in (*lines, *self._drawn(shapes))]

    def frame(self, first: complex, last: complex) -> str:
        return rf"  \useasboundingbox {self._point(first)} rectangle {self._point(last)};"

    def _drawn(self, shapes: list[Shape]) -> Iterator[str]:
        for shape in shapes:
            if isinstance(shape, Curve):
                yield self._curve(shape)
            elif isinstance(shape, Box):
                text = escape(shape.label.text) if shape.label else ""
                at = self._near(shape.middle, shape.ends)
                yield rf"\node[{self._box(shape)}] at {at} {{{text}}};"
            elif isinstance(shape, Text):
                options = [
                    "inner sep=0",
                    *self._font(shape),
                    *["anchor=west"] * (not shape.centred),
                ]
                style, at = self._style(shape.look, options), self._near(shape.at, ())
                yield rf"\node[{style}] at {at} {{{escape(shape.text)}}};"

    def _style(self, look: str, options: list[str]) -> str:
        key = look, ", ".join(options)
        if key not in self._styles:
            name = stem = " ".join(re.findall(r"[A-Za-z0-9]+", look))
            number = 1
            while name in self._styles.values():
                number += 1
                name = f"{stem} {number}"
            self._styles[key] = name
        return self._styles[key]

    def _length(self, pixels: float) -> str:
        return f"{round(pixels * self._scale, 1) + 0:g}pt"

    def _point(self, point: complex) -> str:
        return f"({self._length(point.real)}, {self._length(-point.imag)})"

    def _near(self, point: complex, ends: Sequence[complex]) -> str:
        """A point measured from the vertex, or the middle of the edge, that it belongs to."""
        ends = list(dict.fromkeys(ends or [point]))
        if not all(end in self._nodes for end in ends):
            return self._point(point)
        names = [self._nodes[end] for end in ends]
        base = names[0] if len(names) == 1 else "barycentric cs:{}=1,{}=1".format(*names)
        shift = point - sum(ends) / len(ends)
        if abs(shift) < 0.5:
            return f"({base})"
        return f"([shift={{{self._point(shift)}}}]{base}{'.center' * (len(names) == 1)})"

    def _pen(self, pen: Pen) -> list[str]:
        options = [f"draw={_colour(pen.colour)}", f"line width={self._length(pen.width)}"]
        if pen.dashes:
            options.append("dash pattern=on {} off {}".format(*map(self._length, pen.dashes)))
        return options

    def _font(self, text: Text) -> list[str]:
        size = self._length(1.1 * text.size)  # TeX's letters are smaller than those measured
        font = rf"font=\fontsize{{{size}}}{{{size}}}\selectfont"
        return [font, f"text={_colour(text.colour)}", "text height=1.5ex", "text depth=0.1ex"]

    def _box(self, box: Box) -> str:
        width, height = 2 * box.half.real, 2 * box.half.imag
        options = ["inner sep=0", f"minimum size={self._length(height)}"]
        options += self._pen(box.pen) if box.pen else []
        options += [f"fill={_colour(box.fill)}"] if box.fill else []
        options += self._font(box.label) if box.label else []
        own = [f"minimum width={self._length(width)}"] if width != height else []
        corner = f"rounded corners={self._length(box.corner)}"
        if box.corner < box.half.imag - 0.01 or box.label:
            options.append(corner)
        else:
            options.append("circle")
            own += ["rectangle", corner] if own else []
        return ", ".join([self._style(box.look, options), *own])

    def _curve(self, curve: Curve) -> str:
        style = self._style(curve.look, self._pen(curve.pen) + ["-latex"] * curve.arrow)
        a, b, c, d = curve.points
        if not curve.ends:
            return rf"\draw[{style}] {self._point(a)} -- {self._point(d)};"
        start, stop = (self._nodes[end] for end in curve.ends)
        if start == stop:
            out, back = (self._point(point - curve.ends[0]) for point in (b, c))
            way = f".. controls +{out} and +{back} .."
        else:
            turn = round(math.degrees(cmath.phase((b - a) / ((d - a) or 1))))
            way = f"to[bend {'right' if turn > 0 else 'left'}={abs(turn)}]"
            way = way if turn % 180 else "--"
        return rf"\draw[{style}] ({start}) {way} ({stop});"
