"""The one way to read an index: through a view for the public or for staff, which is where privacy is enforced."""

import hashlib
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import TypeVar

from msgspec.structs import replace

from mappings.facets import FACETS
from mappings.fields import FIELDS, PRIVATE_TWINS
from mappings.privacy import Policy
from mappings.record import Record
from search.cache import Cache
from search.engines.contract import Collection, Engine, Snapshot, Superseded, TooManyValues, existing, refuse_older
from search.query import EVERYTHING, And, Boost, Not, Or, Query, Range, Request, Response, Term, all_of

T = TypeVar("T")

_BATCH = 1000
_LAST_SERIAL = 2**63 - 1


class Catalogue:
    """An index under a privacy policy. Safe to share between threads."""

    def __init__(
        self,
        engine: Engine,
        *,
        policy: Policy | None = None,
        private_collections: Sequence[str] = (),
        cache_size: int = 512,
    ) -> None:
        self.engine = engine
        self.policy = policy or Policy()
        self.private_collections = frozenset(private_collections)
        self.results = Cache(cache_size)
        self.tables = Cache(256)

    def view(self, *, staff: bool = False) -> "View":
        """The latest build, as one audience sees it. Take a new view for each request."""
        return View(self, self.snapshot(), staff=staff)

    def snapshot(self) -> Snapshot:
        snapshot = existing(self.engine)
        refuse_older(self.engine.location, snapshot.collections)
        return snapshot

    def is_public(self, collection: Collection) -> bool:
        """One that was indexed under a looser policy than today's stays closed until it is indexed again."""
        return collection.name not in self.private_collections and not self.policy.hides_more_than(collection.policy)

    def close(self) -> None:
        self.engine.close()


class View:
    """Every request passes through `run`, so what it leaves out is absent from all that is built on it."""

    def __init__(self, catalogue: Catalogue, snapshot: Snapshot, *, staff: bool) -> None:
        self._catalogue = catalogue
        self.staff = staff
        self._adopt(snapshot)

    def _adopt(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._open = {
            collection.name: collection
            for collection in snapshot.collections
            if self.staff or (self._catalogue.is_public(collection) and collection.withheld < collection.records)
        }
        builds = " ".join(collection.build for collection in self._open.values())
        self.generation = hashlib.blake2s(builds.encode(), digest_size=8).hexdigest()
        hidden: list[Query] = []
        if closed := tuple(c.build for c in snapshot.collections if c.name not in self._open):
            hidden.append(Term("build", closed))
        if any(c.documents > c.records or (c.withheld and not self.staff) for c in self._open.values()):
            hidden.append(Term("only_for", ("public" if self.staff else "staff",)))
        self._visible = all_of(*map(Not, hidden))

    @property
    def collections(self) -> dict[str, Collection]:
        """By name. Their `records` count the withheld too, so show the public the collection facet's counts."""
        return self._open

    def run(self, *requests: Request) -> list[Response]:
        """Answers the requests, in one round trip where the engine has such a thing."""
        cache, generation = self._catalogue.results, self.generation
        found = {request: cache.get((generation, self.staff, request)) for request in requests}
        if missing := [request for request, response in found.items() if response is None]:
            try:
                found.update(zip(missing, self._run(missing), strict=True))
            except Superseded:
                self._adopt(self._catalogue.snapshot())
                return self._run(requests)
            for request in missing:
                if request.limit <= 200:
                    cache.put((generation, self.staff, request), found[request])
        return [found[request] for request in requests]

    def cached(self, key: Hashable, compute: Callable[[], T]) -> T:
        """A result worked out from this build for this audience, kept while the result cache has room."""
        return self._catalogue.results.fetch((self.generation, self.staff, key), compute)

    def table(self, key: Hashable, compute: Callable[[], T]) -> T:
        """The same for the few tables that requests are answered from. The key must not hold a user's text."""
        return self._catalogue.tables.fetch((self.generation, self.staff, key), compute)

    def get(self, id: str) -> Record | None:
        return next(iter(self.get_many([id])), None)

    def get_many(self, ids: Sequence[str]) -> list[Record]:
        """The records that exist, in the order asked for."""
        wanted = tuple(dict.fromkeys(ids))
        (response,) = self.run(Request(Term("id", wanted), limit=len(wanted), sort="serial"))
        by_id = {record.id: record for record in response.records}
        return [by_id[id] for id in wanted if id in by_id]

    def walk(self, query: Query = EVERYTHING, *, collection: str | None = None) -> Iterator[Record]:
        """Every match, collection by collection, in the order that they were read."""
        for name, build in list(self._open.items()):
            if collection in (None, name):
                yield from walk_build(self._run, build, query)

    def after(self, query: Query, cursor: int | None, limit: int) -> tuple[list[Record], int | None]:
        """A page of an order that holds across builds, and the cursor of the next page if there is one."""
        rest = EVERYTHING if cursor is None else Range("serial", low=min(max(cursor, 0), _LAST_SERIAL))
        (response,) = self.run(Request(all_of(query, rest), limit=limit + 1, sort="serial"))
        return response.records[:limit], int(response.keys[limit]) if len(response.records) > limit else None

    def _run(self, requests: Sequence[Request]) -> list[Response]:
        guarded = [self._guard(request) for request in requests]
        try:
            responses = self._snapshot.run(guarded)
        except TooManyValues:
            responses = [self._in_parts(request, 0, _LAST_SERIAL) for request in guarded]
        if self.staff:
            return responses
        return [replace(response, records=list(map(self._redact, response.records))) for response in responses]

    def _redact(self, record: Record) -> Record:
        return self._open[record.collection].policy.redact(record)

    def _guard(self, request: Request) -> Request:
        for field in (*request.count, *filter(None, [request.sort])):
            self._permit(field)
        boosts = tuple(Boost(self._scoped(boost.query), boost.points) for boost in request.boosts)
        return replace(request, query=all_of(self._scoped(request.query), self._visible), boosts=boosts)

    def _scoped(self, query: Query) -> Query:
        """For staff, the query widened to the private fields. For the public, proof that it names none."""
        if isinstance(query, And | Or):
            return type(query)(tuple(map(self._scoped, query.parts)))
        if isinstance(query, Not):
            return Not(self._scoped(query.part))
        self._permit(query.field)
        if self.staff and query.field in PRIVATE_TWINS:
            return Or((query, replace(query, field=PRIVATE_TWINS[query.field])))
        return query

    def _permit(self, field: str) -> None:
        if FIELDS[field].staff and not self.staff:
            raise PermissionError(f"{field} is for staff only")

    def _in_parts(self, request: Request, low: int, high: int) -> Response:
        """Counts add up over records, so a request with too many values is halved until each part fits."""
        whole = (low, high) == (0, _LAST_SERIAL)
        part = request if whole else Request(all_of(request.query, Range("serial", low, high)), count=request.count)
        try:
            return self._snapshot.run([part])[0]
        except TooManyValues:
            middle = (low + high) // 2
            halves = self._in_parts(request, low, middle), self._in_parts(request, middle + 1, high)
        counts = {field: dict(halves[0].counts[field]) for field in request.count}
        for field, values in halves[1].counts.items():
            for value, count in values.items():
                counts[field][value] = counts[field].get(value, 0) + count
        if whole and request.limit:
            return replace(self._snapshot.run([replace(request, count=())])[0], counts=counts)
        return Response(halves[0].total + halves[1].total, counts=counts)

    def may_use(self, facet: str) -> bool:
        return facet in FACETS and (self.staff or not FACETS[facet].staff)


def whole_records(snapshot: Snapshot, build: Collection) -> Iterator[Record]:
    """A collection's records with their private parts, for the indexer, whatever the index's format."""
    return walk_build(snapshot.run, build, Not(Term("only_for", ("public",))))


def walk_build(run: Callable[[Sequence[Request]], list[Response]], build: Collection, query: Query) -> Iterator[Record]:
    """Every format must keep `record`, `build`, `only_for` and `position`, so that `reindex` can read it."""
    position = 0
    while True:
        rest = all_of(Term("build", (build.build,)), Range("position", low=position), query)
        (response,) = run([Request(rest, limit=_BATCH, sort="position")])
        yield from response.records
        if len(response.records) < _BATCH:
            return
        position = int(response.keys[-1]) + 1
