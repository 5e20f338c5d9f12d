"""One way to read a date, and how two that stand together refine each other."""

from dataclasses import dataclass, replace
from itertools import product

from analyzers.eras.filing import descend, dynasties_ending, file_years, overlaps
from analyzers.eras.tree import PHASES, eras, is_under, parent, root
from analyzers.nodes import Span


@dataclass(frozen=True, slots=True)
class Reading:
    span: Span
    kind: str = "years"  # or a kind of the era tree, or "ruler" or "period"
    paths: tuple[str, ...] = ()  # when empty, it is filed by its years
    year_one: int | None = None  # where its regnal years count from
    rarity: int = 0  # the commonest sense wins, unless a neighbour calls for another
    weak: bool = False
    country: str = ""
    dated: bool = False  # years have narrowed it, so it may be filed deeper than its name


Term = tuple[Reading, ...]  # the senses that a date still may have


def shift(year: int, by: int) -> int:
    """Counts across the missing year zero."""
    moved = year + (year < 0) + by
    return moved if moved > 0 else moved - 1


def filed(reading: Reading, *, to_reigns: bool = True) -> list[str]:
    if reading.country:
        return []
    if not reading.paths:
        # A lone year in which one dynasty gave way to the next may belong to either.
        ending = dynasties_ending(reading.span.last) if reading.kind == "years" and len(set(reading.span)) == 1 else []
        return ending + file_years(reading.span, to_reigns=to_reigns)
    if not reading.dated:
        return list(reading.paths)
    return [found for path in reading.paths for found in descend(path, reading.span, to_reigns=to_reigns)]


def _common(one: Span, other: Span) -> Span:
    return Span(max(one.first, other.first), min(one.last, other.last))


def narrow(named: Reading, span: Span) -> Reading:
    span = _common(named.span, span)
    paths = tuple(path for path in named.paths if overlaps(eras()[path].span, span)) or named.paths
    return replace(named, span=span, paths=paths, dated=named.dated or span != named.span, weak=False)


def _within(inner: Reading, outer: Reading) -> bool:
    """The reigns of 清 lie within 清中期 too, when their years do."""
    above = outer.paths
    if outer.kind in PHASES and inner.kind not in PHASES and overlaps(inner.span, outer.span):
        above += tuple(parent(path) for path in above if not any(is_under(path, own) for own in inner.paths))
    return all(any(is_under(path, ancestor) for ancestor in above) for path in inner.paths)


def refine(first: Reading, second: Reading) -> Reading | None:
    """The two as one date (清 and 乾隆; 唐 and 8世纪), or None when they are two."""
    meet = overlaps(first.span, second.span)
    rarity = second.rarity + (0 if second.kind == "reign" else first.rarity)
    if first.country != second.country and "years" not in (first.kind, second.kind):
        return None
    if not first.paths or not second.paths:
        straddles = second.span.last - second.span.first == 1  # 辛亥革命, 1911–1912, meets both 清 and 民国
        if not meet and not (
            straddles and first.span.first <= second.span.last and second.span.first <= first.span.last
        ):
            return None
        named, other = (second, first) if second.paths or first.kind == "years" else (first, second)
        year_one = named.year_one if second.year_one is None else second.year_one
        return replace(narrow(named, other.span), year_one=year_one, rarity=rarity)
    if _within(second, first):
        is_founder = first.kind == "dynasty" and second.kind == "ruler"  # 元太祖 died before 元 was proclaimed
        if not meet and (first.kind == "ruler" or first.dated or (first.paths == second.paths and not is_founder)):
            return None
        if meet and first.kind != "ruler" and (first.dated or first.paths == second.paths) and second.kind != "ruler":
            second = narrow(second, first.span)
        return replace(second, rarity=rarity, weak=False)
    if second.kind == "ruler" and meet and _within(first, second):
        return replace(first if first.kind == "reign" else narrow(first, second.span), rarity=0)
    return first if not first.rarity and second.kind != "ruler" and _within(first, second) else None


def refine_term(first: Term, second: Term) -> Term:
    found = tuple(dict.fromkeys(both for one, other in product(first, second) if (both := refine(one, other))))
    return found or tuple(
        # A reign era outweighs the wrong ruler, or the wrong half of its dynasty, written beside it.
        dict.fromkeys(
            reign
            for one, other in product(first, second)
            for reign, beside in ((other, one), (one, other))
            if reign.kind == "reign" and reign.paths and beside.paths and root(reign.paths[0]) == root(beside.paths[0])
            if beside.kind == "ruler" or (beside is one and beside.kind == "dynasty" and not beside.dated)
        )
    )
