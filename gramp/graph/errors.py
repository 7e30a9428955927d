"""The error that a primitive raises for a bad argument."""

from collections.abc import Callable

Writer = Callable[[object], str]


class GraphError(Exception):
    """A message with a `{}` for each value, so that the caller chooses how values are written.

    `{kind}` is the first value with its kind, as in "the number 3".
    """

    def __init__(self, template: str, *values: object, hint: str | None = None) -> None:
        super().__init__(template, *values)
        self.template = template
        self.values = values
        self.hint = hint

    def worded(self, show: Writer, describe: Writer) -> str:
        kind = describe(self.values[0]) if "{kind}" in self.template else None
        return self.template.format(*map(show, self.values), kind=kind)

    def __str__(self) -> str:
        return self.worded(repr, repr)
