"""Graph files: reading them and writing them. docs/files.md gives the rules."""

import gc
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from gramp.base.storage import describe_os_error, write_atomically
from gramp.formats.catalog import FORMATS, by_extension, detect, named
from gramp.formats.decoding import read_text
from gramp.formats.draft import Draft
from gramp.formats.input import FileError, Input
from gramp.formats.lengths import unused_lengths, unused_message
from gramp.formats.output import Output
from gramp.formats.packing import gzipped
from gramp.formats.values import quote
from gramp.graph.model import Graph

__all__ = ["load", "load_all", "save"]

_MANY_NEW_OBJECTS = 100_000  # fewer take the collector no time worth saving


def load(path: str, *, warn: Callable[[str], None], **options: Any) -> Graph:
    """The one graph in a file. The options are fields of `Input`."""
    graphs = load_all(path, warn=warn, **options)
    if len(graphs) > 1:
        hint = "load_all(path) gives a list of them all"
        raise FileError(f"{path}: it holds {len(graphs)} graphs", hint)
    return graphs[0]


def load_all(path: str, *, warn: Callable[[str], None], **options: Any) -> list[Graph]:
    """Each graph in a file."""
    file = Input(path, **options)
    _check_options(file)
    if any(c in file.path for c in "\n\t\r") and not os.path.exists(file.path):
        hint = r"in a string \n and \t are escapes: write / or \\ between folders"
        raise FileError(f"cannot read {quote(file.path)}: there is no such file", hint)
    if file.format is not None:
        file.format = named(file.format)
    with _bulk_work(file.path):
        file.text = read_text(file)
        if not file.text or file.text.isspace():
            raise file.error(None, "the file is empty")
        if file.format == "xlsx":
            file.format = None  # the sheet may hold any kind of table
        format = FORMATS[file.format or detect(file)]
        if format.module not in ("tables.plain", "node_link"):
            file.refuse_column_options()
        graphs = [_completed(file, graph) for graph in format.code().read(file)]
    if not graphs:
        raise file.error(None, f"read as {format.title}, it holds no graph")
    for message in dict.fromkeys(file.warnings):
        warn(message)
    return graphs


def save(
    graph: Graph, path: str, *, format: str | None = None, warn: Callable[[str], None]
) -> None:
    """Write the graph so that `load` gives it back, or refuse and leave the file as it was."""
    name = by_extension(path) if format is None else named(format)
    if name is None:
        raise FileError(
            f"cannot save {path}: its name does not tell the format",
            "end it in .graphml, .json, .gml, .gexf, .dot, .csv, .txt or .net, "
            'or give format := "graphml"',
        )
    if FORMATS[name].only_read:
        hint = "a .csv file suits a spreadsheet, .mtx holds a matrix, and .graphml any graph"
        raise FileError(f"cannot save {path}: Gramp only reads {FORMATS[name].title}", hint)
    with _bulk_work(path):
        output = Output(graph, path, name, FORMATS[name].title)
        data = "\n".join([*FORMATS[name].code().write(output), ""]).encode()
        if path.lower().endswith(".gz"):
            data = gzipped(data)
    try:
        write_atomically(path, data)
    except (OSError, ValueError) as error:
        raise output.error(describe_os_error(error)) from None
    for message in output.warnings:
        warn(message)


def _completed(file: Input, graph: Graph) -> Graph:
    """What is the same for all formats, once the graph has been read."""
    if file.vertices is not None:
        from gramp.formats.tables.vertices import with_vertices

        graph = with_vertices(_vertex_table(file, file.vertices), graph)
    if file.labels is not None:
        draft = Draft.of(file, graph, graph.adjacency)
        draft.require_names_from(file.labels)
        graph = draft.finish()
    if file.weight is None and (names := unused_lengths(graph)):
        choice = f'weight := {quote(names[0])} uses it, and weight := "" confirms this'
        file.warn(None, f"{unused_message(names)}; {choice}")
    return graph


def _vertex_table(file: Input, name: str) -> Input:
    """A sheet of the same workbook, or else a file."""
    if name.lower() in map(str.lower, file.sheets):
        table = Input(file.path, sheet=name, warnings=file.warnings)
    else:
        table = Input(name, encoding=file.encoding, holds_vertices=True, warnings=file.warnings)
    table.text = read_text(table)
    if table.sheet is not None:
        table.path += f", sheet {quote(name)}"
    if not table.sheets and not file.sheets and file.separator and file.separator in table.text:
        table.separator = file.separator
    return table


def _check_options(file: Input) -> None:
    if file.directed is not None and type(file.directed) is not bool:
        raise FileError("directed must be true or false")
    if file.encoding is not None and type(file.encoding) is not str:
        raise FileError('encoding must be a name, such as "cp1252"')
    if file.separator is not None and not re.fullmatch(r'[^"\n\r\0]+', file.separator):
        raise FileError('separator must be what stands between cells, such as ";", "\\t" or " "')
    for option in ("source", "target", "weight"):
        value = getattr(file, option)
        if not (value is None or type(value) is str or (type(value) is int and 0 < value < 2**31)):
            raise FileError(f"{option} must be a name, or the number of a column counted from 1")


@contextmanager
def _bulk_work(path: str) -> Iterator[None]:
    """Hold off the collector, which would walk the growing graph again and again."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    except MemoryError:
        raise FileError(f"{path}: there is not enough memory for this graph") from None
    finally:
        if collecting:
            if gc.get_count()[0] > _MANY_NEW_OBJECTS and not gc.get_freeze_count():
                gc.freeze()  # with unfreeze, this ages the new objects without walking them
                gc.unfreeze()
            gc.enable()
