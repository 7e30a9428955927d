"""Finding the help for a name, and laying it out for a terminal."""

from __future__ import annotations

import os
import re
import textwrap
from collections.abc import Iterator
from types import FunctionType

from gramp.base.errors import GrampError
from gramp.base.resources import standard_module_path, standard_modules
from gramp.builtins.registry import GROUPS
from gramp.compiler.check.unknown_names import USUAL_NAMES, advise
from gramp.help import entries
from gramp.help.entries import HelpEntry
from gramp.help.forms import FORMS
from gramp.runtime.session import Session
from gramp.syntax.signs import SIGN_WORDS
from gramp.values.display import summary
from gramp.values.procedures import signature_of
from gramp.values.spelling import python_name

_WIDTH = 80
_MOST_FOUND = 12


def help_on(name: str | None, session: Session) -> str:
    if name is None:
        return session.guarded(lambda: _overview(session))
    if name not in session.variables:
        if name in standard_modules():
            return session.guarded(lambda: _module(standard_module_path(name), session))
        if name.endswith(".gramp"):
            return session.guarded(lambda: _module(name, session))
    try:
        entry = require_entry(name, session)
    except GrampError:
        if found := session.guarded(lambda: _search(name, session)):
            return found
        raise
    body = _wrapped(entry.prose) + (f"\n\n{entry.example}" if entry.example else "")
    return f"{entry.heading}    ({entry.origin})\n\n{textwrap.indent(body, '  ')}".rstrip()


def require_entry(name: str, session: Session) -> HelpEntry:
    def search() -> HelpEntry:
        if entry := entry_in_scope(name, session):
            return entry
        library = _library(session, private=True)
        if name in library:
            return library[name]
        known = [*session.modules.builtins, *library, *standard_modules(), *session.variables]
        hint = advise(name, known, lambda name: None) or "with no name, help lists what there is"
        raise GrampError(f"there is nothing named `{name}`", hint=hint)

    return session.guarded(search)


def entry_in_scope(name: str, session: Session) -> HelpEntry | None:
    """What the name means to the session's next input."""
    variables = session.variables
    if name in variables or name in session.namespace.imported:
        external = session.namespace.imported.get(name)
        if name not in variables and external and external.builtin:
            return entries.builtin_entry(session.modules.builtins[external.builtin])
        value = variables.get(name, session.namespace.builtins.get(python_name(name)))
        if name not in variables and external and external.module:
            return HelpEntry(name, name, "", "a module")
        if not isinstance(value, FunctionType):
            return HelpEntry(name, name, "", summary(value))
        return entries.function_entry(value) or HelpEntry(
            name, str(signature_of(value)), "", "procedure"
        )
    if name in session.modules.builtins:
        return entries.builtin_entry(session.modules.builtins[name])
    return FORMS.get(name) or FORMS.get(SIGN_WORDS.get(name, name).removeprefix("not "))


def _library(session: Session, private: bool = False) -> dict[str, HelpEntry]:
    return {
        entry.name: entry
        for module in standard_modules()
        for entry in entries.module_entries(standard_module_path(module), session.modules, private)
    }


def _search(query: str, session: Session) -> str:
    """The entries that have each word of the query, those that have them soonest first."""
    words = [_stem(word) for word in re.findall(r"[^\W_]+", query.lower())]
    builtins = map(entries.builtin_entry, session.modules.builtins.values())
    forms = {entry.heading: entry for entry in reversed(FORMS.values())}.values()
    ranked = []
    for entry in (*_library(session).values(), *builtins, *forms):
        usual = " ".join(other for other, name in USUAL_NAMES.items() if name == entry.name)
        text = ""
        for rank, part in enumerate((entry.name, f"{usual} {entry.summary}", entry.prose)):
            text += " " + part.lower().replace("olor", "olour").replace("_", " ")
            if words and all(re.search(rf"\b{re.escape(word)}", text) for word in words):
                ranked.append((rank, entry))
                break
    found = [entry for _, entry in sorted(ranked, key=lambda pair: pair[0])]
    lines = [
        f"  {entry.heading}    ({entry.origin})\n{_wrapped(entry.summary, ' ' * 6)}"
        for entry in found[:_MOST_FOUND]
    ]
    if found[_MOST_FOUND:]:
        lines.append(_wrapped(f"and {', '.join(each.name for each in found[_MOST_FOUND:])}", "  "))
    return (
        "\n".join([f"Nothing is named `{query}`, but these mention it:", *lines]) if found else ""
    )


def _stem(word: str) -> str:
    word = word.replace("olor", "olour")
    return word.removesuffix("s") if len(word) > 3 else word


def _wrapped(prose: str, indent: str = "") -> str:
    return "\n\n".join(
        paragraph
        if entries.is_verbatim(paragraph)
        else textwrap.fill(
            paragraph,
            _WIDTH - 2,
            initial_indent=indent,
            subsequent_indent=indent,
            break_on_hyphens=False,
        )
        for paragraph in prose.split("\n\n")
    )


def _module(path: str, session: Session) -> str:
    parts = [os.path.basename(path).removesuffix(".gramp")]
    parts.append(_wrapped(entries.opening_comment(session.modules.unit(path).source), "  "))
    listing = [
        f"  {entry.heading}\n{_wrapped(entry.summary, ' ' * 6)}".rstrip()
        for entry in entries.module_entries(path, session.modules)
    ]
    return "\n\n".join(filter(None, [*parts, "\n".join(listing)]))


def chapters(session: Session) -> Iterator[tuple[str, str, list[HelpEntry]]]:
    """Each group of built-ins and each standard module: its title, opening text and entries."""
    modules = session.modules
    for group, title in GROUPS.items():
        builtins = [each for each in modules.builtins.values() if each.group == group]
        yield title, "", list(map(entries.builtin_entry, builtins))
    for module in standard_modules():
        path = standard_module_path(module)
        text = entries.opening_comment(modules.unit(path).source)
        yield f"import {module}", text, entries.module_entries(path, modules)


def _overview(session: Session) -> str:
    sections = {"The language": [word for word in FORMS if word[0].isalpha() or word in ":=∑"]}
    sections |= {title: [entry.name for entry in found] for title, _, found in chapters(session)}
    return "\n".join(
        f"{title}\n{_wrapped(' '.join(names), '    ')}" for title, names in sections.items()
    )
