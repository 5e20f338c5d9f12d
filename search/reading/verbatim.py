"""Finds the records whose own text looks like syntax, such as a title with a colon, a dash or a question mark."""

import re

from analyzers.fold import fold
from analyzers.tokens import words
from mappings.elements import by_term
from mappings.fields import whole_key
from mappings.record import Record
from search.catalogue import View
from search.query import Boost, Phrase, Query, Request, Term, all_of
from search.reading.doubts import doubt_keys

MOST_CHECKED = 100
_MOST_DOUBTS = 3


def holders(view: View, text: str) -> Query | None:
    """The records that hold the text with its signs. The index has few signs, so the records are read to tell."""
    tokens = tuple(words(text))
    phrase = all_of(Phrase("text", tokens), *(Term("doubts", (key,)) for key in doubt_keys(text)[:_MOST_DOUBTS]))
    boosts = (Boost(Term("whole_title", (whole_key(tokens),)), 1),)
    (found,) = view.run(Request(phrase, limit=MOST_CHECKED, boosts=boosts))
    wanted = _evened(text)
    # A lone `-龟甲` is an exclusion, though some record's material is 甲骨-龟甲.
    pattern = re.compile((r"(?<!\S)" if re.fullmatch(r"-[^\W\d]+", wanted) else "") + re.escape(wanted))
    ids = tuple(record.id for record in found.records if any(pattern.search(_evened(v)) for v in _values(record)))
    if not ids:
        return None
    return phrase if found.total > len(found.records) else Term("id", ids)


def _evened(text: str) -> str:
    return " ".join(fold(text).split())


def _values(record: Record) -> list[str]:
    return [text for values in (by_term(record.elements), record.extra) for texts in values.values() for text in texts]
