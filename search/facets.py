"""Turns an engine's counts into facet trees, and a filter's name into the paths that it means."""

import sys
from collections.abc import Collection, Mapping
from functools import cache, lru_cache

from msgspec import Struct

from analyzers.fold import fold, simplify
from analyzers.nodes import lineage
from mappings.facets import FACETS, NOT_RECORDED, known_nodes
from mappings.fields import SET_SEPARATOR
from search.catalogue import View
from search.query import EVERYTHING, Request


class FacetValue(Struct, gc=False):
    value: str  # the path
    label: str
    count: int
    selected: bool
    excluded: bool
    children: list["FacetValue"]


class FacetTree(Struct, frozen=True):
    """May be cached and shared: never change one."""

    values: list[FacetValue]  # "not recorded" stands here, last, only when it is selected or excluded
    not_recorded: int
    cut: bool  # some level holds more values than are listed


def path_counts(sets: Mapping[str, int]) -> dict[str, int]:
    """Records at or below each node, from the count of each distinct set of values."""
    counts: dict[str, int] = {}
    so_far = counts.get
    for nodes, count in zip(map(_nodes_of, sets), sets.values(), strict=True):
        for path in nodes:
            counts[path] = so_far(path, 0) + count
    return counts


@lru_cache(maxsize=1 << 17)
def _nodes_of(values: str) -> tuple[str, ...]:
    """Interned, so that the thousands of look-ups in one answer compare addresses and not characters."""
    return tuple({sys.intern(node): None for path in values.split(SET_SEPARATOR) for node in lineage(path)})


@lru_cache(maxsize=1 << 16)
def _parent_and_name(path: str) -> tuple[str, str]:
    parent, _, name = path.rpartition("/")
    return sys.intern(parent), name


def values_in_use(view: View, facet: str) -> dict[str, int]:
    """Each path that this audience can find, with its count over the whole index."""
    field = FACETS[facet].set_field

    def count() -> dict[str, int]:
        return path_counts(view.run(Request(EVERYTHING, count=(field,)))[0].counts[field])

    return view.table(("values", facet), count)


def resolve(view: View, facet: str, value: str) -> tuple[str, ...]:
    """The paths that a filter means: a whole path, else every node of that name, else of that synonym."""
    in_use = values_in_use(view, facet)
    if value == NOT_RECORDED or value in in_use:
        return (value,)
    key = _key(value)
    named = view.table(("names", facet), lambda: _by_name(in_use)).get(key, [])
    known = _known_names(facet).get(key) or ([] if named else _known_synonyms(facet).get(key, []))
    if whole := [path for path in (*named, *known) if _key(path) == key]:
        return tuple(dict.fromkeys(whole))
    found = named or [path for path in known if path in in_use] or known[:1]
    return tuple(found) or (simplify("/".join(filter(None, value.split("/")))) or value,)


def _key(text: str) -> str:
    return " ".join(fold(text).strip("/").split())


def _by_name(paths: Collection[str]) -> dict[str, list[str]]:
    """Each path under every tail of itself: 西周中期, 西周/西周中期, 周/西周/西周中期."""
    found: dict[str, list[str]] = {}
    for path in sorted(paths):
        names = _key(path).split("/")
        for start in range(len(names)):
            found.setdefault("/".join(names[start:]), []).append(path)
    return found


@cache
def _known_names(facet: str) -> dict[str, list[str]]:
    return _by_name(known_nodes(facet))


@cache
def _known_synonyms(facet: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for node in known_nodes(facet).values():
        for key in {_key(name) for name in (*node.synonyms, *node.english)}:
            found.setdefault(key, []).append(node.path)
    return found


@cache
def _node_order(facet: str) -> dict[str, int]:
    paths = {node: None for path in known_nodes(facet) for node in lineage(path)}
    return {path: place for place, path in enumerate(paths)}


def tree(
    facet: str, sets: Mapping[str, int], selected: Collection[str], excluded: Collection[str], size: int | None
) -> FacetTree:
    """At most `size` values at each level, and those that lead to a selected or excluded one, even at zero."""
    counts = path_counts(sets)
    not_recorded = counts.pop(NOT_RECORDED, 0)
    kept = {node for path in (*selected, *excluded) if path != NOT_RECORDED for node in lineage(path)}
    counts.update(dict.fromkeys(kept - counts.keys(), 0))

    # Either order puts a parent before its children, and leaves equals in the order of their paths.
    paths = sorted(counts)
    if FACETS[facet].in_node_order:
        order, size = _node_order(facet), None
        paths.sort(key=lambda path: order.get(path, len(order)))
    else:
        paths.sort(key=counts.__getitem__, reverse=True)

    roots: list[FacetValue] = []
    levels, most, cut = {"": roots}, size or len(paths), False
    for path, (parent, name) in zip(paths, map(_parent_and_name, paths), strict=True):
        level = levels.get(parent)
        if level is None or (len(level) >= most and path not in kept):
            cut = True
            continue
        children: list[FacetValue] = []
        levels[path] = children
        level.append(FacetValue(path, name, counts[path], path in selected, path in excluded, children))
    if NOT_RECORDED in selected or NOT_RECORDED in excluded:
        roots.append(
            FacetValue(NOT_RECORDED, "未著录", not_recorded, NOT_RECORDED in selected, NOT_RECORDED in excluded, [])
        )
    return FacetTree(roots, not_recorded, cut)
