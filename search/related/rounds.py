"""Runs several searches side by side, so that each round of their requests is one trip to the engine."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from analyzers.tokens import words
from mappings.fields import whole_key
from mappings.record import Record
from search.catalogue import View
from search.query import Boost, Not, Query, Request, Response, Term, all_of
from search.related.model import Reason

T = TypeVar("T")

# It yields requests and is sent their responses, until it returns its result.
Search: TypeAlias = Generator[Sequence[Request], Sequence[Response], T]

PER_TITLE = 2
_MOST_TRIES = 3


@dataclass(frozen=True)
class Finding:
    """The candidates that one search found, and its reasons for any candidate, whichever search found it."""

    records: Sequence[Record] = ()
    reasons: Callable[[Record], Sequence[Reason]] = lambda record: ()


def run_together(view: View, searches: Sequence[Search[T]]) -> list[T]:
    results: dict[int, T] = {}
    answers: dict[int, Sequence[Response] | None] = dict.fromkeys(range(len(searches)))
    while answers:
        asked: dict[int, Sequence[Request]] = {}
        for at, answer in answers.items():
            try:
                asked[at] = next(searches[at]) if answer is None else searches[at].send(answer)
            except StopIteration as end:
                results[at] = end.value
        responses = iter(view.run(*(request for requests in asked.values() for request in requests)))
        answers = {at: [next(responses) for _ in requests] for at, requests in asked.items()}
    return [results[at] for at in range(len(searches))]


def title_key(record: Record) -> str:
    """The record's term in `whole_title`."""
    return whole_key(words(record.title))


def varied(query: Query, boosts: tuple[Boost, ...], wanted: int) -> Search[tuple[list[Record], int]]:
    """The best matches and their total. Where one title fills the answer, it asks again without that title."""
    records: list[Record] = []
    titles: dict[str, int] = {}
    total = 0
    for _ in range(_MOST_TRIES):
        rest = all_of(query, Not(Term("whole_title", tuple(titles)))) if titles else query
        (response,) = yield [Request(rest, limit=2 * wanted, boosts=boosts)]
        total = total or response.total
        records += response.records
        for key in map(title_key, response.records):
            titles[key] = titles.get(key, 0) + 1
        if response.total <= 2 * wanted or sum(min(count, PER_TITLE) for count in titles.values()) >= wanted:
            break
    return records, total
