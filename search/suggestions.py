"""Completes what a user has begun to type, from the vocabulary in use and from titles."""

from dataclasses import dataclass

from analyzers.tokens import words
from search.catalogue import View
from search.query import Phrase, Request


@dataclass(frozen=True, slots=True)
class Suggestion:
    text: str  # to show, and to search for
    kind: str  # "title", "number", or the name of a facet
    path: str = ""  # the facet's node


def suggest(view: View, text: str, limit: int = 10) -> list[Suggestion]:
    if not words(text):
        return []
    (found,) = view.run(Request(Phrase("titles", tuple(words(text))[:30]), limit=limit, sort="sort_browse"))
    return [Suggestion(title, "title") for title in dict.fromkeys(record.title for record in found.records)]
