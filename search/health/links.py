"""Declared relationships that lead to no record."""

from collections import Counter
from collections.abc import Iterable

from msgspec import Struct

from mappings.elements import Values
from mappings.record import Record
from search.catalogue import View
from search.query import Not, Request, Term, all_of, any_of
from search.related.citations import Citation, is_distinctive, may_mean, name_key, names_of, written_names
from search.related.declared import bearing
from search.related.keys import CITES

_BATCH = 50
_MOST_BEARERS = 20


class DeadLink(Struct, frozen=True):
    id: str
    name: str  # the number or title, as written
    relationship: str


class LinkChecker:
    """Takes a collection's records one by one, and asks the index only about names that none of them bears."""

    def __init__(self, view: View, collection: str) -> None:
        self._view, self._elsewhere = view, Not(Term("collection", (collection,)))
        self._names: set[str] = set()
        self._wanted: list[tuple[Record, Citation]] = []
        self._gathering = Counter[tuple[str, str]]()

    def enter(self, record: Record, values: Values, cited: Iterable[Citation]) -> None:
        self._names.update(name for name, _ in written_names(record, values))
        for citation in dict.fromkeys(cited):
            if citation.kind != "declared":
                self._gathering[citation.kind, name_key(citation.name)] += 1
            # A work that is said to be elsewhere, by a web address or a holder, is not expected here.
            if not (citation.implied or citation.linked or citation.holder):
                self._wanted.append((record, citation))

    def dead(self) -> list[DeadLink]:
        """A published join or a set that two records cite leads from each to the other, so it is not among them."""
        known = set(map(name_key, self._names)) if self._wanted else set()
        wanted = [
            (record, citation)
            for record, citation in self._wanted
            if (key := name_key(citation.name)) not in known and self._gathering[citation.kind, key] < 2
        ]
        keys = list(dict.fromkeys(name_key(citation.name) for _, citation in wanted))
        bearers: dict[str, list[Record]] = {}
        citers: dict[str, list[Record]] = {}
        for start in range(0, len(keys), _BATCH):
            batch = keys[start : start + _BATCH]
            queries = [query for key in batch for query in (any_of(*bearing([key])), Term("related", (CITES + key,)))]
            requests = [Request(all_of(each, self._elsewhere), limit=_MOST_BEARERS, sort="serial") for each in queries]
            responses = iter(self._view.run(*requests))
            for key in batch:
                bearers[key] = [other for other in next(responses).records if key in names_of(other)]
                citers[key] = next(responses).records

        def leads_somewhere(record: Record, citation: Citation) -> bool:
            key = name_key(citation.name)
            gathers = citation.kind != "declared" and any(is_distinctive(citation.name, each) for each in citers[key])
            return gathers or any(may_mean(record, citation, other) for other in bearers[key])

        return [
            DeadLink(record.id, citation.name, citation.relationship)
            for record, citation in wanted
            if not leads_somewhere(record, citation)
        ]
