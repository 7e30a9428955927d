"""Random values with their Gramp text, and what `=` means for them, from its definition."""

import os
from typing import NamedTuple

ROUNDS = int(os.environ.get("GRAMP_ROUNDS", 25))
"""Set GRAMP_ROUNDS for a longer search."""

LABELS = [1, 2, 3, "a", 2.5, (1, 2), (2, 1), (1, 1), ("a", 1), (1, 2, 3), ((1, 2), (2, 1))]


class Link(NamedTuple):
    """An edge. Its name makes it unlike any parallel one."""

    name: str
    u: object
    v: object
    directed: bool


class Group(NamedTuple):
    """A set."""

    items: tuple


def text(x):
    if isinstance(x, Link):
        return x.name
    if isinstance(x, Group):
        return "{" + ", ".join(map(text, x.items)) + "}"
    if isinstance(x, tuple):
        return "(" + ", ".join(map(text, x)) + "," * (len(x) == 1) + ")"
    return f'"{x}"' if isinstance(x, str) else repr(x)


def among(x, items):
    return any(equal(x, y) for y in items)


def equal(x, y):
    if isinstance(y, Link) or (isinstance(y, Group) and not isinstance(x, Link)):
        x, y = y, x
    if isinstance(x, Link):
        if isinstance(y, Link):
            return x == y
        if isinstance(y, Group):
            return equal(y, Group((x.u, x.v)))
        return equal(y, (x.u, x.v)) or (not x.directed and equal(y, (x.v, x.u)))
    if isinstance(x, Group):
        if not isinstance(y, Group):
            return y == () and not x.items
        return all(among(a, y.items) for a in x.items) and all(among(b, x.items) for b in y.items)
    if isinstance(x, tuple) and isinstance(y, tuple):
        return len(x) == len(y) and all(map(equal, x, y))
    return x == y


def graph(chance, name, labels, directed, most=5, simple=False):
    """The statements that make a graph, with loops and parallel edges, and its edges."""
    edges = []
    for at in range(chance.randint(1, most)):
        u, v = chance.choice(labels), chance.choice(labels)
        if not simple or not among((u, v), edges):
            edges.append(Link(f"{name}{at}", u, v, directed))
    word = "digraph" if directed else "graph"
    statements = [f"{name} := {word} {{}}"]
    statements += [f"{e.name} := add_edge({name}, {text(e.u)}, {text(e.v)})" for e in edges]
    return statements, edges


def disguised(chance, x):
    """A value that is often equal to x, and written otherwise."""
    if isinstance(x, Link):
        return chance.choice([x, (x.u, x.v), (x.v, x.u), Group((x.u, x.v))])
    if isinstance(x, Group):
        return Group(tuple(disguised(chance, each) for each in reversed(x.items)))
    return tuple(disguised(chance, each) for each in x) if isinstance(x, tuple) else x


def value(chance, labels, edges, depth=2):
    roll = chance.random()
    if roll < 0.15:
        return chance.choice(labels)
    if roll < 0.65 or not depth:
        return disguised(chance, chance.choice(edges))
    parts = [value(chance, labels, edges, depth - 1) for _ in range(chance.randint(0, 3))]
    return Group(tuple(distinct(parts))) if roll < 0.85 else tuple(parts)


def distinct(items):
    kept = []
    for item in items:
        kept += [] if among(item, kept) else [item]
    return kept
