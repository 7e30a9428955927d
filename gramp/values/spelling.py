"""How Gramp's names and fields are spelled in Python."""

NATIVE_FIELDS = frozenset({"u", "v", "weight", "origin", "V", "E"})
"""Fields that are Python attributes of the same name, on edges and graphs and on nothing else."""

RESERVED_FIELDS = (NATIVE_FIELDS - {"weight"}) | {"directed", "Adj"}
"""Those that only a record can be given."""

TABLE_PREFIX = "$table."


def python_name(name: str) -> str:
    """A `$` cannot occur in a Gramp name, so it keeps Python's special names out of reach."""
    return f"{name}$" if name in ("None", "True", "False") or name.startswith("__") else name


def gramp_name(name: str) -> str:
    """The name as the program wrote it. It is empty for the compiler's, which start with `$`."""
    return name.partition("$")[0]


def python_attribute(field: str) -> str:
    """The attribute for a field. Only a record has any with a dot, so none is Python's own."""
    return field if field in NATIVE_FIELDS else f".{field}"


def field_names(field: str) -> tuple[str, str]:
    """The names by which compiled code reaches a field's `FieldStore`, and its table."""
    return f"$field.{field}", TABLE_PREFIX + field
