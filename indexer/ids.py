"""Gives each record an id that lasts when its file is indexed again, reordered or added to.

An id is `collection/number`. A record with no public number is `collection/~digest`, from its public elements alone,
so that an id betrays nothing. Of records that share a number, one keeps the plain id (the one that had it before, else
the public one with the lowest digest) and the others get `~digest`. The tables are on disk, so memory stays flat.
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
from indexer.recipe import fingerprint
from mappings.elements import by_term
from mappings.naming import identifier_of
from mappings.privacy import Policy
from mappings.record import Catalogued, Origin, Record

_UNSAFE = re.compile(r"[/\\#?%~\x00-\x1f\x7f-\x9f]+|^\.+$")


@dataclass(frozen=True)
class Repeat:
    identifier: str
    origins: list[Origin]


def _digest(value: object) -> str:
    return hashlib.blake2s(msgspec.msgpack.encode(value, order="sorted"), digest_size=6).hexdigest()


class Ids:
    def __init__(self, collection: str, policy: Policy) -> None:
        self._prefix = f"{collection}/"
        self._policy = policy
        self._db = sqlite3.connect("")  # a temporary file that not even a kill leaves behind
        self._db.executescript(
            """
            PRAGMA journal_mode = OFF;
            CREATE TABLE rows (position INTEGER PRIMARY KEY, base, identifier, withheld, digest, rest, origin);
            CREATE TABLE previous (id PRIMARY KEY, base, digest, fingerprint, modified) WITHOUT ROWID;
            CREATE TABLE chosen (position INTEGER PRIMARY KEY, id);
            """
        )
        self.unnumbered = 0

    def add(self, batch: list[Catalogued], start: int) -> None:
        rows = []
        for position, record in enumerate(batch, start):
            public = self._policy.public_elements(record.elements)
            identifier, own = identifier_of(by_term(public)), _digest(public)
            self.unnumbered += identifier is None
            slug = f"~{own}" if identifier is None else _UNSAFE.sub("_", " ".join(identifier.split()))[:120]
            rest, origin = _digest((record.elements, record.extra)), msgspec.msgpack.encode(record.origin)
            rows.append((position, self._prefix + slug, identifier, record.withheld, own, rest, origin))
        self._db.executemany("INSERT INTO rows VALUES (?, ?, ?, ?, ?, ?, ?)", rows)

    def remember(self, previous: Iterable[Record], policy: Policy) -> None:
        """The last build's records, and its policy. A digest of what has since become private is not kept."""
        start, stricter = len(self._prefix) + 1, self._policy.private_terms - policy.private_terms
        self._db.executemany(
            "INSERT OR IGNORE INTO previous VALUES (?, ?, ?, ?, ?)",
            (
                (
                    record.id,
                    record.id[:start] + record.id[start:].partition("~")[0],
                    _digest(self._policy.public_elements(record.elements)),
                    fingerprint(policy.redact(record)),
                    record.modified,
                )
                for record in previous
                if not (stricter and "~" in record.id[start - 1 :])
            ),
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
            ORDER BY base, withheld, digest, rest, position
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

    def numbers(self) -> Iterator[str]:
        yield from (number for (number,) in self._db.execute("SELECT identifier FROM rows WHERE identifier NOT NULL"))

    def rows(self) -> Iterator[Row]:
        """In the order read."""
        found = self._db.execute(
            """
            SELECT position, coalesce(chosen.id, rows.base), fingerprint, modified
            FROM rows LEFT JOIN chosen USING (position)
                LEFT JOIN previous ON previous.id = coalesce(chosen.id, rows.base)
            ORDER BY position
            """
        )
        return (Row(*row) for row in found)

    def close(self) -> None:
        self._db.close()
