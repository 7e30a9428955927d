"""The module `submission`, whose names are not known until a file of tests runs.

Each is a live name without a signature. So the tests are compiled once for a whole class, and a
name that is missing, or takes other arguments, fails only where it is used.
"""

from collections.abc import Mapping, Sequence

from gramp.compiler.interface import External, live_name

SUBMISSION = "submission"

LINK = "$submission"
"""In `Compiled.builtins`: what those names are read from."""

_MEMBER = External(live=True)


def submitted_names(members: Sequence[str]) -> dict[str, External]:
    names = {f"{SUBMISSION}.{member}": _MEMBER for member in members}
    return names and names | {SUBMISSION: External(module=True)}


def links_to_submission(externals: Mapping[str, External]) -> dict[str, str]:
    return {live_name(name): LINK for name, external in externals.items() if external is _MEMBER}
