"""What a sheet says beside its values: merges, hidden parts, and formats that change what a cell says."""

import datetime
import re
from dataclasses import dataclass, field

#: First row, first column, last row, last column. Rows count from 1 and columns from 0.
Merge = tuple[int, int, int, int]

# Formats that a workbook uses by number alone; 27 and above as Chinese Excel has them.
BUILT_IN_FORMATS = {16: "d-mmm", 17: "mmm-yy"}
BUILT_IN_FORMATS |= dict.fromkeys((27, 36, 50, 52, 57), 'yyyy"年"m"月"')
BUILT_IN_FORMATS |= dict.fromkeys((28, 29, 51, 53, 54, 58), 'm"月"d"日"')

_PADDED = re.compile(r'(?:"([^"]*)")?(00+)(?:\.(0+))?')
_ESCAPED = re.compile(r"^(?:\\.)+")
_ORNAMENT = re.compile(r"\[[^\]]*\]|_.|;.*|\\? +$")


@dataclass(slots=True)
class Layout:
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    #: By row and column, as `telling` gives them.
    formats: dict[int, dict[int, str]] = field(default_factory=dict)
    #: The columns, by row, of formulas that failed or have no saved result.
    failed: dict[int, list[int]] = field(default_factory=dict)
    #: The targets of hyperlinks, by row and column.
    links: dict[int, dict[int, str]] = field(default_factory=dict)


def telling(format: str) -> str:
    """A number format in short, or "" if a value says as much without it."""
    code = _ESCAPED.sub(lambda found: f'"{found[0][1::2]}"', _ORNAMENT.sub("", format))
    letters = set(re.sub('"[^"]*"', "", code).lower()) & set("ymd")
    if letters in ({"y"}, {"y", "m"}, {"m", "d"}):
        return "".join(sorted(letters)) + "月" * ("月" in code)
    return code if _PADDED.fullmatch(code) else ""


def as_shown(value: object, code: str) -> str | None:
    """The value as this format shows it, where that loses nothing that was typed."""
    if isinstance(value, datetime.date):
        if "y" not in code:
            return f"{value.month}月{value.day}日" if "月" in code else f"{value.month}-{value.day}"
        if "d" not in code and value.day == 1:
            return f"{value.year}-{value.month:02}" if "m" in code or value.month > 1 else str(value.year)
    elif isinstance(value, float | int) and value >= 0 and (padded := _PADDED.fullmatch(code)):
        prefix, whole, decimals = padded[1] or "", padded[2], padded[3] or ""
        text = f"{value:0{len(whole) + len(decimals) + bool(decimals)}.{len(decimals)}f}"
        return prefix + text if float(text) == value else None
    return None
