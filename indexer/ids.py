"""Gives each record an id that lasts when its file is indexed again, reordered or added to.

An id is `collection/number`. A record with no number is `collection/~digest`, from what is catalogued. Of records
that share a number, one keeps the plain id (the one that had it before, else the lowest digest) and the others get
`~digest`. The tables are on disk, so memory does not grow with the catalogue.
"""

import hashlib
import re
import sqlite3
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter

import msgspec

from indexer.documents import Row
from mappings.elements import Elements, by_term, without
from mappings.naming import identifier_of
from mappings.privacy import PRIVATE_BY_DEFAULT
from mappings.record import Catalogued, Origin

_UNSAFE = re.compile(r"[/\\#?%~\x00-\x1f\x7f-\x9f]+|^\.+$")


@dataclass(frozen=True)
class Repeat:
    identifier: str
    origins: list[Origin]


def digest(elements: Elements) -> str:
    """Of the elements less those that change when an object moves shelf or is treated."""
    return _digest(without(elements, PRIVATE_BY_DEFAULT))


def _digest(value: object) -> str:
    return hashlib.blake2s(msgspec.msgpack.encode(value), digest_size=6).hexdigest()


class Ids:
    def __init__(self, collection: str, *, private_numbers: bool = False) -> None:
        self._prefix = f"{collection}/"
        self._private_numbers = private_numbers
        self._db = sqlite3.connect("")  # a temporary file that not even a kill leaves behind
        self._db.executescript(
            """
            PRAGMA journal_mode = OFF;
            CREATE TABLE rows (position INTEGER PRIMARY KEY, base, identifier, digest, rest, origin);
            CREATE TABLE previous (id PRIMARY KEY, base, digest, fingerprint, modified) WITHOUT ROWID;
            CREATE TABLE chosen (position INTEGER PRIMARY KEY, id);
            """
        )
        self.unnumbered = 0

    def add(self, batch: list[Catalogued], start: int, ids: list[str] | None = None) -> None:
        """With `ids`, the records keep them."""
        rows = []
        for position, record in enumerate(batch, start):
            identifier, own = identifier_of(by_term(record.elements)), digest(record.elements)
            self.unnumbered += identifier is None
            base = self._prefix + self._slug(identifier, own)
            if ids and not (self._private_numbers and identifier and not ids[position - start].startswith(base)):
                base = ids[position - start]
            rest = _digest((record.elements, record.extra, record.withheld))
            rows.append((position, base, identifier, own, rest, msgspec.msgpack.encode(record.origin)))
        self._db.executemany("INSERT INTO rows VALUES (?, ?, ?, ?, ?, ?)", rows)

    def _slug(self, identifier: str | None, own: str) -> str:
        if identifier is None:
            return f"~{own}"
        if self._private_numbers:
            return f"~{_digest(identifier)}"
        return _UNSAFE.sub("_", " ".join(identifier.split()))[:120]

    def remember(self, previous: Iterable[tuple[str, Elements, bytes, str]]) -> None:
        """The last build's records: id, elements, fingerprint, modified."""
        start = len(self._prefix) + 1
        self._db.executemany(
            "INSERT OR IGNORE INTO previous VALUES (?, ?, ?, ?, ?)",
            ((id, id[:start] + id[start:].partition("~")[0], digest(e), f, m) for id, e, f, m in previous),
        )

    def refine(self, twins: Iterable[tuple[bytes, str]]) -> None:
        """The fingerprints of those whose public side was a document of its own, each with its id."""
        self._db.executemany("UPDATE previous SET fingerprint = ? WHERE id = ?", twins)

    def settle(self) -> Iterator[Repeat]:
        """Chooses the ids of records that share a base, now or in the last build, and yields each repeated number."""
        self._db.execute("CREATE INDEX held ON previous (base)")
        contested = self._db.execute(
            """
            SELECT base, position, identifier, digest, origin FROM rows
            WHERE base IN (
                SELECT base FROM rows GROUP BY base HAVING count(*) > 1 UNION SELECT base FROM previous WHERE id != base
            )
            ORDER BY base, digest, rest, position
            """
        )
        for base, group in groupby(contested, itemgetter(0)):
            rows = list(group)
            self._db.executemany("INSERT INTO chosen VALUES (?, ?)", self._share(base, [(r[1], r[3]) for r in rows]))
            by_number = sorted((row[2], row[1], row[4]) for row in rows if row[2] is not None)
            for identifier, same in groupby(by_number, itemgetter(0)):
                if len(origins := [msgspec.msgpack.decode(row[2], type=Origin) for row in same]) > 1:
                    yield Repeat(identifier, origins)

    def _share(self, base: str, rows: list[tuple[int, str]]) -> list[tuple[int, str]]:
        held: dict[str, list[str]] = {}
        for id, own in self._db.execute("SELECT id, digest FROM previous WHERE base = ? ORDER BY id DESC", (base,)):
            held.setdefault(own, []).append(id)
        chosen = {position: held[own].pop() for position, own in rows if held.get(own)}
        taken, copies = set(chosen.values()), dict[str, int]()
        for position, own in rows:
            id = base
            while position not in chosen:
                if id not in taken:
                    taken.add(chosen.setdefault(position, id))
                    break
                copies[own] = copies.get(own, 0) + 1
                id = f"{base}~{own}" + (f"-{copies[own]}" if copies[own] > 1 else "")
        return list(chosen.items())

    def rows(self) -> Iterator[Row]:
        """In the order read."""
        found = self._db.execute(
            """
            SELECT position, coalesce(chosen.id, rows.base), fingerprint, modified
            FROM rows LEFT JOIN chosen USING (position) LEFT JOIN previous ON previous.id = coalesce(chosen.id, rows.base)
            ORDER BY position
            """
        )
        return (Row(*row) for row in found)

    def close(self) -> None:
        self._db.close()
