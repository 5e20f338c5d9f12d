"""Finds the terms in a catalogued Chinese phrase that is not itself a word of the thesaurus."""

import re

from analyzers.vocabulary.free_text import facet_value, is_prose
from analyzers.vocabulary.lexicon import cut, longest_words
from analyzers.vocabulary.modifiers import read_ornaments
from analyzers.vocabulary.thesaurus import Word, as_written, chinese_key, chinese_words

_LONGEST_WORD = 12
_NEGATED = re.compile("[无非未不仿似]有?见?$")
_COATING = re.compile("(?:局部|通体)?[鎏镀错包贴描涂洒][金银]+|水墨|设色|质$")
_JOINER = re.compile("[和及与嵌镶胎]")
_LINES = re.compile("[\\d一二三四五六七八九十两双单]+行")
_STYLES = "篆隶楷真行草"


def read_phrase(facet: str, text: str) -> list[str]:
    key = chinese_key(text)
    if facet == "material":
        return _materials(_COATING.sub("", key), text)
    if facet == "shape":
        word = None if is_prose(key) else _last_word(facet, key)
        return [as_written(word.term.path, text)] if word else []
    if facet == "category":
        key = re.sub("类?(?:文物|藏品)?类?$", "", key)
        word = _last_word(facet, key)
        return [word.term.path] if word and (len(word.text) > 1 or len(key) == 1) else []
    if facet == "ornament":
        found = [] if key.startswith(("无", "未")) else list(read_ornaments(cut(key), bare=True).values())
        return found or _mentioned(facet, key)
    if facet == "script":
        key = re.sub("之间|相间|兼有?|杂|带", "", key)
        if set(key := key.replace("正书", "楷")) <= set(_STYLES + "书体三四"):
            return [chinese_words(facet)[char].term.path for char in key if char in _STYLES]
        key = chinese_key(text)
    return [] if facet in ("subject", "level") else _mentioned(facet, _LINES.sub("", key))


def _materials(key: str, written: str) -> list[str]:
    """A name ends with its kind, so 金丝楠木 stands below 楠木. 铜胎珐琅 and 金银 name two materials."""
    known = chinese_words("material")
    if key in known:
        return [known[key].term.path]
    if is_prose(key):
        return _mentioned("material", key)
    pieces = _JOINER.split(key) if key not in ("金银", "竹木", "木竹", "漆木", "铜铁", "铅锡", "骨角") else list(key)
    if len(pieces) > 1:
        return [word.term.path for piece in pieces if (word := _last_word("material", piece))]
    word = _last_word("material", key)
    if word is None:
        return _mentioned("material", key)
    if _NEGATED.search(key[: -len(word.text)]):
        return []
    return [f"{word.term.path}/{facet_value(written)}"]


def _last_word(facet: str, key: str) -> Word | None:
    known = chinese_words(facet)
    return next((known[key[start:]] for start in range(len(key))[-_LONGEST_WORD:] if key[start:] in known), None)


def _mentioned(facet: str, key: str) -> list[str]:
    """The terms that a phrase names. Most single characters are too common in prose to count."""
    known = chinese_words(facet)
    return [
        known[text].term.path
        for start, text in longest_words(key, known, _LONGEST_WORD)
        if (len(text) > 1 or text in "釉铜瓷陶") and not _NEGATED.search(key[max(0, start - 3) : start])
    ]
