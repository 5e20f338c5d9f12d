"""Writes a record as simple Dublin Core, in the `oai_dc` form of OAI-PMH."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from lxml import etree

from mappings.crosswalks.tables import dublin_core_place, label_of
from mappings.crosswalks.xml_text import SCHEMA_LOCATION, XSI, iso_year, xml_text
from mappings.elements import by_term

if TYPE_CHECKING:  # The readers use the crosswalk's tables, and need none of the analyzers.
    from mappings.record import Record

OAI_DC_NAMESPACE = "http://www.openarchives.org/OAI/2.0/oai_dc/"
OAI_DC_SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"
_DC = "http://purl.org/dc/elements/1.1/"


def to_oai_dc(record: Record, *, page: str = "", pictures: Sequence[str] = ()) -> etree._Element:
    """The `oai_dc:dc` element. `page` is the object's address, and `pictures` those of `record.pictures`."""
    addresses = dict(zip(record.pictures, pictures, strict=False))
    found: dict[str, list[str]] = {"title": [record.title], "identifier": [page], "type": ["PhysicalObject"]}
    for term, texts in by_term(record.elements).items():
        if place := dublin_core_place(term):
            element, labelled = place
            if term == "digitalResourceLink":
                texts = [addresses.get(text, text) for text in texts]
            found.setdefault(element, []).extend(f"{label_of(term)}：{text}" if labelled else text for text in texts)
    for span in record.spans:
        found.setdefault("date", []).append("/".join(dict.fromkeys(map(iso_year, (span.first, span.last)))))
    found.setdefault("relation", []).extend(pictures)
    root = etree.Element(f"{{{OAI_DC_NAMESPACE}}}dc", nsmap={"oai_dc": OAI_DC_NAMESPACE, "dc": _DC, "xsi": XSI})
    root.set(SCHEMA_LOCATION, f"{OAI_DC_NAMESPACE} {OAI_DC_SCHEMA}")
    for element, texts in found.items():
        for text in filter(None, dict.fromkeys(texts)):
            etree.SubElement(root, f"{{{_DC}}}{element}").text = xml_text(text)
    return root
