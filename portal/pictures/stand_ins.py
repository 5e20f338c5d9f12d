"""Chooses the line drawing that stands in for an object's picture."""

import hashlib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files

from flask import request
from markupsafe import Markup

from mappings.elements import Values
from mappings.record import Record

UNKNOWN = "relic"

Key = tuple[str, str, str]  # shape, category, material; blank for any

_USE = Markup('<svg class="drawing" viewBox="0 0 100 100" aria-hidden="true"><use href="{}#drawing"/></svg>')


def drawing_for(record: Record) -> Markup:
    """In `currentColor`, from a file that the browser keeps."""
    name = drawing_name(record.facets)
    return _USE.format(f"{request.script_root}/pictures/drawings/{name}.svg?v={drawing(name)[1]}")


def drawing_name(facets: Values) -> str:
    """By the nearest shape that has a drawing, else the category, else the material."""
    shapes, categories, materials = (_terms(facets.get(name, [])) for name in ("shape", "category", "material"))
    wanted = [(shape, category, "") for shape in shapes for category in (*categories, "")]
    wanted += [("", category, "") for category in categories] + [("", "", material) for material in materials]
    return next(filter(None, map(_table().get, wanted)), UNKNOWN)


def rows() -> Iterator[tuple[str, Key]]:
    text = files("portal.pictures").joinpath("drawings.tsv").read_text(encoding="utf-8")
    _header, *lines = (line for line in text.splitlines() if not line.startswith("#"))
    for line in lines:
        name, shapes, categories, materials = [*line.split("\t"), "", ""][:4]
        for shape in shapes.split() or [""]:
            yield from ((name, (shape, category, "")) for category in categories.split() or [""])
        yield from ((name, ("", "", material)) for material in materials.split())


@cache
def drawing_names() -> frozenset[str]:
    return frozenset(_table().values())


@cache
def drawing(name: str) -> tuple[bytes, str]:
    """The SVG, and a version that changes with it."""
    svg = files("portal.pictures").joinpath("drawings", f"{name}.svg").read_bytes()
    return svg, hashlib.blake2s(svg, digest_size=4).hexdigest()


@cache
def _table() -> dict[Key, str]:
    return {key: name for name, key in rows()}


def _terms(paths: list[str]) -> list[str]:
    return [term for path in paths for term in reversed(path.split("/"))]
