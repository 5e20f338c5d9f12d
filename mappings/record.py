"""A record, as read from a catalogue and as the index holds it."""

from typing import Any

import msgspec

from analyzers.nodes import Span
from mappings.elements import Elements, Values
from mappings.facets import facets_for

_NO_FACETS: Values = {facet.name: [] for facet in facets_for(staff=False)}


class Origin(msgspec.Struct, frozen=True, array_like=True):
    """Where a record was read. `row` counts as the user's editor does: sheet row, line or position, from 1."""

    file: str
    sheet: str = ""
    row: int = 0

    def __str__(self) -> str:
        return self.file + f", sheet {self.sheet}" * bool(self.sheet) + f", row {self.row}" * bool(self.row)


class Catalogued(msgspec.Struct, frozen=True, array_like=True):
    """What a catalogue says of one object, and nothing derived."""

    elements: Elements
    extra: Values = {}  # columns that no term fits, under their own headers
    withheld: bool = False  # 公开: 否
    origin: Origin = Origin("")


class Record(msgspec.Struct, frozen=True, omit_defaults=True):
    """A catalogued object with what was understood of it, as one audience may see it."""

    id: str
    collection: str
    identifier: str | None
    title: str
    elements: Elements = {}
    facets: Values = {}  # deepest paths; a facet with no value is left out
    inferred: list[str] = []
    spans: list[Span] = []  # in order, and apart from each other
    measures: dict[str, float] = {}  # in base units, under the names in `mappings.fields.MEASURES`
    context: str = ""  # the tomb, pit or hoard within the site, in one spelling
    pictures: list[str] = []  # http(s) links, or paths inside the collection's media folder
    extra: Values = {}
    withheld: bool = False
    modified: str = ""  # when the public record last changed: 2026-01-31T12:00:00Z

    @property
    def years(self) -> Span | None:
        return Span(self.spans[0].first, self.spans[-1].last) if self.spans else None


def as_json(record: Record) -> dict[str, Any]:
    """The record as the API and the command line print it. Private parts appear only if the record still has them."""
    years = record.years
    shown: dict[str, Any] = {
        "id": record.id,
        "collection": record.collection,
        "identifier": record.identifier,
        "title": record.title,
        "years": years and {"from": years.first, "to": years.last},
        "spans": [{"from": first, "to": last} for first, last in record.spans],
        "facets": _NO_FACETS | record.facets,
        "inferred": record.inferred,
        "measures": record.measures,
        "context": record.context or None,
        "elements": record.elements,
    }
    if record.extra:
        shown["extra"] = record.extra
    if record.withheld:
        shown["withheld"] = True
    return shown
