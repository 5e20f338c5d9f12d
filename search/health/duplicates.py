"""Records that are likely to be one object entered twice."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple

from msgspec import Struct

from analyzers.fold import fold
from mappings.elements import Values
from mappings.record import Record
from search.related.citations import Citation

# More records than this that agree in everything are a series, such as coins from one mould.
LARGEST_GROUP = 3
_FEWEST_MEASURES = 3
_SHORTEST_DESCRIPTION = 10
_COMPARED = ("description", "punctuatedTranscription", "inscriptions", "excavationPlace", "excavationSite")
_SPACE_AND_STOPS = re.compile(r"[\s,，。;；:：、]+")


class Duplicates(Struct, frozen=True):
    same: Literal["number", "description"]
    ids: tuple[str, ...]


class _Entry(NamedTuple):
    id: str
    number: str
    title: str
    telling: bool  # it has both measures and a description


class DuplicateFinder:
    """Takes a collection's records one by one, and keeps little of each."""

    def __init__(self) -> None:
        self._numbers: dict[str, list[str]] = {}
        self._titles = Counter[str]()
        self._descriptions: dict[int, list[_Entry]] = {}

    def enter(self, record: Record, values: Values, cited: Sequence[Citation]) -> None:
        number, title = "".join(fold(record.identifier or "").split()), _plain(record.title)
        if number:
            self._numbers.setdefault(number, []).append(record.id)
        self._titles[title] += 1
        # The parts of a set, and a copy with its original, are meant to be alike.
        if cited or record.title == (record.identifier or ""):
            return
        described = sum(map(len, values.get("description", ())))
        telling = bool(record.measures) and described >= _SHORTEST_DESCRIPTION
        if (record.measures and described) or len(record.measures) >= _FEWEST_MEASURES or described >= 20:
            texts = tuple(_plain("|".join(values[term])) if term in values else "" for term in _COMPARED)
            key = title, tuple(sorted(record.measures.items())), tuple(record.spans), texts
            self._descriptions.setdefault(hash(key), []).append(_Entry(record.id, number, title, telling))

    def groups(self) -> list[Duplicates]:
        return [Duplicates("number", tuple(ids)) for ids in self._numbers.values() if len(ids) > 1] + [
            Duplicates("description", tuple(entry.id for entry in entries))
            for entries in self._descriptions.values()
            if 1 < len(entries) <= LARGEST_GROUP and self._is_likely(entries)
        ]

    def _is_likely(self, entries: list[_Entry]) -> bool:
        numbers = [entry.number for entry in entries]
        if numbers[0] and len(set(numbers)) == 1:
            return False  # listed already, by their number
        if entries[0].telling:
            return True
        # Among a thousand 汉陶罐 two agree by chance, and a pair of vases is numbered side by side.
        stem = max(3, max(map(len, numbers)) - 3)
        side_by_side = bool(numbers[0]) and len({number[:stem] for number in numbers}) == 1
        return self._titles[entries[0].title] == len(entries) and not side_by_side


def _plain(text: str) -> str:
    return _SPACE_AND_STOPS.sub("", fold(text))
