"""What a standard asks of one record."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from analyzers.calendar import read_calendar_date
from analyzers.eras import read_date
from indexer.catalogue_files import Reading
from indexer.check.findings import Kind
from mappings.elements import Values
from mappings.naming import identifier_of
from mappings.profiles import Profile, Use, find_term, name_key, terms

_URL = re.compile(r"<?(?:https?://[^\s/?#]+(?:[/?#].*)?|(?:urn|doi|ark):\S+)", re.I)
# `残/严重残` and `残缺，裂三道` are the standards' own examples: a listed value, then detail.
_DETAIL = re.compile(r"[/,，:：(（]")
_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_LIKE_A_DATE = re.compile(rf"\d\d?月\d\d?日|\d{{4}}年\d\d?月(?:\d\d?日)?|\d\d?-{_MONTH}(?:-\d\d)?|{_MONTH}-\d\d")


def departures(reading: Reading, values: Values, profile: Profile) -> Iterator[tuple[Kind, str, str]]:
    """Each as its kind, term and value."""
    for use in _mandatory(profile):
        if not (use.term in values or use.term in reading.record.elements or _stood_in_for(use, reading, values)):
            yield "missing", use.term, ""
    for term, texts in values.items():
        use, kind = profile.uses[term], terms()[term].kind
        if len(texts) > 1 and not use.repeatable:
            yield "not-repeatable", term, "；".join(texts)
        if use.values:
            yield from (("closed-list", term, text) for text in texts if not _listed(profile, term, text))
        elif kind == "date":
            yield from (("malformed-date", term, text) for text in texts if not _is_date(term, text))
        elif kind == "number":
            yield from (("number-as-date", term, text) for text in texts if _LIKE_A_DATE.fullmatch(text))
        elif kind == "link" and term != "digitalResourceLink":
            yield from (("malformed-link", term, text) for text in texts if not _URL.fullmatch(text))


@cache
def _mandatory(profile: Profile) -> list[Use]:
    return [use for use in profile if use.obligation == "mandatory"]


def _stood_in_for(use: Use, reading: Reading, values: Values) -> bool:
    """The number names a record in a file without names; an everyday 文物类别 or 编号 serves as its refinement."""
    meanings = reading.source.columns
    if use.term == "title":
        return bool(identifier_of(values)) and not any(meaning.target == "title" for meaning in meanings.values())
    parent = terms()[use.term].parent
    if not parent or any(meaning.target == use.term for meaning in meanings.values()):
        return False
    everyday = any(meaning.target == parent and not _is_standard(header) for header, meaning in meanings.items())
    return everyday and any(not use.values or name_key(text) in _keys(use) for text in values.get(parent, ()))


@lru_cache(maxsize=1024)
def _is_standard(header: str) -> bool:
    return find_term(header) is not None


@cache
def _keys(use: Use) -> frozenset[str]:
    return frozenset(map(name_key, use.values + use.accepted))


@lru_cache(maxsize=4096)
def _listed(profile: Profile, term: str, text: str) -> bool:
    keys = _keys(profile.uses[term])
    return name_key(text) in keys or name_key(_DETAIL.split(text)[0]) in keys


@lru_cache(maxsize=4096)
def _is_date(term: str, text: str) -> bool:
    """An old find may be dated by reign (清道光年间), and the rules let any be dated to a decade."""
    if read_calendar_date(text):
        return True
    if term != "excavationDate" or re.search(r"\d(?:[-./]|年\d+月)", text):
        return False
    return bool(read_date(text).spans)
