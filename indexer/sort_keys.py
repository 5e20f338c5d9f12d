"""The keys that records are sorted by. Tantivy sorts by one field, so each key carries its own tie-break."""

import re
import zlib

from analyzers.tokens import words
from mappings.fields import MEASURES
from mappings.record import Record

_TIE_BITS = 41  # 15 of the collection's name, then 26 of the record's position in it
_BLANK = (1 << 22) - 1
_PRESENT = 4_000_000  # earlier years sort as one
_LENGTHS = [name for name, (unit, *_) in MEASURES.items() if unit == "cm"]
_DIGITS = re.compile(r"\d+")
_LAST = "\U0010ffff"


def sort_keys(record: Record, pinyin: str, position: int) -> dict[str, int | float | str]:
    tie = (zlib.crc32(record.collection.encode()) & 0x7FFF) << 26 | position & (1 << 26) - 1

    def key(rank: int | None) -> int:
        return (_BLANK if rank is None else min(max(rank, 0), _BLANK - 1)) << _TIE_BITS | tie

    spans = record.spans
    size = round(100 * max([record.measures.get(name, 0) for name in _LENGTHS])) if record.measures else 0
    has_picture = bool(record.pictures)
    number = _DIGITS.sub(_by_value, " ".join(words(record.identifier))) if record.identifier else _LAST
    return {
        # Browsing starts with what has a picture, then with what is most fully described.
        "sort_browse": key(200 - 100 * has_picture - len(record.facets) - len(record.elements)),
        "sort_earliest": key(_PRESENT + spans[0].first if spans else None),
        "sort_latest": key(10_000 - spans[-1].last if spans else None),
        "sort_smallest": key(size or None),
        "sort_largest": key(_BLANK - size if size else None),
        "sort_name": f"{pinyin[:80] or _LAST}\t{record.title[:20]}\t{tie:011x}",
        "sort_number": f"{number[:120]}\t{tie:011x}",
        # Short titles first, a picture counting as four characters. Tiny, since Tantivy multiplies points by it.
        "prior": (40 - min(len(record.title), 40) + 4 * has_picture) * 4e-6,
    }


def _by_value(digits: re.Match[str]) -> str:
    """Leads a number with its length, so that 9 sorts before 10."""
    number = digits[0].lstrip("0")
    return f"{len(number):02}{number}"
