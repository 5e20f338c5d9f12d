"""Gathers the related works of a record, the strongest first."""

from mappings.record import Record
from search.catalogue import View
from search.query import Request, Term
from search.related.keys import related_keys
from search.related.model import Reason, Related


def related(view: View, record: Record, limit: int = 20) -> list[Related]:
    (found,) = view.run(Request(Term("related", tuple(related_keys(record, {}))), limit=limit + 1, sort="serial"))
    others = [other for other in found.records if other.id != record.id][:limit]
    return [Related(other, (Reason("context", 1, record.facets["site"][0], record.context),)) for other in others]
