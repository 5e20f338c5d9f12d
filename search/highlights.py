"""Marks what a query matched, in the characters that the cataloguer wrote."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from analyzers.fold import MARK, fold
from analyzers.pinyin import syllables
from analyzers.tokens import tokens
from mappings.elements import by_term
from mappings.fields import column_scope, scope
from mappings.profiles import terms
from mappings.record import Record
from search.reading.model import Mark, Reading
from search.reading.scopes import kind_prefixes

Pieces: TypeAlias = list[tuple[str, bool]]  # the text in order, each piece marked or not

# Characters in a snippet, and before its first hit. Latin letters are half as wide, so twice as many are shown.
SNIPPET, LEAD = 64, 16


@dataclass(frozen=True, slots=True)
class Snippet:
    """The place outside its title where a record matched. One of `term` and `column` is set."""

    term: str | None
    column: str | None
    pieces: Pieces  # with … where the value was cut


class Hit(NamedTuple):
    start: int
    end: int
    mark: Mark


def highlight(reading: Reading, text: str, term: str | None = None) -> Pieces:
    """The text of this term, or of a title if none is given. A search in one element marks no other."""
    return _pieces(text, hits(reading.marks, text, scope(term or "title")), 0, len(text))


def snippet(reading: Reading, record: Record) -> Snippet | None:
    """The value that shows most of what the title does not. None if the title shows it all."""
    if not reading.marks:
        return None
    in_title = hits(reading.marks, record.title, scope("title"))
    shown = {hit.mark.pattern for hit in in_title}
    typed = [mark for mark in reading.marks if not (mark.implied or mark.split or mark.sound)]
    parts = [mark for mark in reading.marks if mark.split]
    if any(marks and all(mark.pattern in shown for mark in marks) for marks in (typed, parts)):
        return None
    # Of two values that name the same thing, the one that its facet was read from says why the record is here.
    sources = {prefix for mark in reading.marks if mark.implied for prefix in mark.within}
    best, chosen = (0, False, 0), None
    values = list(_values(record))
    folded = fold(" ".join(text for _, _, text in values)).replace(MARK, "")
    likely = [mark for mark in reading.marks if mark.sound or _may_hold(folded, mark)]
    for term, column, text in values:
        prefix = scope(term) if term else column_scope(column or "")
        found = hits(likely, text, prefix)
        new = [hit for hit in found if hit.mark.pattern not in shown]
        marks = {hit.mark for hit in new}
        worth = sum(len(mark.pattern) for mark in marks if not mark.implied), prefix in sources, len(marks)
        if new and worth > best:
            first = max(new, key=lambda hit: (not hit.mark.implied, len(hit.mark.pattern)))
            best, chosen = worth, Snippet(term, column, _around(text, found, first))
    return chosen


def hits(marks: Iterable[Mark], text: str, prefix: str) -> list[Hit]:
    """Every place where a mark stands in a value of this scope, in order. They may overlap."""
    folded = fold(text).replace(MARK, "")
    in_title = prefix in kind_prefixes("title")
    likely = [
        mark
        for mark in marks
        if (in_title if mark.sound else (not mark.within or prefix in mark.within) and _may_hold(folded, mark))
    ]
    if not likely:
        return []
    cut = tokens(text)
    written = [token.text for token in cut]
    spoken = syllables(text) if any(mark.sound for mark in likely) else []
    found = []
    for mark in likely:
        run, size = spoken if mark.sound else written, len(mark.pattern)
        for at in range(len(run) - size + 1):
            if run[at] == mark.pattern[0] and all(word in (None, run[at + i]) for i, word in enumerate(mark.pattern)):
                found.append(Hit(cut[at].start, cut[at + size - 1].end, mark))
    return sorted(found, key=lambda hit: (hit.start, -hit.end))


def _may_hold(folded: str, mark: Mark) -> bool:
    """Far cheaper than cutting the text into tokens."""
    return (mark.pattern[0] or "") in folded and (mark.pattern[-1] or "") in folded


def _values(record: Record) -> Iterator[tuple[str | None, str | None, str]]:
    for term, texts in by_term(record.elements).items():
        if term not in terms() or terms()[term].kind != "link":
            yield from ((term, None, text) for text in texts)
    for column, texts in record.extra.items():
        yield from ((None, column, text) for text in texts)


def _around(text: str, found: list[Hit], first: Hit) -> Pieces:
    scale = 2 if text[first.start].isascii() and text[max(first.start - LEAD, 0)].isascii() else 1
    start = max(0, min(first.start - LEAD * scale, len(text) - SNIPPET * scale))
    end = min(len(text), max(start + SNIPPET * scale, first.end + LEAD))
    if scale > 1:
        start = start and (text.find(" ", start, first.start) + 1 or start)
        end = end if end == len(text) else max(text.rfind(" ", first.end, end), first.end)
    before, after = [("…", False)] * (start > 0), [("…", False)] * (end < len(text))
    return [*before, *_pieces(text, found, start, end), *after]


def _pieces(text: str, found: list[Hit], start: int, end: int) -> Pieces:
    """The text from `start` to `end`, with hits that touch made one."""
    edges = [start]
    for hit in found:
        first, last = max(hit.start, start), min(hit.end, end)
        if first >= last:
            continue
        if len(edges) > 1 and first <= edges[-1]:
            edges[-1] = max(edges[-1], last)
        else:
            edges += [first, last]
    edges.append(end)
    return [(text[edges[at] : edges[at + 1]], at % 2 == 1) for at in range(len(edges) - 1) if edges[at] < edges[at + 1]]
