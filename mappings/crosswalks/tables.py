"""Loads the crosswalks, and says where each term goes."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from mappings.profiles import element_of, terms


@cache
def crosswalk(name: str) -> dict[str, Any]:
    return tomllib.loads(files("mappings.crosswalks").joinpath(f"{name}.toml").read_text(encoding="utf-8"))


def label_of(term: str) -> str:
    return terms()[term].heading if term in terms() else term


def lido_note(term: str) -> str:
    """The LIDO path for a term that has no place of its own."""
    table = crosswalk("lido")
    return str(table["notes"].get(element_of(term), table["note"])).format(term=term)


def lido_path(term: str) -> str:
    return crosswalk("lido")["terms"].get(term) or lido_note(term)


@cache
def dublin_core_place(term: str) -> tuple[str, bool] | None:
    """The Dublin Core element and whether the value carries its label there; None for a term that is left out."""
    table = crosswalk("dublin_core")
    for name in (term, element_of(term)):
        if name in table["omitted"]["terms"]:
            return None
        for style in ("plain", "labelled"):
            for element, names in table[style].items():
                if name in names:
                    return element, style == "labelled" or name != term
    return "description", True
