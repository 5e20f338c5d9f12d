"""Finds the layout of ODS sheets."""

import re
import zipfile
from pathlib import Path

from lxml import etree

from indexer.errors import InputError
from indexer.readers import limits
from indexer.readers.layout import Layout
from indexer.readers.xml_stream import Element

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_HREF = "{http://www.w3.org/1999/xlink}href"
_MOST_ROWS = 2**20
_PADDED = re.compile(r'([^\d"]*)(\d\d+)')
_DATE_PARTS = re.compile(r"\d+|[A-Za-z]{3,}")
_LINK_FORMULA = re.compile(r'\w+:=HYPERLINK\("([^"]*)"\s*[;)]')


def ods_layouts(path: Path) -> dict[str, Layout]:
    """By sheet. Also refuses a sheet too sparse to load."""
    layouts: dict[str, Layout] = {}
    layout, row, column, width = Layout(), 1, 0, 0
    tags = [_TABLE + name for name in ("table", "table-row", "table-column")]
    with zipfile.ZipFile(path) as archive:
        if "content.xml" not in archive.namelist():
            return {}
        with archive.open("content.xml") as file:
            for _, element in etree.iterparse(file, tag=tags, resolve_entities=False, no_network=True, huge_tree=True):
                hidden = element.get(_TABLE + "visibility", "visible") != "visible"
                if element.tag == tags[0]:
                    layouts[element.get(_TABLE + "name", "")] = layout
                    layout, row, column, width = Layout(), 1, 0, 0
                elif element.tag == tags[2]:
                    start, column = column, min(column + _count(element, "columns-repeated"), limits.COLUMNS)
                    layout.hidden_columns.update(range(start, column) if hidden else ())
                else:
                    rows = range(row, row + _count(element, "rows-repeated"))
                    filled = _read_row(element, row, layout)
                    row, width = rows.stop, max(width, filled)
                    if filled and rows[-1] * width > limits.SHEET_CELLS:
                        raise InputError(
                            f"{path}: a sheet's cells spread over {rows[-1]:,} rows and {width:,} columns, and the "
                            f"limit is {limits.SHEET_CELLS:,} cells. Delete the stray cells far from the table."
                        )
                    if filled and hidden:
                        layout.hidden_rows.update(rows[:_MOST_ROWS])
                element.clear()
    return layouts


def _count(element: Element, name: str) -> int:
    text = element.get(f"{_TABLE}number-{name}", "")
    return max(int(text), 1) if text.isdecimal() and len(text) < 12 else 1


def _read_row(cells: Element, row: int, layout: Layout) -> int:
    """Returns the width up to the last filled cell."""
    column = width = 0
    for cell in cells:
        start, column = column, column + _count(cell, "columns-repeated")
        down, across = _count(cell, "rows-spanned") - 1, _count(cell, "columns-spanned") - 1
        if down or across:
            layout.merges.append((row, start, row + down, start + across))
        if not len(cell) and cell.get(_OFFICE + "value-type") is None:
            continue
        width, columns = column, range(start, min(column, limits.COLUMNS))
        if cell.get(_CALC_TYPE) == "error":
            layout.failed.setdefault(row, []).extend(columns)
        elif code := _format(cell):
            layout.formats.setdefault(row, {}).update(dict.fromkeys(columns, code))
        elif formula := _LINK_FORMULA.match(cell.get(_TABLE + "formula", "")):
            layout.links.setdefault(row, {})[start] = formula[1]
        elif len(cell) and len(cell[0]) and (target := cell[0][0].get(_HREF)):
            # ODS counts a path from inside the file.
            layout.links.setdefault(row, {})[start] = target.removeprefix("../")
    return width


def _format(cell: Element) -> str:
    """Told from the text that was saved beside the value."""
    kind = cell.get(_OFFICE + "value-type")
    if kind not in ("float", "date"):
        return ""
    shown = cell.findtext("{*}p") or ""
    if kind == "float":
        padded = _PADDED.fullmatch(shown)
        return f'"{padded[1]}"{"0" * len(padded[2])}' if padded and (padded[1].isalpha() or shown[0] == "0") else ""
    parts, value = _DATE_PARTS.findall(shown), cell.get(_OFFICE + "date-value", "")
    if len(parts) == 2:
        has_year = value[:4] in parts or (value[8:10] == "01" and value[2:4] == parts[1])
        return "my" if has_year else "dm" + "月" * ("月" in shown)
    return "y" if parts == [value[:4]] else ""
