"""Divides a list that was set in two or three blocks side by side, to fill a printed page."""

from collections.abc import Iterator

from indexer.readers.header import Line
from indexer.readers.part import Headings


def block_width(names: list[str], headings: Headings) -> int:
    """How many columns a block has, if the whole header is one block said again: 编号 名称 编号 名称. Else 0."""
    opening = next(filter(None, names), "")
    starts = [at for at, name in enumerate(names) if name == opening]
    if len(starts) < 2:
        return 0
    width = starts[1] - starts[0]
    padded = names + [""] * (-len(names) % width)
    block = padded[:width]
    if len(set(block) - {""}) < 2 or padded != block * (len(padded) // width):
        return 0
    return width if any(map(headings.names, block)) else 0


def blocks(lines: Iterator[Line], width: int) -> Iterator[Line]:
    for number, cells in lines:
        for start in range(0, len(cells), width):
            yield number, cells[start : start + width]
