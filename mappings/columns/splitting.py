"""Tells the several values in one cell apart."""

import re
from collections.abc import Callable

from mappings.profiles import Term

SEPARATOR = "；"

_BRACKETS = {"(": 1, "（": 1, "[": 1, "【": 1, "〔": 1, "《": 1, "“": 1, "「": 1}
_BRACKETS |= dict.fromkeys(")）]】〕》”」", -1)
# An ASCII semicolon is punctuation in English (`Hanging scroll; ink on paper`), and a separator beside Chinese.
_MARK = re.compile(r"[；|]|(?<=[\u2e80-\U0003ffff]);|;(?=\s*[\u2e80-\U0003ffff])|[()（）\[\]【】〔〕《》“”「」]")
_FILE = r"(?:(?<=\.(?:jpg|png|tif|gif|bmp|jp2))|(?<=\.(?:jpeg|tiff|webp)))"
_BETWEEN_LINKS = re.compile(rf"[；\n]|(?:[;,，、|]\s*|\s)(?=https?://)|{_FILE}\s*[;,，、|]", re.I)
_FLOAT_YEAR = re.compile(r"(?<![^；\s])(\d{4})\.0(?![^；\s])")


def splitter(term: Term) -> Callable[[str], list[str]] | None:
    """How a cell of this term becomes values. Titles, descriptions and transcriptions stay whole: None."""
    if term.kind == "date" or term.name == "creationDate":
        return (lambda text: split_list(_year(text))) if term.is_list else (lambda text: [_year(text)])
    return (split_links if term.kind == "link" else split_list) if term.is_list else None


def _year(text: str) -> str:
    """A year that a spreadsheet made a float: 1965.0."""
    return _FLOAT_YEAR.sub(r"\1", text) if ".0" in text else text


def split_list(text: str) -> list[str]:
    """The pieces between separators that stand outside brackets. Empty ones stay, to keep parallel lists in step."""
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
    pieces = [piece.strip() for piece in _BETWEEN_LINKS.split(text)]
    return [piece[1:-1] if piece.startswith("<http") and piece.endswith(">") else piece for piece in pieces]
