"""Writes tables as CSV and XLSX in which text stays text."""

import codecs
import csv
import re
from collections.abc import Iterable, Sequence
from tempfile import TemporaryDirectory
from typing import IO, Any

from mappings.record import Record
from mappings.rows import table

XLSX_ROWS = 1_048_576
XLSX_COLUMNS = 16_384
XLSX_CELL = 32_767

_FORMULA = re.compile(r"'*[=+\-@\t\r]")


class TooBigForXlsx(ValueError):
    """A workbook would have to cut something off. The message is for the user."""


def csv_cell(text: str) -> str:
    """The text with an apostrophe before what a spreadsheet would run as a formula. Reading takes it off again."""
    return "'" + text if _FORMULA.match(text) else text


def write_csv(records: Iterable[Record], out: IO[bytes]) -> None:
    write_csv_rows(table(records), out)


def write_xlsx(records: Iterable[Record], out: IO[bytes]) -> None:
    write_xlsx_rows(table(records), out)


def write_csv_rows(rows: Iterable[Sequence[str]], out: IO[bytes]) -> None:
    """UTF-8 with the byte-order mark that Excel needs to see it as such."""
    out.write(codecs.BOM_UTF8)
    csv.writer(codecs.getwriter("utf-8")(out)).writerows([cell and csv_cell(cell) for cell in row] for row in rows)


def write_xlsx_rows(rows: Iterable[Sequence[str]], out: IO[bytes]) -> None:
    """The first row is the header. Rows past a sheet's end go on in another sheet."""
    import xlsxwriter  # Slow to import, and seldom needed.

    body = iter(rows)
    header = next(body)
    if len(header) > XLSX_COLUMNS:
        raise TooBigForXlsx(f"These records need {len(header):,} columns; XLSX holds {XLSX_COLUMNS:,}. Use JSON Lines.")
    with (
        TemporaryDirectory() as scratch,
        xlsxwriter.Workbook(out, {"constant_memory": True, "use_zip64": True, "tmpdir": scratch}) as book,
    ):
        sheet, number = _sheet(book, header), 0
        for row in body:
            number += 1
            if number == XLSX_ROWS:
                sheet, number = _sheet(book, header), 1
            for column, text in enumerate(row):
                if len(text) > XLSX_CELL // 2 and len(text.encode("utf-16-le")) > 2 * XLSX_CELL:
                    raise TooBigForXlsx(
                        f"{row[0]}: {header[column]} is longer than the {XLSX_CELL:,} characters that an XLSX cell "
                        "holds. Use CSV or JSON Lines."
                    )
                if text.startswith("<r>"):  # The library would take it for its own markup.
                    sheet.write_rich_string(number, column, text[:1], text[1:2], text[2:])
                elif text:
                    sheet.write_string(number, column, text)


def _sheet(book: Any, header: Sequence[str]) -> Any:
    sheet, bold = book.add_worksheet(), book.add_format({"bold": True})
    sheet.set_column(0, len(header) - 1, 20, book.add_format({"num_format": "@"}))
    sheet.freeze_panes(1, 0)
    for column, text in enumerate(header):
        sheet.write_string(0, column, text, bold)
    return sheet
