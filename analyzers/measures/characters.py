"""Reads the number of characters in an inscription."""

import re

from analyzers.numerals import NUMERAL, numeral_value

_ASIDE = re.compile(r"(?<=.)\([^()]*\)")
_THOUSANDS = re.compile(r"(?<=\d),(?=\d{3}(?!\d))")
_BARE = re.compile(rf"\W*(?:字数|[约共计存])*\W*({NUMERAL})(?:\.0+)?[余个\W]*")
_COUNT = re.compile(rf"(?<![\d.万])({NUMERAL})\s*[余多]?个?(?:字|char)")
_NOT_ADDED = re.compile(r"(?:[重合]文|其中|[每满]行|(?:^|[,;、各])\s*行|[缺泐损])[^,;、。]*$")
_TOTAL = re.compile(r"(?:共|[合总]计|凡)[^,;、。]*$")


def character_count(key: str) -> int | None:
    """The stated total, else the sum over the faces, less repeat marks and counts for each line."""
    key = _ASIDE.sub("", _THOUSANDS.sub("", key))
    if bare := _BARE.fullmatch(key):
        return numeral_value(bare[1])
    counts, end = [], 0
    for match in _COUNT.finditer(key):
        label, end = key[end : match.start()], match.end()
        if _NOT_ADDED.search(label):
            continue
        if _TOTAL.search(label):
            return numeral_value(match[1])
        counts.append(numeral_value(match[1]))
    return sum(counts) if counts else None
