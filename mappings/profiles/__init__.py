"""The standards' terms and profiles. Each `.toml` file here is one standard."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files

from analyzers.fold import fold
from mappings.profiles.loading import load
from mappings.profiles.model import Profile, Term, Use

__all__ = ["Profile", "Term", "Use", "element_of", "find_term", "name_key", "profile_for", "profiles", "terms"]

_NOT_A_LETTER = re.compile(r"[\W_]+")


@cache
def _loaded() -> tuple[dict[str, Term], dict[str, Profile]]:
    return load(source for source in files(__name__).iterdir() if source.name.endswith(".toml"))


def terms() -> Mapping[str, Term]:
    """Every term by name, each element before its refinements."""
    return _loaded()[0]


def element_of(term: str) -> str:
    """The element that a term refines, or the term itself."""
    known = terms().get(term)
    return known.parent if known and known.parent else term


def profiles() -> Mapping[str, Profile]:
    return _loaded()[1]


def profile_for(categories: Sequence[str]) -> Profile:
    """The standard for the first of these category paths that has one, else the core profile."""
    for path in categories:
        for node in reversed(path.split("/")):
            for profile in profiles().values():
                if node in profile.categories:
                    return profile
    return profiles()["core"]


def name_key(text: str) -> str:
    """A name without its script, case, width, spacing and punctuation."""
    return _NOT_A_LETTER.sub("", fold(unicodedata.normalize("NFKC", text)))


def find_term(name_or_label: str, parent: str | None = None) -> str | None:
    """The term with this name, URI or label in any standard.

    A few names mean something only within their element, given as `parent`: 备注 of an exhibition, 时间 of a
    provenance, `description` of a shape.
    """
    key = name_key(name_or_label.rpartition("/terms/")[2])
    return _names().get((parent, key)) or _names().get((None, key))


@cache
def _names() -> dict[tuple[str | None, str], str]:
    names: dict[tuple[str | None, str], str] = {(None, name_key(name)): name for name in terms()}
    for term in terms().values():
        for alias in term.aliases:
            names.setdefault((term.parent, name_key(alias)), term.name)
            if alias != term.label or term.label == term.heading:
                names.setdefault((None, name_key(alias)), term.name)
    return names
