"""Notes on a table's rows, with only a few of each kind."""

from indexer.readers.part import Part

_OF_A_KIND = 5


class RowNotes:
    def __init__(self, part: Part) -> None:
        self._part = part
        self._noted: dict[str, list[int]] = {}  # the first row of each kind, and the count

    def add(self, kind: str, row: int, column: str = "", **details: object) -> None:
        noted = self._noted.setdefault(kind, [row, 0])
        noted[1] += 1
        if noted[1] <= _OF_A_KIND:
            self._part.warn(kind, row, column, **details)

    def count_the_rest(self) -> None:
        for first_row, count in self._noted.values():
            if count > _OF_A_KIND:
                self._part.warn("and-more", count=count, first=first_row)
