"""Reads XML whose elements bear the names of terms or columns."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import Any

from indexer.errors import InputError, NotACatalogue
from indexer.readers import limits
from indexer.readers.cells import clean, put, tidy
from indexer.readers.header import distinct
from indexer.readers.part import Headings, Part, Row, Rows
from indexer.readers.text_file import TextFile
from indexer.readers.xml_stream import Element, attribute, ended_elements, line_of, local, release, text_of
from mappings.elements import VALUE

_SAMPLE = 5000
_RECORD = re.compile(r"record|item|object|row|relic|artifact|artefact|work|entry|文物|藏品|记录", re.I)
# These carry the real name in an attribute: <field name="名称">.
_GENERIC = frozenset({"field", "column", "col", "property", "element", "字段"})
_INLINE = frozenset({"b", "i", "u", "em", "strong", "sub", "sup", "span", "p", "br", "div"})
_SILENT = frozenset({"lang", "space", "nil", "schemaLocation", "noNamespaceSchemaLocation", "scheme", "encodingScheme"})


def read_xml(text: TextFile, headings: Headings) -> Iterator[Part]:
    with closing(ended_elements(text)) as elements:
        root = [element for _, element in islice(elements, _SAMPLE)][-1].getroottree().getroot()
        record = _first_record(root, headings)
    if record is None:
        raise NotACatalogue(
            f"{text.name}: this XML (<{local(root.tag)}>) holds no records. "
            "A record is an element whose children are named after terms, such as <title> or <名称>."
        )
    part = Part(text.name, "xml", iter(()), encoding=text.encoding)
    with closing(ended_elements(text)) as elements:
        part.rows = _rows(part, elements, record.tag, len(list(record.iterancestors())), headings)
        yield part


def _first_record(element: Element, headings: Headings) -> Element | None:
    """Descend through wrappers to the element that stands for one object."""
    own = _known(element, headings)
    counts = Counter(child.tag for child in element)
    inner = [
        child
        for child in element
        if (len(child) or len(child.attrib) > 1)
        and not str(child.tag).startswith("{http://www.w3.org/2001/XMLSchema}")
        and local(child.tag) not in _GENERIC
        and (_RECORD.fullmatch(local(child.tag)) or not headings.knows(local(child.tag)))
    ]
    found = [record for child in inner[:50] if (record := _first_record(child, headings)) is not None]
    if found:
        best = max(found, key=lambda record: _known(record, headings))
        named = bool(_RECORD.fullmatch(local(best.tag)))
        repeats = counts[best.tag] > 1 or len(list(element.iter(best.tag))) > 1
        # The parts of one record: <basic>, <size>, or a list of <picture>.
        is_record = (
            _RECORD.fullmatch(local(element.tag)) or (own >= 2 and not named) or (own and not (named or repeats))
        )
        parent = element.getparent()
        has_sections = parent is not None and not (named or repeats) and len(parent.findall(element.tag)) > 1
        has_own = own and _known(best, headings) <= own
        if (is_record and (has_own or not (named or repeats))) or (has_sections and len(found) > 1):
            return element
        return best
    # Rows of unknown columns are handed on too, since a mapping file may explain them.
    rows = next((child for child in inner if _RECORD.fullmatch(local(child.tag)) and counts[child.tag] > 1), None)
    return element if own else rows


def _known(element: Element, headings: Headings) -> int:
    names = {_name(child) for child in element} | {local(str(key)) for key in element.attrib}
    return sum(headings.knows(name) for name in names if not _RECORD.fullmatch(name))


def _name(element: Element) -> str:
    name = local(element.tag)
    return (name in _GENERIC and attribute(element, "name")) or name


def _rows(part: Part, elements: Iterator[tuple[int, Element]], tag: str, level: int, headings: Headings) -> Rows:
    left_out: Counter[str] = Counter()
    for depth, element in elements:
        if depth > level or (depth < level and element.tag != tag):
            continue
        if element.tag == tag or (len(element) and _known(element, headings) >= 2):
            try:
                row = _group(element, headings)
            except limits.Excess as excess:
                raise InputError(f"{part.file}, line {element.sourceline}: {excess}") from None
            if row:
                yield line_of(element), row
        elif text_of(element).strip():
            left_out[local(element.tag)] += 1
        release(element)
    for name, count in left_out.items():
        part.warn("outside", name=name, count=count)


def _group(element: Element, headings: Headings, owner: str = "") -> Row:
    row: Row = {}
    if own := (tidy if headings.is_verbatim(owner) else clean)(
        (element.text or "") + "".join(child.tail or "" for child in element)
    ):
        row[VALUE] = own
    for key, value in element.attrib.items():
        name = local(str(key))
        if name in _SILENT or "XMLSchema-instance" in str(key) or (name == "name" and local(element.tag) in _GENERIC):
            continue
        if not (text := (tidy if headings.is_verbatim(name) else clean)(str(value))):
            continue
        if owner and not own and name in ("value", "href", "src", "resource"):
            put(row, VALUE, text)
        elif own and name in ("unit", "单位"):
            row[VALUE] += text
        else:
            # The type of a <title> is not the type of the object.
            put(row, f"{owner}@{name}" if owner and name in ("type", "id", "name") else name, text)
    names = [_name(child) for child in element]
    if not owner and len(set(names)) < len(names) and not any(len(child) for child in element):
        names = distinct(names)  # In a flat record, only the order tells which values belong together.
    for name, child in zip(names, element, strict=True):
        if value := _value(child, headings):
            put(row, name, value)
    return row


def _value(element: Element, headings: Headings) -> Any:
    if not len(element):
        if not element.attrib:
            return (tidy if headings.is_verbatim(local(element.tag)) else clean)(element.text or "")
    elif all(local(inner.tag) in _INLINE for inner in element.iterdescendants()):
        for inner in element.iter("{*}br", "{*}p", "{*}div"):
            inner.tail = "\n" + (inner.tail or "")
        return clean(text_of(element))
    group = _group(element, headings, _name(element))
    return group[VALUE] if list(group) == [VALUE] else group
