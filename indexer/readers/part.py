"""What a reader hands on: one sheet, table or document of a catalogue file."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from indexer.remarks import remark
from mappings.record import Origin

#: Keys as the file writes them, in its order. A value is cleaned text that is never empty. In
#: JSON, XML and labelled text it may also be a list of values, or a dict like the row itself,
#: in which the key "value" holds the element's own text.
Row = dict[str, Any]
Rows = Iterator[tuple[int, Row]]

#: Joins the cells of a header that has several rows: "尺寸 / 通高".
HEADER_JOINER = " / "


@dataclass(frozen=True, slots=True)
class Headings:
    """What the caller knows of column names."""

    knows: Callable[[str], bool]
    #: Columns that keep their placeholders: 未知 under 公开 must not pass for an empty cell.
    is_verbatim: Callable[[str], bool]
    #: Headings that change the meaning of the names below them: 内部信息 over 来源, 捐赠人 over 简介.
    governs: Callable[[str], bool]
    #: Columns of links, where a hyperlink's target counts and not its text.
    holds_links: Callable[[str], bool]
    #: Columns that give a record its own name or number.
    names: Callable[[str], bool]


@dataclass(slots=True)
class Part:
    """A run of records. Read its rows to the end before taking the next part."""

    file: str
    #: "csv", "xlsx", "xls", "ods", "html", "json", "jsonl", "xml", "lido" or "text".
    #: LIDO rows are `Elements` under canonical term names, with any staff columns beside them.
    format: str
    #: Each row with its number: the row of a sheet, a line of text, or the place in a JSON array.
    rows: Rows
    sheet: str = ""
    #: The columns of a table, all distinct: a second 图片 is "图片 (2)", and a column with no
    #: heading is "column F". Cells beyond the header add such names while the rows are read.
    headers: list[str] = field(default_factory=list)
    #: Grows while the rows are read, so look at it afterwards.
    warnings: list[str] = field(default_factory=list)
    #: Why a sheet was passed over (it then has no rows), or "".
    skipped: str = ""
    #: The encoding of a text file, or "".
    encoding: str = ""
    #: What a spreadsheet does not show. It is read all the same.
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[str] = field(default_factory=set)

    def warn(self, kind: str, row: int = 0, column: str = "", **details: object) -> None:
        self.warnings.append(remark(kind, Origin(self.file, self.sheet, row), column, **details))
