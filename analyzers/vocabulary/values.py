"""Places a catalogued value in its facet's tree."""

import re
from functools import lru_cache

from analyzers.vocabulary.english import terms_in_english
from analyzers.vocabulary.free_text import is_prose, own_node
from analyzers.vocabulary.lexicon import has_han
from analyzers.vocabulary.phrases import read_phrase
from analyzers.vocabulary.thesaurus import (
    FACETS,
    as_written,
    chinese_key,
    chinese_words,
    deepest,
    english_key,
    english_words,
    role_words,
    terms,
)

_SEPARATOR = re.compile(r"[;；,，、/／|｜\n\r\t。+＋]|(?<=[^\x00-\x7f])\s+(?=[^\x00-\x7f])")
_SCHEME = re.compile(r"[^:：;；]*(?:[词詞]表|[级級][别別])\s*[:：]")
_STEP = re.compile(r"[-—－–>＞:：·]+")
_NOTE = re.compile(r"[（(][^（()）]*[)）]|[?？]")


def classify(facet: str, text: str) -> tuple[str, ...]:
    """The deepest paths of a catalogued value. A value that the thesaurus lacks is its own node, simplified."""
    known, unknown = _read(facet, text)
    return deepest((*known, *unknown)) if unknown else known


def known_terms(facet: str, text: str) -> tuple[str, ...]:
    """The same without the values that have no place in the thesaurus."""
    return _read(facet, text)[0]


@lru_cache(maxsize=30_000)
def _read(facet: str, text: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    if facet not in FACETS:
        raise ValueError(f"The thesaurus has no facet {facet!r}; it has {', '.join(FACETS)}")
    text = _SCHEME.sub("", text).strip()
    if path := _exact(facet, text):
        return (path,), ()
    if not has_han(text) and facet != "subject":  # a subject is a list of tags, each read whole
        found = terms_in_english(facet, text)
        # A medium may name only the making or the format: Woodblock print.
        if found or (facet == "material" and (terms_in_english("technique", text) or terms_in_english("shape", text))):
            return found, ()
        return ((), deepest(filter(None, map(own_node, re.split("[;|]", text)))))
    known: list[str] = []
    unknown: list[str] = []
    for part in filter(None, map(str.strip, _SEPARATOR.split(text))):
        if chinese_key(part) in role_words("silent"):
            continue
        if paths := _read_part(facet, part):
            known += paths
        elif not (facet == "material" and read_phrase("technique", part)):
            unknown.append(own_node(part))
    if re.search("[，,。]", text) and (facet == "shape" or any(map(is_prose, _SEPARATOR.split(text)))):
        unknown.clear()  # clauses of a sentence: 圆形，直口，平底
    if facet in ("level", "completeness", "priority") and known:
        # These hold one degree. What follows it is a remark: 残缺，裂三道.
        return (known[-1 if "/" in text else 0],), ()
    return deepest(known), deepest(filter(None, unknown))


def _exact(facet: str, text: str) -> str:
    if text in terms(facet):
        return text
    word = chinese_words(facet).get(chinese_key(text)) or english_words(facet).get(english_key(text))
    return as_written(word.term.path, text) if word else ""


def _read_part(facet: str, part: str) -> list[str]:
    bare = _NOTE.sub("", part).strip()
    if path := _exact(facet, part) or _exact(facet, bare):
        return [path]
    if not has_han(part) and facet != "subject":
        return list(terms_in_english(facet, part))
    steps = [_exact(facet, step) for step in _STEP.split(bare)]
    if len(steps) > 1 and all(steps):
        return steps
    return read_phrase(facet, bare)
