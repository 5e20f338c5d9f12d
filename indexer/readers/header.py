"""Finds the header among the first rows of a table, and names each column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from indexer.readers.layout import Merge
from indexer.readers.part import HEADER_JOINER, Headings

#: A row's number and its cells.
Line = tuple[int, list[str]]

_LONGEST_NAME = 80
_FIGURE = re.compile(r"[\d\W]+")
_CAPTION = re.compile(r"[:：]")
_UNIT = re.compile(r"[(（]")


@dataclass(frozen=True, slots=True)
class Header:
    #: One for each column, "" where it has none. They may repeat.
    names: list[str]
    #: How many of the given lines are title and header.
    length: int
    #: The distinct names that the caller knows.
    known: frozenset[str]


def known_names(cells: Sequence[str], headings: Headings) -> frozenset[str]:
    return frozenset(cell for cell in cells if cell and len(cell) <= _LONGEST_NAME and headings.knows(cell))


def find_header(lines: Sequence[Line], headings: Headings, merges: Sequence[Merge] = ()) -> Header:
    """The header of these tidy, non-empty lines. Where no name is known, it is the first row as wide as the table."""
    first = last = _main_row([cells for _, cells in lines], headings)
    while first and last - first < 2 and _stacked(lines[first - 1], lines[first], headings, merges, above=True):
        first -= 1
    while last + 1 < len(lines) and last - first < 2 and _stacked(lines[last], lines[last + 1], headings, merges):
        last += 1
    names = _names(lines[first : last + 1], headings, merges)
    return Header(names, last + 1, known_names(names, headings))


def column_letters(index: int) -> str:
    letters = ""
    index += 1
    while index:
        index, rest = divmod(index - 1, 26)
        letters = chr(ord("A") + rest) + letters
    return letters


def distinct(names: Sequence[str]) -> list[str]:
    taken: dict[str, None] = {}
    written = set(names)
    counts: dict[str, int] = {}
    for index, name in enumerate(names):
        free = base = name or f"column {column_letters(index)}"
        while free in taken or (free != name and free in written):
            counts[base] = counts.get(base, 1) + 1
            free = f"{base} ({counts[base]})"
        taken[free] = None
    return list(taken)


def _main_row(rows: Sequence[list[str]], headings: Headings) -> int:
    widths = [len(set(row) - {""}) for row in rows]
    usual = sorted(widths)[len(widths) * 3 // 4]
    wide = next(index for index, width in enumerate(widths) if width >= max(usual * 0.6, min(usual, 2)))
    scores = []
    for index, (row, width) in enumerate(zip(rows, widths, strict=True)):
        known = sum(not _CAPTION.search(name) for name in known_names(row, headings))
        # A word of a title, or a value that happens to be a column's name, does not make a header.
        scores.append(known if index == wide or (known >= 2 and (index < wide or known * 3 >= width)) else 0)
    if not any(scores):
        is_list = sorted(widths)[len(widths) // 2] == 1 and known_names(rows[0], headings)
        return 0 if is_list else wide
    return next(index for index, score in enumerate(scores) if score > max(scores) * 0.67)


def _stacked(upper: Line, lower: Line, headings: Headings, merges: Sequence[Merge], above: bool = False) -> bool:
    """Whether two lines are tiers of one header. `above` says that the upper one is in doubt, not the lower."""
    (top_row, top), (low_row, low) = upper, lower
    doubted = [cell for cell in (top if above else low) if cell]
    if low_row != top_row + 1 or top == low or (above and len(set(doubted)) < 2 and top[0]):
        return False
    if any(_FIGURE.fullmatch(cell) or _CAPTION.search(cell) or len(cell) > _LONGEST_NAME for cell in doubted):
        return False
    if any(first <= top_row < last for first, _, last, _ in merges):
        return True
    known = len(known_names(doubted, headings))
    width = max(len(top), len(low))
    top, low = _padded(top, width + 1), _padded(low, width + 1)
    # Under a full header, a row of known words is a record (铭文, 拓片) unless it is in the other language.
    has_room = any(low[at] and top[at] in ("", top[at - 1]) for at in range(1, width))
    is_translation = "".join(top).isascii() != "".join(low).isascii()
    mostly_known = known >= 2 and known >= 0.6 * len(set(doubted))
    if mostly_known and (has_room or is_translation):
        return True
    # A group is a heading with room to its right, over several names.
    grouped = {
        column + step
        for column in range(width)
        if low[column] and low[column + 1] and top[column + 1] in ("", top[column]) and any(top[: column + 1])
        for step in (0, 1)
    }
    if above:
        return bool(grouped)
    alone = [column for column in range(width) if top[column] and column not in grouped]
    return (
        bool(grouped and alone)
        and all(low[column] in ("", top[column]) for column in alone)
        and (known > 0 or 0 in alone)
    )


def _padded(cells: list[str], width: int) -> list[str]:
    return cells + [""] * (width - len(cells))


def _names(lines: Sequence[Line], headings: Headings, merges: Sequence[Merge]) -> list[str]:
    width = max(len(cells) for _, cells in lines)
    tiers = [_padded([" ".join(cell.split()) for cell in cells], width) for _, cells in lines]
    for depth, ((row, _), tier) in enumerate(zip(lines, tiers, strict=True)):
        spans = [(left, right) for first, left, _, right in merges if first == row]
        for column in range(1, width):
            merged = any(left < column <= right for left, right in spans)
            # Without merges, a heading reaches over the names to its right.
            below = tiers[depth + 1][column - 1 : column + 1] if depth + 1 < len(tiers) else [""]
            if not tier[column] and (merged or (not merges and all(below))):
                tier[column] = tier[column - 1]
    stacks = [list(dict.fromkeys(filter(None, stack))) for stack in zip(*tiers, strict=True)]
    lowest = [stack[-1] for stack in stacks if stack]
    return [_name(stack, headings, bool(stack) and lowest.count(stack[-1]) == 1) for stack in stacks]


def _name(stack: list[str], headings: Headings, unique: bool) -> str:
    if len(stack) < 2:
        return "".join(stack)
    upper, lower = stack[-2:]
    if upper.isascii() != lower.isascii() and headings.knows(upper) and headings.knows(lower):
        return _name(stack[:-1], headings, unique)  # The same name in two languages.
    if not _UNIT.search(upper) and not any(map(headings.governs, stack[:-2])):
        if headings.knows(upper + lower):
            return upper + lower  # 出土 over 时间
        if unique and headings.knows(lower) and not headings.governs(upper):
            return lower  # 基本信息 over 名称
    return HEADER_JOINER.join(stack)
