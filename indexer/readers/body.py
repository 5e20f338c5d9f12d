"""Tells the rows of a table that are no records: sections, samples, guidance and bare serial numbers."""

import re

from indexer.readers.part import Row

_SERIAL = re.compile(r"序\s*[号號]|行[号號]")
_GUIDANCE = ("必填", "选填", "選填", "非必填", "请填", "請填", "请选", "請選")
_SAMPLE = re.compile(r"(?:填[写寫表])?[示样樣范範]?例\d?[:：]?|example|sample|e\.g\.", re.I)
_COUNT = "[一二三四五六七八九十]+"
_SECTION = re.compile(rf"{_COUNT}[、.．](?!{_COUNT}[号號、])|[(（]{_COUNT}[)）]|第.{{1,3}}(?:部分|[类類])")
_TYPE = re.compile(
    r"(?:(?:big)?int(?:eger)?|string|n?(?:var)?char|float|double)(?:\(\d+\))?|字符型|文本型|数值型", re.I
)
_NUMBER = re.compile(r"[^\d，。]{0,8}\d[^，。]{0,16}")
_RULE = re.compile(r":?-+:?")

#: A quick test of a row's first filled cell. A row with several cells is a record unless this matches.
may_be_filler = re.compile("|".join([*_GUIDANCE, _SAMPLE.pattern, _TYPE.pattern]), re.I).match


def filler(row: Row, width: int) -> str:
    """The kind of remark that this row earns for being no record, or ""."""
    header, first = next(iter(row.items()))
    if first.startswith(_GUIDANCE) and all(text.startswith(_GUIDANCE) for text in row.values()):
        return "guidance"
    if _SERIAL.fullmatch(header) and _SAMPLE.fullmatch(first):
        return "guidance"
    if len(row) > 3 and [text.strip("()（）") for text in row.values()] == list(map(str, range(1, width + 1))):
        return "guidance"  # The columns' numbers, as statistical forms have them.
    if len(row) > 1 and sum(map(bool, map(_TYPE.fullmatch, row.values()))) * 2 > len(row):
        return "guidance"
    if len(row) > 1 or width < 2:
        return ""
    if _SERIAL.fullmatch(header) and first.isdecimal():
        return "serial-only"
    return "section" if width > 2 and len(first) <= 30 and _SECTION.match(first) else ""


def is_wording(row: Row) -> bool:
    """Whether the row is one cell of words, which a catalogue number is not."""
    return len(row) == 1 and not _NUMBER.fullmatch(next(iter(row.values())))


def is_rule(cells: list[str]) -> bool:
    """Whether this is the line under the header of a Markdown table."""
    return all(_RULE.fullmatch(cell.strip()) for cell in cells if cell)
