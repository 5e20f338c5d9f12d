"""Parts of a period, single years of a reign, ranges and open ends."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product

from analyzers.eras.filing import between, descend, holds
from analyzers.eras.reading import Reading, Term, filed, narrow, shift
from analyzers.eras.tree import NOW, children, is_under
from analyzers.nodes import Span

# Each part of a period, in sixtieths of it.
PARTS = {
    "start": (0, 12), "early": (0, 20), "high": (20, 40), "middle": (20, 40), "late": (40, 60), "end": (48, 60),
    "first_half": (0, 30), "second_half": (30, 60),
    "quarter_1": (0, 15), "quarter_2": (15, 30), "quarter_3": (30, 45), "quarter_4": (45, 60),
}  # fmt: skip
LONGEST_EDGE = 50  # years in the 初 or 末 of a dynasty
LONGEST_REIGN = 64
OPEN_END = 100  # years that "after" and "before" add to a year, a century or a reign
END_OF_EMPIRE = 1911
HISTORY = -2100


def _part(whole: Reading, part: str) -> Reading:
    if len(whole.paths) == 1 and not whole.dated:
        for era in children(whole.paths[0]):
            if era.kind == part:
                return replace(whole, span=era.span, kind=part, paths=(era.node.path,))
    first, last = whole.span
    length = last - first + 1 - (first < 0 < last)
    start, end = (round(length * sixtieths / 60) for sixtieths in PARTS[part])
    if first > HISTORY and whole.kind != "years":
        start, end = (
            max(start, length - LONGEST_EDGE) if part == "end" else start,
            min(end, LONGEST_EDGE) if part == "start" else end,
        )
    start = min(start, length - 1)
    span = Span(shift(first, start), shift(first, max(start, end - 1)))
    kept = narrow(whole, span).paths
    paths = tuple(found for path in kept for found in descend(path, span, to_reigns=False))
    return replace(whole, span=span, paths=paths, kind="years" if whole.kind == "years" else "part")


def in_parts(whole: Reading, parts: Iterable[str]) -> Reading:
    """西周 and 中, 晚: from the start of the first part to the end of the last."""
    pieces = [_part(whole, part) for part in parts]
    span = Span(min(piece.span.first for piece in pieces), max(piece.span.last for piece in pieces))
    return replace(pieces[0], span=span, paths=tuple(dict.fromkeys(path for piece in pieces for path in piece.paths)))


def _in_year(reading: Reading, year: int) -> Reading:
    return replace(reading, span=Span(year, year), dated=True)


def regnal_year(term: Term, number: int) -> Term:
    """An era too short for the year is ruled out, unless all are: far provinces went on counting in a dead era."""
    years = [(one, shift(one.year_one, number - 1)) for one in term if one.year_one is not None and number > 0]
    fitting = [(one, year) for one, year in years if year <= one.span.last]
    late = [(one, year) for one, year in years if year <= NOW and (number <= LONGEST_REIGN or one.kind == "calendar")]
    return tuple(_in_year(one, year) for one, year in fitting or late)


def cyclical_year(term: Term, place: int) -> Term:
    """Every year of the term with that place in the cycle of sixty; 4 CE was 甲子."""
    return tuple(
        _in_year(one, year)
        for one in term
        if one.span.last - one.span.first < 300
        for year in range(one.span.first, one.span.last + 1)
        if year and (year + (year < 0) - 4) % 60 == place
    )


def through(start: Term, end: Term) -> Term:
    """A range. Of the senses of its ends it takes the commonest that are in order, and of those the nearest."""
    one, other = min(
        product(start, end),
        key=lambda pair: (
            pair[1].span.last < pair[0].span.first,
            pair[0].rarity + pair[1].rarity,
            abs(pair[1].span.first - pair[0].span.last),
        ),
    )
    if other.span.last < one.span.first:
        one, other = other, one
    first = one.span.first if holds(other.span, one.span) else min(one.span.first, other.span.first)
    whole = Span(first, other.span.last if one.span.first < other.span.first else max(one.span.last, other.span.last))
    country = one.country or other.country
    if country or not (one.paths or other.paths):
        return (Reading(whole, "years" if one.kind == other.kind == "years" else "period", country=country),)
    left, right = filed(one), filed(other)
    gap = Span(one.span.last, other.span.first)
    passed = between("".join(left[-1:]), "".join(right[:1]), gap, whole) if gap.last - gap.first > 1 else []
    passed = [path for path in passed if not any(is_under(path, end) for end in left + right)]
    return (Reading(whole, "period", tuple(dict.fromkeys(left + passed + right))),)


def open_ended(reading: Reading, bound: str) -> Reading:
    """A name keeps its own node: 唐以后 is not filed under every later dynasty."""
    first, last = reading.span
    is_dynasty = reading.kind not in ("years", "reign", "king", "ruler") and not reading.dated
    paths = tuple(filed(reading)) if reading.paths else ()
    if bound == "to_now":
        return through((reading,), (Reading(Span(NOW, NOW)),))[0]
    if bound in ("or_later", "after", "a_little_later"):
        end = shift(last, OPEN_END // 2 if bound == "a_little_later" else OPEN_END)
        if is_dynasty and bound != "a_little_later" and last > HISTORY:
            end = END_OF_EMPIRE if last < END_OF_EMPIRE else NOW
        return replace(reading, span=Span(first, max(last, min(end, NOW))), paths=paths, dated=False)
    start = shift(first, -max(OPEN_END, last - first if is_dynasty else 0))
    if (bound == "earlier" and is_dynasty) or (bound == "before" and first < last):
        return Reading(Span(start, shift(first, -1)), "period", rarity=reading.rarity, country=reading.country)
    return replace(reading, span=Span(start, last), paths=paths, dated=False)
