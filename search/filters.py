"""Turns a question's filters into queries."""

from dataclasses import replace

from mappings.years import MOST_GAPS, gap_terms_holding
from search.catalogue import View
from search.facets import resolve
from search.query import EVERYTHING, And, Not, Or, Query, Range, Term, all_of
from search.question import Filter, Question, unknown_facet

YEARS = "years"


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


def filters_of(question: Question) -> dict[str, Query]:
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
        filters[YEARS] = overlapping(question.year_from, question.year_to)
    return filters


def values_of(filters: tuple[Filter, ...], facet: str) -> tuple[str, ...]:
    return tuple(sorted(value for name, value in filters if name == facet))


def overlapping(first: int | None, last: int | None) -> Query:
    """Records with a span that overlaps these years. `mappings.years` explains the gaps."""
    parts: list[Query] = []
    if first is not None:
        parts.append(Range("year_last", low=first))
    if last is not None:
        parts.append(Range("year_first", high=last))
    if first is not None and last is not None:
        inside = (
            And(tuple(Term("year_gaps", gap_terms_holding(gap, year)) for year in (first, last)))
            for gap in range(MOST_GAPS)
        )
        parts.append(Not(Or(tuple(inside))))
    return all_of(*parts)
