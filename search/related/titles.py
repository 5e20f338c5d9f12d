"""What two titles share beyond the words of the thesaurus."""

import re

from analyzers.fold import fold
from analyzers.tokens import is_han
from analyzers.vocabulary.lexicon import cut, entries
from mappings.record import Record

_NOT_HAN = re.compile(r"[\x00-\u33ff]+")


def names_in_title(record: Record) -> list[str]:
    """What is left of a title without its era and the thesaurus's words: 曾侯乙, 妇好. Folded."""
    if record.title == record.identifier:
        return []
    title = fold(record.title[:60])
    eras = {fold(name) for path in record.facets.get("era", ()) for name in path.split("/")}
    if eras:
        names = "|".join(map(re.escape, sorted(eras, key=len, reverse=True)))
        title = re.sub(f"^(?:\\W*[东西南北]?(?:{names})(?:时?[代朝期])?(?:[早中晚]期)?)+", " ", title)
    left, at = "", 0
    for word in cut(title):
        # A single character that the thesaurus knows (子, 公, 白) is as often part of a name.
        telling = len(word.text) > 1 or word.shape or word.material or "纹" in title[at : at + 2]
        length = len(word.text) or 1
        left += " " if telling or not is_han(title[at]) else title[at]
        at += length
    # The standards put the name first. Further on, one or two stray characters are mostly the ends of other words.
    opening = title.lstrip(' "“「《')
    return [name[:4] for name in left.split() if len(name) > 2 or (opening.startswith(name) and name not in entries())][
        :2
    ]


def as_shared(name: str, ours: str, theirs: str) -> str:
    """The name as their title writes it, with the characters that follow it in both. `ours` is folded."""
    key = fold(theirs)
    start = key.find(name)
    end = start + len(name)
    while end < min(len(key), start + 12) and is_han(key[end]) and key[start : end + 1] in ours:
        end += 1
    return theirs[start:end]


def overlap(one: str, other: str) -> float:
    """The share of characters that two folded titles have in common. Only Han characters count."""
    ours, theirs = (set(_NOT_HAN.sub("", title)) for title in (one, other))
    return len(ours & theirs) / len(ours | theirs) if ours else 0
