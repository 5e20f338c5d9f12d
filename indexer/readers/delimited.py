"""Reads CSV, TSV and their kin, a row at a time."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import islice

from indexer.errors import InputError, NotACatalogue
from indexer.readers import limits
from indexer.readers.cells import excerpt
from indexer.readers.header import Line, known_names
from indexer.readers.part import Headings, Part
from indexer.readers.table import Table
from indexer.readers.text_file import TextFile

_SEPARATORS = ",\t;|"
# Prose is full of these, so they count only between known column names.
_RARE_SEPARATORS = "，；、:^~\x1f "
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r|\n)', re.I)
# Two ways to keep a spreadsheet from computing a cell: '=SUM(A1) and ="00123".
_GUARDED = re.compile(r"""'('*[=+\-@\t\r].*)|="([^"]*)"\s*""", re.S)


def read_delimited(text: TextFile, headings: Headings) -> Iterator[Part]:
    # The module's own limit is below ours; this one stops an open quote from swallowing the file.
    csv.field_size_limit(max(csv.field_size_limit(), limits.RECORD_CHARACTERS))
    head = text.head()
    declared = _DECLARED.match(head)
    separator = declared[1] if declared else _separator(text, head, headings)
    part = Part(text.name, "csv", iter(()), encoding=text.encoding)
    with closing(text.lines()) as source:
        lines = _lines(source, separator, part)
        Table(part, islice(lines, 1 if declared else 0, None), headings)
        yield part


def _separator(text: TextFile, head: str, headings: Headings) -> str:
    """The separator that yields the most known column names, and then the most even table."""
    scores = {}
    for separator in _SEPARATORS + _RARE_SEPARATORS:
        if separator not in head and separator != ",":
            continue
        rows: list[list[str]] = []
        with suppress(csv.Error):
            reader = csv.reader(io.StringIO(head, newline=""), delimiter=separator, skipinitialspace=True)
            rows.extend(islice((row for row in reader if any(row)), limits.HEADER_ROWS))
        if not rows:
            continue
        names = [known_names([cell.strip() for cell in row], headings) for row in rows]
        known = max(len(found) if len(found) * 4 >= len(row) else 0 for found, row in zip(names, rows, strict=True))
        width, times = Counter(map(len, rows)).most_common(1)[0]
        even = times / len(rows) if width > 1 and times > 1 else 0
        if separator in _SEPARATORS:
            listed = width == 1 and bool(names[0]) and not rows[0][0].startswith(("#", "["))
            if known >= 2 or even >= 0.7 or listed or (known and even >= 0.4):
                scores[separator] = (known, even, width)
        elif known >= 2 and even >= 0.7 and any(len(found) * 2 > width for found in names):
            scores[separator] = (known - 1, even, width)
    if not scores:
        raise NotACatalogue(
            f"{text.name}: this text is neither a table nor a list of 标签：值 lines; it begins {excerpt(head)}. "
            "A catalogue needs a header that names its columns, such as 名称 and 年代."
        )
    return max(scores, key=scores.__getitem__)


def _lines(source: Iterator[str], separator: str, part: Part) -> Iterator[Line]:
    """Rows as a spreadsheet numbers them, where a cell with line breaks is still in one row."""
    taken: list[str] = []

    def recorded() -> Iterator[str]:
        for line in source:
            taken.append(line)
            yield line

    reader = csv.reader(recorded(), delimiter=separator, strict=True, skipinitialspace=True)
    number = 0
    while True:
        number += 1
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error:
            cells = _with_stray_quotes("".join(taken), separator) or []
            if not cells:
                raise InputError(
                    f"{part.file}, line {reader.line_num - len(taken) + 1}: a quotation mark opens a cell and none "
                    f'closes it, in {excerpt(taken[0])}. Close it, and write a mark inside a quoted cell twice ("").'
                ) from None
        if len(taken) > 1 or "'" in taken[0] or '="' in taken[0]:
            cells = [_unguarded(cell) for cell in cells]
        taken.clear()
        yield number, cells


def _unguarded(cell: str) -> str:
    guarded = _GUARDED.fullmatch(cell)
    return guarded[1] or guarded[2] if guarded else cell


def _with_stray_quotes(record: str, separator: str) -> list[str] | None:
    """Split a row with a cell such as `"大吉"铜洗`, whose marks are part of its text. None if a mark stays open."""
    mark = re.escape(separator)
    cell = re.compile(rf' *"((?:[^"]|"")*+)" *(?={mark}|\Z)|( *"[^"\r\n{mark}]*"[^\r\n{mark}]*|(?! *")[^\r\n{mark}]*)')
    record = record.rstrip("\r\n")
    cells, start = [], 0
    while found := cell.match(record, start):
        cells.append(found[2] if found[1] is None else found[1].replace('""', '"'))
        if found.end() == len(record):
            return cells
        if record[found.end()] != separator:
            break
        start = found.end() + 1
    return None
