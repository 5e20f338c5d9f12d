"""What the Python API returns. Records and results are the HTTP API's JSON, as plain dicts."""

from dataclasses import dataclass
from typing import Any, NotRequired, TypedDict

_Years = TypedDict("_Years", {"from": int, "to": int})


class Record(TypedDict):
    id: str
    collection: str
    identifier: str | None
    title: str
    years: _Years | None
    spans: list[_Years]
    facets: dict[str, list[str]]
    inferred: list[str]
    measures: dict[str, float]
    context: str | None
    elements: dict[str, list[Any]]
    extra: NotRequired[dict[str, list[str]]]
    withheld: NotRequired[bool]


class FacetValue(TypedDict):
    value: str
    label: str
    count: int
    selected: bool
    excluded: bool
    children: list["FacetValue"]


class Results(TypedDict):
    total: int
    page: int
    size: int
    items: list[Record]
    facets: dict[str, list[FacetValue]]
    not_recorded: dict[str, int]
    cut_facets: list[str]


@dataclass(frozen=True)
class Indexed:
    collection: str
    records: int
    warnings: tuple[str, ...]
