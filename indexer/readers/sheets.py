"""Tells the sheets that hold records from code lists, instructions and summaries."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from indexer.errors import NotACatalogue
from indexer.readers.header import known_names
from indexer.readers.part import Headings, Part
from indexer.readers.table import Table
from indexer.remarks import remark

_NAMES_AN_OBJECT = re.compile(r"名|号|號|题|題|编码|編碼|title|name|id\b|identifier|number|\bno\b|ref|object", re.I)
_CODE = re.compile(r"代[码碼]|code|字段|欄位|field", re.I)
_ASIDE = re.compile(
    r"[说說]明|代[码碼]|字典|菜[单單]|[选選][项項]|下拉|[统統][计計]|code|lookup|instruction|readme|help", re.I
)


def record_sheets(file: str, tables: Sequence[Table], headings: Headings) -> Iterator[Part]:
    """Every sheet that is not empty: with its rows, or with the reason why it was passed over."""
    tables = [table for table in tables if table.top]
    if not tables:
        raise NotACatalogue(f"{file}: no sheet or table holds anything.")
    reasons = [_reason(table, headings) for table in tables]
    if all(reasons):
        # A mapping file may yet explain the columns, or the caller says that none is known.
        main = max(tables, key=lambda table: (len(table.header.known), len(table.top), len(table.header.names)))
        reasons = [
            "" if table.header.names == main.header.names else reason
            for table, reason in zip(tables, reasons, strict=True)
        ]
    for table, reason in zip(tables, reasons, strict=True):
        if reason:
            table.part.skipped, table.part.rows, table.part.warnings = remark(reason), iter(()), []
        yield table.part


def _reason(table: Table, headings: Headings) -> str:
    """The kind of remark that says why the sheet holds no records, or ""."""
    if table.is_form:
        return ""
    names = [name for name in table.written if name]
    known = table.header.known
    if not known:
        return "none-known"
    repeats = Counter(names).most_common(1)[0][1]
    if repeats >= 3 and repeats * 2 >= len(names) and table.written[0] == table.written[2]:
        return "codes"
    firsts = [cells[0] for _, cells in table.top[table.header.length :]]
    if len(firsts) >= 2 and len(known_names(firsts, headings)) * 2 > len(firsts):
        return "dictionary"
    if not any(_NAMES_AN_OBJECT.search(name) for name in known) and len(known) < 4:
        return "nameless"
    if len(names) <= 3 and (_CODE.fullmatch(names[0]) or _ASIDE.search(table.part.sheet)):
        return "codes"
    if len(known) == 1 and 1 < len(names) <= 3:
        return "one-known"
    return ""
