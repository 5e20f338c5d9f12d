"""Writes a record as LIDO 1.1."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from lxml import etree

from mappings.crosswalks.lido_tree import EXTRA, WITHHELD, LidoTree
from mappings.crosswalks.tables import label_of, lido_note, lido_path
from mappings.crosswalks.xml_text import iso_year
from mappings.elements import VALUE, Elements, Values, by_term, groups

if TYPE_CHECKING:  # The readers use the crosswalk's tables, and need none of the analyzers.
    from mappings.record import Record

_HAN = re.compile("[\u3400-\u9fff\U00020000-\U0003ffff]")
_MEASURE = "objectMeasurementsWrap/objectMeasurementsSet/objectMeasurements/measurementsSet+/measurement"
_UNITS = {"mass": "g", "volume": "ml"}


def to_lido(record: Record, *, page: str = "", pictures: Sequence[str] = ()) -> etree._Element:
    """The `lido:lido` element, with all that this record holds: pass the public record for public use.

    `page` is the object's address, and `pictures` are those of `record.pictures`.
    """
    tree = LidoTree()
    values = by_term(record.elements)
    _add_catalogued(tree, record, dict(zip(record.pictures, pictures, strict=False)))
    _add_required(tree, record, values)
    _add_understood(tree, record)
    if page:
        tree.add("objectPublishedID[URI]", page)
        tree.add("recordWrap/recordInfoSet/recordInfoLink", page)
    if record.modified:
        tree.add("recordWrap/recordInfoSet/recordMetadataDate[modified]", record.modified)
    for own, address in zip(record.pictures, pictures, strict=False):
        if own not in values.get("digitalResourceLink", ()):
            tree.add(lido_path("digitalResourceLink"), address, group=address)
    is_chinese = any(_HAN.search(text) for texts in values.values() for text in texts)
    return tree.finished("zh" if is_chinese else "und")


def _add_catalogued(tree: LidoTree, record: Record, addresses: dict[str, str]) -> None:
    # Titles and numbers come first in their lists, since other systems take the first; a role needs its maker.
    for term, place, text in sorted(_texts(record.elements, VALUE, ""), key=lambda found: _rank(found[0])):
        if term == "digitalResourceLink":
            text = addresses.get(text, text)
        details = (text, place, label_of(term), place.partition("/")[0])
        if not tree.add(lido_path(term), *details):
            tree.add(lido_note(term), *details)
    for header, texts in record.extra.items():
        for text in texts:
            tree.add(lido_note(EXTRA), text, EXTRA, header)
    if record.withheld:
        tree.add(lido_note(WITHHELD), "否", WITHHELD, "公开")


def _rank(term: str) -> int:
    return {"title": 0, "generalRegistrationNumber": 0, "role": 2}.get(term, 1)


def _texts(group: Elements, parent: str, path: str) -> Iterator[tuple[str, str, str]]:
    """Each text with its term and its place in the record."""
    for key, entries in group.items():
        term = parent if key == VALUE else key
        for number, entry in enumerate(entries, 1):
            place = f"{path}{key}[{number}]"
            if isinstance(entry, str):
                yield term, place, entry
            else:
                yield from _texts(entry, term, place + "/")


def _add_required(tree: LidoTree, record: Record, values: Values) -> None:
    """What LIDO demands of every record, whether or not the catalogue has it."""
    tree.add("lidoRecID[local]", record.id)
    tree.add("category/conceptID[URI]", "http://www.cidoc-crm.org/crm-concepts/E22")
    tree.add("category/term", "Human-Made Object")
    if "workType" not in values:
        kinds = record.facets.get("shape") or record.facets.get("category") or ["文物"]
        tree.add(lido_path("workType"), kinds[0].rpartition("/")[2])
    if "title" not in values:
        tree.add(lido_path("title"), record.title or record.id)
    tree.add("recordWrap/recordID[local]", record.identifier or record.id)
    tree.add("recordWrap/recordType/term", "item")
    source = values.get("currentLocation", [record.collection])[0]
    tree.add("recordWrap/recordSource/legalBodyName/appellationValue", source)


def _add_understood(tree: LidoTree, record: Record) -> None:
    """Years, eras and measures as figures and terms, which other systems cannot read from Chinese text."""
    dated = (number for number, group in enumerate(groups(record.elements, "creation"), 1) if "creationDate" in group)
    production = f"creation[{next(dated, 1)}]"
    if years := record.years:
        kind = "[estimatedDate]" if "era" in record.inferred else ""
        tree.add(f"production/eventDate/date/earliestDate{kind}", iso_year(years.first), group=production)
        tree.add(f"production/eventDate/date/latestDate{kind}", iso_year(years.last), group=production)
    for era in record.facets.get("era", ()):
        tree.add("production/periodName*/term", era, group=production)
    for name, amount in record.measures.items():
        if name != "characters":
            figure = f"{amount:f}".rstrip("0").rstrip(".")
            for part, text in (("Type", name.replace("_", " ")), ("Unit", _UNITS.get(name, "cm")), ("Value", figure)):
                tree.add(_MEASURE + part, text, group=name)
