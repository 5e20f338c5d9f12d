"""Traditional Chinese for the interface's words and for facet labels. A record's own text is never converted."""

import re
from functools import cache, lru_cache
from importlib.resources import files

import opencc


@lru_cache(maxsize=1 << 15)
def traditional(label: str, *, person: bool = False) -> str:
    """A name of an era, place, shape, element or person, character for character."""
    if person and (surname := _forms("surname").get(label[:1])):
        return surname + _convert(label[1:], "name")
    return _forms("whole").get(label) or _convert(label, "name")


def traditional_wording(text: str) -> str:
    """A message, in the words that readers of Traditional Chinese use: 搜尋 for 搜索."""
    return _convert(text, "wording")


def _convert(text: str, kind: str) -> str:
    pieces = enumerate(_pattern(kind).split(text))
    return "".join(_forms(kind)[piece] if n % 2 else _opencc().convert(piece) for n, piece in pieces if piece)


@cache
def _opencc() -> opencc.OpenCC:
    return opencc.OpenCC("s2tw")


@cache
def _pattern(kind: str) -> re.Pattern[str]:
    return re.compile(f"({'|'.join(map(re.escape, sorted(_forms(kind), key=len, reverse=True)))})")


@cache
def _forms(kind: str) -> dict[str, str]:
    table = files("portal").joinpath("translations", "traditional.tsv").read_text(encoding="utf-8")
    rows = (line.split("\t") for line in table.splitlines() if line and not line.startswith("#"))
    return {simplified: form for own, simplified, form in rows if own == kind}
