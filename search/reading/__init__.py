"""Reads what a user typed."""

from dataclasses import dataclass

from analyzers.tokens import words, written_words
from search.catalogue import View
from search.query import Boost, Phrase, Query, all_of


@dataclass(frozen=True)
class Reading:
    match: Query
    boosts: tuple[Boost, ...]


def read_query(view: View, text: str) -> Reading:
    match = all_of(*(Phrase("text", tuple(words(part))) for part in text.split() if words(part)))
    if not words(text):
        return Reading(match, ())
    written = tuple(written_words(text))
    return Reading(match, (Boost(Phrase("titles", tuple(words(text))), 4), Boost(Phrase("text_written", written), 2)))
