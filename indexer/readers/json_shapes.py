"""Finds the records in JSON that is not a plain list of them."""

import re
from collections.abc import Iterator
from typing import Any

from indexer.readers.header import known_names
from indexer.readers.json_values import Pairs
from indexer.readers.part import Headings
from mappings.columns.headers import recognise

#: Keys that hold records.
WRAPPER = re.compile(
    r"data|records?|items?|rows|results?|list|objects|hits|features|docs|relics|art[ie]facts|artworks"
    r"|(?:数据|记录|藏品|文物)(?:列表|清单)?",
    re.I,
)
_INHERITED = ("creationDate", "workType", "currentLocation", "materials", "excavationPlace", "level")


def by_columns(pairs: Pairs, headings: Headings) -> list[Pairs] | None:
    """The records of a data frame that was saved column by column: {"名称": [...]} or {"名称": {"0": ...}}."""
    columns = {}
    for key, value in pairs:
        if isinstance(value, tuple) and all(place.isdecimal() for place, _ in value):
            columns[key] = dict(value)
        elif isinstance(value, list) and not any(isinstance(cell, tuple) for cell in value):
            columns[key] = {str(place): cell for place, cell in enumerate(value)}
        else:
            return None
    places = next(iter(columns.values()), {}).keys()
    if len(columns) < 2 or not any(map(headings.names, columns)) or any(c.keys() != places for c in columns.values()):
        return None
    return [tuple((key, column[place]) for key, column in columns.items()) for place in places]


def by_keys(pairs: Pairs, headings: Headings) -> list[Pairs] | None:
    """Records that each stand under their number or name."""
    if len(pairs) < 2 or any(not isinstance(v, tuple) or headings.knows(k) or WRAPPER.fullmatch(k) for k, v in pairs):
        return None
    shared = set.intersection(*({name for name, _ in value} for _, value in pairs))
    if not known_names(list(shared), headings):
        return None
    label = "key"
    targets = {recognise(name).target for name in shared}
    if not any(re.search(r"\d", key) for key, _ in pairs):
        label = label if "title" in targets else "名称"
    elif not any(map(headings.names, shared)):
        label = "编号"
    return [value if key in dict(value).values() else ((label, key), *value) for key, value in pairs]


def members_key(record: Pairs, headings: Headings) -> str:
    """The key of the records in a group such as {"dynasty": "商", "items": [...]}, or "" if this is a record."""
    for key, value in record:
        if type(value) is list and value and WRAPPER.fullmatch(key) and all(type(each) is tuple for each in value):
            inner = known_names([name for name, _ in value[0]], headings)
            own = known_names([name for name, _ in record if name != key], headings)
            if any(map(headings.names, inner)) and len(inner) >= max(len(own), 2) and len(dict(record)) == len(record):
                return key
    return ""


def members(group: Pairs, key: str, headings: Headings) -> Iterator[Pairs]:
    """Each takes the group's date, holder and the like unless it has its own. The rest is kept for staff."""
    said: list[tuple[str, Any]] = [(name, value) for name, value in group if name != key]
    for member in dict(group)[key]:
        own = {recognise(name).target for name, _ in member}
        taken = {
            name
            for name, _ in said
            if headings.is_verbatim(name)
            or (recognise(name).target in _INHERITED and recognise(name).target not in own)
        }
        yield (*member, *((name if name in taken else f"内部：group / {name}", value) for name, value in said))
