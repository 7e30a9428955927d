"""Adjacency lists: each row has a vertex and then its neighbours, perhaps with lengths."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from gramp.formats.draft import Draft, Link, halve_loops, pair_mirrors
from gramp.formats.input import Input
from gramp.formats.tables.rows import SAMPLE_ROWS, Rows
from gramp.formats.values import counted, is_count, number, quote

ARROWS = ("->", "→", "=>", "-->")

_NAME = r""""[^"]*"|'[^']*'|[^\s,;:()\[\]{}]+"""
_LENGTH = r"[+-]?(?:[0-9.]+(?:[eE][+-]?[0-9]+)?|inf)"
_SIGNED = re.compile(r'("[^"]*"|[^,;\t]*?[^\s,;])\s*(--?>|→|=>|:(?=\s|$))(.*)')
_TIGHT_COLON = re.compile(r"([^\s,;:]+)\s*(:)([^:]*)")
_PLAIN = re.compile(r'("[^"]*"|[^\s,;|]*)()(.*)')
_HEADER = re.compile(r"(?i)\W*\w+\W+(?:neighbou?rs|adjacen\w+(?: \w+)?|successors|friends)\W*")
_PAIRS = {
    "(b, 5)": rf"[(\[{{]\s*({_NAME})\s*,\s*({_LENGTH})\s*[)\]}}]",
    "b(5)": rf"({_NAME})\s*[(\[]\s*(?:\w+\s*[=:]\s*)?({_LENGTH})\s*[)\]]",
    "b:5": rf"({_NAME})\s*:\s*({_LENGTH})(?![^\s,;])",
    "b,5": rf"({_NAME}),({_LENGTH})(?![^\s;])",
    "b 5": rf"({_NAME})[\s,;]+({_LENGTH})(?![^\s,;])",
}

Text = tuple[int, str]  # a line, after its number


class _List(NamedTuple):
    line: int
    head: str
    sign: str
    rest: str
    names: list[str]
    lengths: list[str] | None = None


def _unquoted(name: str) -> str:
    return name[1:-1] if len(name) > 1 and name[0] == name[-1] in "\"'" else name


def _links(lists: Iterable[_List], file: Input) -> list[Link]:
    return [
        Link(row.head, v, row.line, file.weight_of(row.lengths[k], row.line) if row.lengths else 1)
        for row in lists
        for k, v in enumerate(row.names)
    ]


def _mirrored(lists: list[_List]) -> bool:
    """Whether each neighbour that has a row names the vertex in turn, and some do."""
    heads = {row.head for row in lists}
    entries = {
        (row.head, v, row.lengths and row.lengths[k])
        for row in lists
        for k, v in enumerate(row.names)
        if v in heads and v != row.head
    }
    return bool(entries) and all((v, u, length) in entries for u, v, length in entries)


class Lists:
    """The rows of a file, or the first `most` of them, as adjacency lists."""

    def __init__(self, rows: Rows, most: int | None = None) -> None:
        self.file = rows.file
        self.separator = rows.separator
        texts = list(islice(self._texts(rows), most))
        self.whole = most is None or len(texts) < most
        self.headed = len(texts) > 1 and bool(_HEADER.fullmatch(texts[0][1]))
        self.title = texts.pop(0) if self.headed or _starts_with_title(texts) else None
        self.counts = texts.pop(0) if self._starts_with_counts(texts) else None
        self.tight = False  # whether the sign is a colon with no space after it
        self.space_first = False  # whether only white space follows the head, as in "1 2,3"
        self.has_marked_pairs = False  # whether more than a space joins a neighbour and a length
        self.unpaired: _List | None = None  # a row that breaks the pattern of the pairs
        self.lists = self._with_lengths(self._with_names(self._with_heads(texts)))
        self.heads = {row.head for row in self.lists}
        self.named = {v for row in self.lists for v in row.names}
        self.signed = any(row.sign for row in self.lists)
        self.distinct = len(self.heads) == len(self.lists)
        self.closed = self.named <= self.heads

    @cached_property
    def mirrored(self) -> bool:
        return _mirrored(self.lists)

    @property
    def mostly_closed(self) -> bool:
        return _share_of_heads(self.lists) > 1 / 2 if self.whole else self.mirrored

    @property
    def simple(self) -> bool:
        return all(len({row.head, *row.names}) > len(row.names) for row in self.lists)

    def _texts(self, rows: Rows) -> Iterator[Text]:
        for line, text in self.file.lines():
            if text.strip(",;|\t ") and not rows.is_comment(text, line):
                yield (
                    line,
                    re.sub(r"(?i)^(?:vertex|node) (?=\d+ ?(?::|->))", "", text.split(" # ")[0]),
                )

    def _starts_with_counts(self, texts: list[Text]) -> bool:
        words = texts[0][1].replace(",", " ").split() if len(texts) > 1 else []
        if len(words) not in (1, 2) or not all(map(is_count, words)):
            return False
        if all(_SIGNED.fullmatch(text) for _, text in texts[1:]):
            return True
        if len(words) > 1 and self.whole and int(words[0]) != len(texts) - 1:
            return False
        rest = [re.split(r"[\s,;]+", text) for _, text in texts[1:]]
        unseen = rest[0][0] == "0" and not any(words[0] in row for row in rest)
        return unseen or any(row[0] == words[0] for row in rest)

    def _with_heads(self, texts: list[Text]) -> list[_List]:
        """A sign counts only if every row of more than one word has it."""
        for pattern in (_SIGNED, _TIGHT_COLON):
            if all(pattern.fullmatch(text) or not re.search(r"[\s,;]", text) for _, text in texts):
                lists = [self._list(text, pattern) for text in texts]
                if any(row.sign for row in lists):
                    self.tight = pattern is _TIGHT_COLON
                    return lists
        pattern, mark = _PLAIN, re.escape(self.separator or "")
        spaced = re.compile(rf"[^\s{mark}]+\s+[^\s{mark}]+{mark}").match
        split = (text for _, text in texts if self.separator and self.separator in text)
        if mark and (self.file.separator or not all(map(spaced, split))):
            pattern = re.compile(rf'("[^"]*"|[^{mark}]*)()(.*)')
        self.space_first = pattern is _PLAIN or self.separator == "\t"
        return [self._list(text, pattern) for text in texts]

    def _list(self, text: Text, pattern: re.Pattern[str]) -> _List:
        match = pattern.fullmatch(text[1]) or _PLAIN.fullmatch(text[1])
        assert match is not None  # any line is plain
        rest = match[3].strip(",;| \t")
        rest = _without_brackets(_unquoted(rest) if self.headed else rest)
        return _List(text[0], _unquoted(match[1].strip()), match[2], rest, [])

    def _with_names(self, lists: list[_List]) -> list[_List]:
        """A name may have spaces or commas in it, if more of the names then head a row."""
        choices = [r"\s,;|", r"\t,;|"]
        if self.separator and not any(row.sign for row in lists):
            own = re.escape(self.separator)
            worded = any(number(row.head) is None for row in lists)
            choices = [own] if self.file.separator else [own, *choices] if worded else choices
        best: list[_List] = []
        for breaks in choices:
            name = re.compile(rf""" *("[^"]*"|'[^']*'(?![^{breaks}])|[^{breaks}]+)""")
            split = [row._replace(names=_names(name, row.rest)) for row in lists]
            best = max(best or split, split, key=_share_of_heads)
            if _share_of_heads(best) == 1:
                break
        return best

    def _with_lengths(self, lists: list[_List]) -> list[_List]:
        for spelling, pattern in _PAIRS.items():
            pair = re.compile(rf"[\s,;]*+(?:-> *)?{pattern}")
            tried = [_paired(pair, row) for row in lists]
            paired = [row for row in tried if row]
            several = any(len(row.names) > 1 for row in paired)
            marked = spelling != "b 5" and (spelling != "b,5" or several)
            filled, unpaired = sum(bool(row.rest) for row in paired), len(lists) - len(paired)
            fitting = filled > unpaired and (not unpaired or (marked and several))
            if fitting and self._are_lengths(spelling, paired, lists):
                self.has_marked_pairs = marked
                self.unpaired = lists[tried.index(None)] if unpaired else None
                return paired
        return lists

    def _are_lengths(self, spelling: str, paired: list[_List], plain: list[_List]) -> bool:
        """Whether `2,5` or `2 5` is a neighbour and a length, and not two neighbours."""
        if spelling in ("(b, 5)", "b(5)", "b:5"):  # or else one name, such as f(2) or chr1:500
            return not any(re.search("[(:]", row.head) for row in plain)
        if spelling == "b,5" and any(len(row.names) > 1 for row in paired):
            return True
        if (
            spelling == "b,5"
            and self.space_first
            and _share_of_heads(paired) > _share_of_heads(plain)
        ):
            return True
        if all(number(name) is None for row in paired for name in (row.head, *row.names)):
            return True
        grouped = re.compile(r"[^\s,;]+ +[^\s,;]+[,;] *[^\s,;]+ +[^\s,;]").match  # "2 5, 3 7"
        return any(grouped(row.rest) for row in plain) or (
            _mirrored(paired) and not (_mirrored(plain) and _share_of_heads(plain) == 1)
        )

    def draft(self, stated: bool | None) -> Draft:
        file = self.file
        self._check_rows()
        draft = Draft(file, (row.head for row in self.lists))
        links = _links(self.lists, file)
        draft.vertices.update(dict.fromkeys(link.v for link in links))
        kept, lonely = pair_mirrors(links)
        twice = len(links) - len(kept)
        arrows = any(row.sign in ARROWS for row in self.lists)
        draft.directed = bool(arrows or stated) if file.directed is None else file.directed
        draft.links = (
            links if draft.directed else halve_loops(kept) if twice and not lonely else kept
        )
        if file.directed is None and stated is None and twice:
            if arrows and not lonely:
                message = "the arrows made this a digraph, in which each arc has its reverse"
                file.warn(None, f"{message}; directed := false counts each edge once")
            elif lonely and not arrows:
                u, v, line, *_ = lonely[0]
                file.warn(
                    line,
                    f"{quote(u)} lists {quote(v)}, which does not list it alike, though "
                    f"{counted(twice, 'other edge')} stood in both rows; the graph was read as "
                    "undirected, and directed := true reads each entry as an arc",
                )
        if self._may_hide_lengths():
            doubt = "every number was read as a neighbour, but every second one may be a length"
            file.warn(None, f"{doubt}; if so, write each pair as (neighbour, length)")
        if self.counts:
            self._check_counts(draft, len(links))
        return draft

    def _check_rows(self) -> None:
        file = self.file
        if self.unpaired:
            cause = "each neighbour needs a number for its length, as in the other rows"
            raise file.error(self.unpaired.line, cause)
        for row in self.lists:
            if not row.head:
                raise file.error(row.line, "this row does not start with a vertex")
            if row.rest.count('"') % 2:
                raise file.error(row.line, "a quotation mark is never closed")
        if self.title and not self.headed:
            file.warn(self.title[0], f"the title {quote(self.title[1])} was passed over")
        for top in self.lists[:1] if file.format is None else ():
            if not (top.sign or top.names or top.head in self.named or is_count(top.head)):
                file.warn(top.line, f"{quote(top.head)} was read as a vertex, and not as a title")

    def _may_hide_lengths(self) -> bool:
        if any(row.lengths or len(row.names) % 2 for row in self.lists):
            return False
        firsts, seconds = ([v for row in self.lists for v in row.names[k::2]] for k in (0, 1))
        known = self.heads.union(firsts)
        strays = sum(v not in known for v in seconds)
        return 2 * strays > len(seconds) > 1 and all(number(v) is not None for v in seconds)

    def _check_counts(self, draft: Draft, entries: int) -> None:
        line, text = self.counts or (0, "")
        count, *claimed = map(int, text.replace(",", " ").split())
        if count != len(draft.vertices) or claimed not in ([], [entries], [len(draft.links)]):
            vertices = counted(len(draft.vertices), "vertex", "vertices")
            found = f"{vertices} and {counted(len(draft.links), 'edge')}"
            self.file.warn(line, f"the header says {text}, but the file has {found}")


def _starts_with_title(texts: list[Text]) -> bool:
    """Words above rows of another form, which use none of them."""
    if len(texts) < 3 or not texts[0][1][0].isalpha():
        return False
    words = set(re.findall(r"\w+", texts[0][1]))
    if any(words.intersection(re.findall(r"\w+", text)) for _, text in texts[1:SAMPLE_ROWS]):
        return False
    signed = _SIGNED.fullmatch(texts[0][1])
    bare = " " in (signed[1] if signed else texts[0][1]) and not (signed and signed[3])
    return all(text[0].isdigit() or (bare and _SIGNED.fullmatch(text)) for _, text in texts[1:])


def _names(name: re.Pattern[str], rest: str) -> list[str]:
    found = (_unquoted(word.strip()) for word in name.findall(rest))
    return [word for word in found if word and word not in ARROWS]


def _share_of_heads(lists: list[_List]) -> float:
    """How many of the neighbours have rows of their own, from 0 to 1."""
    named = {v for row in lists for v in row.names}
    return len(named & {row.head for row in lists}) / len(named) if named else 1


def _without_brackets(rest: str) -> str:
    wrapped = re.fullmatch(r"\[(.*)\]|\{(.*)\}|set\(\)", rest)
    if wrapped and not re.match(r"[^\[{]*[\]}]", rest[1:-1]):  # as in [2, 5] [3, 7]
        rest = wrapped[1] or wrapped[2] or ""
    return rest.strip(",; \t")


def _paired(pair: re.Pattern[str], row: _List) -> _List | None:
    """The row, if it is made of nothing but such pairs."""
    names, lengths, at = [], [], 0
    while at < len(row.rest):
        match = pair.match(row.rest, at)
        if match is None or number(match[2]) is None:
            return None
        names.append(_unquoted(match[1]))
        lengths.append(match[2])
        at = match.end()
    return row._replace(names=names, lengths=lengths)
