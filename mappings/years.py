"""How a date's spans are indexed, so that a range of years can be matched exactly with terms and numbers alone.

A record matches when its outer range overlaps the question's, unless the question's falls inside one of the gaps
between its spans. Gap number n is indexed as the aligned blocks of 1, 2, 4, ... years that tile it, so "gap n holds
this year" is a look-up of the few blocks that hold the year, and "holds the range" is that look-up for both ends.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from analyzers.nodes import Span
from mappings.facets import NOT_RECORDED
from mappings.fields import SET_SEPARATOR

MOST_GAPS = 8  # later gaps count as covered, so a record is never missed
_LEVELS = 14  # no block is longer than 8,192 years
_EARLIEST_GAP = -200_000


def gap_terms(spans: Sequence[Span]) -> Iterator[str]:
    for gap, (before, after) in enumerate(pairwise(spans[: MOST_GAPS + 1])):
        year = max(before.last + 1, _EARLIEST_GAP)
        while year < after.first:
            level = max(n for n in range(_LEVELS) if year % (1 << n) == 0 and year + (1 << n) <= after.first)
            yield f"{gap}:{level}:{year >> level}"
            year += 1 << level


def gap_terms_holding(gap: int, year: int) -> tuple[str, ...]:
    return tuple(f"{gap}:{level}:{year >> level}" for level in range(_LEVELS))


def spans_term(spans: Sequence[Span]) -> str:
    return SET_SEPARATOR.join(f"{first}:{last}" for first, last in spans) or NOT_RECORDED


def spans_of(term: str) -> tuple[Span, ...]:
    if term == NOT_RECORDED:
        return ()
    return tuple(Span(*map(int, span.split(":"))) for span in term.split(SET_SEPARATOR))
