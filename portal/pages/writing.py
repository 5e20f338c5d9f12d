"""How a record's own text is set: its language, its live links and its rare characters."""

import re
from urllib.parse import urlsplit

from analyzers.fold import simplify
from analyzers.tokens import is_han
from portal.language import ENGLISH, SIMPLIFIED, TRADITIONAL, current_language
from portal.traditional import traditional

_SAMPLED = 80
_SPACE_OR_CONTROL = re.compile(r"[\s\x00-\x1f\x7f]")


def lang_of(text: str) -> str:
    """The `lang` that gives this text the right fonts and the right voice."""
    han = "".join(filter(is_han, text[:_SAMPLED]))
    letters = sum(char.isascii() and char.isalpha() for char in text[:_SAMPLED])
    if letters > 4 * len(han):
        return ENGLISH
    if not han:
        return current_language()
    if simplify(han) != han:
        return TRADITIONAL
    return TRADITIONAL if current_language() == TRADITIONAL and traditional(han) == han else SIMPLIFIED


def live_link(text: str) -> str | None:
    """The text itself where it is an http or https address. Nothing else from a record becomes a link."""
    try:
        parts = urlsplit(text)
    except ValueError:
        return None
    return text if parts.scheme in ("http", "https") and parts.netloc and not _SPACE_OR_CONTROL.search(text) else None


def is_rare(char: str) -> bool:
    """Whether a Han character is outside the 3,755 commonest, the first level of GB 2312."""
    return is_han(char) and not b"\xb0" <= simplify(char).encode("gb2312", errors="replace") < b"\xd8"
