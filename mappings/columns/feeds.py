"""How one column's cell becomes values of one term."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from mappings.columns.meaning import Meaning

#: A row with its nesting undone. Only JSON and XML give lists.
Cells: TypeAlias = Mapping[str, str | list[str]]

_BARE = re.compile(r"[^A-Za-z\u2e80-\U0003ffff]*|.*\d", re.S)
_TIMES = re.compile(r"\s*[×xX*＊/]\s*")
_FIGURE = re.compile(r"\d+(?:\.\d+)?")
_NAMES_UNIT = re.compile(r"\d\s*(?:[cm]?m|k?g|ml|in)\b|[米分克斤升件]", re.I)


@dataclass(frozen=True, slots=True)
class Feed:
    header: str
    slot: str  # the key within the group
    meaning: Meaning
    split: Callable[[str], list[str]] | None = None
    unit_column: str = ""
    unless: tuple[str, ...] = ()  # better columns: it gives nothing when one of them is filled
    only_if: tuple[str, ...] = ()  # it gives nothing unless one of them is filled
    plain: bool = False  # none of the above applies, nor a label, unit or code

    def values(self, row: Cells, clean: Callable[[str], str]) -> list[str]:
        if self.unless and any(header in row for header in self.unless):
            return []
        if self.only_if and not any(header in row for header in self.only_if):
            return []
        cell, meaning = row[self.header], self.meaning
        values = [cell] if isinstance(cell, str) else cell
        if meaning.separator:
            values = [clean(piece) for value in values for piece in value.split(meaning.separator)]
        if meaning.values:
            values = [meaning.values.get(value, value) for value in values]
        if self.split:
            values = [piece if piece is value else clean(piece) for value in values for piece in self.split(value)]
        unit = row.get(self.unit_column) if self.unit_column else None
        if meaning.label or meaning.unit or unit:
            unit = unit if isinstance(unit, str) else meaning.unit
            return [_measure(meaning.label, value, unit) for value in values if value]
        return list(values)


def _measure(label: str, value: str, unit: str) -> str:
    if "/" in label:  # 长/宽/高 over 10×20×30
        labels, figures = label.split("/"), _TIMES.split(value)
        if len(labels) == len(figures) and all(map(_FIGURE.fullmatch, figures)):
            return "，".join(_measure(each, figure, unit) for each, figure in zip(labels, figures, strict=True))
        label = ""
    if unit and _BARE.fullmatch(value) and not _NAMES_UNIT.search(value):
        value += f" {unit}" if unit.isascii() else unit
    if label and not value.startswith(label):
        return f"{label} {value}" if label.isascii() else label + value
    return value
