"""Reads what a user typed."""

from analyzers.tokens import words, written_words
from search.catalogue import View
from search.query import Boost, Phrase, all_of
from search.reading.compose import compose, quoted
from search.reading.model import Mark, Meaning, Part, Reading

__all__ = ["Meaning", "Part", "Reading", "compose", "quoted", "read_query"]


def read_query(view: View, text: str) -> Reading:
    pieces = [piece for piece in text.split() if words(piece)]
    match = all_of(*(Phrase("text", tuple(words(piece))) for piece in pieces))
    if not pieces:
        return Reading(match)
    written = tuple(written_words(text))
    boosts = (Boost(Phrase("titles", tuple(words(text))), 4), Boost(Phrase("text_written", written), 2))
    return Reading(match, boosts, tuple(map(Part, pieces)), None, tuple(Mark(tuple(words(p))) for p in pieces))
