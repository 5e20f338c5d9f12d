"""A related work, and the reasons for it. The portal puts them into words."""

from typing import Literal, TypeAlias, get_args

from msgspec import Struct

from mappings.record import Record

# The strongest first.
Kind: TypeAlias = Literal[
    "join", "set", "declared", "context", "inscription", "maker", "owner", "exhibition", "site", "alike"
]
KINDS: tuple[Kind, ...] = get_args(Kind)


class Reason(Struct, frozen=True):
    kind: Kind
    strength: float  # above zero; it orders the reasons of one kind
    # The relationship as catalogued, the place's path, the passage as the related work writes it, or the name.
    text: str = ""
    # The number that both cite, the tomb or village, the passage as the record in hand writes it, or a maker's role.
    detail: str = ""
    features: tuple[tuple[str, str], ...] = ()  # the facets and paths in common, the rarest first
    count: int = 0  # the records that share this reason, the two included; 0 where they were not counted
    stated_there: bool = False  # a relationship that only the related work's record states


class Related(Struct, frozen=True):
    record: Record
    reasons: tuple[Reason, ...]  # the strongest first
