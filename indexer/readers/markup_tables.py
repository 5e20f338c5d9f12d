"""Reads the two kinds of markup that collection systems save as ".xls": HTML tables and XML Spreadsheet 2003."""

from collections.abc import Iterable, Iterator

from lxml import etree

from indexer.errors import NotACatalogue
from indexer.readers import limits
from indexer.readers.header import Line
from indexer.readers.layout import Layout, Merge
from indexer.readers.part import Headings, Part
from indexer.readers.sheets import record_sheets
from indexer.readers.table import Table
from indexer.readers.text_file import TextFile
from indexer.readers.xml_stream import Element, attribute, ended_elements, text_of

#: Text, column (None for the next free one), further columns and further rows that it covers.
_Cell = tuple[str, int | None, int, int]


def read_html(text: TextFile, headings: Headings) -> Iterator[Part]:
    limits.check_whole(text.name, text.path.stat().st_size)
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True, huge_tree=True)
    # As in XML, references are decoded later: the parser would take the `&copy=1` of a link for one.
    page = etree.fromstring("".join(text.pieces()).replace("&", "&amp;").replace("\0", "").encode(), parser)
    tables = []
    for table in () if page is None else page.iter("table"):
        if table.find(".//table") is None:
            rows = enumerate((map(_html_cell, row.iterchildren("td", "th")) for row in table.iter("tr")), 1)
            tables.append(
                _table(Part(text.name, "html", iter(()), encoding=text.encoding), rows, headings, _html_layout(table))
            )
    if not any(len(table.header.known) >= 2 for table in tables):
        raise NotACatalogue(f"{text.name}: this web page has no table with known column names, such as 名称 and 年代.")
    if len(tables) > 1:
        for number, each in enumerate(tables, 1):
            each.part.sheet = str(number)
    return record_sheets(text.name, tables, headings)


def read_xml_spreadsheet(text: TextFile, headings: Headings) -> Iterator[Part]:
    limits.check_whole(text.name, text.path.stat().st_size)
    tables = [
        _worksheet(text.name, sheet, headings)
        for depth, sheet in ended_elements(text)
        if depth == 1 and sheet.tag.endswith("Worksheet")
    ]
    return record_sheets(text.name, tables, headings)


def _html_layout(table: Element) -> Layout:
    rows = list(table.iter("tr"))
    layout = Layout(hidden_rows={number for number, row in enumerate(rows, 1) if _is_unseen(row)})
    for cells in [table.iter("col"), *(row.iterchildren("td", "th") for row in rows[:2])]:
        column = 0
        for cell in cells:
            start, column = column, column + max(_number(cell, "colspan"), _number(cell, "span"), 1)
            layout.hidden_columns.update(range(start, min(column, limits.COLUMNS)) if _is_unseen(cell) else ())
    return layout


def _is_unseen(element: Element) -> bool:
    return element.get("hidden") is not None or "display:none" in element.get("style", "").replace(" ", "")


def _worksheet(file: str, sheet: Element, headings: Headings) -> Table:
    hidden = (sheet.findtext("{*}WorksheetOptions/{*}Visible") or "").endswith("Hidden")
    layout, column = Layout(), 0
    for each in sheet.iterfind("{*}Table/{*}Column"):
        start = (_number(each, "Index") or column + 1) - 1
        column = min(start + 1 + _number(each, "Span"), limits.COLUMNS)
        layout.hidden_columns.update(range(start, column) if _number(each, "Hidden") else ())
    part = Part(file, "xls", iter(()), sheet=attribute(sheet, "Name"), hidden=hidden)
    return _table(part, _sheet_rows(sheet, layout), headings, layout)


def _html_cell(cell: Element) -> _Cell:
    for node in cell.iter():
        node.text, node.tail = (text and " ".join(text.split("\n")) for text in (node.text, node.tail))
    for node in cell.iterdescendants("br", "p", "div"):
        node.tail = "\n" + (node.tail or "")
    text = "\n".join(line.strip() for line in text_of(cell).split("\n"))
    if not text.strip() and (picture := cell.find(".//img")) is not None:
        text = picture.get("src", "")
    return text, None, max(_number(cell, "colspan") - 1, 0), max(_number(cell, "rowspan") - 1, 0)


def _sheet_rows(sheet: Element, layout: Layout) -> Iterator[tuple[int, list[_Cell]]]:
    number = 0
    for row in sheet.iterfind("{*}Table/{*}Row"):
        number = _number(row, "Index") or number + 1
        if _number(row, "Hidden"):
            layout.hidden_rows.add(number)
        yield number, [_sheet_cell(cell) for cell in row.iterchildren("{*}Cell")]


def _sheet_cell(cell: Element) -> _Cell:
    data = cell.find("{*}Data")
    text = "" if data is None else text_of(data)
    if data is not None and attribute(data, "Type") == "DateTime":
        text = text.removesuffix(".000").removesuffix("T00:00:00")
    index = _number(cell, "Index")
    return text, index - 1 if index else None, _number(cell, "MergeAcross"), _number(cell, "MergeDown")


def _number(element: Element, name: str) -> int:
    text = attribute(element, name)
    return int(text) if text.isdecimal() and len(text) < 8 else 0


def _table(part: Part, rows: Iterable[tuple[int, Iterable[_Cell]]], headings: Headings, layout: Layout) -> Table:
    lines: list[Line] = []
    merges = layout.merges
    reaching: list[Merge] = []
    for number, cells in rows:
        reaching = [merge for merge in reaching if merge[2] >= number]
        line: list[str] = []
        for text, column, across, down in cells:
            if column is None:
                column = len(line)
                for _, left, _, right in sorted(reaching, key=lambda merge: merge[1]):
                    column = right + 1 if left <= column <= right else column
            column, across = min(column, limits.COLUMNS), min(across, limits.COLUMNS)
            line += [""] * (column - len(line)) + [text] + [""] * across
            if across or down:
                merges.append((number, column, number + down, column + across))
                reaching.append(merges[-1])
        lines.append((number, line))
    return Table(part, iter(lines), headings, layout)
