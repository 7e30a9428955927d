"""Compiled files, kept between runs. When all are found here, the parser is not even imported."""

from __future__ import annotations

import marshal
import os
import pickle
from contextlib import suppress
from functools import cache
from hashlib import blake2b

from gramp.base import cache as disk_cache
from gramp.base.errors import GrampError
from gramp.base.resources import GRAMMAR_FILE, PACKAGE_FOLDER
from gramp.base.source import Source
from gramp.compiler.interface import Compiled, Surroundings
from gramp.version import __version__

_SLOTS = 128
"""Users' programs share this many entries, so that the cache cannot grow without bound."""

_NO_PART_IN_CODE = {
    *("__pycache__", "analysis", "api", "commands", "formats", "formatter", "grading", "help"),
    *("lsp", "parallel", "pictures", "process", "repl", "trace"),
}
"""Any other folder of the package counts, a new one too."""


@cache
def _compiler_stamp() -> str:
    """Changes with anything that could change the code, and not with the times of files."""
    # Under PYTHONNODEBUGRANGES, code has no columns, which is where its sites are kept.
    columns = list(compile("x", "", "eval").co_positions())
    digest = blake2b(repr((__version__, columns)).encode())
    paths = [GRAMMAR_FILE]
    for folder, inner, names in os.walk(PACKAGE_FOLDER):
        inner[:] = sorted(set(inner) - _NO_PART_IN_CODE)
        paths += [os.path.join(folder, name) for name in sorted(names) if name.endswith(".py")]
    for path in paths:
        with suppress(OSError), open(path, "rb", buffering=0) as file:
            digest.update(file.read())
    return digest.hexdigest()


def compiled(source: Source, surroundings: Surroundings) -> Compiled:
    """The code of a whole script or module, which starts with no names but the built-ins."""
    key = disk_cache.fingerprint(
        _compiler_stamp(),
        surroundings.mode.value,
        repr(surroundings.barred),
        source.name,
        source.text,
    )
    place = source.path if source.library and source.path else f"slot {key[0] % _SLOTS}"
    if saved := disk_cache.read(place, key):
        code, rest, imported = pickle.loads(saved)
        result = Compiled(marshal.loads(code), *rest)
        with suppress(GrampError):  # an import that now fails is for the compiler to report
            if imported == _imported_names(result, surroundings):
                return result
    result = compile_afresh(source, surroundings)
    entry = marshal.dumps(result.code), result[1:], _imported_names(result, surroundings)
    disk_cache.write(place, key, pickle.dumps(entry))
    return result


def _imported_names(result: Compiled, surroundings: Surroundings) -> list[object]:
    return [surroundings.exports_of(module, is_file) for module, is_file in result.imports]


def compile_afresh(
    source: Source, surroundings: Surroundings, value_wanted: bool = False
) -> Compiled:
    from gramp.compiler.pipeline import compile_source  # and with it lark

    return compile_source(source, surroundings, value_wanted)
