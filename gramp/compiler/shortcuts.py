"""The shortcuts that a built-in may declare: plain Python to stand in place of a call.

Each has the built-in's own meaning. It either tests for its fast case and otherwise calls the
built-in, or fails on just the arguments that the built-in refuses; the runtime then calls the
built-in to get the message. In a template A, B and C are the arguments, F is the built-in, and X is
a spare variable. The first shortcut whose kinds the arguments are sure to have is used.
"""

from gramp.compiler.kinds import Kind


class Shortcut:
    def __init__(self, template: str, *kinds: Kind, ignores_pairs: bool = False) -> None:
        """One that `ignores_pairs` is used only where no pair meets an edge, with B in A."""
        self.ignores_pairs = ignores_pairs
        self.template = template
        self.kinds = kinds


class Value(Shortcut):
    """An expression. Its first use of each argument must be one that always runs."""


class Effect(Shortcut):
    """Statements, for a call whose result is not used."""


class Domain(Shortcut):
    """What a loop goes over, if nothing in the loop can change the graph."""


class EdgeTable(Domain):
    """The graph's own map from edges to far ends, which a loop can watch for changes."""


class Within(Shortcut):
    """What `in` and |…| may look at in place of the result, which would take time to make."""


class Partial(Shortcut):
    """A call that gives a record with these fields, and can leave out those that are not read.

    Its first parameter is `wanted`: the fields that are, or None for all.
    """

    def __init__(self, fields: str, *kinds: Kind) -> None:
        super().__init__(f"F.given(WANTED)({', '.join('ABC'[: len(kinds)])})", *kinds)
        self.fields = set(fields.split())


class Fold(Shortcut):
    """A call on a lazy comprehension, as the turn that takes each item A into RESULT.

    `finish` is the call's value. A generator would be slower, and would use the C stack, which
    limits recursion through it.
    """

    def __init__(self, start: str, template: str, finish: str = "RESULT") -> None:
        super().__init__(template, Kind.ANY)
        self.start = start
        self.finish = finish


LISTED = Fold("[]", "RESULT.append(A)", "F(RESULT)")
"""For a built-in that keeps all the items anyway."""
