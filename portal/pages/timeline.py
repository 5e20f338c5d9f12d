"""A histogram of the results' years, with the dynasties as its axis."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from analyzers.nodes import Span
from mappings.facets import known_nodes
from portal.language import local
from portal.pages.labels import objects_label, years_label
from portal.pages.links import Links
from search.answer import Answer
from search.catalogue import View

# The era that gives each stretch its years, and labels short enough for an axis.
_AXIS = (
    ("新石器时代", "新石器", "Neolithic"),
    ("夏", "夏", "Xia"),
    ("商", "商", "Shang"),
    ("周/西周", "西周", "W. Zhou"),
    ("周/东周/春秋", "春秋", "Spring & Autumn"),
    ("周/东周/战国", "战国", "Warring States"),
    ("秦", "秦", "Qin"),
    ("汉", "汉", "Han"),
    ("三国", "三国", "Three Kgdms"),
    ("晋", "晋", "Jin"),
    ("南北朝", "南北朝", "N/S Dyn."),
    ("隋", "隋", "Sui"),
    ("唐", "唐", "Tang"),
    ("五代十国", "五代", "Five Dyn."),
    ("宋", "宋辽金", "Song"),
    ("元", "元", "Yuan"),
    ("明", "明", "Ming"),
    ("清", "清", "Qing"),
    ("中华民国", "民国", "Rep."),
    ("中华人民共和国", "当代", "Since 1949"),
)
_YEARS_IN_A_BAR = 70
_FEWEST_BARS, _MOST_BARS = 3, 5


@dataclass(frozen=True)
class Stretch:
    chinese: str
    english: str
    span: Span
    bars: list[Span]


@dataclass(frozen=True)
class Bar:
    span: Span
    height: int  # per cent, by the square root of the count, so that a few objects still show beside thousands
    chosen: bool


@dataclass(frozen=True)
class Period:
    label: str
    title: str
    url: str  # blank when nothing dates from it
    bars: list[Bar]
    current: bool


@dataclass(frozen=True)
class Timeline:
    periods: list[Period]
    url: str  # the search without its years, for the script to add a dragged range to


@cache
def stretches() -> list[Stretch]:
    """Each runs until the next begins. A year that two eras share goes to neither, or 清 would bring all of 明."""
    eras = [span for path, *_labels in _AXIS if (span := known_nodes("era")[path].span)]
    found = []
    for n, (era, (_path, chinese, english)) in enumerate(zip(eras, _AXIS, strict=True)):
        first = era.first + 1 if n and eras[n - 1].last == era.first else era.first
        last = eras[n + 1].first - 1 if n + 1 < len(eras) else era.last
        parts = min(max(round((last - first) / _YEARS_IN_A_BAR), _FEWEST_BARS), _MOST_BARS)
        edges = [first + (last + 1 - first) * part // parts for part in range(parts + 1)]
        bars = [Span(start or 1, end - 1 or -1) for start, end in pairwise(edges)]
        found.append(Stretch(chinese, english, Span(first, last), bars))
    return found


def overlap_counts(dates: Mapping[tuple[Span, ...], int], bins: list[Span]) -> list[int]:
    """For bins that are in order and apart, the records that a filter on each one's years would find."""
    firsts, lasts = [span.first for span in bins], [span.last for span in bins]
    counts = [0] * len(bins)
    for spans, count in dates.items():
        for n in {n for first, last in spans for n in range(bisect_left(lasts, first), bisect_right(firsts, last))}:
            counts[n] += count
    return counts


def timeline_of(view: View, found: Answer, links: Links) -> Timeline | None:
    question = links.question
    undated = question.but(year_from=None, year_to=None)
    spans, bars = [stretch.span for stretch in stretches()], [bar for stretch in stretches() for bar in stretch.bars]
    totals, counts = view.cached(
        ("timeline", undated), lambda: (overlap_counts(found.timeline, spans), overlap_counts(found.timeline, bars))
    )
    if not any(counts):
        return None
    most = max(counts)
    heights = {
        bar: count and max(round(100 * math.sqrt(count / most)), 4) for bar, count in zip(bars, counts, strict=True)
    }
    low = -math.inf if question.year_from is None else question.year_from
    high = math.inf if question.year_to is None else question.year_to
    others = Links(undated, links.endpoint, links.kept)
    periods = []
    for stretch, total in zip(stretches(), totals, strict=True):
        first, last = stretch.span
        current = (low, high) == (first, last)
        url = others.to(undated) if current else others.adding([("year_from", str(first)), ("year_to", str(last))])
        periods.append(
            Period(
                local(stretch.chinese, stretch.english),
                f"{years_label(first, last)} · {objects_label(total)}",
                url if total or current else "",
                [Bar(bar, heights[bar], bar.last >= low and bar.first <= high) for bar in stretch.bars],
                current,
            )
        )
    return Timeline(periods, others.to(undated))
