"""The columns of a table, which put a line's cells under their names."""

import re
from collections.abc import Iterator

from indexer.errors import InputError, place
from indexer.readers import limits
from indexer.readers.cells import PLACEHOLDERS, UNCLEAN, clean, excerpt, tidy
from indexer.readers.header import Line, column_letters, distinct, known_names
from indexer.readers.layout import Layout
from indexer.readers.part import Headings, Part, Row
from indexer.readers.row_notes import RowNotes

_ADDRESS = re.compile(r"://|\.(?:jpe?g|png|tiff?|gif|webp)\b", re.I)
# How Excel writes a number of twelve digits or more into a CSV file.
_ROUNDED = re.compile(r"\d(?:\.\d+)?E\+(?:1[1-9]|2\d)")


class Columns:
    """They grow when a row is wider than the header, and a further header replaces them."""

    def __init__(self, part: Part, headings: Headings, layout: Layout, notes: RowNotes) -> None:
        self.names: list[str] = []
        self._part = part
        self._headings = headings
        self._layout = layout
        self._notes = notes
        self._verbatim: list[int] = []

    def use(self, names: list[str]) -> None:
        self.names = distinct(names)
        self._verbatim = [at for at, name in enumerate(self.names) if self._headings.is_verbatim(name)]
        self._part.headers.extend(name for name in self.names if name not in self._part.headers)
        self._part.hidden_columns.update(
            name for at, name in enumerate(self.names) if at in self._layout.hidden_columns
        )

    def slot(self, headed: int, column: int, further: int) -> int:
        """The place of 图片 (2), which is added when it is first needed. The header has `headed` columns."""
        base = self.names[column] if column < headed else f"column {column_letters(column)}"
        if (name := f"{base} ({further + 1})") not in self.names:
            self.use([*self.names, name])
        return self.names.index(name)

    def linked(self, lines: Iterator[Line]) -> Iterator[Line]:
        for number, cells in lines:
            for at, target in self._layout.links.get(number, {}).items():
                if target and at < min(len(cells), len(self.names)) and self._headings.holds_links(self.names[at]):
                    cells[at] = cells[at] if _ADDRESS.search(cells[at]) else target
            yield number, cells

    def row(self, number: int, cells: list[str]) -> Row:
        if len(cells) > len(self.names):
            self._widen(number, cells)
        whole = "".join(cells)
        if len(whole) > limits.CELL_CHARACTERS or UNCLEAN.search(whole):
            try:
                row = {name: text for name, cell in zip(self.names, cells, strict=False) if (text := clean(cell))}
            except limits.Excess:
                self.tidied(number, cells)  # Raises, naming the column.
                raise
        else:
            row = {
                name: text
                for name, cell in zip(self.names, cells, strict=False)
                if cell and (text := cell.strip()) not in PLACEHOLDERS
            }
        for at in self._verbatim if row else ():
            if at < len(cells) and (text := tidy(cells[at])):
                row[self.names[at]] = text
        if "E+" in whole:
            for name in (name for name, text in row.items() if _ROUNDED.fullmatch(text)):
                self._notes.add("rounded", number, name, text=row[name])
        return row

    def _widen(self, number: int, cells: list[str]) -> None:
        width = len(self.tidied(number, cells))
        if width > len(self.names):
            self.use(self.names + [""] * (width - len(self.names)))
            if len(known_names(cells, self._headings)) * 2 > width:  # A further header.
                return
            kind = "wide-csv" if self._part.format == "csv" else "wide"
            self._notes.add(kind, number, text=excerpt(cells[width - 1]), name=self.names[-1])

    def tidied(self, number: int, cells: list[str]) -> list[str]:
        """The cells up to the last one that is filled."""
        tidied: list[str] = []
        try:
            for cell in cells:
                tidied.append(cell and tidy(cell))
        except limits.Excess as excess:
            index = len(tidied)
            column = self.names[index] if index < len(self.names) else column_letters(index)
            where = place(self._part.file, self._part.sheet, number, column.removeprefix("column "))
            raise InputError(f"{where}: {excess}") from None
        while tidied and not tidied[-1]:
            tidied.pop()
        if len(tidied) > limits.COLUMNS:
            raise InputError(
                f"{place(self._part.file, self._part.sheet, number)}: the row has {len(tidied):,} cells, and the limit "
                f"is {limits.COLUMNS:,}. Put each record on a row of its own."
            )
        return tidied
