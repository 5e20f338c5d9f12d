"""Turns the lines of a table into rows under its header."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from indexer.errors import InputError, place
from indexer.readers import limits
from indexer.readers.cells import PLACEHOLDERS, UNCLEAN, clean, excerpt, tidy
from indexer.readers.footer import is_footer, is_remark, may_open_footer
from indexer.readers.form import form_rows
from indexer.readers.header import Header, Line, Merge, column_letters, distinct, find_header, known_names
from indexer.readers.merges import filled_down
from indexer.readers.part import Headings, Part, Row, Rows

_NOTES_OF_A_KIND = 5
# Templates come with numbered empty rows, and with a row of advice under the header.
_SERIAL = re.compile(r"序\s*[号號]|行[号號]")
_GUIDANCE = ("必填", "选填", "選填", "非必填", "请填", "請填", "请选", "請選")
# How Excel writes a number of twelve digits or more into a CSV file.
_ROUNDED = re.compile(r"\d(?:\.\d+)?E\+(?:1[1-9]|2\d)")


class Table:
    """A table whose header has been found. `part.rows` streams the rest."""

    def __init__(self, part: Part, lines: Iterator[Line], headings: Headings, merges: Sequence[Merge] = ()) -> None:
        self.part = part
        self._headings = headings
        self._noted: dict[str, int] = {}
        self._columns: list[str] = []
        self._verbatim: list[int] = []
        #: The first lines that are not empty, tidied.
        self.top: list[Line] = []
        for number, cells in lines:
            if tidied := self._tidied(number, cells):
                self.top.append((number, tidied))
                if len(self.top) == limits.HEADER_ROWS:
                    break
        self.header = find_header(self.top, headings, merges) if self.top else Header([], 0, frozenset())
        form = form_rows(part.file, self.top, lines, headings)
        self.is_form = form is not None
        body: Iterator[Line] = chain(self.top[self.header.length :], lines)
        if merges and self.top:
            body = filled_down(body, merges, below=self.top[self.header.length - 1][0])
        if form is None:
            self._use(self.header.names)
        part.rows = form or self._rows(body)

    def note(self, kind: str, row: int, text: str, column: str = "") -> None:
        """Warn, but of one kind only a few times."""
        self._noted[kind] = count = self._noted.get(kind, 0) + 1
        if count <= _NOTES_OF_A_KIND:
            self.part.warnings.append(f"{place(self.part.file, self.part.sheet, row, column)}: {text}")

    def _use(self, names: list[str]) -> None:
        self._columns = distinct(names)
        self._verbatim = [at for at, name in enumerate(self._columns) if self._headings.is_verbatim(name)]
        self.part.headers.extend(name for name in self._columns if name not in self.part.headers)

    def _rows(self, lines: Iterator[Line]) -> Rows:
        heading = [cells for _, cells in self.top[: self.header.length]]
        openers = {cell for cells in heading for cell in cells if cell}
        remarks: list[tuple[int, Row]] = []
        after_footer = False
        previous = self.top[self.header.length - 1][0] if self.top else 0
        for number, cells in lines:
            if not (row := self._row(number, cells)):
                continue
            first = next(iter(row.values()))
            after_gap, previous = number > previous + 1, number
            if (first in openers or (after_gap and len(row) > 1 and self._headings.knows(first))) and self._heads(
                self._tidied(number, cells), heading, number
            ):
                continue
            if len(row) == 1 and first.isdecimal() and len(self._columns) > 1 and _SERIAL.fullmatch(next(iter(row))):
                self.note(
                    "rows with only a serial number", number, "the row has only a serial number, and was left out."
                )
                continue
            if first.startswith(_GUIDANCE) and all(text.startswith(_GUIDANCE) for text in row.values()):
                self.note("rows of guidance", number, "the row says what to fill in, and was left out.")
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
            if remarks:
                yield from remarks
                remarks.clear()
            after_footer = False
            yield number, row
        for number, row in remarks:
            self._drop(number, row)
        for kind, count in self._noted.items():
            if count > _NOTES_OF_A_KIND:
                self.part.warnings.append(f"{place(self.part.file, self.part.sheet)}: {count:,} {kind} in all.")

    def _drop(self, number: int, row: Row) -> None:
        self.note("footer rows", number, f"{excerpt(' '.join(row.values()))} is a footer, and was left out.")

    def _heads(self, cells: list[str], heading: list[list[str]], number: int) -> bool:
        """Whether this is the title or header again, or the header of a further table, which then takes over."""
        filled = set(cells) - {""}
        if cells in heading:
            if self._columns[: len(self.header.names)] != distinct(self.header.names):
                self._use(self.header.names)
            return True
        known = known_names(cells, self._headings)
        if len(known) < 2 or len(known | (filled & set(self._columns))) < 0.75 * len(filled):
            return False
        if len(filled) < 3 and not filled <= set(self._columns):
            return False
        self.note("further headers", number, "this is another header, and names the columns from here on.")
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
                advice = "is a long number that a spreadsheet rounded. Format the column as text and enter it again."
                self.note("rounded numbers", number, f"{row[name]} {advice}", name)
        return row

    def _widen(self, number: int, cells: list[str]) -> None:
        width = len(self._tidied(number, cells))
        if width > len(self._columns):
            self._use(self._columns + [""] * (width - len(self._columns)))
            advice = " If a value holds the separator, put it in quotes." if self.part.format == "csv" else ""
            found = f"{excerpt(cells[width - 1])} stands beyond the header, and is kept as “{self._columns[-1]}”."
            self.note("rows wider than the header", number, found + advice)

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
