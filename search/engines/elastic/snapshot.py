"""Runs requests on the indexes that stood behind the alias at one moment."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import msgspec

from mappings.record import Record
from search.engines import contract
from search.engines.contract import Collection, Superseded, TooManyValues
from search.engines.elastic.connection import Connection, explained
from search.errors import IndexUnavailable
from search.query import And, Not, Or, Phrase, Query, Range, Request, Response, Term

Json = dict[str, Any]


@dataclass(frozen=True)
class ElasticSnapshot:
    connection: Connection
    indexes: dict[str, Collection]  # named outright, so that one answer never mixes two builds

    @property
    def collections(self) -> Sequence[Collection]:
        return sorted(self.indexes.values(), key=lambda collection: collection.name)

    def run(self, requests: Sequence[Request]) -> list[Response]:
        if not self.indexes:
            return [Response(0, counts={field: {} for field in request.count}) for request in requests]
        header = {"index": list(self.indexes), "allow_partial_search_results": False}
        with explained(self.connection.location):
            found = self.connection.client.msearch(
                searches=[p for request in requests for p in (header, body(request))]
            )
        return [self._response(request, one) for request, one in zip(requests, found["responses"], strict=True)]

    def _response(self, request: Request, found: Json) -> Response:
        if "error" in found or found["timed_out"] or found["_shards"]["successful"] < found["_shards"]["total"]:
            raise self._fault(found)
        counts = {}
        for field in request.count:
            terms = found["aggregations"][field]
            if terms["sum_other_doc_count"] or terms["doc_count_error_upper_bound"]:
                raise TooManyValues
            counts[field] = {bucket["key"]: bucket["doc_count"] for bucket in terms["buckets"]}
        hits = found["hits"]["hits"]
        return Response(
            found["hits"]["total"]["value"],
            msgspec.convert([hit["_source"]["record"] for hit in hits], list[Record]),
            [hit["sort"][0] if request.sort else round(hit["sort"][0]) for hit in hits],
            counts,
        )

    def _fault(self, found: Json) -> Exception:
        error = found.get("error", {})
        if "too_many_buckets_exception" in str(error):
            return TooManyValues()
        cause = (error.get("root_cause") or [error])[0]
        why = f"{cause.get('type', 'timed out')}: {cause.get('reason') or ''}"[:300]
        where = f"Elasticsearch at {self.connection.location}"
        if found.get("status") == 429:
            return IndexUnavailable(f"{where} is overloaded (429). Try again later.")
        # A build that is being deleted, or a node that has just gone, fails in several ways; each is worth one retry.
        return Superseded(f"{where} answered from only some of its shards, or none ({why}).")


def body(request: Request) -> Json:
    query: Json = {"filter": [translate(request.query)]}
    if request.limit and not request.sort:
        query["should"] = [
            {"constant_score": {"filter": translate(boost.query), "boost": boost.points}} for boost in request.boosts
        ]
    asked: Json = {"query": {"bool": query}, "size": request.limit, "track_total_hits": True}
    if request.limit:
        by_points = [{"_score": "desc"}, {"prior": "desc"}, {"sort_browse": "asc"}]
        asked |= {"from": request.offset, "sort": [{request.sort: "asc"}] if request.sort else by_points}
    if request.count:
        size = {"size": contract.MOST_BUCKETS, "shard_size": contract.MOST_BUCKETS}
        asked["aggs"] = {field: {"terms": {"field": field, **size}} for field in request.count}
    return asked


def translate(query: Query) -> Json:
    match query:
        case Phrase(field, (word,)) | Term(field, (word,)):
            return {"term": {field: word}}
        case Phrase(_, ()) | Or(()):
            return {"match_none": {}}
        case Phrase(field, words) if None in words:
            spans = [{"span_term": {field: word}} if word else {"span_gap": {field: 1}} for word in words]
            return {"span_near": {"clauses": spans, "slop": 0, "in_order": True}}
        case Phrase(field, words):
            return {"match_phrase": {field: " ".join(filter(None, words))}}
        case Term(field, values):
            return {"terms": {field: values}}
        case Range(field, low, high):
            return {"range": {field: {end: at for end, at in (("gte", low), ("lte", high)) if at is not None}}}
        case Or(parts):
            return {"bool": {"should": list(map(translate, parts)), "minimum_should_match": 1}}
        case Not(part):
            return {"bool": {"must_not": [translate(part)]}}
        case And(parts):
            return {"bool": {"filter": list(map(translate, parts))}}
    raise TypeError(query)
