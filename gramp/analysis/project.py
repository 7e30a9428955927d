"""The uses of a name in the other scripts of a folder."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Sequence

from gramp.analysis.document import Document, Location
from gramp.analysis.scripts import Files
from gramp.analysis.symbols import Symbol
from gramp.syntax.files import find_scripts


def canonical(text: str) -> str:
    """As the parser reads names: two spellings that look the same are one."""
    return unicodedata.normalize("NFC", text).replace("′", "'")


def mentioning(names: Sequence[str], document: Document, folders: Sequence[str]) -> list[Document]:
    """The document, then each other script that has one of the names anywhere in its text.

    Those are sought in the folders, beside the document, among its imports and in the editor.
    """
    script = document.symbols.script
    files = Files({**document.files.unsaved, script.home: document.source.text})
    beside = os.path.dirname(script.home)
    near = [os.path.join(beside, x) for x in _listing(beside) if x.endswith(".gramp")]
    imported = [x.home for x in document.symbols.outside.values() if x.script]
    paths = [*files.unsaved, *find_scripts(folders), *near, *imported]
    found = [document]
    for home in sorted({os.path.realpath(path) for path in paths if path} - {script.home}):
        text = files.text(home)
        if text is not None and any(name in canonical(text) for name in names):
            found.append(Document(text, home, files=files))
    return found


def _listing(folder: str) -> list[str]:
    try:
        return os.listdir(folder)
    except OSError:
        return []


def reaches_other_files(symbol: Symbol) -> bool:
    """A parameter does, as a named argument."""
    if symbol.script is None or symbol.kind == "parameter":
        return symbol.kind != "unknown"
    variable = symbol.script.variables.get(symbol.name)
    return symbol.kind == "file" or (variable is not None and variable.bindings[0].by is symbol.by)


def uses(document: Document, offset: int, folders: Sequence[str] = ()) -> list[Location]:
    """With the definition."""
    occurrence = document.symbols.at(offset)
    if occurrence is None:
        return []
    symbol, documents = occurrence.symbol, [document]
    if reaches_other_files(symbol):
        documents = mentioning([os.path.basename(symbol.name).split()[-1]], document, folders)
    return [
        Location(each.source, use.span)
        for each in documents
        for use in each.symbols.occurrences
        if use.symbol == symbol
    ]
