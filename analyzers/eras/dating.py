"""From the date columns of a record to its years and its places in the era tree."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from analyzers.eras.grammar import parse, refine_all
from analyzers.eras.lexer import Token, tokenize
from analyzers.eras.numbers import is_regnal
from analyzers.eras.phrases import Context
from analyzers.eras.reading import Reading, Term, filed, shift
from analyzers.eras.sifting import sift
from analyzers.eras.tree import eras, is_under
from analyzers.nodes import Span, lineage
from analyzers.tokens import is_han


@dataclass(frozen=True, slots=True)
class Dating:
    spans: tuple[Span, ...] = ()  # sorted and disjoint
    paths: tuple[str, ...] = ()  # the deepest, in time order
    candidates: tuple[str, ...] = ()  # the readings of an unsettled name; spans and paths hold them all
    unread: bool = False  # there was text, no placeholder, and it gave nothing
    doubtful: bool = False  # a part was left out: years that contradict their name, or a year of an unknown era
    unnamed: bool = False  # only years were given, so they do not tell 辽 from 北宋


def read_date(text: str) -> Dating:
    return read_dates((text,))


@lru_cache(maxsize=16384)
def read_dates(texts: tuple[str, ...]) -> Dating:
    """All the date values of one record, in column order. A later one refines the earlier ones where it can."""
    columns = [tokenize(text) for text in texts]
    is_alone = sum(any(token.role in ("name", "number") for token in tokens) for tokens in columns) < 2
    context = Context()
    for tokens in columns:
        terms = parse(sift(tokens, is_alone=is_alone), context)
        context.terms = refine_all(context.terms, terms)
    if not context.terms:
        meant = ("unknown", "name", "number", "cycle", "country", "part")
        return Dating(unread=any(token.role in meant for tokens in columns for token in tokens))
    settled = _settle(context.terms)
    readings = [reading for term in settled for reading in term]
    if context.country:
        readings = [one if one.paths else replace(one, country=context.country) for one in readings]
    is_exact = not any(token.role == "about" for tokens in columns for token in tokens)
    return Dating(
        _merged([reading.span for reading in readings]),
        _deepest({path for reading in readings for path in filed(reading, to_reigns=is_exact)}),
        tuple(dict.fromkeys(_describe(reading) for term in settled if len(term) > 1 for reading in term)),
        doubtful=context.contradicted or any(map(_counts_in_unknown_era, columns)),
        unnamed=all(reading.kind == "years" and not reading.country for reading in readings),
    )


def _counts_in_unknown_era(tokens: list[Token]) -> bool:
    return any(
        name.role == "unknown" and is_han(name.text[0]) and year.text.endswith("年") and is_regnal(year.number)
        for name, year in pairwise(tokens)
        if year.number
    )


def _settle(terms: list[Term]) -> list[Term]:
    """Keeps each term's commonest senses, and of those the ones in a dynasty that the date has already named."""
    settled = []
    named: set[str] = set()
    for term in terms:
        least = min(reading.rarity for reading in term)
        common = list({(one.span, one.paths): one for one in term if one.rarity == least}.values())
        common = [one for one in common if not any(_is_branch(one, other) for other in common)]
        shared = [sum(above in named for path in one.paths[:1] for above in lineage(path)) for one in common]
        kept = [one for one, depth in zip(common, shared, strict=True) if depth == max(shared)]
        if len(kept) == 1:
            named.update(above for path in kept[0].paths for above in lineage(path))
        settled.append(tuple(sorted(kept, key=lambda one: one.span)))
    return settled


def _is_branch(one: Reading, other: Reading) -> bool:
    """Majiayao is the culture, not its phase of the same name."""
    return one.kind == other.kind == "culture" and one.paths != other.paths and is_under(one.paths[0], other.paths[0])


def _describe(reading: Reading) -> str:
    years = "–".join(f"前{-year}" if year < 0 else str(year) for year in dict.fromkeys(reading.span))
    return f"{reading.country or '、'.join(filed(reading))} ({years})"


def _merged(spans: list[Span]) -> tuple[Span, ...]:
    merged: list[Span] = []
    for span in sorted(spans):
        if merged and span.first <= shift(merged[-1].last, 1):
            merged[-1] = Span(merged[-1].first, max(merged[-1].last, span.last))
        else:
            merged.append(span)
    return tuple(merged)


def _deepest(paths: set[str]) -> tuple[str, ...]:
    leaves = (path for path in paths if not any(other != path and is_under(other, path) for other in paths))
    return tuple(sorted(leaves, key=lambda path: (eras()[path].span, path)))
