"""Answers a question: a page of records, and the counts of every facet."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from analyzers.nodes import Span
from mappings.facets import FACETS, facets_for
from mappings.fields import SORTS
from mappings.record import Record, as_json
from mappings.years import spans_of
from search.catalogue import View
from search.facets import FacetTree, tree
from search.filters import YEARS, filters_of, values_of, with_paths
from search.query import EVERYTHING, Query, Request, all_of
from search.question import Question
from search.reading import Reading, read_query


@dataclass(frozen=True)
class Answer:
    question: Question  # with its filters as whole paths, which is what links should be made from
    reading: Reading
    total: int
    records: list[Record]
    facets: dict[str, FacetTree]
    timeline: dict[tuple[Span, ...], int]  # records for each distinct date, whatever the year filter


def answer(
    view: View, question: Question, *, timeline: bool = False, whole_facets: bool = False, within: Query = EVERYTHING
) -> Answer:
    """With `whole_facets`, no facet is cut to the question's `facet_size`. `within` narrows all of the answer."""
    key = ("answer", question, timeline, whole_facets, within)
    return view.cached(key, lambda: _answer(view, with_paths(view, question), timeline, whole_facets, within))


def matching(view: View, question: Question) -> Query:
    """What the question matches, for `View.walk`, `View.after` or a request of one's own."""
    return all_of(read_query(view, question.text).match, *filters_of(view, with_paths(view, question)).values())


def _answer(view: View, question: Question, timeline: bool, whole_facets: bool, within: Query) -> Answer:
    reading = read_query(view, question.text)
    match, filters = all_of(reading.match, within), filters_of(view, question)
    ranked = question.sort == "relevance" and bool(reading.boosts)
    page = Request(
        all_of(match, *filters.values()),
        limit=question.size,
        offset=question.offset,
        sort=None if ranked else SORTS[question.sort],
        boosts=reading.boosts if ranked else (),
    )

    names = question.facets
    if names is None:
        names = tuple(facet.name for facet in facets_for(staff=view.staff) if facet.in_record or facet.name in filters)
    fields = {name: FACETS[name].set_field for name in names} | ({YEARS: "spans_set"} if timeline else {})
    # A filter narrows every count but its own, so each filtered facet is counted by a request that leaves it out.
    by_left_out: dict[str | None, list[str]] = {}
    for name, field in fields.items():
        by_left_out.setdefault(name if name in filters else None, []).append(field)
    counting = [
        Request(all_of(match, *(q for name, q in filters.items() if name != left_out)), count=tuple(counted))
        for left_out, counted in by_left_out.items()
    ]

    found, *counted = view.run(page, *counting)
    sets = {field: values for response in counted for field, values in response.counts.items()}
    size = None if whole_facets else question.facet_size
    trees = {
        name: tree(name, sets[fields[name]], values_of(question.chosen, name), values_of(question.excluded, name), size)
        for name in names
    }
    dates = {spans: count for term, count in sets.get("spans_set", {}).items() if (spans := spans_of(term))}
    return Answer(question, reading, found.total, found.records, trees, dates)


def answer_json(found: Answer, item: Callable[[Record], dict[str, Any]] = as_json) -> dict[str, Any]:
    """The body of `/api/v1/search`, for `msgspec.json.encode`."""
    return {
        "total": found.total,
        "page": found.question.page,
        "size": found.question.size,
        "items": [item(record) for record in found.records],
        "facets": {name: facet.values for name, facet in found.facets.items()},
        "not_recorded": {name: facet.not_recorded for name, facet in found.facets.items()},
        "cut_facets": [name for name, facet in found.facets.items() if facet.cut],
    }
