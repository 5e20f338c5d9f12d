"""Cuts a date into names, numbers and the small words between them."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from analyzers.eras.lexicon import Entry, lengths, lexicon
from analyzers.eras.numbers import STARTS, Number, aside_at, is_regnal, number_at
from analyzers.eras.tree import root
from analyzers.fold import fold

LONGEST = 400  # characters of a date that are read
_UNKNOWN, _GAP, _FILLER, _NUMBER = Entry("unknown"), Entry("gap"), Entry("filler"), Entry("number")
_WORD = re.compile(r"[a-z]+|[0-9]+|.", re.DOTALL)
_HYPHEN = re.compile(r"\b(mid|early|late|pre|post)-")
_SPACES = re.compile(r"\s+")


@dataclass(frozen=True, slots=True)
class Token:
    text: str
    entry: Entry
    number: Number | None = None

    @property
    def role(self) -> str:
        return self.entry.role


def normal(text: str) -> str:
    text = text[:LONGEST]
    return _SPACES.sub(" ", fold(html.unescape(text) if "&" in text else text)).replace("’", "'").strip()


def _is_latin(char: str) -> bool:
    return "a" <= char <= "z"


def tokens_at(text: str, start: int) -> Iterator[Token]:
    """Each known token that starts here."""
    entries = lexicon()
    char = text[start]
    for size in lengths().get(char, ()):
        end = start + size
        word = text[start:end]
        if end <= len(text) and word in entries and not (_is_latin(word[-1]) and _is_latin(text[end : end + 1])):
            yield Token(word, entries[word])
    if char in STARTS:
        if end := aside_at(text, start):
            yield Token(text[start:end], _FILLER)
        if found := number_at(text, start):
            yield Token(text[start : found[1]], _NUMBER, found[0])
    if not char.isalnum():
        yield Token(char, _GAP)


def cut(text: str) -> list[Token]:
    """The cut with the fewest unknown characters, then the fewest tokens: 唐·代宗, 洪武·至·正统."""
    best: dict[int, tuple[int, int, Token | None]] = {len(text): (0, 0, None)}
    for start in reversed([match.start() for match in _WORD.finditer(text)]):
        word = _WORD.match(text, start)
        assert word
        options = []
        for token in (*tokens_at(text, start), Token(word[0], _UNKNOWN)):
            if rest := best.get(start + len(token.text)):
                options.append((rest[0] + (len(token.text) if token.entry is _UNKNOWN else 0), rest[1] + 1, token))
        best[start] = min(options, key=lambda option: option[:2])
    tokens, start = [], 0
    while chosen := best[start][2]:
        tokens.append(chosen)
        start += len(chosen.text)
    return tokens


def _without_labels(tokens: list[Token]) -> list[Token]:
    """Drops 第三屏： and 画幅一：, but not the 清 of 清：乾隆."""
    kept: list[Token] = []
    start = 0
    for token in tokens:
        if token.text == ":" and any(one.role == "unknown" and not one.text.isascii() for one in kept[start:]):
            del kept[start:]
        kept.append(token)
        if token.text == ":" or token.role in ("stop", "close"):
            start = len(kept)
    return kept


def _split_reigns(tokens: list[Token]) -> Iterator[Token]:
    """Outside their own dynasty, the 至元 of 宋至元 is "to Yuan" and the 元初 of 宋末元初 is "early Yuan"."""
    entries = lexicon()
    dynasties: set[str] = set()
    for index, token in enumerate(tokens):
        own = {root(path) for sense in token.entry.senses if sense.kind == "reign" for path in sense.paths}
        head, tail = entries.get(token.text[0]), entries.get(token.text[1:])
        has_year = any(
            one.role == "cycle" or (one.number and is_regnal(one.number)) for one in tokens[index + 1 : index + 2]
        )
        pieces = [token]
        if own and head and tail and not own & dynasties and not has_year:
            roles = (head.role, tail.role)
            if roles == ("name", "part") or (roles == ("range", "name") and dynasties):
                pieces = [Token(token.text[0], head), Token(token.text[1:], tail)]
        for piece in pieces:
            if piece.role in ("name", "range", "list", "stop"):
                dynasties = {root(path) for sense in piece.entry.senses for path in sense.paths}
            yield piece


def _is_loose(tokens: list[Token], index: int) -> bool:
    """A short name inside other words is no date: the 明 of 说明, the 大同 of 大同市."""
    token = tokens[index]
    if token.text.isascii() or not (
        len(token.text) == 1 or all(sense.kind in ("reign", "ruler", "king") for sense in token.entry.senses)
    ):
        return False
    before, after = (tokens[at] if 0 <= at < len(tokens) else Token("", _GAP) for at in (index - 1, index + 1))
    left, right = (one.role == "unknown" and not one.text.isascii() for one in (before, after))
    supported = after.role in ("number", "name", "cycle") or len(after.text) > 1
    return (left and not supported) or (right and (len(token.text) == 1 or before.role != "name"))


def tokenize(text: str) -> list[Token]:
    tokens = list(_split_reigns(_without_labels(cut(_HYPHEN.sub(r"\1 ", normal(text))))))
    return [
        replace(token, entry=_UNKNOWN) if token.role == "name" and _is_loose(tokens, index) else token
        for index, token in enumerate(tokens)
    ]
