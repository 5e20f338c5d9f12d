"""The values that eras, places and the thesaurus share: a node of a facet's tree, and a span of years."""

from dataclasses import dataclass
from typing import NamedTuple


class Span(NamedTuple):
    """Years, both ends included. BCE is negative and there is no year zero."""

    first: int
    last: int


@dataclass(frozen=True, slots=True)
class Node:
    """One value of a facet. `path` is in Simplified Chinese, from the root, joined by `/`."""

    path: str
    synonyms: tuple[str, ...] = ()
    english: tuple[str, ...] = ()  # the label first, then other English names
    span: Span | None = None  # eras only
    also_under: str = ""  # a second broader node, off its path: 清/乾隆 lies within 清/清中期

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]


def lineage(path: str) -> list[str]:
    """The path and all above it, root first: 周, 周/西周, 周/西周/西周中期."""
    names = path.split("/")
    return ["/".join(names[:depth]) for depth in range(1, len(names) + 1)]
