"""What a record says of other works, and which record a cited number or title may mean."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from analyzers.fold import fold
from analyzers.tokens import number_key, words
from mappings.elements import VALUE, Values, by_term, groups
from mappings.profiles import terms
from mappings.record import Record

_JOIN = re.compile(r"缀|拼[合接对]|\b(?:re)?join")
_SET = re.compile(r"组件|部[分件]|[同一成整配][组套对]|附件|\b(?:sets?|parts?|pair|components?)\b")
_COPY = re.compile(r"复制|模型|仿|\b(?:copy|replica|model)")
_LIST = re.compile(r"[;；、,，|\n]")
_PLUS = re.compile(r"\s*[+＋]\s*")
_NUMBERED = re.compile(r"(\D{0,8}?)\s*\d[\d.\-]*\D{0,3}")
_BRACKETED = re.compile(r"(.+?)\s*[(（]([^()（）]*\d[^()（）]*)[)）]")
_DIGIT = re.compile(r"\d")
# 20106之九 is the ninth part of 20106; 合309正 and 合309反 are the faces of one bone.
_PART = re.compile(r"(.*\d)(?:之[\d一二三四五六七八九十百〇零]+|[正反臼][甲乙丙丁]?)")
_SERIES = re.compile(r"(\D*)(\d.*)")
_ANY_MUSEUMS = re.compile(r"(?:总|分类|登记|馆?藏品?|编|原|旧|新|第|号|no|id|inv)*")


class Citation(NamedTuple):
    kind: Literal["join", "set", "declared"]
    name: str  # a number or a title, as written
    relationship: str = ""
    title: str = ""  # the title given beside a number
    holder: str = ""
    linked: bool = False  # it has a web address of its own
    implied: bool = False  # read from the record's own number, and not from 相关文物


def citations(record: Record) -> list[Citation]:
    found = list(_stated(record)) if "relatedWorks" in record.elements else []
    number = record.identifier or ""
    if part := _PART.fullmatch(number):
        found.append(Citation("set", part[1], implied=True))
    for name in (number, record.title) if number != record.title else (number,):
        if ("+" in name or "＋" in name) and len(pieces := joined_pieces(name)) > 1:
            found += [Citation("join", piece, implied=True) for piece in pieces]
    return found


def _stated(record: Record) -> Iterator[Citation]:
    for group in groups(record.elements, "relatedWorks"):
        values = by_term(group)
        numbers, titles = values.get("relatedWorkIdentifier", []), values.get(VALUE, [])
        names = [name.strip() for text in numbers or titles for name in _LIST.split(text) if name.strip()]
        relationships = values.get("relationshipType", [])
        for at, name in enumerate(names):
            relationship = relationships[at] if len(relationships) == len(names) else "、".join(relationships)
            title = titles[at] if numbers and len(titles) == len(names) else ""
            if not numbers and (both := _BRACKETED.fullmatch(name)):
                title, name = both.groups()
            pieces = joined_pieces(name)
            kind = "join" if len(pieces) > 1 and not relationship else _kind(relationship)
            holder = "".join(values.get("relatedWorkLocation", ()))
            for piece in pieces:
                yield Citation(kind, piece, relationship, title, holder, "relatedWorkLink" in values)


@lru_cache(maxsize=1024)
def _kind(relationship: str) -> Literal["join", "set", "declared"]:
    key = fold(relationship)
    if _COPY.search(key):
        return "declared"
    return "join" if _JOIN.search(key) else "set" if _SET.search(key) else "declared"


def joined_pieces(name: str) -> list[str]:
    """The numbers in 北图 19618+北图 11173, or in 合123+456. Any other name is one piece."""
    pieces, series = [], ""
    for piece in _PLUS.split(name):
        if not (numbered := _NUMBERED.fullmatch(piece)):
            return [name]
        pieces.append(piece if numbered[1] else series + piece)
        series = numbered[1] or series
    return pieces


@lru_cache(maxsize=1 << 14)
def name_key(name: str) -> str:
    """Free of script, case and punctuation, but 1-168 is not 11-68."""
    return " ".join(words(name))[:160]


def is_number(name: str) -> bool:
    return _DIGIT.search(name) is not None


def other_names(record: Record, values: Values) -> list[str]:
    """Its numbers in publications, which catalogues give as other titles: 合集6057."""
    titles = (title for term in _of_kind("title") if term in values for title in values[term])
    return [title for title in titles if title != record.title and is_number(title)]


def written_names(record: Record, values: Values) -> list[tuple[str, int]]:
    """What it can be cited by: its titles (of rank 2), its numbers (1), and last its own number (0)."""
    names = [(title, 2) for title in (record.title, *other_names(record, values))]
    names += [(number, 1) for term in _of_kind("number") if term in values for number in values[term]]
    return [*names, (record.identifier, 0)] if record.identifier else names


def names_of(record: Record) -> dict[str, int]:
    """The best rank of each name, by its key."""
    return {key: rank for name, rank in written_names(record, by_term(record.elements)) if (key := name_key(name))}


@cache
def _of_kind(kind: str) -> tuple[str, ...]:
    return tuple(term.name for term in terms().values() if term.kind == kind)


def resolve(source: Record, citation: Citation, bearers: Sequence[tuple[Record, int]]) -> list[Record]:
    """Which of the records that bear the cited name are meant. Each comes with the name's rank in `names_of`."""
    possible = [(record, rank) for record, rank in bearers if may_mean(source, citation, record)]
    if not possible:
        return []

    def distance(record: Record, rank: int) -> tuple[bool, bool, int]:
        titled = bool(citation.title) and name_key(citation.title) == name_key(record.title)
        return not titled, record.collection != source.collection, rank

    nearest = min(distance(*each) for each in possible)
    meant = [record for record, rank in possible if distance(record, rank) == nearest]
    # Several records under one registration number are all meant. Under one title, there is no telling.
    if len(meant) > 1 and (nearest[2] > 0 or len({record.collection for record in meant}) > 1):
        return []
    return [record for record in meant if record.id != source.id]


def may_mean(source: Record, citation: Citation, other: Record) -> bool:
    """A bare 12 in another museum's catalogue is not the same object."""
    holders = other.facets.get("holder", ())
    if citation.holder and holders:
        place = by_term(other.elements).get("geographicLocation", ())
        if any(_same_holder(citation.holder, holder) for holder in (*holders, *place)):
            return True
        return is_distinctive(citation.name, other)
    if source.collection == other.collection:
        return True
    if is_number(citation.name) and citation.title and name_key(citation.title) == name_key(other.title):
        return True
    return in_one_museum(source, other) or is_distinctive(citation.name, other)


def in_one_museum(one: Record, other: Record) -> bool:
    return not set(one.facets.get("holder", ())).isdisjoint(other.facets.get("holder", ()))


def _same_holder(one: str, other: str) -> bool:
    shorter, longer = sorted((number_key(one), number_key(other)), key=len)
    return len(shorter) > 1 and shorter in longer


def is_distinctive(name: str, bearer: Record) -> bool:
    """Whether a number is unlikely to be another museum's too: it names its series, or it is long."""
    numbered = _SERIES.fullmatch(number_key(name))
    if not numbered:
        return False
    series, digits = numbered[1], len(_DIGIT.findall(numbered[2]))
    if digits >= 10:
        return True
    if _ANY_MUSEUMS.fullmatch(series):
        return False
    if series.isascii():
        return len(series) >= 3 or digits >= 6
    # Publications of oracle bones go by one character (合, 铁, 丙), and so do museums' classes (铜50).
    return len(series) > 1 or digits >= 5 or "甲骨" in bearer.facets.get("category", ())
