"""Rewrites a size whose labels stand apart from their figures, so that each figure follows its own label."""

import re

from analyzers.numerals import NUMERAL, numeral_value

_NAME = r"(?:通?[长宽高厚深纵横]|[直口底]径|\b(?:height|width|length|depth|diam|dia|th|[hwld])\b\.?)"
_TIMES = r"\s*[x×*╳]\s*"
_UNIT = r"(?:厘米|公分|毫米|米|[cm]?m\b)"
_FIGURE = r"\d+(?:\.\d+)?"
_NAMES = rf"(?P<names>{_NAME}(?:{_TIMES}{_NAME}){{1,2}})"
_FIGURES = rf"(?P<figures>{_FIGURE}(?:\s*{_UNIT}?{_TIMES}{_FIGURE}){{1,2}})\s*(?P<unit>{_UNIT}|$|(?=[,;。]|\({_NAME}))"
_LEADING = re.compile(rf"{_NAMES}\)?(?:\s*\((?P<note>[^()]{{1,30}})\))?[\s:为]*{_FIGURES}")
_TRAILING = re.compile(rf"(?<![\d.]){_FIGURES}\s*\({_NAMES}(?P<note>)\)")
_APART = re.compile(rf"{_NAME}{_TIMES}{_NAME}")
_LISTED = re.compile(
    rf"(?P<names>[长宽高厚](?:[、,和与]?[长宽高厚]){{1,2}})(?:(?P<same>[均各皆])|分别)[为是约]?"
    rf"(?P<figures>{_FIGURE}(?(same)|(?:{_UNIT}?[、,和]{_FIGURE}){{1,2}}))\s*(?P<unit>{_UNIT})?"
)
_METRES = re.compile(
    rf"({NUMERAL})米(?:([0-9]{{1,2}})(?:厘米|公分)|([0-9一二三四五六七八九]{{1,2}})(?![\d.十厘公毫分米件]))"
)


def with_own_labels(key: str) -> str:
    """H x W: 17 x 10 cm, 30×20(长×宽), 长、宽均56 and 1米85."""
    if _APART.search(key):
        key = _TRAILING.sub(_paired, _LEADING.sub(_paired, key))
    if "米" in key:
        key = _METRES.sub(_decimal, key)
    return _LISTED.sub(_each, key)


def _paired(match: re.Match[str]) -> str:
    names, figures = re.split(_TIMES, match["names"]), re.split(_TIMES, match["figures"])
    if len(names) != len(figures):
        return match[0]
    note = match["note"] or ""
    unit = match["unit"] or (note if re.fullmatch(_UNIT, note) else "")
    heading = f"{note}: " if note and note != unit else ""
    sizes = (figure + unit if figure[-1].isdigit() else figure for figure in figures)
    return heading + ", ".join(f"{name} {size}" for name, size in zip(names, sizes, strict=True)) + " "


def _each(match: re.Match[str]) -> str:
    names, figures = re.findall("[长宽高厚]", match["names"]), re.split("[、,和]", match["figures"])
    if not match["same"] and len(names) != len(figures):
        return ""
    sizes = [figure + (match["unit"] or "") if figure[-1].isdigit() else figure for figure in figures]
    return "、".join(map(str.__add__, names, sizes * len(names)))


def _decimal(match: re.Match[str]) -> str:
    if match.string[match.start() - 1 : match.start()] == ".":
        return match[0]
    decimals = match[2].zfill(2) if match[2] else "".join(str(numeral_value(digit)) for digit in match[3])
    return f"{numeral_value(match[1])}.{decimals}米"
