"""Plain text as rows of cells: comments, the separator and quotation marks."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from gramp.formats.catalog import by_extension
from gramp.formats.input import Input
from gramp.formats.values import number

SAMPLE_ROWS = 100
"""The layout is judged from this many rows, so that a long file is walked only once."""

FORMULA = re.compile(r"'*[=+\-@]")
"""A spreadsheet runs a cell that starts so, unless an apostrophe is put before it."""

_SEPARATORS = "\t;,|"  # in order of preference: a decimal comma may stand beside the first two
_QUOTED = r'"([^"]*(?:""[^"]*)*)"'
_WORD = re.compile(rf"{_QUOTED}(?!\S)|(\([^()]*\)(?!\S)|\S+)")
_GROUPED = re.compile(r'"[^"]*"|\([^()]*\)|\{.*')
_DECIMAL_COMMA_ROW = re.compile(r"[^,]+\s[^,\s]+\s+[+-]?\d+,\d+")
# Bounded, since sorting a pile of accents takes quadratic time.
_ACCENTED_RUN = re.compile(r"[\0-\x7f]?[^\0-\x7f]{1,200}")
_COLOUR = re.compile("#[0-9a-fA-F]{6}")
_HASHTAG_AS_TARGET = re.compile(r"(?m)^[ \t]*(?![#%]\s)\S+[ \t]+#\w")


class TextRow(NamedTuple):
    line: int
    offset: int
    cells: list[str]  # trimmed, and without the empty ones at the end
    width: int  # with them


def canonical(text: str) -> str:
    """Names that look alike are alike, however their accents and spaces are stored."""
    if not text.isascii() and not unicodedata.is_normalized("NFC", text):
        text = _ACCENTED_RUN.sub(lambda run: unicodedata.normalize("NFC", run[0]), text)
    return text.replace("\xa0", " ")


class Rows:
    def __init__(self, file: Input) -> None:
        file.text = canonical(file.text)
        if stated := re.match(r'"?sep=([^\w\s"]|\t)"?.*', file.text):  # Excel's convention
            file.text = file.text[stated.end() :]
        self.file = file
        if file.separator is not None:
            self.separator = self._given_separator(file.separator)
        else:
            self.separator = stated[1] if stated else self._guess_separator()
        end = file.text.rfind("#") + 2
        self.hashtags = not self.separator and bool(_HASHTAG_AS_TARGET.search(file.text, 0, end))
        self.doubtful: dict[int, str] = {}  # comments such as "#a b", which could be edges
        self.head = list(islice(self.starting_at(1, 0), SAMPLE_ROWS))
        preamble = file.text[: self.head[0].offset] if self.head else file.text
        self.comments = [text.strip() for text in preamble.split("\n") if text.strip()]

    def _given_separator(self, mark: str) -> str | None:
        if mark == " ":
            return None
        if len(mark) == 1:
            return mark
        short = "\x1f" if "\t" in self.file.text else "\t"  # one that no cell has
        outside_quotes = rf'("[^"\n]*")|{re.escape(mark)}'
        self.file.text = re.sub(outside_quotes, lambda match: match[1] or short, self.file.text)
        return short

    def _guess_separator(self) -> str | None:
        """The mark that splits most lines alike; None stands for any white space."""
        lines = (text for _, text in self.file.lines() if text)
        sample = list(islice((t for t in lines if not t.startswith(("#", "%", "//"))), SAMPLE_ROWS))
        sample = sample or [t for _, t in self.file.lines() if re.match(r"#\w", t)][:SAMPLE_ROWS]
        bare = [_GROUPED.sub("x", text).partition(" # ")[0].replace(",\t", ",") for text in sample]
        table = (self.file.format or by_extension(self.file.name)) in ("csv", "tsv")

        def agreement(mark: str) -> int:
            counts = Counter(text.count(mark) for text in bare if mark in text)
            return counts.total() + max(counts.values(), default=0)

        best = max(_SEPARATORS, key=agreement)
        split = [text for text in bare if best in text]
        # Titles above a table lack its separator, and a name in a list may have a comma.
        throughout = all(best in text for text in bare[len(bare) // 3 :])
        if not split or not (table or throughout or 4 * len(split) >= 3 * len(bare)):
            return None
        spaced = {len(text.split()) for text in bare}
        if best != "\t" and not table and len(split) < len(bare) and spaced in ({2}, {3}):
            return None
        if best != "\t" and not table and spaced in ({2}, {3}) and _stands_in_names(best, bare):
            return None
        if best == "," and not table and all(map(_DECIMAL_COMMA_ROW.fullmatch, split)):
            return None
        if best == "\t" and self._only_aligned(bare, table):
            return None
        return best

    def _only_aligned(self, lines: list[str], table: bool) -> bool:
        """Whether tabs are mere white space between numbers, and mark no cell as empty."""
        rows = [text.split() for text in lines]
        if any(number(word) is None for words in rows for word in words):
            return False
        if re.search(r"(?m)^\t", self.file.text[:1000]) and len(rows[0]) != len(rows[-1]):
            return False
        return not any("\t\t" in text for text in lines) or (
            not table and len({len(words) for words in rows[1:]}) == 1
        )

    def after(self, skipped: int) -> Iterator[TextRow]:
        if skipped >= len(self.head):
            return iter(())
        return self.starting_at(self.head[skipped].line, self.head[skipped].offset)

    def starting_at(self, line: int, offset: int) -> Iterator[TextRow]:
        text = self.file.text
        while offset < len(text):
            end = text.find("\n", offset)
            end = len(text) if end < 0 else end
            content = text[offset:end]
            cells: list[str] = []
            if self.is_comment(content.strip(), line):
                pass
            elif self.separator and '"' in content:
                cells, end = self._quoted_cells(line, offset)
            else:
                cells = self.split(content)
            width = len(cells)
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield TextRow(line, offset, cells, width)
            line += 1 + text.count("\n", offset, end)
            offset = end + 1

    def is_comment(self, text: str, line: int) -> bool:
        if not text.startswith(("#", "%", "//")):
            return False
        if not re.match(r"[#%]\w|//\w", text):
            return not (self.separator and text.lstrip("#%/").startswith(self.separator))
        if self.separator:
            return self.separator not in text
        if self.hashtags and text[0] == "#":
            return False
        self.doubtful[line] = text
        return True

    def split(self, text: str) -> list[str]:
        if self.separator:
            cells = [cell.strip() for cell in text.split(self.separator)]
            return list(map(_unguarded, cells)) if "'" in text else cells
        extra = []
        if "{" in text and (mapping := re.search(r"\s\{(?=['\"}])", text)):
            text, extra = text[: mapping.start()], [text[mapping.start() :].strip()]
        if '"' in text or "(" in text:
            cells = [bare or quoted.replace('""', '"') for quoted, bare in _WORD.findall(text)]
        else:
            cells = text.split()
        if "#" in text:  # after the ends, a word that starts with # starts a comment
            marks = (k for k, cell in enumerate(cells) if k > 1 and cell.startswith("#"))
            cells = cells[: next((k for k in marks if not _COLOUR.fullmatch(cells[k])), None)]
        return cells + extra

    def _quoted_cells(self, line: int, offset: int) -> tuple[list[str], int]:
        """The cells of a row, which may run over several lines, and where it ends."""
        text, cells = self.file.text, []
        pattern = _cell_pattern(self.separator or ",")
        while True:
            match = pattern.match(text, offset)
            assert match is not None  # a cell may be empty
            quoted, bare = match.groups()
            cell = (bare if quoted is None else quoted.replace('""', '"')).strip()
            if quoted is None and cell.startswith('"') and cell.count('"') % 2:
                raise self.file.error(line, "a quotation mark is never closed")
            cells.append(_unguarded(cell))
            offset = match.end()
            if not text.startswith(self.separator or ",", offset):
                return cells, offset
            offset += 1


def _stands_in_names(mark: str, lines: list[str]) -> bool:
    """Whether white space, and not the mark, gives names that recur, as in `Paris,FR Lyon,FR`."""
    words = [text.split() for text in lines]
    if any(mark in (word[0], word[-1]) for row in words for word in row):
        return False

    def recurs(rows: list[list[str]]) -> bool:
        return not {row[0] for row in rows}.isdisjoint(row[1] for row in rows if row[1:])

    weighted = all(
        mark in row[0] and mark in row[1] and number(row[-1]) is not None for row in words
    )
    return (weighted or recurs(words)) and not recurs([text.split(mark) for text in lines])


@cache
def _cell_pattern(separator: str) -> re.Pattern[str]:
    mark = re.escape(separator)
    return re.compile(rf" *+{_QUOTED} *+(?=[{mark}\n]|\Z)|([^{mark}\n]*)")


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell
