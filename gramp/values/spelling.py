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
    """Empty for the compiler's own names, which start with `$`."""
    return name.partition("$")[0]


def python_attribute(field: str) -> str:
    """Only a record has attributes with a dot, so `.name` reaches nothing of Python."""
    return field if field in NATIVE_FIELDS else f".{field}"


def field_names(field: str) -> tuple[str, str]:
    """Of the `FieldStore` of vertices and edges that has this name, and of its table."""
    return f"$field.{field}", TABLE_PREFIX + field
