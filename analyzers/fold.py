"""Folds text one code point to one, so that a query and a document always fold alike and offsets hold."""

import unicodedata
from functools import cache
from itertools import chain

from analyzers.table import read_table

LOST = "□"
MARK = "\u0300"  # every combining accent folds to this one, and tokens drop it

_LOST_FORMS = "■▢☐〼"
_CASED = (range(0x41, 0x590), range(0x1E00, 0x2000))
# Kangxi radicals come from text copied out of PDFs.
_COMPATIBLE = (range(0x2E80, 0x2FE0), range(0x3000, 0x3001), range(0xF900, 0xFB00), range(0xFE30, 0xFE70))
_COMPATIBLE_TOO = (range(0xFF00, 0xFFF0), range(0x2F800, 0x2FA20))
_LAST_HAN = 0x33479


def fold(text: str) -> str:
    """A key for matching, with scripts, variants, width, case and accents merged. Not for showing: 乾隆 is 干隆."""
    return text.translate(_folded())


def even(text: str) -> str:
    """Width, case and accents merged, with each Han character left in the form that was written."""
    return text.translate(_evened())


def simplify(text: str) -> str:
    """Simplified Chinese for showing, by character. One that Simplified text also uses (乾) stays."""
    return text.translate(_simplified())


# The tables are lists, which `str.translate` reads several times faster than dicts.
@cache
def _evened() -> list[int]:
    table = list(range(_LAST_HAN + 1))
    for code in chain(*_CASED, *_COMPATIBLE, *_COMPATIBLE_TOO):
        letters = unicodedata.normalize("NFKD", chr(code))
        if len(letters) == 1 or all(map(unicodedata.combining, letters[1:])):
            table[code] = ord(letters[0].lower()[0])
    table[0x300:0x370] = [ord(MARK)] * 0x70
    for char, same in [("ς", "σ"), *((form, LOST) for form in _LOST_FORMS)]:
        table[ord(char)] = ord(same)
    return [table[code] for code in table]


@cache
def _folded() -> list[int]:
    keys = {ord(char): ord(row["key"]) for row in _variants() for char in row["variants"]}
    return [keys.get(code, code) for code in _evened()]


@cache
def _simplified() -> dict[int, str]:
    return {ord(pair[0]): pair[1] for row in _variants() for pair in row["simplified"].split()}


@cache
def _variants() -> list[dict[str, str]]:
    return read_table("fold.tsv")
