"""Reads a record laid out as the standards lay out their examples: 元素, 元素修饰词, 编码体系修饰词, 实例."""

from collections.abc import Iterator, Sequence

from indexer.readers.header import Line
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


def _entries(lines: list[Line], labels: list[int], value: int) -> Iterator[Entry]:
    for number, cells in lines:
        cells = cells + [""] * (max(value, *labels) + 1 - len(cells))
        names = [name for index in labels if (name := "".join(cells[index].split()))]
        for name in names:
            yield Entry(number, name, [cells[value] if name is names[-1] else ""])
