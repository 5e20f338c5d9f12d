"""What a term is, and how one standard uses it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

Kind: TypeAlias = Literal["title", "number", "transcription", "link", "date", "text"]
Obligation: TypeAlias = Literal["mandatory", "if-applicable", "optional"]


@dataclass(frozen=True)
class Term:
    """One meaning, whatever each standard calls it."""

    name: str
    uri: str
    parent: str | None  # the element that it refines
    label: str
    english: str
    kind: Kind
    is_list: bool  # `；` separates its values
    keys: tuple[str, ...]  # of an element that repeats as a group: the terms that tell one group from the next
    heading: str  # a label that is clear without its element: 展览备注 for 备注
    aliases: tuple[str, ...]  # every name and label in any standard


@dataclass(frozen=True)
class Use:
    """A term as one standard has it."""

    term: str
    name: str
    uri: str
    label: str
    obligation: Obligation
    repeatable: bool
    schemes: tuple[str, ...]
    values: tuple[str, ...]  # a closed list; empty for free text
    accepted: tuple[str, ...]  # other wordings of those values in the standards and the census
    refinements: tuple["Use", ...] = ()


@dataclass(frozen=True, eq=False)
class Profile:
    """One standard: its elements in order, each with its refinements."""

    name: str
    title: str
    english: str
    standard: str
    categories: tuple[str, ...]
    elements: tuple[Use, ...]
    uses: Mapping[str, Use] = field(repr=False)  # every term; those outside this standard as their own has them

    def __iter__(self) -> Iterator[Use]:
        """This standard's own terms, each element before its refinements."""
        for element in self.elements:
            yield element
            yield from element.refinements

    def label(self, term: str) -> str:
        return self.uses[term].label

    @property
    def order(self) -> list[str]:
        """Every term: this standard's in its order, then the rest, so that nothing catalogued goes unshown."""
        return list(self.uses)
