"""Traditional Chinese for the interface's words and for facet labels. A record's own text is never converted."""

import re
from functools import cache, lru_cache
from importlib.resources import files

import opencc


@lru_cache(maxsize=1 << 15)
def traditional(label: str) -> str:
    """A name of an era, place, shape or element, character for character."""
    return _convert(label, ("name",))


def traditional_wording(text: str) -> str:
    """A message, in the words that readers of Traditional Chinese use: 搜尋 for 搜索."""
    return _convert(text, ("name", "wording"))


def _convert(text: str, kinds: tuple[str, ...]) -> str:
    pattern, forms = _exceptions(kinds)
    # OpenCC reads a C string, so it would stop at a NUL.
    pieces = pattern.split(text.replace("\0", ""))
    return "".join(forms[piece] if n % 2 else _opencc().convert(piece) for n, piece in enumerate(pieces) if piece)


@cache
def _opencc() -> opencc.OpenCC:
    return opencc.OpenCC("s2tw")


@cache
def _exceptions(kinds: tuple[str, ...]) -> tuple[re.Pattern[str], dict[str, str]]:
    table = files("portal").joinpath("translations", "traditional.tsv").read_text(encoding="utf-8")
    rows = (line.split("\t") for line in table.splitlines() if line and not line.startswith("#"))
    forms = {simplified: form for kind, simplified, form in rows if kind in kinds}
    return re.compile(f"({'|'.join(map(re.escape, sorted(forms, key=len, reverse=True)))})"), forms
