"""How a query was read: what it matches, how it ranks, and what to tell the user of it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from analyzers.nodes import Span
from search.query import Boost, Query

Pattern: TypeAlias = tuple[str | None, ...]  # folded tokens; None is any one token
PartKind: TypeAlias = Literal["words", "phrase", "term", "pinyin", "filler"]


class Meaning(NamedTuple):
    """A node of a facet."""

    facet: str
    path: str


@dataclass(frozen=True, slots=True)
class Part:
    """One piece of a query, for showing how it was read.

    `words` is text found as it stands, `phrase` is quoted, `term` is a name in the vocabulary (see `meanings`),
    `pinyin` is also read as the sound of a title or of its `meanings`, and `filler` was passed over.
    """

    text: str  # as typed, without quotes, minus or field
    kind: PartKind = "words"
    meanings: tuple[Meaning, ...] = ()
    field: str = ""  # as typed, when the part is sought in one element, facet or column
    excluded: bool = False
    alternative: bool = False  # joined to the part before it by OR
    span: tuple[int, int] | None = None  # where it stands in the query, with its signs
    years: Span | None = None  # a century, which also finds the records dated within it


class Mark(NamedTuple):
    """Something to highlight."""

    pattern: Pattern
    within: frozenset[str] = frozenset()  # prefixes in the `scoped` field; none for anywhere
    sound: bool = False  # the pattern is of syllables
    implied: bool = False  # a name that a facet may stand in for
    split: bool = False  # cut out of what was typed


@dataclass(frozen=True, slots=True)
class Reading:
    match: Query
    boosts: tuple[Boost, ...] = ()
    parts: tuple[Part, ...] = ()
    exact: str | None = None  # the query for the exact phrase alone, where this one finds more than that
    marks: tuple[Mark, ...] = ()

    @property
    def interpreted(self) -> bool:
        """Whether there is more to tell than that the text was sought as it stands."""
        return len(self.parts) > 1 or any(
            part.meanings or part.years or part.kind == "pinyin" or part.field for part in self.parts
        )
