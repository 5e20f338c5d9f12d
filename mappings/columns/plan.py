"""Arranges a table's columns once, so that each row takes little work."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from mappings.columns.feeds import Cells, Feed
from mappings.columns.groups import canonical, key_slots, pair, slots
from mappings.columns.meaning import PUBLIC, STAFF, UNIT, UNKNOWN, WITHHELD, Meaning, Overrides
from mappings.columns.numbering import LOOSE, assign
from mappings.columns.splitting import splitter
from mappings.columns.understanding import understand
from mappings.elements import VALUE, Elements, Values
from mappings.profiles import element_of, terms

_NAMING = ("identifier", "generalRegistrationNumber")


@dataclass(frozen=True, slots=True)
class _Group:
    feeds: tuple[Feed, ...]
    implied: tuple[str, str] | None
    pairs: bool  # its cells may hold parallel lists
    several: frozenset[str]
    loose: bool  # it joins the numbered group if the row fills only one


class Plan:
    """What each column feeds. `clean` empties a placeholder found among the values of one cell."""

    def __init__(self, headers: Sequence[str], overrides: Overrides, clean: Callable[[str], str] = str.strip) -> None:
        self.meanings = understand(headers, overrides)
        self.switches = [(h, m) for h, m in self.meanings.items() if m.target in (PUBLIC, WITHHELD)]
        self._clean = clean
        self._constants = [(element_of(term), _slot(term), values) for term, values in overrides.constants.items()]
        feeds = list(self._feeds())
        self._extra = [feed for feed in feeds if feed.meaning.target == STAFF]
        by_element: dict[str, list[Feed]] = {}
        for feed in feeds:
            if feed.meaning.target != STAFF:
                by_element.setdefault(element_of(feed.meaning.target), []).append(feed)
        self._elements = [(name, _groups(name, by_element[name])) for name in terms() if name in by_element]

    @property
    def names_records(self) -> bool:
        """Whether any column gives a name or a number."""
        targets = (meaning.target for meaning in self.meanings.values())
        return any(target in _NAMING or (target in terms() and terms()[target].kind == "title") for target in targets)

    def elements(self, row: Cells) -> Elements:
        elements: Elements = {}
        for element, groups in self._elements:
            found: list[Values] = []
            simple = True  # one value a slot, so there is nothing to pair or tidy
            for group in groups:
                values: Values = {}
                for feed in group.feeds:
                    cell = row.get(feed.header)
                    if not cell:
                        continue
                    if feed.plain and isinstance(cell, str) and (not feed.split or feed.split(cell) == [cell]):
                        more = [cell]
                    elif not (more := feed.values(row, self._clean)):
                        continue
                    elif len(more) > 1 or not more[0]:
                        simple = False
                    if feed.slot in values:
                        values[feed.slot] += more
                        simple = False
                    else:
                        values[feed.slot] = more
                if not values:
                    continue
                if group.implied:
                    simple = False
                    if any(map(any, values.values())):
                        values[group.implied[0]] = [group.implied[1]]
                if group.pairs and len(values) > 1 and (not simple or any("；" in each[0] for each in values.values())):
                    found += pair(element, values, group.several)
                    simple = False
                elif group.loose and len(found) == 1 and not found[0].keys() & values.keys():
                    found[0] |= values
                    simple = False
                else:
                    found.append(values)
            if simple and len(found) == 1:
                only = found[0]
                elements[element] = only[VALUE] if len(only) == 1 and VALUE in only else [only]
            elif found and (entries := canonical(element, found)):
                elements[element] = entries
        return self._with_constants(elements) if self._constants else elements

    def extra(self, row: Cells) -> Values:
        extra: Values = {}
        for feed in self._extra:
            if (cell := row.get(feed.header)) and (not feed.only_if or any(header in row for header in feed.only_if)):
                extra.setdefault(feed.slot, []).extend([cell] if isinstance(cell, str) else cell)
        return extra

    def _feeds(self) -> Iterator[Feed]:
        units = {meaning.label: header for header, meaning in self.meanings.items() if meaning.target == UNIT}
        betters: dict[object, tuple[str, ...]] = {}
        for header, meaning in self.meanings.items():
            if meaning.target in (STAFF, UNKNOWN):
                yield Feed(header, meaning.label or header, Meaning(STAFF))
            if meaning.target not in terms():
                continue
            otherwise = meaning.fallback
            standing = (meaning.target, otherwise, meaning.order)
            if standing not in betters:
                betters[standing] = tuple(name for name, rival in self.meanings.items() if rival.outranks(meaning))
            better = betters[standing]
            yield _feed(header, meaning, units.get(meaning.target, ""), unless=better)
            if better and otherwise == STAFF:
                yield Feed(header, header, Meaning(STAFF), only_if=better)
            elif better:
                yield _feed(header, replace(meaning, target=otherwise, rank=meaning.rank + 10), "", only_if=better)

    def _with_constants(self, elements: Elements) -> Elements:
        for element, slot, values in self._constants:
            groups = [{VALUE: [entry]} if isinstance(entry, str) else entry for entry in elements.get(element, ())]
            if any(slot in group for group in groups):
                continue
            if slot.startswith("digitalResource") and slot != "digitalResourceLink":  # said of each picture, if any
                groups = [group | {slot: list(values)} for group in groups]
            else:
                groups = [(groups[0] if groups else {}) | {slot: list(values)}, *groups[1:]]
            if groups:
                elements[element] = canonical(element, groups)
        return {name: elements[name] for name in terms() if name in elements}


def _slot(term: str) -> str:
    return term if terms()[term].parent else VALUE


def _feed(
    header: str, meaning: Meaning, unit: str, unless: tuple[str, ...] = (), only_if: tuple[str, ...] = ()
) -> Feed:
    term = terms()[meaning.target]
    plain = not (unit or unless or only_if or meaning.label or meaning.unit or meaning.separator or meaning.values)
    return Feed(header, _slot(term.name), meaning, splitter(term), unit, unless, only_if, plain)


def _groups(element: str, feeds: list[Feed]) -> list[_Group]:
    numbers = assign(element, {str(place): feed.meaning for place, feed in enumerate(feeds)})
    members: dict[int, list[Feed]] = {}
    for place, feed in enumerate(feeds):
        for number in numbers[str(place)]:
            members.setdefault(number, []).append(feed)
    shared = [feed for place, feed in enumerate(feeds) if len(numbers[str(place)]) > 1]
    groups = []
    for number, own in sorted(members.items()):
        if number != min(members):  # What is said of every group makes no group by itself.
            filled = tuple(feed.header for feed in own if feed not in shared)
            own = [replace(feed, only_if=filled, plain=False) if feed in shared else feed for feed in own]
        if element == "identifier":
            own.sort(key=lambda feed: feed.meaning.order)
        own.sort(key=lambda feed: slots(element)[feed.slot])
        several = frozenset(slot for slot, count in Counter(feed.slot for feed in own).items() if count > 1)
        pairs = bool(key_slots(element)) and not any(feed.meaning.group for feed in own)
        groups.append(_Group(tuple(own), own[0].meaning.implies, pairs, several, number == LOOSE))
    return groups
