"""Records as the rows of one table, under headers that read back to the same records."""

from collections.abc import Iterable, Iterator
from functools import cache
from tempfile import TemporaryFile
from typing import TypeAlias

import msgspec

from mappings.columns.groups import pair, slots
from mappings.columns.headers import DERIVED_PREFIX, STAFF_PREFIX
from mappings.columns.splitting import SEPARATOR, splitter
from mappings.elements import VALUE, Values, groups
from mappings.profiles import terms
from mappings.record import Record

#: Element, group, slot and which of the slot's values. Columns outside the standards have the element "".
_Column: TypeAlias = tuple[str, int, str, int]

_ID: _Column = ("", 0, DERIVED_PREFIX + "id", 0)
_PUBLIC: _Column = ("", 0, "公开", 0)
_TITLE: _Column = ("title", 1, VALUE, 1)


def table(records: Iterable[Record]) -> Iterator[list[str]]:
    """The header, then one row for each record. The rows wait on disk until every column is known."""
    places: dict[_Column, int] = {_ID: 0, _TITLE: 1}
    numbered: set[str] = set()
    with TemporaryFile() as spool:
        for record in records:
            cells = {places.setdefault(column, len(places)): text for column, text in _cells(record, numbered)}
            spool.write(msgspec.json.encode(cells) + b"\n")
        columns = sorted(places, key=_order)
        yield [_header(column, numbered) for column in columns]
        order, decoder = [places[column] for column in columns], msgspec.json.Decoder(dict[int, str])
        spool.seek(0)
        for line in spool:
            cells = decoder.decode(line)
            yield [cells.get(place, "") for place in order]


def _cells(record: Record, numbered: set[str]) -> Iterator[tuple[_Column, str]]:
    """Also notes the elements whose groups would be in doubt without a number in their headers."""
    yield _ID, record.id
    for element, entries in record.elements.items():
        plain = all(isinstance(entry, str) for entry in entries)
        own: list[Values] = [{VALUE: entries}] if plain else groups(record.elements, element)
        if len(own) > 1 or (len(own[0]) > 1 and len(pair(element, own[0])) > 1):
            numbered.add(element)
        for number, group in enumerate(own, 1):
            for slot, values in group.items():
                texts = _joined(element if slot == VALUE else slot, values) if len(values) > 1 else values
                if len(texts) > 1 and len(slots(element)) > 1:
                    numbered.add(element)
                for repeat, text in enumerate(texts, 1):
                    yield (element, number, slot, repeat), text
    for name, values in record.extra.items():
        for repeat, text in enumerate(values, 1):
            yield ("", 1, name, repeat), text
    if record.withheld:
        yield _PUBLIC, "否"


def _joined(term: str, values: list[str]) -> list[str]:
    """One cell where it would split into these values again, else one for each."""
    split, text = splitter(terms()[term]), SEPARATOR.join(values)
    return [text] if split and split(text) == values else values


def _header(column: _Column, numbered: set[str]) -> str:
    element, number, slot, repeat = column
    if not element:
        return f"{STAFF_PREFIX}{f'[{repeat}]' if repeat > 1 else ''}：{slot}" if number else slot
    heading = terms()[element if slot == VALUE else slot].heading
    return heading + (f"[{number}]" if element in numbered else "") + (f" ({repeat})" if repeat > 1 else "")


def _order(column: _Column) -> tuple[int, int, int, int]:
    element, number, slot, repeat = column
    if element:
        return _places()[element], number, slots(element)[slot], repeat
    return -1 if column == _ID else len(_places()), number, 0, 0


@cache
def _places() -> dict[str, int]:
    return {name: place for place, name in enumerate(terms())}
