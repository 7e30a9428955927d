"""The language server, on standard input and output."""

from __future__ import annotations

import asyncio
import logging
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.uris import from_fs_path, to_fs_path

from gramp.analysis.cursor import open_call
from gramp.analysis.document import Document, Location
from gramp.analysis.outline import outline
from gramp.analysis.project import uses
from gramp.analysis.renaming import renamable, rename
from gramp.analysis.scripts import Files
from gramp.base.errors import GrampError
from gramp.base.source import Source
from gramp.formatter.formatting import formatted, line_end
from gramp.lsp import replies
from gramp.lsp.positions import Positions
from gramp.version import __version__

_PAUSE_SECONDS = 0.15
"""A text is checked once typing has paused for this long."""


class _AtAPosition(Protocol):
    text_document: types.TextDocumentIdentifier
    position: types.Position


class Server(LanguageServer):
    def __init__(self) -> None:
        # Whole texts, since pygls would misplace an edit below a form feed.
        super().__init__("gramp", __version__, types.TextDocumentSyncKind.Full)
        self._checks: dict[str, asyncio.TimerHandle] = {}
        self.is_shut_down = False

    def _open_files(self) -> dict[str, str]:
        """The editor's address for each, by real path."""
        uris = [each.uri for each in self.workspace.text_documents.values()]
        return {os.path.realpath(path): uri for uri in uris if (path := to_fs_path(uri))}

    def text(self, uri: str) -> str:
        return self.workspace.get_text_document(uri).source

    def document(self, uri: str) -> tuple[Document, Positions]:
        unsaved = {home: self.text(each) for home, each in self._open_files().items()}
        text = self.text(uri)
        document = Document(text, to_fs_path(uri), files=Files(unsaved))
        return document, self._positions(document.source, text)

    def _positions(self, source: Source, text: str) -> Positions:
        return Positions(source, self.workspace.position_codec, text.startswith("\ufeff"))

    def at(self, asked: _AtAPosition) -> tuple[Document, int, Positions]:
        document, positions = self.document(asked.text_document.uri)
        return document, positions.offset(asked.position), positions

    def location(self, place: Location, asked: _AtAPosition) -> types.Location:
        uri: str | None = asked.text_document.uri
        if (path := place.source.path) and path != to_fs_path(asked.text_document.uri):
            uri = self._open_files().get(os.path.realpath(path))
        positions = self._positions(place.source, self.text(uri) if uri else "")
        uri = uri or from_fs_path(os.path.abspath(path or "")) or ""
        return types.Location(uri, positions.range(place.span))

    def folders(self) -> list[str]:
        uris = [folder.uri for folder in self.workspace.folders.values()]
        paths = [*map(to_fs_path, uris), self.workspace.root_path]
        return [path for path in paths if path and os.path.isdir(path)]

    def check_soon(self, uri: str) -> None:
        self.cancel_check(uri)
        self._checks[uri] = asyncio.get_running_loop().call_later(_PAUSE_SECONDS, self._check, uri)

    def cancel_check(self, uri: str) -> None:
        if waiting := self._checks.pop(uri, None):
            waiting.cancel()

    def _check(self, uri: str) -> None:
        document, positions = self.document(uri)
        found = [replies.diagnostic(error, positions) for error in document.diagnostics()]
        version = self.workspace.get_text_document(uri).version
        self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, found, version))


server = Server()


def serve() -> bool:
    """Whether the editor asked it to shut down before the end, as the protocol requires."""
    if sys.stdin.isatty():
        print("gramp: waiting for an editor to speak LSP; Ctrl-D ends this", file=sys.stderr)
    logging.getLogger("pygls.protocol.json_rpc").addFilter(_is_news)
    with open(sys.stdout.fileno(), "wb", closefd=False) as output:  # pygls closes what it is given
        server.start_io(stdout=output)
    return server.is_shut_down


def _is_news(record: logging.LogRecord) -> bool:
    """pygls would log a traceback for each refusal, which the editor is told of anyway."""
    return not (record.exc_info and isinstance(record.exc_info[1], JsonRpcException))


@contextmanager
def _refusals() -> Iterator[None]:
    try:
        yield
    except GrampError as error:
        raise JsonRpcException(error.message, types.LSPErrorCodes.RequestFailed.value) from None


@server.feature(types.SHUTDOWN)
def _shut_down(asked: None) -> None:
    server.is_shut_down = True


@server.feature(types.TEXT_DOCUMENT_DID_OPEN)
@server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
def _changed(told: types.DidOpenTextDocumentParams | types.DidChangeTextDocumentParams) -> None:
    server.check_soon(told.text_document.uri)


@server.feature(types.TEXT_DOCUMENT_DID_SAVE)
def _saved(told: types.DidSaveTextDocumentParams) -> None:
    """Any open script may import this one."""
    for each in server.workspace.text_documents.values():
        server.check_soon(each.uri)


@server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
def _closed(told: types.DidCloseTextDocumentParams) -> None:
    uri = told.text_document.uri
    server.cancel_check(uri)
    server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))


@server.feature(
    types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=[".", "\\"])
)
def _completion(asked: types.CompletionParams) -> types.CompletionList:
    document, offset, positions = server.at(asked)
    found = document.completions(offset)
    if asked.context and asked.context.trigger_character == ".":  # and not the dots of 1..n
        found = found if not document.source.text[:offset].endswith("..") else []
    items = [
        replies.completion_item(each, rank, positions.range((each.start, offset)))
        for rank, each in enumerate(found)
    ]
    # The editor must ask again within a sign's name, since `\in` leaves `\infty` out.
    return types.CompletionList(items=items, is_incomplete=any(x.detail[:1] == "\\" for x in found))


@server.feature(types.TEXT_DOCUMENT_HOVER)
def _hover(asked: types.HoverParams) -> types.Hover | None:
    document, offset, _ = server.at(asked)
    able = server.client_capabilities.text_document
    formats = (able and able.hover and able.hover.content_format) or ()
    entry = document.hover(offset)
    return entry and types.Hover(replies.help_text(entry, types.MarkupKind.Markdown in formats))


@server.feature(
    types.TEXT_DOCUMENT_SIGNATURE_HELP, types.SignatureHelpOptions(trigger_characters=["(", ","])
)
def _signature(asked: types.SignatureHelpParams) -> types.SignatureHelp | None:
    document, offset, _ = server.at(asked)
    entry, call = document.signature(offset), open_call(document.source.text[:offset])
    return replies.signature_help(entry, call) if entry and call else None


@server.feature(types.TEXT_DOCUMENT_DEFINITION)
def _definition(asked: types.DefinitionParams) -> types.Location | None:
    document, offset, _ = server.at(asked)
    place = document.definition(offset)
    return server.location(place, asked) if place else None


@server.feature(types.TEXT_DOCUMENT_REFERENCES)
def _references(asked: types.ReferenceParams) -> list[types.Location]:
    document, offset, _ = server.at(asked)
    found = [server.location(x, asked) for x in uses(document, offset, server.folders())]
    place = None if asked.context.include_declaration else document.definition(offset)
    return [each for each in found if not place or each != server.location(place, asked)]


@server.feature(types.TEXT_DOCUMENT_PREPARE_RENAME)
def _prepare_rename(asked: types.PrepareRenameParams) -> types.Range:
    document, offset, positions = server.at(asked)
    with _refusals():
        return positions.range(renamable(document, offset).span)


@server.feature(types.TEXT_DOCUMENT_RENAME)
def _rename(asked: types.RenameParams) -> types.WorkspaceEdit:
    document, offset, _ = server.at(asked)
    changes: dict[str, list[types.TextEdit]] = {}
    with _refusals():
        for source, span, text in rename(document, offset, asked.new_name, server.folders()):
            location = server.location(Location(source, span), asked)
            changes.setdefault(location.uri, []).append(types.TextEdit(location.range, text))
    return types.WorkspaceEdit(changes=changes)


@server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def _outline(asked: types.DocumentSymbolParams) -> list[types.DocumentSymbol]:
    document, positions = server.document(asked.text_document.uri)
    return [replies.document_symbol(x, positions) for x in outline(document.symbols.script)]


@server.feature(types.TEXT_DOCUMENT_FORMATTING)
def _formatting(asked: types.DocumentFormattingParams) -> list[types.TextEdit] | None:
    """A text with a syntax error, which is underlined already, gets no edits and no complaint."""
    uri = asked.text_document.uri
    document, positions = server.document(uri)
    with _refusals():
        try:
            text = formatted(document.source)
        except GrampError as error:
            if error.source is None:
                raise
            return None
    return [
        types.TextEdit(positions.range(span), new.replace("\n", line_end(server.text(uri))))
        for span, new in replies.differences(document.source.text, text)
    ]
