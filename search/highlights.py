"""Marks what a query matched, in the characters that the cataloguer wrote."""

from dataclasses import dataclass
from typing import TypeAlias

from analyzers.tokens import tokens
from mappings.elements import by_term
from mappings.record import Record
from search.reading.model import Reading

Pieces: TypeAlias = list[tuple[str, bool]]  # the text in order, each piece marked or not


@dataclass(frozen=True, slots=True)
class Snippet:
    """The place outside its title where a record matched. One of `term` and `column` is set."""

    term: str | None
    column: str | None
    pieces: Pieces  # with … where the value was cut


def highlight(reading: Reading, text: str, term: str | None = None) -> Pieces:
    """Give the text's `term` where it is known, so that a search in one element marks no other."""
    found = tokens(text)
    folded = tuple(token.text for token in found)
    for mark in reading.marks:
        for at in range(len(folded)):
            if folded[at : at + len(mark.pattern)] == mark.pattern:
                start, end = found[at].start, found[at + len(mark.pattern) - 1].end
                return [p for p in ((text[:start], False), (text[start:end], True), (text[end:], False)) if p[0]]
    return [(text, False)]


def snippet(reading: Reading, record: Record) -> Snippet | None:
    for term, texts in by_term(record.elements).items():
        for text in texts:
            if text != record.title and any(marked for _, marked in highlight(reading, text)):
                return Snippet(term, None, highlight(reading, text))
    return None
