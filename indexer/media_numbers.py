"""Tells from a picture's path whose registration number it is named for."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from analyzers.fold import fold
from analyzers.tokens import tokens

# No Windows file name can hold these, so people write `_` or `-` in their place: M1:5 is M1_5.jpg or M1-5.jpg.
_UNWRITABLE = re.compile(r'[:/\\*?"<>|]')
_VIEW = re.compile(r"_|\s*\((?=\d+\)$)")  # B1_2, B1_正面, and Windows' own B1 (2)
_COUNTER = re.compile(r"\d{1,3}")
_DIGITS = re.compile(r"(\d{1,30})")


def name_key(name: str) -> str:
    """Blind to script, width, case and spacing. Digits that stand apart stay apart: 1-1, 1_1 and 11 are three keys."""
    key, end = "", 0
    for token in tokens(name):
        if key[-1:].isdigit() and token.text[:1].isdigit():
            key += "_" if "_" in fold(name[end : token.start]) else "-"
        key, end = key + token.text, token.end
    return key


def keys_of_number(number: str) -> set[str]:
    return {name_key(spelling) for spelling in {number, _UNWRITABLE.sub("_", fold(number))}} - {""}


def files_by_key(paths: Iterable[str], numbers: frozenset[str] | None) -> dict[str, list[str]]:
    """Each file under the first of its readings that is one of the `numbers`, or without them, under every reading."""
    found: dict[str, list[str]] = {}
    for path in paths:
        for key in _readings(path):
            if numbers is None or key in numbers:
                found.setdefault(key, []).append(path)
                if numbers is not None:
                    break
    return found


def in_order(paths: Iterable[str]) -> list[str]:
    """B1, B1_2, B1_10. Of one picture kept in two formats, side by side, the TIFF stands for both."""
    by_stem = {fold(path.rpartition(".")[0]): path for path in sorted(paths, key=lambda p: (".tif" in p.lower(), p))}
    return [by_stem[stem] for stem in sorted(by_stem, key=_natural)]


def _natural(stem: str) -> tuple[bool, list[str]]:
    return "/" in stem, [part.zfill(30) if part.isdigit() else part for part in _DIGITS.split(stem)]


def _readings(path: str) -> Iterator[str]:
    """The likeliest first: the whole name, the name less its view, then the folders from the nearest outwards."""
    *folders, name = path.split("/")
    stem = fold(name.rpartition(".")[0])
    own = [name_key(stem), *(name_key(stem[: view.start()]) for view in reversed(list(_VIEW.finditer(stem))))]
    around = list(map(_folder_key, reversed(folders)))
    # 5/1.jpg is the first view of 5, rather than a picture of 1.
    return filter(None, dict.fromkeys(around + own if _COUNTER.fullmatch(stem) else own + around))


_folder_key = lru_cache(maxsize=1024)(name_key)
