"""How the paths of places stand to one another."""

from collections.abc import Iterable
from itertools import takewhile

MUNICIPALITIES = ("北京市", "天津市", "上海市", "重庆市")


def within(path: str, outer: str) -> bool:
    """Whether `path` is `outer` or lies below it. Everything lies within the empty path."""
    return not outer or path == outer or path.startswith(outer + "/")


def shared_path(paths: Iterable[str]) -> str:
    """The deepest node that holds them all."""
    levels = zip(*(path.split("/") for path in paths), strict=False)
    return "/".join(names[0] for names in takewhile(lambda names: len(set(names)) == 1, levels))


def province_of(path: str) -> str:
    return path.partition("/")[0]


def city_of(path: str) -> str:
    """The city that a path lies in, or empty for a bare province."""
    if path.startswith(MUNICIPALITIES):
        return province_of(path)
    return "/".join(path.split("/")[:2]) if "/" in path else ""
