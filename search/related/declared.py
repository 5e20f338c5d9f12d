"""Declared relationships from both ends, and the whole groups that joins and sets form."""

from collections.abc import Iterable, Iterator, Sequence

from mappings.fields import whole_key
from mappings.record import Record
from search.query import Boost, Not, Request, Term, all_of, any_of
from search.related.citations import (
    Citation,
    citations,
    in_one_museum,
    is_distinctive,
    is_number,
    name_key,
    names_of,
    resolve,
)
from search.related.keys import ALSO_NAMED, CITES
from search.related.model import Kind, Reason
from search.related.rounds import Finding, Search

LARGEST_GROUP = 200
LONGEST_CHAIN = 24
_MOST_TITLES = 70  # titles looked up in one round, each by a request of its own

Link = tuple[Record, Citation, str]  # the other record, the citation, and who cites it: here, there or both


class Register:
    """The records met so far, by the names that they bear and cite. It asks the index about each name once."""

    def __init__(self) -> None:
        self.records: dict[str, Record] = {}
        self.cut = False  # some answer held more records than were fetched
        self._names: dict[str, dict[str, int]] = {}
        self._citations: dict[str, list[Citation]] = {}
        self._bearers: dict[str, list[tuple[Record, int]]] = {}
        self._citers: dict[str, list[tuple[Record, Citation]]] = {}
        self._asked_bearers: set[str] = set()
        self._asked_citers: set[str] = set()

    def enter(self, records: Iterable[Record]) -> None:
        for record in records:
            if self.records.setdefault(record.id, record) is record and record.id not in self._names:
                self._names[record.id], self._citations[record.id] = names_of(record), citations(record)
                for key, rank in self._names[record.id].items():
                    self._bearers.setdefault(key, []).append((record, rank))
                for citation in self._citations[record.id]:
                    self._citers.setdefault(name_key(citation.name), []).append((record, citation))

    def learn(self, records: Sequence[Record]) -> Search[None]:
        """Fetches all that `links` needs for these records."""
        self.enter(records)
        cited = {name_key(each.name) for record in records for each in self._citations[record.id]}
        borne = {key for record in records for key in self._names[record.id]}
        yield from self._fetch(cited, cited | borne, records[0].collection)
        # A name that others cite may be borne by a record nearer to them.
        yield from self._fetch(borne & self._citers.keys(), set(), records[0].collection)

    def _fetch(self, borne: set[str], cited: set[str], collection: str) -> Search[None]:
        borne, cited = borne - self._asked_bearers - {""}, cited - self._asked_citers - {""}
        self._asked_bearers |= borne
        self._asked_citers |= cited
        numbers = sorted(filter(is_number, borne))
        titles = sorted(borne.difference(numbers))[:_MOST_TITLES]
        new, near = Not(Term("id", tuple(self.records))), (Boost(Term("collection", (collection,)), 1),)
        queries = [Term("related", tuple(CITES + key for key in sorted(cited)))] if cited else []
        wide = [*queries, any_of(*bearing(numbers))] if numbers else queries
        requests = [Request(all_of(query, new), limit=LARGEST_GROUP, boosts=near) for query in wide]
        # Three bearers of a title are enough to know that it names none of them.
        requests += [Request(all_of(any_of(*bearing([key])), new), limit=3, boosts=near) for key in titles]
        if requests:
            for response in (yield requests):
                self.cut |= len(response.records) == LARGEST_GROUP
                self.enter(response.records)

    def links(self, record: Record) -> Iterator[Link]:
        for citation in self._citations[record.id]:
            for other in self.meant(record, citation):
                yield other, citation, "here"
        for key in self._names[record.id]:
            for other, citation in self._citers.get(key, ()):
                if any(meant.id == record.id for meant in self.meant(other, citation)):
                    yield other, citation, "there"

    def meant(self, source: Record, citation: Citation) -> list[Record]:
        return resolve(source, citation, self._bearers.get(name_key(citation.name), ()))

    def fellow_citers(self, record: Record, kind: Kind, done: set[tuple[str, str]]) -> Iterator[Link]:
        """Pieces of one published join, or parts of one whole, which need not itself be in the index."""
        for citation in self._citations[record.id]:
            key = name_key(citation.name)
            if citation.kind != kind or not key or (key, record.collection) in done:
                continue
            done.add((key, record.collection))
            for other, theirs in self._citers[key]:
                near = other.collection == record.collection or in_one_museum(record, other)
                if theirs.kind == kind and (near or is_distinctive(citation.name, other)):
                    yield other, citation, "both"


def bearing(keys: Sequence[str]) -> tuple[Term, ...]:
    """The fields that hold a record's names. They ignore punctuation altogether, so check what they find."""
    packed = [whole_key(key.split()) for key in keys]
    return (
        Term("numbers", tuple(key[:120] for key in packed)),
        Term("whole_title", tuple(packed)),
        Term("related", tuple(ALSO_NAMED + key for key in keys)),
    )


def find_declared(record: Record) -> Search[Finding]:
    register = Register()
    yield from register.learn([record])
    reasons: dict[str, list[Reason]] = {}
    grouping: tuple[Kind, ...] = ("join", "set")
    for kind in grouping:
        for id, reason in (yield from _group(register, record, kind)).items():
            reasons.setdefault(id, []).append(reason)
    told = set()
    for other, citation, who in register.links(record):
        if citation.kind == "declared" and (other.id, name_key(citation.relationship)) not in told:
            told.add((other.id, name_key(citation.relationship)))
            reason = Reason("declared", 1, citation.relationship, stated_there=who == "there")
            reasons.setdefault(other.id, []).append(reason)
    return Finding([register.records[id] for id in reasons], lambda other: reasons.get(other.id, ()))


def _group(register: Register, record: Record, kind: Kind) -> Search[dict[str, Reason]]:
    """Everything that a chain of links of this kind leads to, the nearest first."""
    steps: dict[str, tuple[int, Citation, str]] = {}
    done: set[tuple[str, str]] = set()
    edge = [record]
    for step in range(1, LONGEST_CHAIN + 1):
        reached = []
        for member in edge:
            for other, citation, who in (*register.links(member), *register.fellow_citers(member, kind, done)):
                if citation.kind == kind and other.id != record.id and other.id not in steps:
                    steps[other.id] = step, citation, who
                    reached.append(other)
        edge = reached
        if not edge or len(steps) >= LARGEST_GROUP:
            break
        yield from register.learn(edge)
    size = 0 if edge or register.cut else len(steps) + 1
    return {
        id: Reason(
            kind,
            1 / step,
            text=citation.relationship if step == 1 else "",
            detail=citation.name if step == 1 and who == "both" else "",
            count=size,
            stated_there=step == 1 and who == "there",
        )
        for id, (step, citation, who) in list(steps.items())[:LARGEST_GROUP]
    }
