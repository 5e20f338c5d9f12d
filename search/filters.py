"""Turns a question's filters into queries."""

import math
from dataclasses import replace

from mappings.years import spans_of
from search.catalogue import View
from search.facets import resolve
from search.query import EVERYTHING, Not, Query, Range, Request, Term, all_of, any_of
from search.question import Filter, Question, unknown_facet

YEARS = "years"
_MOST_TERMS = 50_000  # Elasticsearch takes 65,536 in one query


def with_paths(view: View, question: Question) -> Question:
    """The question with each filter's name replaced by the paths that it means."""
    for facet in (*(facet for facet, _ in (*question.chosen, *question.excluded)), *(question.facets or ())):
        if not view.may_use(facet):
            raise unknown_facet(facet)

    def paths(filters: tuple[Filter, ...]) -> tuple[Filter, ...]:
        return tuple({(facet, path): None for facet, value in filters for path in resolve(view, facet, value)})

    chosen, excluded = paths(question.chosen), paths(question.excluded)
    if (chosen, excluded) == (question.chosen, question.excluded):
        return question
    return replace(question, chosen=chosen, excluded=excluded)


def filters_of(view: View, question: Question) -> dict[str, Query]:
    """One query for each facet and measure that narrows the question, and one for its years. Give it `with_paths`."""
    filters: dict[str, Query] = {}
    for facet in sorted({facet for facet, _ in (*question.chosen, *question.excluded)}):
        chosen, excluded = values_of(question.chosen, facet), values_of(question.excluded, facet)
        filters[facet] = all_of(
            Term(facet, chosen) if chosen else EVERYTHING, Not(Term(facet, excluded)) if excluded else EVERYTHING
        )
    for name, number in question.bounds:
        measure, _, end = name.rpartition("_")
        filters[name] = Range(measure, low=number) if end == "from" else Range(measure, high=number)
    if question.year_from is not None or question.year_to is not None:
        filters[YEARS] = overlapping(view, question.year_from, question.year_to)
    return filters


def values_of(filters: tuple[Filter, ...], facet: str) -> tuple[str, ...]:
    return tuple(sorted(value for name, value in filters if name == facet))


def overlapping(view: View, first: int | None, last: int | None) -> Query:
    """Records with a span that overlaps these years. A catalogue has few distinct dates, so they are listed."""
    low, high = -math.inf if first is None else first, math.inf if last is None else last
    spans = view.table("spans", lambda: _spans_in_use(view))
    terms = tuple({term: None for start, end, term in spans if start <= high and end >= low})
    return any_of(*(Term("spans_set", terms[at : at + _MOST_TERMS]) for at in range(0, len(terms), _MOST_TERMS)))


def _spans_in_use(view: View) -> list[tuple[int, int, str]]:
    (found,) = view.run(Request(EVERYTHING, count=("spans_set",)))
    return [(first, last, term) for term in sorted(found.counts["spans_set"]) for first, last in spans_of(term)]
