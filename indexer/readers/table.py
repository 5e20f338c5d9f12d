"""Turns the lines of a table into rows under its header."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from indexer.errors import InputError, place
from indexer.readers import limits
from indexer.readers.blocks import block_width, blocks
from indexer.readers.body import filler, is_rule, is_wording, may_be_filler
from indexer.readers.cells import PLACEHOLDERS, UNCLEAN, clean, excerpt, tidy
from indexer.readers.footer import is_footer, is_remark, may_open_footer
from indexer.readers.form import card_rows, form_rows, turned
from indexer.readers.header import Header, Line, column_letters, distinct, find_header, known_names
from indexer.readers.layout import Layout
from indexer.readers.merges import continued, filled_down
from indexer.readers.part import Headings, Part, Row, Rows
from mappings.columns.headers import recognise

_NOTES_OF_A_KIND = 5
_DITTO = frozenset({"同上", "同前", "〃", "ditto", "Ditto"})
_ADDRESS = re.compile(r"://|\.(?:jpe?g|png|tiff?|gif|webp)\b", re.I)
# How Excel writes a number of twelve digits or more into a CSV file.
_ROUNDED = re.compile(r"\d(?:\.\d+)?E\+(?:1[1-9]|2\d)")


class Table:
    """A table whose header has been found. `part.rows` streams the rest."""

    def __init__(self, part: Part, lines: Iterator[Line], headings: Headings, layout: Layout | None = None) -> None:
        self.part = part
        self._headings = headings
        self._layout = layout = layout or Layout()
        self._noted: dict[str, list[int]] = {}  # the first row of each kind, and the count
        self._columns: list[str] = []
        self._verbatim: list[int] = []
        #: The first lines that are not empty, tidied.
        self.top: list[Line] = []
        for number, cells in lines:
            if tidied := self._tidied(number, cells):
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
            body = self._linked(body)
        if layout.merges and self.top:
            names = self.header.names
            naming = {at: recognise(name).target != "title" for at, name in enumerate(names) if headings.names(name)}
            body = body if block_width(names, headings) else continued(body, layout.merges, naming, self._slot)
            body = filled_down(body, layout.merges, below=self.top[self.header.length - 1][0])
        if form is None and (width := block_width(self.header.names, headings)):
            layout.hidden_columns = {at % width for at in layout.hidden_columns}
            self.header = replace(self.header, names=self.header.names[:width])
            body = blocks(body, width)
            part.warn("side-by-side")
        if form is None:
            self._use(self.header.names)
            part.hidden_rows = layout.hidden_rows
        part.rows = form or self._rows(body)

    def _note(self, kind: str, row: int, column: str = "", **details: object) -> None:
        """Warn, but of one kind only a few times."""
        noted = self._noted.setdefault(kind, [row, 0])
        noted[1] += 1
        if noted[1] <= _NOTES_OF_A_KIND:
            self.part.warn(kind, row, column, **details)

    def _use(self, names: list[str]) -> None:
        self._columns = distinct(names)
        self._verbatim = [at for at, name in enumerate(self._columns) if self._headings.is_verbatim(name)]
        self.part.headers.extend(name for name in self._columns if name not in self.part.headers)
        self.part.hidden_columns.update(
            name for at, name in enumerate(self._columns) if at in self._layout.hidden_columns
        )

    def _slot(self, column: int, further: int) -> int:
        """The place of 图片 (2), which is added when it is first needed."""
        base = self._columns[column] if column < len(self.header.names) else f"column {column_letters(column)}"
        if (name := f"{base} ({further + 1})") not in self._columns:
            self._use([*self._columns, name])
        return self._columns.index(name)

    def _linked(self, lines: Iterator[Line]) -> Iterator[Line]:
        for number, cells in lines:
            for at, target in self._layout.links.get(number, {}).items():
                if (
                    target
                    and at < min(len(cells), len(self._columns))
                    and self._headings.holds_links(self._columns[at])
                ):
                    cells[at] = cells[at] if _ADDRESS.search(cells[at]) else target
            yield number, cells

    def _rows(self, lines: Iterator[Line]) -> Rows:
        heading = [cells for _, cells in self.top[: self.header.length]]
        openers = {cell for cells in heading for cell in cells if cell}
        remarks: list[tuple[int, Row]] = []
        after_footer = False
        above: Row = {}
        across = max(len(self._columns) * 0.75, 3)
        banners = {first for first, left, _, right in self._layout.merges if right - left + 1 >= across}
        caption: tuple[int, Row] | None = None  # held back, in case a header follows
        # The rows of an export are in a new order, and a value in it means what it says.
        has_dittos = "jinshi:id" not in self._columns
        previous = self.top[self.header.length - 1][0] if self.top else 0
        for number, cells in lines:
            if not (row := self._row(number, cells)):
                continue
            first = next(iter(row.values()))
            after_gap, previous = number > previous + 1, number
            last = next(reversed(row))
            if (
                first in openers or row[last] == last or (after_gap and len(row) > 1 and self._headings.knows(first))
            ) and self._heads(self._tidied(number, cells), heading, number):
                if caption:
                    self._note("section", caption[0], text=excerpt(" ".join(caption[1].values())))
                caption = None
                continue
            if caption:
                yield from (*remarks, caption)
                remarks.clear()
                caption = None
            if not above and is_rule(cells):
                continue
            if (len(row) == 1 or not above or may_be_filler(first)) and (kind := filler(row, len(self._columns))):
                self._note(kind, number, text=excerpt(first))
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
                self._note("banner", number, text=excerpt(first))
                continue
            if after_gap and len(self._columns) > 2 and is_wording(row):
                caption = number, row
                continue
            if remarks:
                yield from remarks
                remarks.clear()
            if len(cells) == 1 and len(self._columns) > 2 and self.part.format == "csv" and is_wording(row):
                self._note("lone-cell", number, text=excerpt(first))
            if has_dittos and not _DITTO.isdisjoint(row.values()):
                self._repeat(number, row, above)
            after_footer, above = False, row
            yield number, row
        if caption:
            yield from (*remarks, caption)
            remarks.clear()
        for number, row in remarks:
            self._drop(number, row)
        for first_row, count in self._noted.values():
            if count > _NOTES_OF_A_KIND:
                self.part.warn("and-more", count=count, first=first_row)

    def _repeat(self, number: int, row: Row, above: Row) -> None:
        for name, text in row.items():
            if text in _DITTO and above.get(name, text) not in _DITTO:
                row[name] = above[name]
                self._note("ditto", number, name, text=excerpt(text), above=excerpt(above[name]))

    def _drop(self, number: int, row: Row) -> None:
        self._note("footer", number, text=excerpt(" ".join(row.values())))

    def _heads(self, cells: list[str], heading: list[list[str]], number: int) -> bool:
        """Whether this is the title or header again, or the header of a further table, which then takes over."""
        filled = set(cells) - {""}
        if cells in heading:
            if self._columns[: len(self.header.names)] != distinct(self.header.names):
                self._use(self.header.names)
            return True
        if len(filled) > 2 and cells[1:] == self._columns[1:] and cells[0].startswith(self._columns[0]):
            return True  # 名称（续）
        known = known_names(cells, self._headings)
        if len(known) < 2 or len(known | (filled & set(self._columns))) < 0.75 * len(filled):
            return False
        if len(filled) < 3 and not filled <= set(self._columns):
            return False
        self._note("further-header", number)
        self._use(cells)
        return True

    def _row(self, number: int, cells: list[str]) -> Row:
        if len(cells) > len(self._columns):
            self._widen(number, cells)
        whole = "".join(cells)
        if len(whole) > limits.CELL_CHARACTERS or UNCLEAN.search(whole):
            try:
                row = {name: text for name, cell in zip(self._columns, cells, strict=False) if (text := clean(cell))}
            except limits.Excess:
                self._tidied(number, cells)  # Raises, naming the column.
                raise
        else:
            row = {
                name: text
                for name, cell in zip(self._columns, cells, strict=False)
                if cell and (text := cell.strip()) not in PLACEHOLDERS
            }
        for at in self._verbatim if row else ():
            if at < len(cells) and (text := tidy(cells[at])):
                row[self._columns[at]] = text
        if "E+" in whole:
            for name in (name for name, text in row.items() if _ROUNDED.fullmatch(text)):
                self._note("rounded", number, name, text=row[name])
        return row

    def _widen(self, number: int, cells: list[str]) -> None:
        width = len(self._tidied(number, cells))
        if width > len(self._columns):
            self._use(self._columns + [""] * (width - len(self._columns)))
            if len(known_names(cells, self._headings)) * 2 > width:  # A further header.
                return
            kind = "wide-csv" if self.part.format == "csv" else "wide"
            self._note(kind, number, text=excerpt(cells[width - 1]), name=self._columns[-1])

    def _tidied(self, number: int, cells: list[str]) -> list[str]:
        """The cells up to the last one that is filled."""
        tidied: list[str] = []
        try:
            for cell in cells:
                tidied.append(cell and tidy(cell))
        except limits.Excess as excess:
            index = len(tidied)
            column = self._columns[index] if index < len(self._columns) else column_letters(index)
            where = place(self.part.file, self.part.sheet, number, column.removeprefix("column "))
            raise InputError(f"{where}: {excess}") from None
        while tidied and not tidied[-1]:
            tidied.pop()
        if len(tidied) > limits.COLUMNS:
            raise InputError(
                f"{place(self.part.file, self.part.sheet, number)}: the row has {len(tidied):,} cells, and the limit "
                f"is {limits.COLUMNS:,}. Put each record on a row of its own."
            )
        return tidied
