"""What an engine must do."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager
from typing import Any, Protocol

from msgspec import Struct

from mappings.fields import ANALYSIS, FORMAT
from mappings.privacy import Policy
from search.errors import IndexUnavailable
from search.query import Request, Response

Document = dict[str, Any]  # by field name; `record` holds the record's JSON, as bytes

# Both engines refuse more than about 65,000 buckets in one answer.
MOST_BUCKETS = 60_000


class Collection(Struct, frozen=True):
    """One build of one collection."""

    name: str
    build: str
    built: str  # 2026-01-31T12:00:00Z
    records: int
    format: int
    analysis: int
    withheld: int = 0
    twinned: int = 0  # records indexed twice, since the public's facets or title differ from the staff's
    media: str | None = None  # the folder that its pictures' paths are inside
    media_by_number: bool = False  # whether files there were matched to records by name
    sample: bool = False
    infer: bool = True
    policy: Policy = Policy()

    @property
    def documents(self) -> int:
        return self.records + self.twinned


class TooManyValues(Exception):
    """The counts do not fit one answer; ask for them in parts."""


class Superseded(IndexUnavailable):
    """A new build replaced the snapshot's; ask a new snapshot."""


class Snapshot(Protocol):
    """The index at one moment."""

    @property
    def collections(self) -> Sequence[Collection]: ...

    def run(self, requests: Sequence[Request]) -> list[Response]: ...


class Transaction(Protocol):
    """Changes that readers see all at once when the block ends, or not at all."""

    def write(self, name: str, build: str, documents: Iterable[bytes]) -> None:
        """Writes encoded documents, which take the collection's place once it is published."""

    def publish(self, collection: Collection) -> None: ...

    def remove(self, name: str) -> None: ...


class Engine(Protocol):
    location: str
    encode: Callable[[Document], bytes]  # a plain function, so that worker processes can run it

    def snapshot(self) -> Snapshot | None:
        """The latest state, or None where no index has been made."""

    def transaction(self, *, rebuild: bool = False) -> AbstractContextManager[Transaction]:
        """With `rebuild`, every collection is to be written again, under today's schema."""

    def close(self) -> None: ...


def existing(engine: Engine) -> Snapshot:
    snapshot = engine.snapshot()
    if snapshot is None:
        raise IndexUnavailable(f"There is no index at {engine.location}. Make one with `jinshi index FILE`.")
    return snapshot


def refuse_newer(location: str, format: int, analysis: int = ANALYSIS) -> None:
    if format > FORMAT or analysis > ANALYSIS:
        raise IndexUnavailable(
            f"The index at {location} was made by a newer jinshi (format {format}, analysis {analysis}; this one has "
            f"format {FORMAT}, analysis {ANALYSIS}). Upgrade jinshi, or index the catalogues again somewhere else."
        )


def refuse_older(location: str, collections: Iterable[Collection]) -> None:
    if any(collection.format < FORMAT for collection in collections):
        raise IndexUnavailable(f"The index at {location} was made by an older jinshi. Run `jinshi reindex`.")
