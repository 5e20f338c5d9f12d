"""The order of results: a record's rank is the sum of the points below, and ties go to the index's prior."""

from collections.abc import Iterator, Sequence
from functools import cache

from analyzers.table import read_table
from analyzers.tokens import number_key, written_words
from mappings.fields import whole_key
from search.query import Boost, Phrase, Query, Term, all_of, any_of
from search.reading.fielded import scoped
from search.reading.model import Meaning, Pattern
from search.reading.pieces import Sought, in_facets
from search.reading.scopes import kind_prefixes

# The whole query.
NUMBER = 2300  # more than all that follow together
NUMBER_AS_PUNCTUATED = 300  # 1-168 before 11-68
VERBATIM = 200  # with the signs that look like syntax
WHOLE_TITLE = 600
WHOLE_SHORT_TITLE = 150  # less than TITLE_AS_WRITTEN, so that 鍾 lists 銅鍾 before 鐘
WHOLE_TITLE_AS_WRITTEN = 300
WHOLE_TITLE_AS_TYPED = 120  # with its punctuation and case
IN_TITLE = 320
TITLE_AS_WRITTEN = 200
IN_TEXT = 200
TEXT_AS_WRITTEN = 100
NAMED_BY_SOUND = 540  # more than IN_TITLE and IN_TEXT, so that jia lists 斝 before the painter Wen Jia

# Each of its parts.
PART_IN_FACET = 9
PART_IN_TITLE = 5
PART_SOUNDS_IN_TITLE = 6
PART_IN_TEXT = 3  # a name as typed, before its synonyms
PART_AS_WRITTEN = 2

SHORT_TITLE = 2  # tokens
MOST_PARTS = 6


def typed_key(title: str) -> str:
    """The term of `whole_title` that keeps all but a title's spacing."""
    return "!" + " ".join(title.split())[:200].encode(errors="replace").decode()


def whole_boosts(match: Query, text: str, pattern: Pattern, *, titles: bool = True) -> Iterator[Boost]:
    """For the text as one phrase. A boost that every match would get, or that repeats another, is left out."""
    tokens = tuple(token for token in pattern if token)
    written = _as_written(text, pattern)
    if titles and len(tokens) == len(pattern):
        if any(token.isdigit() for token in tokens):
            number = Term("numbers", (number_key(text),))
            yield Boost(number, NUMBER)
            yield Boost(all_of(number, any_of(*scoped(kind_prefixes("number"), pattern))), NUMBER_AS_PUNCTUATED)
        points = WHOLE_SHORT_TITLE if written and len(tokens) <= SHORT_TITLE else WHOLE_TITLE
        yield Boost(Term("whole_title", (whole_key(tokens),)), points)
        yield Boost(Term("whole_title", (typed_key(text),)), WHOLE_TITLE_AS_TYPED)
        if written:
            yield Boost(Term("whole_title", (whole_key(written_words(text), written=True),)), WHOLE_TITLE_AS_WRITTEN)
    if titles:
        yield Boost(Phrase("titles", pattern), IN_TITLE)
        if written:
            yield Boost(Phrase("titles_written", written), TITLE_AS_WRITTEN)
        if match != Phrase("text", pattern):
            yield Boost(Phrase("text", pattern), IN_TEXT)
    if written:
        yield Boost(Phrase("text_written", written), TEXT_AS_WRITTEN)


def sound_boost(meanings: Sequence[Meaning]) -> Boost:
    """For a query that is the pinyin of a name."""
    return Boost(any_of(*in_facets(meanings)), NAMED_BY_SOUND)


def part_boosts(sought: Sequence[Sought], whole: Pattern, *, optional: bool) -> Iterator[Boost]:
    """With `optional`, a match need not hold every part's text."""
    for part in [part for part in sought if part.pattern or part.meanings][:MOST_PARTS]:
        if part.meanings:
            yield Boost(any_of(*in_facets(part.meanings)), PART_IN_FACET)
        if part.sound:
            yield Boost(Phrase("pinyin", part.pattern), PART_SOUNDS_IN_TITLE)
        elif part.pattern and part.pattern != whole:
            yield Boost(Phrase("titles", part.pattern), PART_IN_TITLE)
            if len(part.pattern) > 1 and (part.meanings or optional):
                yield Boost(Phrase("text", part.pattern), PART_IN_TEXT)
            if part.text and (written := _as_written(part.text, part.pattern)):
                yield Boost(Phrase("titles_written", written), PART_AS_WRITTEN)


def _as_written(text: str, pattern: Pattern) -> Pattern:
    """The pattern in the characters that were typed; empty if none of them has another form."""
    if _with_variants().isdisjoint(pattern):
        return ()
    written = iter(written_words(text))
    return tuple(token and next(written) for token in pattern)


@cache
def _with_variants() -> frozenset[str]:
    return frozenset(row["key"] for row in read_table("fold.tsv"))
