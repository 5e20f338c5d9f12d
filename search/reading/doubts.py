"""The places where a text has a question mark of its own, which a query would take for an unknown character."""

from itertools import pairwise

from analyzers.tokens import tokens


def doubt_keys(text: str) -> list[str]:
    """One key for each two tokens with a question mark between them."""
    if "?" not in text and "？" not in text:
        return []
    pairs = pairwise(tokens(text))
    return [f"{a.text}?{b.text}" for a, b in pairs if not {"?", "？"}.isdisjoint(text[a.end : b.start])]
