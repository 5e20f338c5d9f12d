"""Holds a collection on disk between reading and writing, so that bad input is found before the index is touched."""

import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Self

import msgspec

from indexer.documents import Row
from indexer.ids import Ids
from mappings.privacy import Policy
from mappings.record import Catalogued
from search.errors import WriteFailed

BATCH = 500
_MOST_FACETED_VALUES = 30
_MOST_FACETED_COLUMNS = 12
_MOST_COLUMNS_WATCHED = 1000

Batch = tuple[bytes, list[Row]]  # packed records, and their rows


def unpack(packed: bytes) -> list[Catalogued]:
    return msgspec.msgpack.decode(packed, type=list[Catalogued])


class Spool:
    def __init__(self, collection: str, policy: Policy) -> None:
        self.collection = collection
        self.ids = Ids(collection, policy)
        self.records = self.withheld = 0
        self._file = tempfile.TemporaryFile()  # noqa: SIM115  # closed by __exit__
        self._batches: list[tuple[int, int]] = []  # bytes, records
        self._columns: dict[str, set[str]] = {}

    def add(self, batch: list[Catalogued]) -> None:
        packed = msgspec.msgpack.encode(batch)
        with scratch_space():
            self._file.write(packed)
            self._file.flush()
            self.ids.add(batch, self.records)
        self._batches.append((len(packed), len(batch)))
        self.records += len(batch)
        for record in batch:
            self.withheld += record.withheld
            for header, texts in record.extra.items():
                if header in self._columns or len(self._columns) < _MOST_COLUMNS_WATCHED:
                    seen = self._columns.setdefault(header, set())
                    if len(seen) <= _MOST_FACETED_VALUES:
                        seen.update(texts)

    def faceted_columns(self) -> frozenset[str]:
        """The unknown columns with few enough values to be a facet for staff, fewest first."""
        few = sorted((len(seen), header) for header, seen in self._columns.items() if len(seen) <= _MOST_FACETED_VALUES)
        return frozenset(header for _, header in few[:_MOST_FACETED_COLUMNS])

    def batches(self) -> Iterator[Batch]:
        self._file.seek(0)
        rows = self.ids.rows()
        for size, records in self._batches:
            yield self._file.read(size), list(islice(rows, records))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.ids.close()
        with scratch_space():
            self._file.close()


@contextmanager
def scratch_space() -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.OperationalError) as error:
        raise WriteFailed(
            f"The temporary folder {tempfile.gettempdir()} could not be written, so the index is as it was. "
            f"Free some room there, or name another folder in TMPDIR. ({error})"
        ) from error
