"""Cuts text into tokens: one for each Han character, and whole Latin words and numbers."""

import re
from typing import NamedTuple

from analyzers.fold import LOST, MARK, even, fold

# Whole planes stand for Extensions B to J and the private-use areas, so new extensions need no change.
_HAN = "\u3005\u3007\u3021-\u3029\u3400-\u4dbf\u4e00-\u9fff\ue000-\ufaff\U00020000-\U0003fffd\U000f0000-\U0010fffd"
# Kana, Bopomofo, Yi, Hangul, Tangut and Khitan are written without spaces too.
_UNSPACED = "\u3041-\u3096\u30a1-\u30fa\u3105-\u312f\ua000-\ua48c\uac00-\ud7a3\U00017000-\U00018d7f"
_LETTER = f"[^\\W\\d_{_HAN}{_UNSPACED}]"
# Both engines have a longest term, so an endless word is cut into pieces, alike in queries and documents.
_TOKEN = re.compile(f"[{_HAN}{_UNSPACED}{LOST}]|\\d{{1,48}}|{_LETTER}(?:{MARK}{{0,4}}{_LETTER}){{0,47}}")
_IS_HAN = re.compile(f"[{_HAN}]")


class Token(NamedTuple):
    """A folded token, and the code points of the original text that it stands for."""

    text: str
    start: int
    end: int


def is_han(char: str) -> bool:
    return _IS_HAN.match(char) is not None


def words(text: str) -> list[str]:
    """The folded tokens. Punctuation and editorial brackets give none; a lost character (□) gives one."""
    return _cut(fold(text))


def written_words(text: str) -> list[str]:
    """The same tokens with each Han character as written, for ranking the exact form first."""
    return _cut(even(text))


def tokens(text: str) -> list[Token]:
    """The tokens of `words`, with their places."""
    return [Token(match[0].replace(MARK, ""), match.start(), match.end()) for match in _TOKEN.finditer(fold(text))]


def number_key(text: str) -> str:
    """A registration or catalogue number without its script, width, case, spacing and punctuation."""
    return "".join(words(text))[:120]


def _cut(text: str) -> list[str]:
    found = _TOKEN.findall(text)
    return [word.replace(MARK, "") for word in found] if MARK in text else found
