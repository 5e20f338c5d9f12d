"""Makes a facet value of text that the thesaurus lacks."""

import re
import unicodedata
from functools import lru_cache

from analyzers.fold import simplify
from analyzers.vocabulary.lexicon import has_han
from analyzers.vocabulary.thesaurus import chinese_key, role_words

LONGEST_VALUE = 80
_LONGEST_TERM = 12  # Han characters
_MOST_ENGLISH_WORDS = 5
_PROSE = re.compile("[的有为于了在]|可见|饰以")


@lru_cache(maxsize=20_000)
def facet_value(text: str) -> str:
    """Free text as a node's name: simplified, on one line, with no `/` or `|`. Empty for a placeholder."""
    kept = "".join(" " if unicodedata.category(char) in ("Cc", "Cs") else char for char in simplify(text))
    name = " ".join(kept.replace("/", "／").replace("|", " ").split())
    key = chinese_key(name)
    if not key or key in role_words("silent"):
        return ""
    return name if len(name) <= LONGEST_VALUE else name[: LONGEST_VALUE - 1] + "…"


def is_prose(key: str) -> bool:
    return len(key) > _LONGEST_TERM or (len(key) > 5 and _PROSE.search(key) is not None)


def own_node(text: str) -> str:
    """The text as a term of its own, or nothing if it is a sentence."""
    name = facet_value(text)
    if has_han(name):
        return "" if is_prose(chinese_key(name)) else name
    return "" if len(name.split()) > _MOST_ENGLISH_WORDS or name.endswith("…") else name[:1].upper() + name[1:]
