"""Reads JSON and JSON Lines. Lines and top-level arrays stream; records wrapped in an object are read whole."""

import json
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import lru_cache
from itertools import chain
from typing import Any

from indexer.errors import InputError, NotACatalogue
from indexer.readers import limits
from indexer.readers.cells import clean, excerpt, put, tidy
from indexer.readers.header import known_names
from indexer.readers.json_shapes import WRAPPER, by_columns, by_keys, members, members_key
from indexer.readers.json_values import JsonValues, Pairs
from indexer.readers.part import Headings, Part, Row, Rows
from indexer.readers.table import Table
from indexer.readers.text_file import TextFile
from indexer.remarks import remark


def read_json(text: TextFile, headings: Headings) -> Iterator[Part]:
    with closing(text.pieces()) as pieces:
        source = JsonValues(text, pieces)
        values = iter(source)
        first = next(values, None)
        if first is None:
            yield Part(text.name, "json", iter(()), encoding=text.encoding)
        elif source.in_array:
            yield _part(text, "json", "", chain([first], values), headings)
        elif second := next(values, None):
            yield _part(text, "jsonl", "", chain([first, second], values), headings)
        elif not isinstance(first[1], tuple):
            raise NotACatalogue(f"{text.name}: this JSON holds no records.")
        else:
            yield from _document(text, first, headings)


def _document(text: TextFile, whole: tuple[int, Any], headings: Headings) -> Iterator[Part]:
    """One object: a wrapper round lists of records, records by their keys, or a single record."""
    pairs: Pairs = whole[1]
    keyed = dict(pairs)
    if isinstance(keyed.get("columns"), list) and isinstance(keyed.get("data"), list):
        yield _part(text, "json", "", enumerate([keyed["columns"], *keyed["data"]]), headings)
        return
    if frame := by_columns(pairs, headings):
        yield _part(text, "json", "", enumerate(frame, 1), headings)
        return
    own = len(known_names(list(keyed), headings))
    lists = [
        (name, records, _known(records[0], headings) if records else 0)
        for name, records in _lists(pairs, headings, 0)
        if WRAPPER.fullmatch(name) or (records and own < 2)
    ]
    if lists:
        best = max(known for *_, known in lists)
        usual = {key for _, records, known in lists if known == best > 0 for key, _ in records[0]}
        for name, records, known in lists:
            part = _part(text, "json", name if len(lists) > 1 else "", enumerate(records, 1), headings)
            if known < min(best, 2) and not (known and dict(records[0]).keys() <= usual):
                part.skipped, part.rows = remark("few-keys"), iter(())
            yield part
    elif _known(pairs, headings):
        yield _part(text, "json", "", iter([whole]), headings)
    else:
        raise NotACatalogue(
            f"{text.name}: this JSON holds no list of records, and none of its keys ({excerpt(', '.join(keyed))}) "
            "is a known column name."
        )


def _lists(pairs: Pairs, headings: Headings, depth: int) -> Iterator[tuple[str, list[Any]]]:
    if records := by_keys(pairs, headings):
        yield "records", records
        return
    for key, value in pairs:
        if headings.knows(key) and not WRAPPER.fullmatch(key):
            continue
        if isinstance(value, list) and (not value or isinstance(value[0], tuple | list)):
            yield key, value
        elif isinstance(value, tuple) and depth < 4:
            yield from _lists(value, headings, depth + 1)


def _known(value: Any, headings: Headings, depth: int = 0) -> int:
    if not isinstance(value, tuple) or depth > 2:
        return 0
    return sum(headings.knows(key) or _known(inner, headings, depth + 1) for key, inner in value)


def _part(text: TextFile, format: str, sheet: str, values: Iterator[tuple[int, Any]], headings: Headings) -> Part:
    part = Part(text.name, format, iter(()), sheet=tidy(sheet), encoding=text.encoding)
    if not (first := next(values, None)):
        return part
    values = chain([first], values)
    if isinstance(first[1], list) and not any(isinstance(cell, tuple) for cell in first[1]):
        Table(part, ((number, _cells(value)) for number, value in values), headings)
    elif isinstance(first[1], str):
        raise NotACatalogue(f"{text.name}: this JSON is a list of plain values, not of records.")
    else:
        part.rows = _rows(part, values, headings)
    return part


def _cells(value: Any) -> list[str]:
    cells = value if isinstance(value, list) else [value]
    return [
        cell if isinstance(cell, str) else "" if cell is None else json.dumps(cell, ensure_ascii=False)
        for cell in cells
    ]


def _rows(part: Part, values: Iterator[tuple[int, Any]], headings: Headings) -> Rows:
    unit = "line" if part.format == "jsonl" else "record"
    for number, value in values:
        records = value if isinstance(value, list) else [value]
        if type(value) is tuple and (key := members_key(value, headings)):
            if not part.warnings:
                part.warn("grouped", number, name=tidy(key))
            records = list(members(value, key, headings))
        for record in records:
            if record is None:
                continue
            if not isinstance(record, tuple):
                raise InputError(
                    f"{part.file}, {unit} {number}: {excerpt(str(record))} is not a record. "
                    'Write each record as an object, such as {"名称": "…"}.'
                )
            try:
                row = _group(record, 1, headings)
            except limits.Excess as excess:
                raise InputError(f"{part.file}, {unit} {number}: {excess}") from None
            if row.get("type") == "Feature" and "properties" in row:  # GeoJSON's word, not the object's type
                del row["type"]
            if row:
                yield number, row


def _group(pairs: Pairs, depth: int, headings: Headings) -> Row:
    row: Row = {}
    for key, value in pairs:
        name = _key(key)
        cleaner = tidy if headings.is_verbatim(name) else clean
        if value := cleaner(value) if type(value) is str else _cleaned(value, depth + 1, headings, cleaner):
            put(row, name, value)
    return row


@lru_cache(4096)
def _key(key: str) -> str:
    return tidy(key) or "(no name)"


def _cleaned(value: Any, depth: int, headings: Headings, cleaner: Callable[[str], str]) -> Any:
    if type(value) is str:
        return cleaner(value)
    limits.check_depth(depth)
    if type(value) is list:
        return [kept for item in value if (kept := _cleaned(item, depth + 1, headings, cleaner))]
    if type(value) is tuple:
        return _group(value, depth, headings)
    return "" if value is None else str(value).lower()
