"""Turns the lines of a table into rows under its header."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain

from indexer.readers import limits
from indexer.readers.blocks import block_width, blocks
from indexer.readers.body import filler, is_rule, is_wording, may_be_filler
from indexer.readers.cells import excerpt
from indexer.readers.footer import is_footer, is_remark, may_open_footer
from indexer.readers.form import card_rows, form_rows, turned
from indexer.readers.header import Header, Line, distinct, find_header, known_names
from indexer.readers.layout import Layout
from indexer.readers.merges import continued, filled_down
from indexer.readers.part import Headings, Part, Row, Rows
from indexer.readers.row_notes import RowNotes
from indexer.readers.table_columns import Columns
from mappings.columns.headers import recognise

_DITTO = frozenset({"同上", "同前", "〃", "ditto", "Ditto"})


class Table:
    """A table whose header has been found. `part.rows` streams the rest."""

    def __init__(self, part: Part, lines: Iterator[Line], headings: Headings, layout: Layout | None = None) -> None:
        self.part = part
        self._headings = headings
        self._layout = layout = layout or Layout()
        self._notes = RowNotes(part)
        self._columns = Columns(part, headings, layout, self._notes)
        #: The first lines that are not empty, tidied.
        self.top: list[Line] = []
        for number, cells in lines:
            if tidied := self._columns.tidied(number, cells):
                self.top.append((number, tidied))
                if len(self.top) == limits.HEADER_ROWS:
                    break
        self.header = find_header(self.top, headings, layout.merges) if self.top else Header([], 0, frozenset())
        #: The header as it stands in the file.
        self.written = self.header.names
        form = form_rows(part.file, self.top, lines, headings) or card_rows(part.file, self.top, lines, headings)
        self.is_form = form is not None
        if form is None and (form := turned(part.file, self.top, lines, headings)):
            part.warn("turned")
        body: Iterator[Line] = chain(self.top[self.header.length :], lines)
        if layout.links:
            body = self._columns.linked(body)
        if layout.merges and self.top:
            names = self.header.names
            naming = {at: recognise(name).target != "title" for at, name in enumerate(names) if headings.names(name)}
            if not block_width(names, headings):
                body = continued(body, layout.merges, naming, partial(self._columns.slot, len(names)))
            body = filled_down(body, layout.merges, below=self.top[self.header.length - 1][0])
        if form is None and (width := block_width(self.header.names, headings)):
            layout.hidden_columns = {at % width for at in layout.hidden_columns}
            self.header = replace(self.header, names=self.header.names[:width])
            body = blocks(body, width)
            part.warn("side-by-side")
        if form is None:
            self._columns.use(self.header.names)
            part.hidden_rows = layout.hidden_rows
        part.rows = form or self._rows(body)

    def _rows(self, lines: Iterator[Line]) -> Rows:
        heading = [cells for _, cells in self.top[: self.header.length]]
        openers = {cell for cells in heading for cell in cells if cell}
        remarks: list[tuple[int, Row]] = []
        after_footer = False
        above: Row = {}
        across = max(len(self._columns.names) * 0.75, 3)
        banners = {first for first, left, _, right in self._layout.merges if right - left + 1 >= across}
        caption: tuple[int, Row] | None = None  # held back, in case a header follows
        # The rows of an export are in a new order, and a value in it means what it says.
        has_dittos = "jinshi:id" not in self._columns.names
        previous = self.top[self.header.length - 1][0] if self.top else 0
        for number, cells in lines:
            if not (row := self._columns.row(number, cells)):
                continue
            first = next(iter(row.values()))
            after_gap, previous = number > previous + 1, number
            last = next(reversed(row))
            if (
                first in openers or row[last] == last or (after_gap and len(row) > 1 and self._headings.knows(first))
            ) and self._heads(self._columns.tidied(number, cells), heading, number):
                if caption:
                    self._notes.add("section", caption[0], text=excerpt(" ".join(caption[1].values())))
                caption = None
                continue
            if caption:
                yield from (*remarks, caption)
                remarks.clear()
                caption = None
            if not above and is_rule(cells):
                continue
            if (len(row) == 1 or not above or may_be_filler(first)) and (kind := filler(row, len(self._columns.names))):
                self._notes.add(kind, number, text=excerpt(first))
                continue
            if may_open_footer(first):
                filled = list(row.values())
                if is_footer(filled):
                    self._drop(number, row)
                    after_footer = True
                    continue
                if is_remark(filled, after_footer) and len(remarks) < limits.HEADER_ROWS and any(cells[:1]):
                    remarks.append((number, row))
                    continue
            if len(row) == 1 and number in banners:
                self._notes.add("banner", number, text=excerpt(first))
                continue
            if after_gap and len(self._columns.names) > 2 and is_wording(row):
                caption = number, row
                continue
            if remarks:
                yield from remarks
                remarks.clear()
            if len(cells) == 1 and len(self._columns.names) > 2 and self.part.format == "csv" and is_wording(row):
                self._notes.add("lone-cell", number, text=excerpt(first))
            if has_dittos and not _DITTO.isdisjoint(row.values()):
                self._repeat(number, row, above)
            after_footer, above = False, row
            yield number, row
        if caption:
            yield from (*remarks, caption)
            remarks.clear()
        for number, row in remarks:
            self._drop(number, row)
        self._notes.count_the_rest()

    def _repeat(self, number: int, row: Row, above: Row) -> None:
        for name, text in row.items():
            if text in _DITTO and above.get(name, text) not in _DITTO:
                row[name] = above[name]
                self._notes.add("ditto", number, name, text=excerpt(text), above=excerpt(above[name]))

    def _drop(self, number: int, row: Row) -> None:
        self._notes.add("footer", number, text=excerpt(" ".join(row.values())))

    def _heads(self, cells: list[str], heading: list[list[str]], number: int) -> bool:
        """Whether this is the title or header again, or the header of a further table, which then takes over."""
        filled = set(cells) - {""}
        if cells in heading:
            if self._columns.names[: len(self.header.names)] != distinct(self.header.names):
                self._columns.use(self.header.names)
            return True
        if len(filled) > 2 and cells[1:] == self._columns.names[1:] and cells[0].startswith(self._columns.names[0]):
            return True  # 名称（续）
        known = known_names(cells, self._headings)
        if len(known) < 2 or len(known | (filled & set(self._columns.names))) < 0.75 * len(filled):
            return False
        if len(filled) < 3 and not filled <= set(self._columns.names):
            return False
        self._notes.add("further-header", number)
        self._columns.use(cells)
        return True
