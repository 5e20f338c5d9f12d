"""Decides which group of a repeating element each column belongs to."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from mappings.columns.groups import SHARED
from mappings.columns.meaning import Meaning
from mappings.profiles import terms

LOOSE = 20_000  # the group of what belongs to no numbered one in particular
_IMPLIED = 30_000


def assign(element: str, columns: Mapping[str, Meaning]) -> dict[str, list[int]]:
    """The groups that each of one element's columns feeds, counted from 1."""
    groups = {header: [meaning.group] for header, meaning in columns.items() if meaning.group}
    for place, (header, meaning) in enumerate(columns.items()):
        if meaning.implies:
            groups[header] = [_IMPLIED + place]
    rest = {header: meaning for header, meaning in columns.items() if header not in groups}
    numbers: dict[str, set[int]] = defaultdict(set)
    for meaning in rest.values():
        numbers[meaning.target].add(_number(meaning))
    keys = terms()[element].keys
    series = {term: found for term, found in numbers.items() if len(found) > 1}
    leads = [term for term in series if term in keys or list(series.values()).count(series[term]) > 1]
    if not leads:  # 年代1 to 年代4 are parts of one date.
        return groups | {header: [LOOSE if _several(groups) else 1] for header in rest}
    lead = max(leads, key=lambda term: len(series[term]))
    places = [place for place, meaning in enumerate(rest.values()) if meaning.target == lead]
    interleaved = places[-1] - places[0] >= len(places) and not any(meaning.number for meaning in rest.values())
    bare_lead = any(meaning.target == lead and not meaning.number for meaning in rest.values())
    counts = Counter(meaning.target for meaning in rest.values())
    current = 1
    for header, meaning in rest.items():
        term, number = meaning.target, _number(meaning)
        if term == lead:
            current = number
        if numbers[term] == series[lead] and (term == lead or counts[term] == len(numbers[term])):
            groups[header] = [number]
        elif interleaved:  # The same labels again and again: each follows the one that opens its group.
            groups[header] = [current]
        elif (
            numbers[term] <= series[lead] and counts[term] == len(numbers[term]) and (meaning.number or meaning.repeat)
        ):
            groups[header] = [number]
        elif term in SHARED and counts[term] == 1:
            groups[header] = sorted(series[lead])
        else:
            before_second = list(rest).index(header) < places[1]
            groups[header] = [1 if bare_lead and before_second and counts[term] == 1 else LOOSE]
    return groups


def _number(meaning: Meaning) -> int:
    return meaning.number or meaning.repeat or 1


def _several(groups: Mapping[str, list[int]]) -> bool:
    return any(1 < numbers[0] < _IMPLIED for numbers in groups.values())
