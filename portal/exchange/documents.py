"""Builds XML answers in which any text stays text."""

from flask import Response
from lxml import etree

from mappings.crosswalks.xml_text import xml_text

Element = etree._Element


def root_of(namespace: str, name: str, **prefixes: str) -> Element:
    return etree.Element(f"{{{namespace}}}{name}", nsmap={None: namespace, **prefixes})  # type: ignore[dict-item]


def add(parent: Element, name: str, text: str = "", /, **attributes: str) -> Element:
    """A child in its parent's namespace, unless the name has its own."""
    tag = name if name.startswith("{") else parent.tag[: parent.tag.index("}") + 1] + name
    child = etree.SubElement(parent, tag, {key: xml_text(value) for key, value in attributes.items()})
    child.text = xml_text(text) or None
    return child


def xml_response(root: Element, kind: str = "application/xml") -> Response:
    return Response(etree.tostring(root, xml_declaration=True, encoding="UTF-8"), mimetype=kind)
