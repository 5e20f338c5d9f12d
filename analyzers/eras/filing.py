"""Which nodes of the era tree a span of years is filed under."""

from functools import cache

from analyzers.eras.tree import PHASES, Era, children, eras, parent, root
from analyzers.nodes import Span


def overlaps(one: Span, other: Span) -> bool:
    """A year that only ends one span and begins the other does not count, unless it is all of one."""
    first, last = max(one.first, other.first), min(one.last, other.last)
    return first < last or (first == last and (one.first == one.last or other.first == other.last))


def holds(outer: Span, inner: Span) -> bool:
    return outer.first <= inner.first and inner.last <= outer.last


@cache
def _dynasties_by_span() -> dict[Span, str]:
    found: dict[Span, str] = {}
    for path, era in eras().items():
        if era.kind == "dynasty" or (era.kind == "side" and era.span.last - era.span.first > 100):
            found.setdefault(era.span, path)
            found.setdefault(era.filed, path)
    return found


def dynasty_spanning(span: Span) -> str | None:
    """1115–1234 is a way to write 金."""
    return _dynasties_by_span().get(span)


def dynasties_ending(year: int) -> list[str]:
    return [era.node.path for era in children("") if era.kind == "dynasty" and era.filed.last == year]


def file_years(span: Span, *, to_reigns: bool) -> list[str]:
    """The paths of a date that names no dynasty."""
    if named := dynasty_spanning(span):
        return [named]
    rivals = [era for era in children("") if era.kind == "side" and overlaps(era.span, span)]
    paths = descend("", span, to_reigns=to_reigns and not rivals)
    return paths + [era.node.path for era in rivals if holds(span, era.span)]


def descend(path: str, span: Span, *, to_reigns: bool) -> list[str]:
    """The deepest nodes under `path` that the years justify: each dynasty they touch, a reign only if it holds them."""
    if path and holds(span, eras()[path].span) and span.first != span.last:
        return [path]
    below = children(path)
    dynasties = [era for era in below if era.kind == "dynasty" and overlaps(era.filed, span)]
    if not dynasties and not path:  # 1911–1912 only touches each
        return [era.node.path for era in below if span.first == era.filed.last or span.last == era.filed.first]
    if span.first == span.last:
        dynasties = dynasties[-1:]  # a lone year goes to the dynasty that began in it
    if dynasties:
        return [found for era in dynasties for found in descend(era.node.path, span, to_reigns=to_reigns)]
    holding = [era for era in below if holds(era.span, span)]
    # An only child (洪宪 in the Republic) was not the calendar of its years.
    reigns = [era for era in holding if era.kind in ("king", "reign")] if to_reigns and len(below) > 1 else []
    if len(reigns) == 1:
        return [reigns[0].node.path]
    if phase := next((era for era in holding if era.kind in PHASES), None):
        return descend(phase.node.path, span, to_reigns=to_reigns)
    return [path] if path else []


def between(start: str, end: str, gap: Span, whole: Span) -> list[str]:
    """What a range passes through on its way from one named era to another."""
    if gap.first > gap.last:
        return []
    if start and end and parent(start) == parent(end) and (kind := eras()[start].kind) in ("king", "reign"):
        return [era.node.path for era in children(parent(start)) if era.kind == kind and overlaps(era.span, gap)]
    paths = [path for path in descend("", gap, to_reigns=False) if not _is_guess(eras()[path], gap, start, end)]
    sides = [era for era in children("") if era.kind == "side" and overlaps(era.span, gap) and holds(whole, era.span)]
    return paths + [era.node.path for era in sides]


def _is_guess(era: Era, gap: Span, start: str, end: str) -> bool:
    """The few years between two eras of a side dynasty do not put a range under the main line."""
    return bool(start) and root(start) == root(end) != root(era.node.path) and not holds(gap, era.span)
