"""The shape of a record's catalogued elements, and ways to read them.

An element holds a list of entries. An entry is plain text, or a group that keeps refinements together with the
element's own text under `value`:

    {"title": [{"value": ["后母戊鼎"], "formerTitle": ["司母戊鼎"]}],
     "creation": [{"creator": ["甲"], "role": ["撰"]}, {"creator": ["乙"], "role": ["书"]}],
     "materials": ["青铜"]}

Term names are unique across the standards, so a name alone finds its values at any depth.
"""

from collections.abc import Collection
from typing import Any, TypeAlias

# Entries nest (`str | Elements`), which msgspec cannot declare before Python 3.12.
Elements: TypeAlias = dict[str, list[Any]]
Values: TypeAlias = dict[str, list[str]]

VALUE = "value"


def by_term(elements: Elements) -> Values:
    """Every text of the record under its own term's name, in catalogued order, without the grouping."""
    found: Values = {}
    _gather(elements, VALUE, found)
    return found


def _gather(group: Elements, parent: str, found: Values) -> None:
    for key, entries in group.items():
        term = parent if key == VALUE else key
        for entry in entries:
            if not isinstance(entry, str):
                _gather(entry, term, found)
            elif term in found:
                found[term].append(entry)
            else:
                found[term] = [entry]


def groups(elements: Elements, element: str) -> list[Elements]:
    """The entries of one element, each as a group."""
    return [{VALUE: [entry]} if isinstance(entry, str) else entry for entry in elements.get(element, ())]


def mentions(elements: Elements, terms: Collection[str]) -> bool:
    for term, entries in elements.items():
        if term in terms:
            return True
        for entry in entries:
            if not isinstance(entry, str) and mentions(entry, terms):
                return True
    return False


def without(elements: Elements, terms: Collection[str]) -> Elements:
    """The elements less these terms and all their refinements."""
    kept: Elements = {}
    for term, entries in elements.items():
        if term in terms:
            continue
        rest: list[Any] = []
        for entry in entries:
            group = {VALUE: [entry]} if isinstance(entry, str) else without(entry, terms)
            if list(group) == [VALUE]:
                rest.extend(group[VALUE])
            elif group:
                rest.append(group)
        if rest:
            kept[term] = rest
    return kept
