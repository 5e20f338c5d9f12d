"""Mends what stops a place from being read: a province that is no more, or a county's name misspelt."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from analyzers.fold import fold
from analyzers.pinyin import syllables
from analyzers.places.divisions import division_names
from analyzers.places.paths import within
from analyzers.table import read_table

COUNTY = re.compile(r"[\s,、·/-]*(?![市城郊])([\u3400-\u9fff]{2}(?<!自治))县")


@cache
def _successors() -> dict[str, list[str]]:
    return {fold(row["name"]): row["now"].split() for row in read_table("former_provinces.tsv")}


def in_later_provinces(text: str) -> Iterator[str]:
    """热河凌源 as it would be written in each province that took a part of 热河."""
    for size in (2, 3):
        for province in _successors().get(fold(text[:size]), ()):
            yield province + text[size:].removeprefix("省")


def county_by_sound(name: str, above: str) -> str:
    """The one county within `above` that sounds like the name and shares a character with it: 歧山, 兰田."""
    sound = syllables(name)
    alike = (other for char in name for other in _counties().get(char, ()))
    paths = {path for other, path in alike if within(path, above) and syllables(other) == sound}
    return paths.pop() if len(paths) == 1 else ""


@cache
def _counties() -> dict[str, list[tuple[str, str]]]:
    """Each name of two characters that is or was a county's, with its path, under both characters."""
    found: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for name, meanings in division_names().items():
        if len(name) == 3 and name.endswith("县"):
            for char in name[:2]:
                found[char] += [(name[:2], meaning.path) for meaning in meanings]
    return dict(found)
