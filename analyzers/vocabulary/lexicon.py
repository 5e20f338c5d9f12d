"""Cuts a folded Chinese title into the words of the thesaurus, longest first."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass
from functools import cache

from analyzers.vocabulary.thesaurus import Word, chinese_words, role_words

_HAN = re.compile("[\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003fffd]")
_ROLES = ("opaque", "form", "colour", "likeness", "part", "body", "added", "imitated", "joined", "generic")


@dataclass(slots=True)
class Entry:
    """All that one word can mean in a title. An unknown character has an entry with no meaning."""

    text: str
    role: frozenset[str] = frozenset()
    shape: Word | None = None
    material: Word | None = None
    technique: Word | None = None
    script: Word | None = None
    ornament: Word | None = None
    motif: Word | None = None  # an ornament's word without its 纹


UNKNOWN = Entry("")


def has_han(text: str) -> bool:
    return _HAN.search(text) is not None


def longest_words(text: str, known: Container[str], longest: int) -> Iterator[tuple[int, str]]:
    """Each known word with its offset, reading from the left and taking the longest."""
    start = 0
    while start < len(text):
        for end in range(min(len(text), start + longest), start, -1):
            if text[start:end] in known:
                yield start, text[start:end]
                start = end
                break
        else:
            start += 1


def cut(text: str) -> list[Entry]:
    known, longer = entries(), _by_opening()
    words = []
    start = 0
    while start < len(text):
        for word in longer.get(text[start : start + 2], ()):
            if text.startswith(word.text, start):
                break
        else:
            word = known.get(text[start], UNKNOWN)
        words.append(word)
        start += len(word.text) or 1
    return words


def last_word(text: str) -> Entry:
    """The longest word that ends the text."""
    known = entries()
    for start in range(max(0, len(text) - 6), len(text)):
        if entry := known.get(text[start:]):
            return entry
    return UNKNOWN


@cache
def entries() -> dict[str, Entry]:
    found: dict[str, Entry] = {}

    def entry(text: str) -> Entry:
        return found.setdefault(text, Entry(text))

    for facet in ("shape", "material", "technique", "script", "ornament"):
        for text, word in chinese_words(facet).items():
            if word.in_titles:
                setattr(entry(text), facet, word)
                if facet == "ornament" and text.endswith("纹") and "/" in word.term.path:
                    entry(text[:-1]).motif = word
    for role in _ROLES:
        for text in role_words(role):
            entry(text).role |= {role}
    return found


@cache
def _by_opening() -> dict[str, list[Entry]]:
    """The words of two or more characters by their first two, longest first."""
    found: dict[str, list[Entry]] = {}
    for text, entry in sorted(entries().items(), key=lambda item: -len(item[0])):
        # A long shape would swallow a material or a motif: 金鱼 in 鎏金鱼纹, 铜钱 in 铜钱纹, 刻石 in 线刻石棺.
        only_shape = entry.shape and not (entry.role or entry.material or entry.technique or entry.motif)
        if len(text) > 1 and not (only_shape and (text[0] in "金银铜石玉木竹" or text == "刻石")):
            found.setdefault(text[:2], []).append(entry)
    return found
