"""Lines up every hit in the transcriptions, with its context."""

from collections.abc import Iterator
from dataclasses import dataclass

from mappings.elements import by_term
from mappings.record import Record
from search.answer import matching
from search.catalogue import View
from search.highlights import highlight
from search.query import Request
from search.question import Question
from search.reading import read_query
from search.reading.model import Reading


@dataclass(frozen=True, slots=True)
class Line:
    left: str  # as written, with … where it was cut
    hit: str
    right: str
    record: Record
    term: str  # the element that holds the transcription


@dataclass(frozen=True, slots=True)
class Concordance:
    """Pages are of records, as in the list of results, so one record's lines stay together."""

    lines: list[Line]
    total: int  # the records, on all pages, with a hit in a transcription


def concordance(view: View, question: Question) -> Concordance:
    (found,) = view.run(Request(matching(view, question), question.size, question.offset, "sort_earliest"))
    reading = read_query(view, question.text)
    return Concordance([line for record in found.records for line in _lines(reading, record)], found.total)


def all_lines(view: View, question: Question) -> Iterator[Line]:
    """The lines of every page, for a download."""
    reading = read_query(view, question.text)
    for record in view.walk(matching(view, question)):
        yield from _lines(reading, record)


def _lines(reading: Reading, record: Record) -> Iterator[Line]:
    for text in by_term(record.elements).get("punctuatedTranscription", ()):
        for hit in (piece for piece, marked in highlight(reading, text) if marked):
            yield Line(*text.partition(hit), record, "punctuatedTranscription")
