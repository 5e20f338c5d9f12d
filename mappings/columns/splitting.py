"""Tells the several values in one cell apart."""

import re
from collections.abc import Callable
from datetime import date, timedelta
from decimal import Decimal

from mappings.profiles import Term

SEPARATOR = "；"

_BRACKETS = {"(": 1, "（": 1, "[": 1, "【": 1, "〔": 1, "《": 1, "“": 1, "「": 1}
_BRACKETS |= dict.fromkeys(")）]】〕》”」", -1)
# An ASCII semicolon is punctuation in English (`Hanging scroll; ink on paper`), and a separator beside Chinese.
_MARK = re.compile(r"[；|]|(?<=[\u2e80-\U0003ffff]);|;(?=\s*[\u2e80-\U0003ffff])|[()（）\[\]【】〔〕《》“”「」]")
_FILE = r"(?:(?<=\.(?:jpg|png|tif|gif|bmp|jp2))|(?<=\.(?:jpeg|tiff|webp)))"
_BETWEEN_LINKS = re.compile(rf"[；\n]|(?:[;,，、|]\s*|\s)(?=https?://)|{_FILE}\s*[;,，、|]", re.I)
_FLOAT = re.compile(r"\d+\.0")
_MIDNIGHT = re.compile(r"(?<=\d)[ T]0?0:00(?::00)?$")
_QUOTED = r"""(?:"([^"\\]*)"|'([^'\\]*)')"""
_WRITTEN_LIST = re.compile(rf"\[\s*{_QUOTED}(?:\s*,\s*{_QUOTED})*\s*\]")
_EXPONENT = re.compile(r"\d(?:\.\d+)?E[+-]0\d")
_CONTINENTAL = re.compile(r"(?:\d+|\d{1,3}(?:[.\s]\d{3})+),\d\d?|\d{1,3}(?:\s\d{3})+")
_SERIAL = re.compile(r"[1-5]\d{4}")  # 1927 to 2064
_SERIAL_ZERO = date(1899, 12, 30)
_WHOLE = ("creationDate", "quantity", "characterAmount", "relatedWorkIdentifier")


def splitter(term: Term) -> Callable[[str], list[str]] | None:
    """How a cell of this term becomes values. Titles, descriptions and transcriptions stay whole: None."""
    mend = _calendar if term.kind == "date" else _whole if term.kind == "number" or term.name in _WHOLE else None
    mend = _figure if term.name == "dimensions" else _amount if term.name in ("mass", "volumes") else mend
    if mend:
        return (lambda text: list(map(mend, split_list(text)))) if term.is_list else (lambda text: [mend(text)])
    return (split_links if term.kind == "link" else split_list) if term.is_list else None


def _whole(text: str) -> str:
    """A number or year that was saved as a float (1965.0), or a day as its midnight."""
    if text.endswith(":00"):
        return _MIDNIGHT.sub("", text)
    return text[:-2] if text.endswith(".0") and _FLOAT.fullmatch(text) else text


def _figure(text: str) -> str:
    """A measure in a spreadsheet's scientific format: 1.53E+03."""
    return format(Decimal(text), "f") if "E" in text and _EXPONENT.fullmatch(text) else text


def _amount(text: str) -> str:
    """1 530,5 and 1.530,5 can only be 1530.5. As a size, 10,5 may be two figures."""
    return re.sub(r"[.\s]", "", text).replace(",", ".") if _CONTINENTAL.fullmatch(text) else _figure(text)


def _calendar(text: str) -> str:
    """A date that was saved as a spreadsheet's count of days: 21824 is 1959-10-01."""
    text = _whole(text)
    return (_SERIAL_ZERO + timedelta(int(text))).isoformat() if _SERIAL.fullmatch(text) else text


def _items(text: str) -> list[str]:
    """Of a list that a program wrote into one cell: ['a.jpg', 'b.jpg']."""
    return ["".join(item).strip() for item in re.findall(_QUOTED, text)] if _WRITTEN_LIST.fullmatch(text) else []


def split_list(text: str) -> list[str]:
    """The pieces between separators that stand outside brackets. Empty ones stay, to keep parallel lists in step."""
    if text.endswith("]") and (items := _items(text)):
        return [piece for item in items for piece in split_list(item)]
    if "；" not in text and ";" not in text and "|" not in text:
        return [text]
    pieces, start, depth = [], 0, 0
    for mark in _MARK.finditer(text):
        if step := _BRACKETS.get(mark[0]):
            depth = max(depth + step, 0)
        elif not depth:
            pieces.append(text[start : mark.start()].strip())
            start = mark.end()
    return [*pieces, text[start:].strip()]


def split_links(text: str) -> list[str]:
    """Links and paths. A comma or an ASCII semicolon inside one is left alone; the brackets of `<http://…>` go."""
    pieces = _items(text) or [piece.strip() for piece in _BETWEEN_LINKS.split(text)]
    return [piece[1:-1] if piece.startswith("<http") and piece.endswith(">") else piece for piece in pieces]
