"""Watches the records of one sheet or file for what would be published against its keeper's wish."""

import re

from indexer.readers import Part
from indexer.readers.cells import excerpt
from mappings.columns.feeds import Cells
from mappings.columns.plan import Plan
from mappings.privacy import Policy
from mappings.profiles import terms

_ROWS_SHOWN = 8
# The standards mean the holder and the part of a bone. A museum's own sheet often means the shelf.
_PLACES = ("currentLocation", "geographicLocation", "position")
_STORE = re.compile(
    r"[库庫]房|[仓倉][库庫]|排架|[\dA-Za-z一二三四五六七八九十][号號]?[库庫柜櫃架屉屜]"
    r"|\b(?:stor(?:age|e ?room)|shelf|vault|cabinet|drawer)\b",
    re.I,
)
_CLOSED_SHEET = re.compile(
    r"[内內]部|[不非未]公[开開]|保密|涉密|[注註][销銷]|internal|private|confidential|deaccession", re.I
)
_CLOSED = frozenset(
    {"不公开", "不公開", "暂不公开", "不予公开", "不宜公开", "保密", "涉密", "Confidential", "Do not publish"}
)


class Exposure:
    def __init__(self, part: Part, policy: Policy) -> None:
        self._part, self._policy = part, policy
        self._public = 0
        self._rows: list[int] = []
        self._told: set[str] = set()
        self._told_of_note = False
        self._watched: list[str] = []

    def follow(self, plan: Plan) -> None:
        private = self._policy.hidden_terms()
        self._watched = [
            header
            for header, meaning in plan.meanings.items()
            if (meaning.target in _PLACES or header in self._part.hidden_columns)
            and meaning.target in terms()
            and not (meaning.mapped or meaning.target in private or header in self._told)
        ]

    def see(self, number: int, cells: Cells) -> None:
        """Takes a record that is not withheld."""
        self._public += 1
        if number in self._part.hidden_rows:
            self._rows.append(number)
        if self._part.headers and not self._told_of_note and not _CLOSED.isdisjoint(cells.values()):
            header = next(header for header in cells if cells[header] in _CLOSED)
            self._part.warn("closed-note", number, header, text=excerpt(str(cells[header])))
            self._told_of_note = True
        for header in self._watched:
            if not (cell := cells.get(header)):
                continue
            if header in self._part.hidden_columns:
                self._part.warn("hidden-column", column=header, name=header)
            elif _STORE.search(text := cell if isinstance(cell, str) else " ".join(cell)):
                self._part.warn("store", number, header, text=excerpt(text), name=header)
            else:
                continue
            self._told.add(header)
            self._watched = [other for other in self._watched if other != header]

    def close(self) -> None:
        if self._part.hidden and self._public:
            self._part.warn("hidden-sheet", count=self._public)
        elif self._public and _CLOSED_SHEET.search(self._part.sheet):
            self._part.warn("closed-sheet", count=self._public)
        elif self._rows:
            rows = ", ".join(map(str, self._rows[:_ROWS_SHOWN])) + ", …" * (len(self._rows) > _ROWS_SHOWN)
            self._part.warn("hidden-rows", count=len(self._rows), rows=rows)
