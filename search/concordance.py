"""Lines up every hit in the transcriptions, with its context."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mappings.elements import by_term
from mappings.fields import SORTS, scope
from mappings.record import Record
from search.answer import matching
from search.catalogue import View
from search.highlights import hits
from search.query import NOTHING, Query, Request, all_of, any_of
from search.question import Question
from search.reading import read_query
from search.reading.fielded import scoped
from search.reading.model import Mark
from search.reading.reader import refuse_too_large
from search.reading.scopes import kind_prefixes

CONTEXT = 20  # characters on each side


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
    """In the question's order. Every line is as relevant as the next, so relevance is the order of time."""
    within, marks = _sought(view, question)
    order = SORTS["date" if question.sort == "relevance" else question.sort]
    (found,) = view.run(Request(all_of(matching(view, question), within), question.size, question.offset, order))
    return Concordance([line for record in found.records for line in _lines(marks, record)], found.total)


def all_lines(view: View, question: Question) -> Iterator[Line]:
    """The lines of every page, in the catalogues' own order, for a download."""
    within, marks = _sought(view, question)
    return (line for record in view.walk(all_of(matching(view, question), within)) for line in _lines(marks, record))


def lined_up(view: View, question: Question) -> Query:
    """What narrows the question's matches to those with a line, for counting facets beside the concordance."""
    return _sought(view, question)[0]


def _sought(view: View, question: Question) -> tuple[Query, list[Mark]]:
    """What was typed is lined up. Only if no transcription holds that are its parts: 永宝用 of 西周永宝用.

    The filters take no part in the choice, so a facet's count stays the number of records that choosing it gives.
    """
    reading, prefixes = read_query(view, question.text), kind_prefixes("transcription")
    typed = [mark for mark in reading.marks if not (mark.implied or mark.sound)]
    typed = [mark for mark in typed if not mark.within or not mark.within.isdisjoint(prefixes)]
    # With 释文:王 among other words, it is 王 that is asked about.
    for marks in ([m for m in typed if m.within], [m for m in typed if not m.split], [m for m in typed if m.split]):
        if marks:
            within = any_of(*(phrase for mark in marks for phrase in scoped(prefixes, mark.pattern)))
            query = all_of(reading.match, within)
            refuse_too_large(query)
            if view.run(Request(query))[0].total:
                return within, marks
    return NOTHING, []


def _lines(marks: Sequence[Mark], record: Record) -> Iterator[Line]:
    for term, texts in by_term(record.elements).items():
        if scope(term) not in kind_prefixes("transcription"):
            continue
        for text in texts:
            reached = 0
            for start, end, _ in hits(marks, text, scope(term)):
                if end > reached:
                    reached = end
                    left, right = text[max(start - CONTEXT, 0) : start], text[end : end + CONTEXT]
                    left, right = "…" * (start > CONTEXT) + left, right + "…" * (end + CONTEXT < len(text))
                    yield Line(_one_line(left), _one_line(text[start:end]), _one_line(right), record, term)


def _one_line(text: str) -> str:
    return text.translate({ord(char): " " for char in "\n\r\t"})
