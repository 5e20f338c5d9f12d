"""Sorts values into groups, and puts an element's entries in their one canonical form."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from mappings.columns.splitting import split_list
from mappings.elements import VALUE, Values
from mappings.profiles import terms

#: A lone value of these, beside a list of works, pictures or makers, is said of each of them.
SHARED = frozenset(
    {"role", "relationshipType", "digitalResourceRights", "digitalResourceCreator", "digitalResourceOwner"}
)


@cache
def slots(element: str) -> Mapping[str, int]:
    """The keys that a group of this element can have, with their order."""
    refinements = (term.name for term in terms().values() if term.parent == element)
    return {slot: place for place, slot in enumerate((VALUE, *refinements))}


@cache
def key_slots(element: str) -> tuple[str, ...]:
    return tuple(VALUE if term == element else term for term in terms()[element].keys)


def pair(element: str, group: Values, several: frozenset[str] = frozenset()) -> list[Values]:
    """Parallel lists (甲；乙 beside 撰；书) as one group each; else the group as it is.

    `several` names the slots that more than one column feeds, which are not lists in step with anything.
    """
    lists = {slot: _pieces(element, slot, values) for slot, values in group.items() if slot not in several}
    keys = [slot for slot in key_slots(element) if slot in group]
    count = len(lists.get(keys[0], ())) if keys else 0
    parallel = {slot: pieces for slot, pieces in lists.items() if len(pieces) == count}
    if count < 2 or len(parallel) < 2 or any(slot not in parallel and slot not in SHARED for slot in keys):
        return [group]
    rest = {slot: values for slot, values in group.items() if slot not in parallel}
    shared = {slot: rest.pop(slot) for slot in SHARED if len(rest.get(slot, ())) == 1}
    return [*({slot: [pieces[n]] for slot, pieces in parallel.items()} | shared for n in range(count)), rest]


def _pieces(element: str, slot: str, values: list[str]) -> list[str]:
    term = terms()[element if slot == VALUE else slot]
    return split_list(values[0]) if len(values) == 1 and term.kind == "text" and not term.is_list else values


def canonical(element: str, groups: Sequence[Values]) -> list[Any]:
    """Entries with nothing empty or said twice, refinements in profile order, and a bare value as plain text."""
    order, keys = slots(element), key_slots(element)
    kept = [tidy for group in groups if (tidy := _tidied(group, order))]
    if not keys and len(kept) > 1:
        kept = _merged(kept, order)
    entries: list[Any] = []
    for group in kept:
        slot = next(iter(group))
        if len(group) > 1 or (slot != VALUE and slot not in keys):
            entries.append(group)
        elif slot == VALUE:
            entries.extend(group[slot])
        else:  # A list of pictures is the same as one column for each.
            entries.extend({slot: [value]} for value in group[slot])
    if len(kept) > 1 and all(isinstance(entry, str) for entry in entries):
        return list(dict.fromkeys(entries))
    return entries


def _tidied(group: Values, order: Mapping[str, int]) -> Values:
    pairs = ((slot, list(dict.fromkeys(filter(None, group[slot])))) for slot in sorted(group, key=order.__getitem__))
    return {slot: values for slot, values in pairs if values}


def _merged(groups: list[Values], order: Mapping[str, int]) -> list[Values]:
    """An element that does not repeat as a group is one group, unless that would blur which values go together."""
    bound = [slot for group in groups if len(group) > 1 for slot in group]
    if len(bound) > len(set(bound)):
        return groups
    merged: Values = {}
    for group in groups:
        for slot, values in group.items():
            merged.setdefault(slot, []).extend(values)
    return [_tidied(merged, order)]
