"""Reads a place as English catalogues give it: "Anyang, Henan Province, China"."""

import re
from collections import defaultdict
from functools import cache

from analyzers.fold import fold
from analyzers.places.paths import shared_path, within
from analyzers.places.tree import place_nodes

_WORD = re.compile("[a-z]+")
_LONGEST_NAME = 6


@cache
def _paths() -> dict[str, set[str]]:
    paths = defaultdict(set)
    for node in place_nodes():
        for name in node.english:
            paths["".join(_words(fold(name)))].add(node.path)
    return dict(paths)


def _words(key: str) -> list[str]:
    return _WORD.findall(key.replace("'", "").replace("’", ""))


def english_path(key: str) -> str:
    """Spellings in Latin letters collide, so each name must lie in a named province, or be China's only one."""
    words = _words(key)
    runs = ("".join(words[at : at + size]) for at in range(len(words)) for size in range(1, _LONGEST_NAME + 1))
    named = [_paths()[run] for run in dict.fromkeys(runs) if run in _paths()] if words else []
    provinces = {path for paths in named for path in paths if "/" not in path}
    if len(provinces) > 1 or not (provinces or "china" in words):
        return ""
    province = min(provinces, default="")
    places = {shared_path(inside) for paths in named if (inside := [path for path in paths if within(path, province)])}
    return shared_path(
        place for place in places if not any(other != place and within(other, place) for other in places)
    )
