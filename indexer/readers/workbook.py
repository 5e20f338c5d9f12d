"""Reads XLSX, XLS and ODS workbooks."""

import datetime
from collections.abc import Iterator
from pathlib import Path

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum

from indexer.errors import InputError
from indexer.readers.header import Line, Merge
from indexer.readers.part import IsHeader, Part
from indexer.readers.sheets import record_sheets
from indexer.readers.table import Table


def read_workbook(path: Path, format: str, is_header: IsHeader) -> Iterator[Part]:
    tables = []
    try:
        # Given a path, calamine would trust its extension.
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as book:
            for about in book.sheets_metadata:
                if about.typ == SheetTypeEnum.WorkSheet:
                    sheet = book.get_sheet_by_name(about.name)
                    merges = [(a + 1, b, c + 1, d) for (a, b), (c, d) in sheet.merged_cell_ranges or ()]
                    part = Part(str(path), format, iter(()), sheet=about.name)
                    tables.append(Table(part, _lines(sheet), is_header, merges))
    except PasswordError:
        raise InputError(f"{path}: the workbook has a password. Save a copy without one.") from None
    except CalamineError as error:
        raise InputError(f"{path}: the workbook is damaged ({error}). Open it and save it again as XLSX.") from None
    yield from record_sheets(str(path), tables, is_header)


def _lines(sheet: CalamineSheet) -> Iterator[Line]:
    if sheet.start is None:
        return
    margin = [""] * sheet.start[1]
    for number, values in enumerate(sheet.iter_rows(), 1):
        yield number, margin + [value if type(value) is str else _text(value) for value in values]


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}".upper()
    if isinstance(value, datetime.datetime):
        return value.isoformat(timespec="seconds").removesuffix("T00:00:00")
    return str(value).lower()
