"""Tells the several values in one cell apart."""

import re

SEPARATOR = "；"

_BRACKETS = {"(": 1, "（": 1, "[": 1, "【": 1, "〔": 1, "《": 1, "“": 1, "「": 1}
_BRACKETS |= dict.fromkeys(")）]】〕》”」", -1)
# An ASCII semicolon is punctuation in English (`Hanging scroll; ink on paper`), and a separator beside Chinese.
_MARK = re.compile(r"[；|]|(?<=[\u2e80-\U0003ffff]);|;(?=\s*[\u2e80-\U0003ffff])|[()（）\[\]【】〔〕《》“”「」]")
_FILE = r"(?:(?<=\.(?:jpg|png|tif|gif|bmp|jp2))|(?<=\.(?:jpeg|tiff|webp)))"
_BETWEEN_LINKS = re.compile(rf"[；\n]|(?:[;,，、|]\s*|\s)(?=https?://)|{_FILE}\s*[;,，、|]", re.I)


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
    """Links and paths. A comma or an ASCII semicolon inside one is left alone."""
    if text.count(".") == text.count("://") == 0 and "；" not in text and "\n" not in text:
        return [text]
    return [piece.strip() for piece in _BETWEEN_LINKS.split(text)]
