"""Reads XLSX, XLS and ODS workbooks."""

import datetime
import zipfile
import zlib
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from lxml.etree import XMLSyntaxError
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from indexer.errors import InputError, place
from indexer.readers.header import Line, column_letters
from indexer.readers.number_formats import Formats, as_shown, sheet_formats
from indexer.readers.part import Headings, Part
from indexer.readers.sheets import record_sheets
from indexer.readers.table import Table

_DIGITS_KEPT = 15


def read_workbook(path: Path, format: str, headings: Headings) -> Iterator[Part]:
    tables = []
    try:
        formats = sheet_formats(path) if format == "xlsx" else {}
        # Given a path, calamine would trust its extension.
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as book:
            for about in book.sheets_metadata:
                if about.typ != SheetTypeEnum.WorkSheet:
                    continue
                sheet = book.get_sheet_by_name(about.name)
                merges = [(a + 1, b, c + 1, d) for (a, b), (c, d) in sheet.merged_cell_ranges or ()]
                part = Part(str(path), format, iter(()), sheet=about.name)
                if about.visible != SheetVisibleEnum.Visible:
                    advice = "the sheet is hidden, but holds records, which were read. Delete it to leave them out."
                    part.warnings.append(f"{place(part.file, part.sheet)}: {advice}")
                tables.append(Table(part, _lines(sheet, formats.get(about.name, {}), part), headings, merges))
    except PasswordError:
        raise InputError(f"{path}: the workbook has a password. Save a copy without one.") from None
    except BaseException as error:
        # Some damage makes calamine panic, and that exception has no importable class.
        damage = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, XMLSyntaxError)
        if not isinstance(error, damage) and type(error).__name__ != "PanicException":
            raise
        raise InputError(f"{path}: the workbook is damaged ({error}). Open it and save it again as XLSX.") from None
    yield from record_sheets(str(path), tables, headings)


def _lines(sheet: CalamineSheet, formats: Formats, part: Part) -> Iterator[Line]:
    if sheet.start is None:
        return
    margin = [""] * sheet.start[1]
    doubted: set[int] = set()
    for number, values in enumerate(sheet.iter_rows(), 1):
        cells = margin.copy()
        for value in values:
            if type(value) is str:
                cells.append(value)
                continue
            code = formats.get(number, {}).get(len(cells), "")
            text = (code and as_shown(value, code)) or _text(value)
            if len(cells) not in doubted and (doubt := _doubt(value, code)):
                doubted.add(len(cells))
                where = place(part.file, part.sheet, number, column_letters(len(cells)))
                part.warnings.append(f"{where}: {text} {doubt} Format the column as text and check its values.")
            cells.append(text)
        yield number, cells


def _text(value: object) -> str:
    if isinstance(value, float):
        text = f"{value:.{_DIGITS_KEPT}g}"
        return format(Decimal(text), "f") if "e" in text else text
    if isinstance(value, datetime.datetime):
        return value.isoformat(timespec="seconds").removesuffix("T00:00:00")
    return str(value).lower()


def _doubt(value: object, code: str) -> str:
    if isinstance(value, float) and abs(value) >= 10**_DIGITS_KEPT:
        return f"is stored as a number, of which a spreadsheet keeps only {_DIGITS_KEPT} digits."
    if isinstance(value, datetime.date):
        if code and "y" not in code:
            return "is stored as a date with no year shown, so it may be a number that the spreadsheet took for one."
        if value.year == 1905 and not code:
            return "may be a year typed into a cell that is formatted as a date (1976 becomes 1905-05-29)."
    return ""
