"""Pinyin for titles and terms, with this field's readings, and the syllables of a query typed without spaces."""

import json
import re
import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from analyzers.fold import fold
from analyzers.table import read_table
from analyzers.tokens import is_han, tokens, words

MOST_SPLITS = 4
_LONGEST_QUERY = 96
_LONGEST_SYLLABLE = 6
# Interjections that the dictionary lists. They would let almost any Latin word pass as pinyin.
_NOT_SYLLABLES = {"m", "n", "ng", "hm", "hng", "r", "ê"}
_NOT_WORD = re.compile("[^\u3400-\u9fff]")


def syllables(text: str) -> list[str]:
    """One toneless syllable (ü as v) for each token of `words(text)`. A token with no reading stands for itself."""
    return [_toneless(reading) for reading in _readings(text)]


def toned(text: str) -> str:
    """The reading with its tones, a space between syllables: 青铜鬲 is qīng tóng lì."""
    return " ".join(_readings(text))


def split_pinyin(latin: str) -> list[tuple[str, ...]]:
    """The ways to read Latin letters as syllables, best first: xian is (xian,), then (xi, an). Empty if none."""
    typed = unicodedata.normalize("NFC", latin).lower()
    pieces = words(re.sub("[üǖǘǚǜ]|u:", "v", typed))
    if not pieces or sum(map(len, pieces)) > _LONGEST_QUERY:
        return []
    splits: list[tuple[str, ...]] = [()]
    for piece in pieces:
        splits = _best([before + after for before in splits for after in _splits(piece)])
    return splits


@lru_cache(maxsize=4096)
def _splits(letters: str) -> list[tuple[str, ...]]:
    if not letters:
        return [()]
    found: list[tuple[str, ...]] = []
    for end in range(min(len(letters), _LONGEST_SYLLABLE), 0, -1):
        if syllable := _spellings().get(letters[:end]):
            found += [(syllable, *rest) for rest in _splits(letters[end:])]
    return _best(found)


def _best(splits: list[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """Fewest syllables first. Spelling puts an apostrophe before a, e or o, so those come last: fan gu, fang u."""
    return sorted(splits, key=lambda split: (len(split), sum(part[0] in "aeo" for part in split[1:])))[:MOST_SPLITS]


def _readings(text: str) -> list[str]:
    folded = fold(text)
    characters, phrases = _characters(), _phrases()
    read = [characters.get(char) or characters.get(key, "") for char, key in zip(text, folded, strict=True)]
    start = 0
    while start < len(folded) - 1:
        step = 1
        for phrase, reading in phrases.get(folded[start : start + 2], ()):
            if folded.startswith(phrase, start):
                step = len(phrase)
                read[start : start + step] = reading
                break
        start += step
    if not _NOT_WORD.search(folded):
        return [reading or key for reading, key in zip(read, folded, strict=True)]
    return [(read[token.start] if is_han(token.text[0]) else "") or token.text for token in tokens(text)]


@lru_cache(maxsize=8192)
def _toneless(reading: str) -> str:
    """Tokens are folded already, so only a reading changes."""
    return fold(re.sub("[üǖǘǚǜ]", "v", reading)).replace("\u0300", "")


def _dictionary(name: str) -> Any:
    """One of pypinyin's tables. Importing the package would build structures that take far longer."""
    spec = find_spec("pypinyin")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("pypinyin is not installed")
    return json.loads(Path(spec.origin).with_name(name).read_text(encoding="utf-8"))


@cache
def _characters() -> dict[str, str]:
    readings = {chr(int(code)): listed.partition(",")[0] for code, listed in _dictionary("pinyin_dict.json").items()}
    return readings | {row["text"]: row["reading"] for row in read_table("readings.tsv") if len(row["text"]) == 1}


@cache
def _phrases() -> dict[str, list[tuple[str, list[str]]]]:
    """Phrases by their first two characters, longest first."""
    listed = {fold(row["text"]): row["reading"].split() for row in read_table("readings.tsv") if len(row["text"]) > 1}
    phrases: dict[str, list[tuple[str, list[str]]]] = {}
    for phrase in sorted(listed, key=len, reverse=True):
        phrases.setdefault(phrase[:2], []).append((phrase, listed[phrase]))
    return phrases


@cache
def _spellings() -> dict[str, str]:
    """Each syllable by the ways it is typed: lüe as lve or lue, ju as ju or jv."""
    known = {_toneless(reading) for reading in set(_characters().values())} - _NOT_SYLLABLES
    typed = {syllable.replace("ve", "ue"): syllable for syllable in known if syllable.endswith("ve")}
    typed |= {syllable.replace("u", "v"): syllable for syllable in known if re.match("[jqxy]u", syllable)}
    return typed | {syllable: syllable for syllable in known}
