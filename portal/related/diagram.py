"""Lays out a work with its nearest related works in a ring around it."""

import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, zip_longest

from portal.related.presenting import Work
from search.related.ranking import STATED

SIZE = 360
MOST_NODES = 12
_RADIUS = 134
_LABEL_WIDTH = 12  # in Latin letters; a Han character takes two


@dataclass(frozen=True)
class Node:
    work: Work
    x: float
    y: float
    label: str
    label_y: float


def ring(works: Sequence[Work]) -> list[Node]:
    """Clockwise from the top, the strongest first. A group that fits is drawn whole; then kinds take turns."""
    kinds = [list(group) for _, group in groupby(works, key=lambda work: work.kind)]
    in_turn = [work for turn in zip_longest(*kinds) for work in turn if work]
    stated = [work for work in works if work.kind in STATED]
    whole = stated if len(stated) <= MOST_NODES else []
    chosen = list({work.number: work for work in (*whole, *in_turn)}.values())[:MOST_NODES]
    shown = sorted(chosen, key=lambda work: work.number)
    nodes = []
    for at, work in enumerate(shown):
        angle = 2 * math.pi * at / len(shown)
        x, y = round(SIZE / 2 + _RADIUS * math.sin(angle), 1), round(SIZE / 2 - _RADIUS * math.cos(angle), 1)
        nodes.append(Node(work, x, y, shortened(work.card.name), round(y - 20 if y < SIZE / 2 - 1 else y + 28, 1)))
    return nodes


def height(nodes: Sequence[Node]) -> float:
    """A few works leave the foot of the ring empty."""
    return max([SIZE / 2 + 60, *(node.label_y + 16 for node in nodes)])


def shortened(name: str, width: int = _LABEL_WIDTH) -> str:
    """A Chinese title keeps its end, which names the thing. Any other keeps its start."""
    if _width(name) <= width:
        return name
    from_the_end = _width(name[-1]) == 2
    kept = name[-width:] if from_the_end else name[:width]
    while _width(kept) > width - 2:
        kept = kept[1:] if from_the_end else kept[:-1]
    return f"…{kept}" if from_the_end else f"{kept}…"


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)
