"""What a failed `assert` shows."""

from __future__ import annotations

from typing import NamedTuple, NoReturn

from gramp.graph.derive import copy
from gramp.graph.model import Edge, Graph
from gramp.graph.sets import Set
from gramp.values.display import show, text_of
from gramp.values.faults import Fault

_FACT_LENGTH = 300
COUNTEREXAMPLE_LENGTH = 20_000
_MOST_KEPT = 200
"""Items in a value that is copied before each trial; a larger one is no use to paste back."""

NOTES = "gramp_notes"
"""An attribute of any exception: further lines for its report."""

Fact = tuple[str, object, bool]
"""The text of an expression, its value, and whether it is a loop's or a quantifier's variable."""


def keepsake(value: object) -> object:
    """The value as it is now, since a claim may change the graph or set that it is tried on."""
    if type(value) is Graph and len(value.adjacency) + len(value.edges) <= _MOST_KEPT:
        return copy(value)
    if type(value) is Set and len(value.members) <= _MOST_KEPT:
        return Set(value.members.copy())
    return value


class Remark(NamedTuple):
    """A line of its own among the facts. It is a `step` if it belongs to what is pasted."""

    text: str
    step: bool = False


def fail_assertion(evidence: tuple[Fact | Remark | None, ...], message: object) -> NoReturn:
    remarks = [each for each in evidence if isinstance(each, Remark)]
    facts = [each for each in evidence if each and not isinstance(each, Remark)]
    bindings = {text: value for text, value, bound in facts if bound}
    graphs = {name: value for name, value in bindings.items() if type(value) is Graph}

    def spell(edge: Edge) -> str | None:
        for name, graph in graphs.items():
            if edge in graph.edges and graph.edge_between(edge.u, edge.v) == edge:
                return f"edge({name}, {show(edge.u)}, {show(edge.v)})"
        return None

    notes = ["counterexample:"] * bool(bindings)
    for name, value in bindings.items():
        notes.append(f"  {name} := {show(value, COUNTEREXAMPLE_LENGTH, spell)}")
    notes += [f"  {remark.text}" for remark in remarks if remark.step]
    hint = None
    alike: dict[str, object] = {}
    for text, value, _ in facts:
        shown = show(value, _FACT_LENGTH)
        if text != shown and text not in bindings and f"{text} is {shown}" not in notes:
            notes.append(f"{text} is {shown}")
        if "…" not in shown and " -" in shown and alike.setdefault(shown, value) != value:
            hint = "edges that look alike differ if they are parallel, or are of different graphs"
    notes += [remark.text for remark in remarks if not remark.step]
    reason = "" if message is None else f": {text_of(message)}"
    raise Fault(f"assertion failed{reason}", hint, notes)
