"""Reads XLSX, XLS and ODS workbooks."""

import datetime
import zipfile
import zlib
from collections.abc import Callable, Iterator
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

from indexer.errors import InputError
from indexer.readers.cells import FAILED
from indexer.readers.header import Line, column_letters
from indexer.readers.layout import Layout, as_shown
from indexer.readers.layout_ods import ods_layouts
from indexer.readers.layout_xls import xls_layouts
from indexer.readers.layout_xlsx import xlsx_layouts
from indexer.readers.part import Headings, Part
from indexer.readers.sheets import record_sheets
from indexer.readers.table import Table

_DIGITS_KEPT = 15
_LAYOUTS: dict[str, Callable[[Path], dict[str, Layout] | None]] = {
    "xlsx": xlsx_layouts,
    "xls": xls_layouts,
    "ods": ods_layouts,
}


def read_workbook(path: Path, format: str, headings: Headings) -> Iterator[Part]:
    tables = []
    try:
        layouts = _LAYOUTS[format](path)
        # Given a path, calamine would trust its extension.
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as book:
            for about in book.sheets_metadata:
                if about.typ != SheetTypeEnum.WorkSheet:
                    continue
                sheet = book.get_sheet_by_name(about.name)
                layout = (layouts or {}).get(about.name) or Layout()
                layout.merges += [(a + 1, b, c + 1, d) for (a, b), (c, d) in sheet.merged_cell_ranges or ()]
                part = Part(str(path), format, iter(()), about.name, hidden=about.visible != SheetVisibleEnum.Visible)
                if layouts is None:
                    part.warn("no-layout")
                tables.append(Table(part, _lines(sheet, layout, part), headings, layout))
    except PasswordError:
        raise InputError(f"{path}: the workbook has a password. Save a copy without one.") from None
    except BaseException as error:
        # Some damage makes calamine panic, and that exception has no importable class.
        damage = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, XMLSyntaxError)
        if not isinstance(error, damage) and type(error).__name__ != "PanicException":
            raise
        raise InputError(f"{path}: the workbook is damaged ({error}). Open it and save it again as XLSX.") from None
    yield from record_sheets(str(path), tables, headings)


def _lines(sheet: CalamineSheet, layout: Layout, part: Part) -> Iterator[Line]:
    if sheet.start is None:
        return
    margin = [""] * sheet.start[1]
    formats = layout.formats
    doubted: set[int] = set()
    failed = [
        (row, at) for row, columns in layout.failed.items() for at in columns if at not in layout.links.get(row, ())
    ]
    if failed:
        part.warn("no-result", failed[0][0], column_letters(failed[0][1]), count=len(failed))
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
                part.warn(doubt, number, column_letters(len(cells)), text=text)
            cells.append(text)
        for column in layout.failed.get(number, ()):  # Under 公开 it must not pass for an empty cell.
            if column < len(cells):
                cells[column] = FAILED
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
        return "digits"
    if isinstance(value, datetime.date):
        if code and "y" not in code:
            return "no-year"
        if value.year == 1905 and not code:
            return "year-as-day"
    return ""
