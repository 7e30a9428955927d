"""Which of the costlier meanings can arise in a file at all, so that the rest pay nothing."""

from __future__ import annotations

from collections.abc import Callable

from gramp.base.source import Source
from gramp.compiler.interface import External, Mode
from gramp.compiler.kinds import Kind
from gramp.compiler.resolve.names import Names
from gramp.compiler.resolve.scopes import paired_values, targets
from gramp.syntax import nodes as n
from gramp.values.spelling import RESERVED_FIELDS

_MAKE_PAIRS = ("product", "zip", "subsets", "permutations", "tuple", "items", "set")


class Reach:
    """The library gives vertices no fields, and its procedures refuse pairs in place of edges."""

    def __init__(self, source: Source, names: Names, everything: bool) -> None:
        self._library = source.library
        self._interactive = everything or names.mode is Mode.INTERACTIVE
        nodes = list(names.top.node.walk())
        meanings = [names.meaning[name] for name, _ in names.reads]
        externals = [each for each in meanings if isinstance(each, External)]
        self._is_open = (  # whether other code of the user's runs beside this
            self._interactive
            or names.mode is Mode.MODULE
            or any(isinstance(node, n.Import) and node.is_file for node in nodes)
            or any(
                each.signature is None and not each.builtin and each.kind is Kind.ANY
                for each in externals
            )
        )
        self._assigned = [
            target
            for node in nodes
            if isinstance(node, n.Assign)
            for target in targets(node.target)
            if isinstance(target, n.Field)
        ]
        made = any(each.builtin in _MAKE_PAIRS for each in externals) or _writes_a_pair(nodes)
        self.has_pairs = not self._library and (self._is_open or made)
        # What a look-up may miss in a hash table, and yet find by its ends.
        self.joining = Kind.NOTHING if self._library else Kind.OTHER_TUPLE | Kind.SET
        self.joining |= Kind.EDGE if self.has_pairs else Kind.NOTHING

    def may_be_on_a_vertex(self, field: str, kind: Callable[[n.Expression], Kind]) -> bool:
        if self._library or field in RESERVED_FIELDS:
            return False
        # `e.weight` is in every inner loop, so a vertex's weight is seen only by its own file.
        others = Kind.RECORD | Kind.EDGE if field == "weight" else Kind.RECORD
        if self._interactive or (self._is_open and field != "weight"):
            return True
        return any(each.name == field and kind(each.owner) not in others for each in self._assigned)


def _writes_a_pair(nodes: list[n.Node]) -> bool:
    no_values: set[n.Node] = set()
    for node in nodes:
        if isinstance(node, n.Generator):
            no_values.update(node.pattern.walk())
        elif isinstance(node, n.Assign) and isinstance(node.target, n.Collection):
            no_values.add(node.target)
            no_values.update([node.value] if paired_values(node.target, node.value) else [])
    return any(
        isinstance(node, n.Collection) and len(node.items) == 2 and node not in no_values
        for node in nodes
    )
