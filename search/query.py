"""The engine-neutral query tree, and the request that carries one. Field names are those of `mappings.fields`."""

from typing import TypeAlias

from msgspec import Struct

from mappings.record import Record


class Phrase(Struct, frozen=True):
    """Tokens in a row within one value of a text field. None is any one token, and never stands at an end."""

    field: str
    words: tuple[str | None, ...]


class Term(Struct, frozen=True):
    """A keyword field holds any of these values."""

    field: str
    values: tuple[str, ...]


class Range(Struct, frozen=True):
    """A number field lies between the ends, both included. At least one end is given."""

    field: str
    low: float | None = None
    high: float | None = None


class And(Struct, frozen=True):
    parts: tuple["Query", ...]


class Or(Struct, frozen=True):
    parts: tuple["Query", ...]


class Not(Struct, frozen=True):
    part: "Query"


Query: TypeAlias = Phrase | Term | Range | And | Or | Not

EVERYTHING = And(())
NOTHING = Or(())


def all_of(*parts: Query) -> Query:
    flat = tuple(inner for part in parts for inner in (part.parts if isinstance(part, And) else (part,)))
    return flat[0] if len(flat) == 1 else And(flat)


def any_of(*parts: Query) -> Query:
    flat = tuple(inner for part in parts for inner in (part.parts if isinstance(part, Or) else (part,)))
    return flat[0] if len(flat) == 1 else Or(flat)


class Boost(Struct, frozen=True):
    """Points for the records that match. Keep a record's sum under 5,000, or the engines' orders may differ."""

    query: Query
    points: int


class Request(Struct, frozen=True):
    """One call to an engine.

    Records come in ascending order of the `sort` field. Without one they come by the sum of their boosts' points,
    then by their `prior`; no engine's own scoring takes part.
    """

    query: Query
    limit: int = 0
    offset: int = 0
    sort: str | None = None
    boosts: tuple[Boost, ...] = ()
    count: tuple[str, ...] = ()  # counted fields


class Response(Struct, frozen=True):
    """May be cached and shared: never change one."""

    total: int
    records: list[Record] = []
    keys: list[int | float | str] = []  # each record's sort value, or its points
    counts: dict[str, dict[str, int]] = {}
