"""The analysis of a text, in the terms of the page's editor."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from gramp.analysis.document import Document
from gramp.base.errors import GrampWarning
from gramp.browser.offsets import in_points, in_units
from gramp.help.entries import HelpEntry

_document = lru_cache(1)(Document)


def diagnostics(text: str) -> list[dict[str, Any]]:
    document = _document(text)
    return [
        {
            **in_units(document.source, error.span),
            "severity": "warning" if isinstance(error, GrampWarning) else "error",
            "message": "\n".join(filter(None, [error.message, *error.notes, error.hint])),
        }
        for error in document.diagnostics()
    ]


def completions(text: str, at: int) -> dict[str, Any] | None:
    document = _document(text)
    if not (found := document.completions(in_points(text, at))):
        return None
    options = [{"label": each.text, "detail": each.detail} for each in found]
    return {"from": in_units(document.source, (found[0].start, 0))["from"], "options": options}


def hover(text: str, at: int) -> dict[str, str] | None:
    return _help(_document(text).hover(in_points(text, at)))


def signature(text: str, at: int) -> dict[str, str] | None:
    return _help(_document(text).signature(in_points(text, at)))


def _help(entry: HelpEntry | None) -> dict[str, str] | None:
    if entry is None:
        return None
    return {"heading": entry.heading, "prose": entry.prose, "example": entry.example}


def definition(text: str, at: int) -> dict[str, Any] | None:
    """With the file, if that is another."""
    place = _document(text).definition(in_points(text, at))
    if place is None:
        return None
    source = place.source
    file = {"name": source.name, "text": source.text} if source.path else None
    return {**in_units(source, place.span), "file": file}
