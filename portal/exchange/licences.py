"""Recognises a Creative Commons licence, where a record's rights name exactly one."""

import re
from collections.abc import Iterable

from analyzers.fold import fold

_ADDRESS = re.compile(
    r"https?://(creativecommons\.org/(?:licenses|publicdomain)/[a-z-]+/\d\.\d(?:/[a-z]{2,3}(?=/|$))?)/?(?:deed.*|legalcode.*)?"
)
_NAME = re.compile(r"cc[ -](by(?:[ -]nc)?(?:[ -](?:sa|nd))?)[ -]([1-4]\.0|2\.5)")
_ZERO = re.compile(r"cc[ -]?0(?:[ -]1\.0)?")


def licence_of(statements: Iterable[str]) -> str | None:
    """Only a statement that is nothing but the licence counts: a sentence may deny it, or give it for a part."""
    found = {licence for statement in statements if (licence := _licence(fold(statement).strip()))}
    return found.pop() if len(found) == 1 else None


def _licence(text: str) -> str | None:
    """With http, as the IIIF specification and the licences' own RDF have it."""
    if address := _ADDRESS.fullmatch(text):
        return f"http://{address[1]}/"
    if name := _NAME.fullmatch(text):
        return f"http://creativecommons.org/licenses/{name[1].replace(' ', '-')}/{name[2]}/"
    return "http://creativecommons.org/publicdomain/zero/1.0/" if _ZERO.fullmatch(text) else None
