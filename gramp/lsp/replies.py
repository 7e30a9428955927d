"""The analysis's answers as the protocol's messages."""

from __future__ import annotations

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import accumulate

from lsprotocol import types

from gramp.analysis.completion import NAME, Completion
from gramp.analysis.cursor import OpenCall
from gramp.analysis.outline import Heading
from gramp.base.errors import GrampError, GrampWarning
from gramp.base.source import Span
from gramp.help.entries import HelpEntry, is_verbatim
from gramp.lsp.positions import Positions
from gramp.syntax.lines import BRACKETS
from gramp.syntax.tokens import tokenize

_COMPLETION_KINDS = {
    "argument": types.CompletionItemKind.Property,
    "built-in": types.CompletionItemKind.Function,
    "field": types.CompletionItemKind.Field,
    "keyword": types.CompletionItemKind.Keyword,
    "module": types.CompletionItemKind.Module,
    "parameter": types.CompletionItemKind.Variable,
    "procedure": types.CompletionItemKind.Function,
    "variable": types.CompletionItemKind.Variable,
}
_SYMBOL_KINDS = {
    "procedure": types.SymbolKind.Function,
    "test": types.SymbolKind.Method,
    "variable": types.SymbolKind.Variable,
}


def diagnostic(error: GrampError, positions: Positions) -> types.Diagnostic:
    severities = types.DiagnosticSeverity
    lines = [error.message.removeprefix("warning: "), *error.notes]
    return types.Diagnostic(
        positions.range(error.span),
        "\n".join([*lines, f"hint: {error.hint}"] if error.hint else lines),
        severities.Warning if isinstance(error, GrampWarning) else severities.Error,
        source="gramp",
    )


def completion_item(found: Completion, rank: int, place: types.Range) -> types.CompletionItem:
    is_sign = found.detail.startswith("\\")
    return types.CompletionItem(
        f"{found.detail} {found.text}" if is_sign else found.text,
        kind=_COMPLETION_KINDS.get(found.detail, types.CompletionItemKind.Value),
        detail=None if is_sign else found.detail,
        sort_text=f"{rank:05}",
        filter_text=found.detail if is_sign else found.text,
        text_edit=types.TextEdit(place, found.text),
    )


def help_text(entry: HelpEntry, markdown: bool) -> types.MarkupContent:
    if not markdown:
        parts = [f"{entry.heading}    ({entry.origin})", entry.prose, entry.example]
        return types.MarkupContent(types.MarkupKind.PlainText, "\n\n".join(filter(None, parts)))
    parts = [_fenced(entry.heading, "gramp"), *map(_paragraph, entry.prose.split("\n\n"))]
    parts += [_fenced(entry.example, "text") if entry.example else "", _escaped(entry.origin)]
    return types.MarkupContent(types.MarkupKind.Markdown, "\n\n".join(filter(None, parts)))


def _fenced(code: str, language: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", code))])
    return f"{fence}{language}\n{code}\n{fence}"


def _paragraph(text: str) -> str:
    """A comment is text, apart from `code`; an indented one is a table."""
    if is_verbatim(text):
        return _fenced(text, "text")
    parts = re.split(r"(`[^`]+`)", " ".join(text.split()))
    return "".join(part if at % 2 else _escaped(part) for at, part in enumerate(parts))


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<&~]|^[-+#>]", r"\\\g<0>", text)


def signature_help(entry: HelpEntry, call: OpenCall) -> types.SignatureHelp:
    parameters = list(_parameters(entry.heading))
    names = [match[0] if (match := re.match(NAME, each)) else "" for each in parameters]
    rest = next((at for at, x in enumerate(parameters) if re.fullmatch(f"{NAME}…", x)), None)
    active = call.position if rest is None else min(call.position, rest)
    if call.named:
        active = names.index(call.named) if call.named in names else len(names)
    parts = [types.ParameterInformation(each) for each in parameters]
    signature = types.SignatureInformation(entry.heading, entry.summary or None, parts)
    return types.SignatureHelp([signature], 0, active)


def _parameters(heading: str) -> Iterator[str]:
    depth = start = 0
    for token in tokenize(heading):
        if depth == 1 and token.word in (",", ")") and heading[start : token.span[0]].strip():
            yield heading[start : token.span[0]].strip()
        depth += (token.word in BRACKETS) - (token.word in BRACKETS.values())
        if depth == 1 and (token.word == "," or not start):
            start = token.span[1]


def document_symbol(heading: Heading, positions: Positions) -> types.DocumentSymbol:
    return types.DocumentSymbol(
        name=heading.name,
        kind=_SYMBOL_KINDS[heading.kind],
        range=positions.range(heading.span),
        selection_range=positions.range(heading.name_span),
        children=[document_symbol(each, positions) for each in heading.children],
    )


def differences(old: str, new: str) -> Iterator[tuple[Span, str]]:
    """By whole lines, so that the cursor and marks on the other lines stay where they are."""
    before, after = (re.findall(r".*\n|.+", text) for text in (old, new))
    starts = [0, *accumulate(map(len, before))]
    for kind, first, stop, *replacement in SequenceMatcher(None, before, after).get_opcodes():
        if kind != "equal":
            yield (starts[first], starts[stop]), "".join(after[slice(*replacement)])
