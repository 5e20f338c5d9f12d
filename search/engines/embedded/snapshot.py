"""Runs requests on one Tantivy searcher."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from itertools import chain, islice
from operator import itemgetter
from typing import cast

import msgspec
import tantivy
from msgspec.structs import replace
from tantivy import FieldType, Occur

from mappings.fields import FIELDS, Kind
from mappings.record import Record
from search.engines import contract
from search.engines.contract import Collection, TooManyValues
from search.engines.embedded.schema import PAIRED, pairs
from search.engines.embedded.threads import together
from search.errors import IndexUnavailable
from search.query import And, Not, Or, Phrase, Query, Range, Request, Response, Term

_BUCKET = itemgetter("key", "doc_count")
_RECORD = msgspec.json.Decoder(Record)
_FEW_TERMS = 8  # up to here a union of terms is faster than a term set


@dataclass(frozen=True)
class EmbeddedSnapshot:
    location: str
    searcher: tantivy.Searcher
    schema: tantivy.Schema
    collections: Sequence[Collection]

    def run(self, requests: Sequence[Request]) -> list[Response]:
        try:
            jobs = [list(self._jobs(request)) for request in requests]
            done = iter(together(list(chain(*jobs))))
        except ValueError as error:
            if "limit was exceeded" in str(error):
                raise TooManyValues from error
            raise IndexUnavailable(f"The index at {self.location} could not be read: {error}") from error
        return [reduce(_joined, islice(done, len(own))) for own in jobs]

    def _jobs(self, request: Request) -> Iterator[Callable[[], Response]]:
        """The page, then the counts: in two halves where matching twice costs less than counting does."""
        query = self.translate(request.query)
        if request.limit or not request.count:
            yield partial(self._page, query, request)
        halves = len(request.count) > 3 and not _has_phrase(request.query)
        for fields in (request.count[::2], request.count[1::2]) if halves else filter(None, [request.count]):
            yield partial(self._counted, query, fields)

    def _page(self, query: tantivy.Query, request: Request) -> Response:
        if not request.limit:
            return Response(self.count(query))
        if request.sort:
            found = self.searcher.search(query, request.limit, True, request.sort, request.offset, tantivy.Order.Asc)
            keys = [key for key, _ in found.hits]
        else:
            ranked = tantivy.Query.boolean_query(
                [(Occur.Must, tantivy.Query.const_score_query(query, 1))]
                + [
                    (Occur.Should, tantivy.Query.const_score_query(self.translate(boost.query), boost.points))
                    for boost in request.boosts
                ]
            )
            found = self.searcher.search(ranked, request.limit, offset=request.offset, weight_by_field="prior")
            keys = [int(score) - 1 for score, _ in found.hits]
        records = [_RECORD.decode(self.searcher.doc(address)["record"][0]) for _, address in found.hits]
        return Response(_total(found), records, keys)

    def count(self, query: tantivy.Query) -> int:
        return _total(self.searcher.search(query, 1, order_by_field="position"))

    def _counted(self, query: tantivy.Query, fields: Sequence[str]) -> Response:
        size = {"size": contract.MOST_BUCKETS, "segment_size": contract.MOST_BUCKETS}
        found = self.searcher.aggregate(query, {field: {"terms": {"field": field, **size}} for field in fields})
        if any(found[field]["sum_other_doc_count"] for field in fields):
            raise TooManyValues
        counts = {field: dict(map(_BUCKET, found[field]["buckets"])) for field in fields}
        return Response(sum(counts[fields[0]].values()), counts=counts)  # each record has one term in a counted field

    def translate(self, query: Query) -> tantivy.Query:
        match query:
            case Phrase(field, (word,)) | Term(field, (word,)):
                return tantivy.Query.term_query(self.schema, field, word, "basic")
            case Phrase(_, ()) | Term(_, ()) | Or(()):
                return tantivy.Query.empty_query()
            case Phrase(field, words) if field in PAIRED and None not in words:
                return self.translate(Phrase(PAIRED[field], tuple(pairs(cast(tuple[str], words)))))
            case Phrase(field, words):
                placed: list[str | tuple[int, str]] = [(at, word) for at, word in enumerate(words) if word is not None]
                return tantivy.Query.phrase_query(self.schema, field, placed)
            case Term(field, values) if len(values) > _FEW_TERMS:
                return tantivy.Query.term_set_query(self.schema, field, values)
            case Term(field, values):
                return self.translate(Or(tuple(Term(field, (value,)) for value in values)))
            case Range(field, low, high):
                kind, number = (
                    (FieldType.Integer, int) if FIELDS[field].kind is Kind.INTEGER else (FieldType.Float, float)
                )
                low, high = (None if end is None else number(end) for end in (low, high))
                return tantivy.Query.range_query(self.schema, field, kind, low, high)
            case Or(parts):
                return tantivy.Query.boolean_query([(Occur.Should, self.translate(part)) for part in parts])
            case Not():
                return self.translate(And((query,)))
            case And(parts):
                wanted = [self.translate(part) for part in parts if not isinstance(part, Not)]
                unwanted = [(Occur.MustNot, self.translate(part.part)) for part in parts if isinstance(part, Not)]
                wanted = wanted or [tantivy.Query.all_query()]
                if len(wanted) == 1 and not unwanted:
                    return wanted[0]
                return tantivy.Query.boolean_query([(Occur.Must, part) for part in wanted] + unwanted)
        raise TypeError(query)


def _joined(first: Response, more: Response) -> Response:
    return replace(first, counts=first.counts | more.counts)


def _has_phrase(query: Query) -> bool:
    """One that takes positions to match, and not just a pair."""
    if isinstance(query, And | Or):
        return any(map(_has_phrase, query.parts))
    return _has_phrase(query.part) if isinstance(query, Not) else isinstance(query, Phrase) and len(query.words) > 2


def _total(found: tantivy.SearchResult) -> int:
    return cast(int, found.count)  # type: ignore[attr-defined]  # missing from the stubs
