"""Reads LIDO 1.0 and 1.1, alone, wrapped, or in an OAI-PMH response."""

import re
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from indexer.errors import InputError
from indexer.readers import limits
from indexer.readers.cells import clean
from indexer.readers.lido_foreign import foreign_elements
from indexer.readers.part import Part, Row, Rows
from indexer.readers.text_file import TextFile
from indexer.readers.xml_stream import Element, attribute, ended_elements, line_of, local, release
from mappings.columns.headers import STAFF_PREFIX
from mappings.crosswalks.lido_tree import ANALOG, EXTRA, LIDO_NAMESPACE, WITHHELD

_ANALOG = f"{{{LIDO_NAMESPACE}}}encodinganalog"
_STEP = re.compile(r"(\w+)\[(\d{1,9})\]")


def read_lido(text: TextFile) -> Iterator[Part]:
    with closing(ended_elements(text)) as elements:
        yield Part(text.name, "lido", _rows(text.name, elements), encoding=text.encoding)


def _rows(file: str, elements: Iterator[tuple[int, Element]]) -> Rows:
    for _, element in elements:
        if local(element.tag) == "lido":
            try:
                row = _record(element)
            except limits.Excess as excess:
                raise InputError(f"{file}, line {element.sourceline}: {excess}") from None
            if row:
                yield line_of(element), row
            release(element)


def _record(lido: Element) -> Row:
    """Texts that jinshi wrote go back to their places. Whatever else there is, is read as any LIDO."""
    places: dict[str, Any] = {}
    columns: Row = {}
    foreign = False
    for node in lido.iter():
        analog = node.get(_ANALOG, "")
        if not analog.startswith(ANALOG):
            foreign = foreign or bool(node.text and node.text.strip() and not _is_event_type(node))
            continue
        if text := clean(node.text or ""):
            if analog in (ANALOG + EXTRA, ANALOG + WITHHELD):
                label = attribute(node, "label") or EXTRA
                columns.setdefault(f"{STAFF_PREFIX}：{label}" if analog.endswith(EXTRA) else label, []).append(text)
            elif steps := _STEP.findall(analog):
                limits.check_depth(len(steps))
                _place(places, steps, text)
        node.text = None
    row = _listed(places)
    if foreign:
        for term, entries in foreign_elements(lido).items():
            row.setdefault(term, []).extend(entries)
    for header, texts in columns.items():
        row.setdefault(header, []).extend(texts)
    return row


def _is_event_type(node: Element) -> bool:
    parent = node.getparent()
    return parent is not None and parent.tag.endswith("eventType")


def _place(group: dict[str, Any], steps: list[tuple[str, str]], text: str) -> None:
    """Entries are kept by number. One that was copied by hand, label and all, goes after the one that it copies."""
    (name, number), *rest = steps
    entries = group.setdefault(name, {})
    key = (int(number), 0)
    while key in entries and (not isinstance(entries[key], dict) if rest else entries[key] != text):
        key = (key[0], key[1] + 1)
    if rest:
        _place(entries.setdefault(key, {}), rest, text)
    else:
        entries[key] = text


def _listed(group: dict[str, Any]) -> Row:
    return {
        name: [entry if isinstance(entry, str) else _listed(entry) for _, entry in sorted(group[name].items())]
        for name in group
    }
