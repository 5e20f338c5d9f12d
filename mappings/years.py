"""A record's date as one term, which keeps each span's two ends paired on an engine that has no range type."""

from collections.abc import Sequence
from functools import lru_cache

from analyzers.nodes import Span
from mappings.facets import NOT_RECORDED
from mappings.fields import SET_SEPARATOR


def spans_term(spans: Sequence[Span]) -> str:
    return SET_SEPARATOR.join(f"{first}:{last}" for first, last in spans) or NOT_RECORDED


@lru_cache(maxsize=1 << 15)
def spans_of(term: str) -> tuple[Span, ...]:
    if term == NOT_RECORDED:
        return ()
    return tuple(Span(*map(int, span.split(":"))) for span in term.split(SET_SEPARATOR))
