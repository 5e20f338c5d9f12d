"""Reads cells that are merged down: a value that several records share, or one record that takes several rows."""

from collections.abc import Callable, Iterator, Sequence

from indexer.readers.header import Line
from indexer.readers.layout import Merge


def continued(
    lines: Iterator[Line], merges: Sequence[Merge], naming: dict[int, bool], slot: Callable[[int, int], int]
) -> Iterator[Line]:
    """Adds to a row those below it that its number is merged over, unless they have a name of their own.

    `naming` has the columns of names and numbers, True for a number. `slot` places a column's nth further value.
    """
    ends = {first: last for first, left, last, _ in merges if last > first and naming.get(left)}
    held: Line | None = None
    for number, cells in lines:
        if held and number <= ends[held[0]] and not any(cells[at] for at in naming if at < len(cells)):
            for column, text in enumerate(cells):
                if text:
                    at = slot(column, number - held[0])
                    held[1].extend([""] * (at + 1 - len(held[1])))
                    held[1][at] = text
            continue
        if held:
            yield held
        held = (number, cells) if number in ends else None
        if not held:
            yield number, cells
    if held:
        yield held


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
