"""Reads tables whose labels run down the side, as in the standards' examples: 元素, 元素修饰词, 实例."""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from indexer.readers.cells import tidy
from indexer.readers.header import Line, known_names
from indexer.readers.labelled_records import Entry, records
from indexer.readers.part import Headings, Rows

_VALUES = {"实例", "實例", "值", "取值", "内容", "著录内容"}


def form_rows(file: str, top: Sequence[Line], lines: Iterator[Line], headings: Headings) -> Rows | None:
    """The records of such a form, or None if the table that starts with `top` is not one."""
    for start, (_, cells) in enumerate(top[:3], 1):
        names = ["".join(cell.split()) for cell in cells]
        if "元素" in names and (values := [index for index, name in enumerate(names) if name in _VALUES]):
            labels = [index for index, name in enumerate(names) if name.startswith("元素")]
            return records(_entries([*top[start:], *lines], labels, values[0]), file, headings)
    return None


def card_rows(file: str, top: Sequence[Line], lines: Iterator[Line], headings: Headings) -> Rows | None:
    """The records of index cards, where each value stands to the right of its label, several to a row."""
    known = [[_is_label(cell, headings) for cell in cells] for _, cells in top]
    if sum(sum(row) > 1 for row in known) < max(2, len(top) / 3) or any(
        all(pair) for row in known for pair in pairwise(row)
    ):
        return None
    if sum(map(any, known)) < 0.7 * sum(len(cells) > 1 for _, cells in top):
        return None

    def entries() -> Iterator[Entry]:
        for number, cells in chain(top, lines):
            label = ""
            for text in filter(None, map(str.strip, cells)):
                if label and not _is_label(text, headings):
                    yield Entry(number, tidy(label), [text])
                    label = ""
                else:
                    label = text

    return records(entries(), file, headings)


def _is_label(cell: str, headings: Headings) -> bool:
    """高3 would do for a header, but on a card it is a size."""
    return not cell[-1:].isdigit() and bool(known_names([cell], headings))


def turned(file: str, top: Sequence[Line], lines: Iterator[Line], headings: Headings) -> Rows | None:
    """A record for each column, if the first column holds the names and no row does."""
    firsts = [cells[0] for _, cells in top]
    known = known_names(firsts, headings)
    if len(known) < max(3, 0.7 * len(firsts)) or any(len(known_names(cells, headings)) > 1 for _, cells in top[:2]):
        return None
    rows = [cells for _, cells in (*top, *lines) if any(cells)]
    labels = [tidy(cells[0]) or "(no name)" for cells in rows]

    def entries() -> Iterator[Entry | None]:
        for column in range(1, max(map(len, rows))):
            yield from (
                Entry(column + 1, label, cells[column : column + 1] or [""])
                for label, cells in zip(labels, rows, strict=True)
            )
            yield None

    return records(entries(), file, headings)


def _entries(lines: list[Line], labels: list[int], value: int) -> Iterator[Entry]:
    for number, cells in lines:
        filled = next((at for at, cell in enumerate(cells) if cell), 0)
        if filled in labels and cells and cells[filled].isdecimal():  # A row copied from print, and shifted.
            cells = cells[filled:]
        cells = cells + [""] * (max(value, *labels) + 1 - len(cells))
        names = [name for index in labels if (name := "".join(cells[index].split()))]
        for name in names:
            yield Entry(number, name, [cells[value] if name is names[-1] else ""])
