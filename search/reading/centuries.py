"""Reads a century in a query. Other numbers are left alone, since any of them may be a catalogue number."""

import re

from analyzers.eras import read_date
from analyzers.fold import fold
from analyzers.nodes import Span
from search.query import And, Query, Range

_CENTURY = re.compile(
    fold(r"(?:[公西]元)?前?[0-9一二三四五六七八九十]{1,3}世纪(?:[早中晚前后]期|[初末]期?)?")
    + r"|(?:(?:early|mid|late)[ -])?[0-9]{1,2}(?:st|nd|rd|th)[ -]century(?: (?:bce?|ce|ad))?"
)
_LEEWAY = 1  # year: catalogues begin the 18th century in 1700 as well as in 1701


def century_in(text: str) -> Span | None:
    """The years of a text that is a century, or a part of one, and nothing else."""
    folded = fold(text)
    spans = read_date(folded).spans if _CENTURY.fullmatch(folded) else ()
    return spans[0] if spans else None


def within_years(years: Span) -> Query:
    """Wholly within them: a record dated only 清 is not known to be of the 18th century."""
    return And((Range("year_first", low=years.first - _LEEWAY), Range("year_last", high=years.last + _LEEWAY)))
