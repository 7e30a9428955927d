"""What a failed `assert` shows."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, NamedTuple, NoReturn

from gramp.graph.derive import copy
from gramp.graph.model import Edge, Graph
from gramp.graph.sets import Set
from gramp.messages.differences import differences, missing
from gramp.values.display import show, text_of
from gramp.values.families import family_of
from gramp.values.faults import Fault

_FACT_LENGTH = 300
_SHORT_LENGTH = 60
"""Values that are no longer than this can be compared by eye."""

_IS_SIMPLE = re.compile(r"[\w'.]+(\([^()]*\)|\[[^\[\]]*\]|\.\w+)*")
COUNTEREXAMPLE_LENGTH = 20_000
_MOST_KEPT = 200
"""Items in a value that is copied before each trial; a larger one is no use to paste back."""

NOTES = "gramp_notes"
"""An attribute of any exception: further lines for its report."""

Fact = tuple[str, object, bool]
"""The text of an expression, its value, and whether it is a loop's or a quantifier's variable."""


def add_notes(error: BaseException, notes: Iterable[str]) -> None:
    setattr(error, NOTES, [*getattr(error, NOTES, ()), *notes])


def keepsake(value: object, domain: object) -> object:
    """The value as it is now, since a claim may change the graph or set that it is tried on.

    A family's graph is not copied, as `as_given` can make it again.
    """
    if type(value) is Graph and family_of(domain):
        return value
    if type(value) is Graph and len(value.adjacency) + len(value.edges) <= _MOST_KEPT:
        return copy(value)
    if type(value) is Set and len(value.members) <= _MOST_KEPT:
        return Set(value.members.copy())
    return value


def as_given(value: object, domain: object) -> object:
    family = family_of(domain)
    return family.as_given(value) if family and type(value) is Graph else value


class Comparison(NamedTuple):
    """Among the facts: two values, and their texts, that `=` or `⊆` did not hold between."""

    relation: str
    left: object
    right: object
    left_text: str
    right_text: str

    def notes(self) -> list[str]:
        if max(len(show(each, _FACT_LENGTH)) for each in (self.left, self.right)) <= _SHORT_LENGTH:
            return []
        texts = [
            x if _IS_SIMPLE.fullmatch(x) else f"({x})" for x in (self.left_text, self.right_text)
        ]
        if any(len(each) > 30 for each in texts):
            texts = ["left", "right"]
        explain = differences if self.relation == "=" else missing
        return explain(self.left, self.right, texts[0], texts[1])


class Remark(NamedTuple):
    """A line of its own among the facts. It is a `step` if it belongs to what is pasted."""

    text: str
    step: bool = False


def fail_assertion(evidence: tuple[Any, ...], message: object) -> NoReturn:
    notes, hint = notes_on(evidence)
    reason = "" if message is None else f": {text_of(message)}"
    raise Fault(f"assertion failed{reason}", hint, notes)


def notes_on(evidence: tuple[Any, ...]) -> tuple[list[str], str | None]:
    """The lines that show the facts, comparisons and remarks, and any hint that they call for."""
    remarks = [each for each in evidence if isinstance(each, Remark)]
    facts: list[Fact] = [each for each in evidence if type(each) is tuple]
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
    notes += [line for each in evidence if isinstance(each, Comparison) for line in each.notes()]
    notes += [remark.text for remark in remarks if not remark.step]
    return notes, hint
