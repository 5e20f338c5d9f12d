"""Reads a place as English catalogues give it: "Anyang, Henan Province, China"."""

import re
from collections import defaultdict
from functools import cache

from analyzers.fold import fold
from analyzers.places.paths import shared_path, within
from analyzers.places.tree import place_nodes

_WORD = re.compile("[a-z]+")
_HEDGE = re.compile(r"\b(?:probably|possibly|reportedly|said to be|from|near|city|county|site)\b")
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
    """Spellings in Latin letters collide, so each name must lie in a named province, or be the only one."""
    words = _words(key)
    runs = ("".join(words[at : at + size]) for at in range(len(words)) for size in range(1, _LONGEST_NAME + 1))
    named = [_paths()[run] for run in dict.fromkeys(runs) if run in _paths()] if words else []
    provinces = {path for paths in named for path in paths if "/" not in path}
    if len(provinces) > 1:
        return ""
    if not provinces and "china" not in words:
        return _last_named(key)
    province = min(provinces, default="")
    places = {shared_path(inside) for paths in named if (inside := [path for path in paths if within(path, province)])}
    return shared_path(
        place for place in places if not any(other != place and within(other, place) for other in places)
    )


def _last_named(key: str) -> str:
    """With no country, the widest place stands last and must be ours: "Jincun, Luoyang", but not "Anyang, Korea"."""
    parts = [part for part in _HEDGE.sub("", key).split(",") if not any(map(str.isdigit, part))]
    name = "".join(_words(parts[-1])) if parts else ""
    paths = _paths().get(name, set()) if len(name) > 3 and key.isascii() else set()
    highest = [path for path in paths if not any(other.count("/") < path.count("/") for other in paths)]
    return highest[0] if len(highest) == 1 else ""
