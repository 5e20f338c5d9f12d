"""Gives each row the values of the cells that are merged down over it."""

from collections.abc import Iterator, Sequence

from indexer.readers.header import Line
from indexer.readers.layout import Merge


def filled_down(lines: Iterator[Line], merges: Sequence[Merge], below: int) -> Iterator[Line]:
    """Fill the merges that start below this row. A row with nothing of its own stays empty."""
    starts: dict[int, list[Merge]] = {}
    for merge in merges:
        if below < merge[0] < merge[2]:
            starts.setdefault(merge[0], []).append(merge)
    reaching: list[tuple[int, int, str]] = []
    for number, cells in lines:
        reaching = [each for each in reaching if each[0] >= number]
        if reaching and any(cells):
            for _, column, text in reaching:
                cells += [""] * (column + 1 - len(cells))
                cells[column] = cells[column] or text
        reaching += [(last, left, cells[left]) for _, left, last, _ in starts.get(number, ()) if left < len(cells)]
        yield number, cells
