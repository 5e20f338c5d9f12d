"""Finds the layout of XLS sheets."""

import io
from pathlib import Path
from typing import Any

import xlrd

from indexer.readers.layout import BUILT_IN_FORMATS, Layout, telling


def xls_layouts(path: Path) -> dict[str, Layout] | None:
    """By sheet, without merges. None if the formats are unreadable, which the values need not be."""
    try:
        with xlrd.open_workbook(
            file_contents=path.read_bytes(), formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        ) as book:
            formats = {key: each.format_str or "" for key, each in book.format_map.items()}
            codes = [
                telling(BUILT_IN_FORMATS.get(style.format_key) or formats.get(style.format_key, ""))
                for style in book.xf_list
            ]
            return {sheet.name: _layout(sheet, codes) for sheet in book.sheets()}
    except Exception:  # xlrd meets an odd record with any exception at all.
        return None


def _layout(sheet: Any, codes: list[str]) -> Layout:
    layout = Layout(
        hidden_rows={row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden},
        hidden_columns={column for column, about in sheet.colinfo_map.items() if about.hidden},
    )
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                layout.failed.setdefault(row + 1, []).append(column)
            elif kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE) and (code := codes[sheet.cell_xf_index(row, column)]):
                layout.formats.setdefault(row + 1, {})[column] = code
    for link in sheet.hyperlink_list:
        if isinstance(target := link.url_or_path, str):
            layout.links.setdefault(link.frowx + 1, {})[link.fcolx] = target
    return layout
