"""What a column holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field

# Targets that are not terms.
UNKNOWN = "unknown"  # kept for staff, and reported
STAFF = "staff"  # kept for staff, on purpose
IGNORE = "ignore"
PUBLIC = "public"  # says whether the record may be shown
WITHHELD = "withheld"  # says the opposite
UNIT = "unit"  # the unit of another column

#: Terms with one right value, and where the values of lesser columns go.
_CONTESTED = {"title": "otherTitle", "generalRegistrationNumber": "identifier"}


@dataclass(frozen=True, slots=True)
class Meaning:
    target: str  # a term, or one of the above
    rank: float = 0  # among competing columns the lowest wins
    otherwise: str = ""  # the target of a value that is outranked
    label: str = ""  # goes before each value: 通高. For STAFF, the name to keep it under; for UNIT, the term
    unit: str = ""
    implies: tuple[str, str] | None = None  # a term and value that the header states: 缀合 is a relationship
    number: int = 0  # 展览名称2
    repeat: int = 0  # 展览名称 (2): the same header again
    group: int = 0  # 展览名称[2], or the place in a nested list: beyond doubt that group
    separator: str = ""
    values: Mapping[str, str] = field(default_factory=dict)  # replacements for codes
    mapped: bool = False  # by a mapping file, not by guess

    @property
    def fallback(self) -> str:
        """The target of this column's value in a row where a better column is filled; "" if they do not compete."""
        return self.otherwise or _CONTESTED.get(self.target, "")

    def outranks(self, other: "Meaning") -> bool:
        if self.target != other.target or not other.fallback:
            return False
        if self.target in _CONTESTED:
            return self.order < other.order
        # A note in brackets, or a mapped neighbour, makes no picture the lesser.
        return int(self.rank) < int(other.rank) and (self.mapped or not other.mapped)

    @property
    def order(self) -> tuple[bool, float, int]:
        return not self.mapped, self.rank, self.number


@dataclass(frozen=True)
class Overrides:
    """What a mapping file says: meanings by header, and values for the records that lack a term."""

    columns: Mapping[str, Meaning] = field(default_factory=dict)
    constants: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
