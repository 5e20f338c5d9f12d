"""Writes query text, as the advanced form and the offers for no results need it."""

import re
from collections.abc import Iterable

from analyzers.tokens import words

_QUOTES = re.compile('["＂“”„「」『』]')
_SYNTAX = re.compile(r"[\s:：|｜]|^[^\w□]|(?<![A-Z])(?:OR|AND|NOT|ＯＲ|ＡＮＤ|ＮＯＴ)(?![A-Z])")


def quoted(text: str) -> str:
    """The query for this exact phrase. Quotes within it are punctuation, so no match is lost with them."""
    return '"' + " ".join(_QUOTES.sub(" ", text).split()) + '"'


def compose(
    *,
    all_words: str = "",
    phrase: str = "",
    any_words: str = "",
    without: str = "",
    fields: Iterable[tuple[str, str]] = (),
) -> str:
    """The query for an advanced form. `fields` pairs a name that `field:value` takes with the text to find there."""
    clauses = [*map(_word, _words(all_words))]
    if words(phrase):
        clauses.append(quoted(phrase))
    clauses.append(" OR ".join(map(_word, _words(any_words))))
    clauses += [f"{_word(name.strip())}:{_word(word)}" for name, text in fields if name for word in _words(text)]
    clauses += [f"-{_word(word)}" for word in _words(without)]
    return " ".join(filter(None, clauses))


def _words(text: str) -> list[str]:
    """The box's words. What is quoted there stays together."""
    return [word for word in re.findall(r'["＂“「『][^"＂”」』]*["＂”」』]|\S+', text) if words(word)]


def _word(text: str) -> str:
    return quoted(text) if _SYNTAX.search(text) or _QUOTES.search(text) else text
