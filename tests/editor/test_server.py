"""The language server as a process, with pytest-lsp as the editor."""

import asyncio
from contextlib import asynccontextmanager

import pytest
from lsprotocol import types as t
from pygls.exceptions import JsonRpcException
from pygls.workspace import PositionCodec
from pytest_lsp import ClientServerConfig, client_capabilities

from gramp.analysis.cursor import open_call
from gramp.base.source import Source
from gramp.help.entries import HelpEntry
from gramp.lsp import replies
from gramp.lsp.positions import Positions
from tests.editor.support import SERVER
from tests.support import ROOT, environment

WIDTHS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


def units(text, encoding):
    codec, size = WIDTHS[encoding]
    return len(text.encode(codec)) // size


class Editor:
    def __init__(self, client, path, encoding):
        self.client, self.encoding = client, encoding
        self.file, self.version = t.TextDocumentIdentifier(path.as_uri()), 0

    async def type(self, text):
        """Gives the diagnostics."""
        uri, self.lines = self.file.uri, text.split("\n")
        self.version += 1
        if self.version == 1:
            item = t.TextDocumentItem(uri, "gramp", 1, text)
            self.client.text_document_did_open(t.DidOpenTextDocumentParams(item))
        else:
            item = t.VersionedTextDocumentIdentifier(self.version, uri)
            change = t.TextDocumentContentChangeWholeDocument(text)
            self.client.text_document_did_change(t.DidChangeTextDocumentParams(item, [change]))
        return await self.diagnostics()

    async def diagnostics(self):
        await self.client.wait_for_notification(t.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        return list(self.client.diagnostics[self.file.uri])

    def range(self, row, word):
        """Of the word's last appearance on that line."""
        start = units(self.lines[row].rpartition(word)[0], self.encoding)
        return t.Range(t.Position(row, start), t.Position(row, start + units(word, self.encoding)))

    def after(self, row, word):
        return {"text_document": self.file, "position": self.range(row, word).end}


@asynccontextmanager
async def editing(path, encoding):
    capabilities = client_capabilities("visual-studio-code")
    capabilities.general = t.GeneralClientCapabilities(position_encodings=[encoding])
    client = await ClientServerConfig(SERVER, server_env=environment()).start()
    try:
        async with asyncio.timeout(120):
            root = path.parent.as_uri()
            await client.initialize_session(t.InitializeParams(capabilities, root_uri=root))
            yield Editor(client, path, encoding)
    finally:
        await client.shutdown_session()
        await client.stop()
    assert client._server.returncode == 0


@pytest.mark.asyncio
async def test_a_session(tmp_path, capfd):
    encoding = "utf-8"  # the real Neovim of test_neovim.py counts in UTF-16
    folder = tmp_path / "a b∈"
    (folder / "deep").mkdir(parents=True)
    (user := folder / "deep" / "user.gramp").write_text('import "../𝑥.gramp"; print(𝑥)', "utf-8")
    async with editing(folder / "𝑥.gramp", encoding) as editor:
        client, file = editor.client, editor.file

        error, warning = await editor.type("# \f\u2028\r\n𝑥 := 1; print(𝑥 ∈ nowhere)\r\n𝑥 + 1")
        assert (error.range, error.severity) == (editor.range(1, "nowhere"), 1)
        assert (warning.range, warning.severity) == (editor.range(2, "𝑥 + 1"), 2)
        assert list(await client.text_document_formatting_async(formatting(file))) == [
            t.TextEdit(t.Range(t.Position(0, 0), t.Position(1, 0)), "#\r\n"),
            t.TextEdit(editor.range(2, "𝑥 + 1"), "𝑥 + 1\r\n"),
        ]

        await editor.type("import trees\n𝑥 := 1; print(𝑥 ∈ prim(𝑥), 𝑥 \\in\nsorted(𝑥, key := ")
        assert await client.text_document_formatting_async(formatting(file)) is None
        found = await client.text_document_completion_async(
            t.CompletionParams(**editor.after(1, "\\in"))
        )
        assert [x.text_edit for x in found.items] == [t.TextEdit(editor.range(1, "\\in"), "∈")]
        hover = await client.text_document_hover_async(t.HoverParams(**editor.after(1, "prim")))
        assert "Prim's algorithm" in hover.contents.value
        asked = t.SignatureHelpParams(**editor.after(2, ":= "))
        found = await client.text_document_signature_help_async(asked)
        assert found.signatures[0].parameters[found.active_parameter].label.startswith("key")
        place = await client.text_document_definition_async(
            t.DefinitionParams(**editor.after(1, "prim"))
        )
        library = ROOT / "stdlib" / "trees.gramp"
        assert place.uri == library.as_uri()
        assert library.read_text("utf-8").split("\n")[place.range.start.line] == "procedure prim(G)"

        assert await editor.type("𝑥 := 1\nprocedure f() return 𝑥 ∈ {𝑥} end") == []
        found = await client.text_document_document_symbol_async(t.DocumentSymbolParams(file))
        assert [x.selection_range for x in found] == [editor.range(0, "𝑥"), editor.range(1, "f")]
        here = editor.after(1, "𝑥")
        asked = t.ReferenceParams(t.ReferenceContext(False), **here)
        found = await client.text_document_references_async(asked)
        assert [x.uri for x in found] == [file.uri, file.uri, user.as_uri()]
        found = await client.text_document_prepare_rename_async(t.PrepareRenameParams(**here))
        assert found == editor.range(1, "𝑥")
        found = await client.text_document_rename_async(t.RenameParams(**here, new_name="y"))
        assert found.changes[file.uri][-1] == t.TextEdit(editor.range(1, "𝑥"), "y")
        (edit,) = found.changes[user.as_uri()]
        assert edit.range.start.character == units('import "../𝑥.gramp"; print(', encoding)
        with pytest.raises(JsonRpcException, match=r"cannot rename `𝑥`.*something else"):
            await client.text_document_rename_async(t.RenameParams(**here, new_name="f"))

        assert len(await editor.type('import "lib.gramp"')) == 1
        (folder / "lib.gramp").touch()
        saved = t.TextDocumentIdentifier((folder / "lib.gramp").as_uri())
        client.text_document_did_save(t.DidSaveTextDocumentParams(saved))
        assert await editor.diagnostics() == []
        assert await editor.type("(")
        client.text_document_did_close(t.DidCloseTextDocumentParams(file))
        assert await editor.diagnostics() == []
        assert client.messages == []
    assert "Traceback" not in capfd.readouterr().err


def formatting(file):
    return t.DocumentFormattingParams(file, t.FormattingOptions(8, False))


@pytest.mark.parametrize("encoding", WIDTHS)
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_positions(encoding, mark):
    text = "a∈𝑥\f\u2028b\n\n𝑥é"
    positions = Positions(Source("", mark + text), PositionCodec(encoding), bool(mark))
    for offset in range(len(text) + 1):
        *above, line = (mark + text[:offset]).split("\n")
        expected = t.Position(len(above), units(line, encoding))
        assert (positions.position(offset), positions.offset(expected)) == (expected, offset)
    assert positions.offset(t.Position(0, 99)) == text.index("\n")
    assert positions.offset(t.Position(99, 0)) == len(text)


def test_a_comment_stays_text_in_a_hover():
    entry = HelpEntry("f", 'f(a := "```")', "![x](y) <b>a*b*</b> `a*b`", "my_file")
    assert replies.help_text(entry, markdown=True).value.split("\n\n") == [
        '````gramp\nf(a := "```")\n````',
        r"!\[x\](y) \<b>a\*b\*\</b> `a*b`",
        r"my\_file",
    ]


@pytest.mark.parametrize(
    ("heading", "typed", "active"),
    [
        ('f(a, b := {1, 2}, c := ",")', "f([1, 2], ", "b := {1, 2}"),
        ('f(a, b := {1, 2}, c := ",")', "f(c := {1, ", 'c := ","'),
        ('f(a, b := {1, 2}, c := ",")', "f(c := 1, a := ", "a"),
        ("f(values…, hint := nil)", "f(1, 2, ", "values…"),
    ],
)
def test_the_active_parameter(heading, typed, active):
    found = replies.signature_help(HelpEntry("f", heading, "", ""), open_call(typed))
    assert found.signatures[0].parameters[found.active_parameter].label == active
