"""Places a catalogued value in its facet's tree."""

import re
import unicodedata
from functools import lru_cache

from analyzers.fold import fold, simplify
from analyzers.vocabulary.english import terms_in_english
from analyzers.vocabulary.lexicon import has_han, longest_words
from analyzers.vocabulary.thesaurus import (
    FACETS,
    chinese_key,
    chinese_words,
    deepest,
    english_key,
    english_words,
    role_words,
    terms,
)

LONGEST_VALUE = 80
_LONGEST_TERM = 12  # Han characters; more is prose
_MOST_ENGLISH_WORDS = 5

_SEPARATOR = re.compile(r"[;；,，、/／|｜\n\r\t。+＋]|(?<=[^\x00-\x7f])\s+(?=[^\x00-\x7f])")
_SCHEME = re.compile(r"[^:：;；]*[词詞]表\s*[:：]")
_STEP = re.compile(r"[-—－–>＞:：·]+")
_NOTE = re.compile(r"[（(][^（()）]*[)）]|[?？]")
_PROSE = re.compile("[的有为于了在]|可见|饰以")
_NEGATED = re.compile("[无非未不仿似]有?见?$")
_ADDED = re.compile("(?:[鎏镀错包贴描涂洒泥]|局部)[金银]+")


def classify(facet: str, text: str) -> tuple[str, ...]:
    """The deepest paths of a catalogued value. A value that the thesaurus lacks is its own node, simplified."""
    known, unknown = _read(facet, text)
    return deepest((*known, *unknown)) if unknown else known


def known_terms(facet: str, text: str) -> tuple[str, ...]:
    """The same without the values that have no place in the thesaurus."""
    return _read(facet, text)[0]


@lru_cache(maxsize=20_000)
def facet_value(text: str) -> str:
    """Free text as a node's name: simplified, on one line, with no `/` or `|`. Empty for a placeholder."""
    kept = "".join(" " if unicodedata.category(char) in ("Cc", "Cs") else char for char in simplify(text))
    name = " ".join(kept.replace("/", "／").replace("|", " ").split())
    key = chinese_key(name)
    if not key or key in role_words("silent"):
        return ""
    return name if len(name) <= LONGEST_VALUE else name[: LONGEST_VALUE - 1] + "…"


@lru_cache(maxsize=30_000)
def _read(facet: str, text: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    if facet not in FACETS:
        raise ValueError(f"The thesaurus has no facet {facet!r}; it has {', '.join(FACETS)}")
    text = _SCHEME.sub("", text).strip()
    if path := _exact(facet, text):
        return (path,), ()
    if not has_han(text):
        found = terms_in_english(facet, text)
        return (found, ()) if found else ((), deepest(filter(None, map(_own_node, re.split("[;|]", text)))))
    known: list[str] = []
    unknown: list[str] = []
    for part in filter(None, map(str.strip, _SEPARATOR.split(text))):
        if chinese_key(part) in role_words("silent"):
            continue
        if paths := _read_part(facet, part):
            known += paths
        elif name := _own_node(part):
            unknown.append(name)
    if facet in ("level", "completeness", "priority") and known:
        # These hold one degree. What follows it is a remark: 残缺，裂三道.
        return (known[-1 if "/" in text else 0],), ()
    return deepest(known), deepest(unknown)


def _exact(facet: str, text: str) -> str:
    if text in terms(facet):
        return text
    word = chinese_words(facet).get(chinese_key(text)) or english_words(facet).get(english_key(text))
    return as_written(word.term.path, text) if word else ""


def as_written(path: str, text: str) -> str:
    """The fold merges 鐘, a bell, with 鍾, a jar; the shape follows the character that was written."""
    if path not in ("乐器/钟", "酒器/锺"):
        return path
    return "酒器/锺" if re.search("[锺鍾][^钟鐘]*$", text) else "乐器/钟"


def _read_part(facet: str, part: str) -> list[str]:
    bare = _NOTE.sub("", part).strip()
    if path := _exact(facet, part) or _exact(facet, bare):
        return [path]
    if not has_han(part):
        return list(terms_in_english(facet, part))
    steps = [_exact(facet, step) for step in _STEP.split(bare)]
    if len(steps) > 1 and all(steps):
        return steps
    key = chinese_key(bare)
    if facet == "material":
        key = _ADDED.sub("", key).removesuffix("质")
        if not key:
            return []
        if path := _exact(facet, key):
            return [path]
    if facet in ("shape", "material", "category"):
        return _by_last_word(facet, key, bare)
    if facet == "ornament":
        key = re.sub("文$", "纹", key)
    if facet == "script" and set(key) <= set("篆隶楷行草书体四三"):
        return [_exact(facet, char) for char in key if char in "篆隶楷行草"]
    return [] if facet in ("subject", "level") else _mentioned(facet, key)


def _by_last_word(facet: str, key: str, written: str) -> list[str]:
    """A Chinese name ends with its kind: 泥质褐陶 is a 陶. A new material stands below that kind."""
    lexicon = chinese_words(facet)
    if facet == "category":
        key = re.sub("类?(?:文物|藏品)?类?$", "", key)
    if len(key) > _LONGEST_TERM or _PROSE.search(key):
        return _mentioned(facet, key)
    for start in range(len(key)):
        word = lexicon.get(key[start:])
        if not word or (facet == "category" and start and len(key) - start < 2):
            continue
        path = as_written(word.term.path, written)
        if facet != "material":
            return [path]
        pieces = [piece for _, piece in longest_words(re.sub("[和及与嵌镶胎]", "", key), lexicon, 6)]
        if sum(map(len, pieces)) >= len(key) - 1 and re.search("[和及与嵌镶胎]|^金银$|^竹木$|^棉麻$", key):
            return [lexicon[piece].term.path for piece in pieces]
        return [] if _NEGATED.search(key[:start]) else [f"{path}/{facet_value(written)}"]
    return _mentioned(facet, key) if facet == "material" else []


def _mentioned(facet: str, key: str) -> list[str]:
    """The terms that a phrase names. One character alone is too common in prose to count."""
    lexicon = chinese_words(facet)
    return [
        lexicon[text].term.path
        for start, text in longest_words(key, lexicon, 10)
        if (len(text) > 1 or text in "釉铜瓷陶") and not _NEGATED.search(key[max(0, start - 3) : start])
    ]


def _own_node(text: str) -> str:
    name = facet_value(text.strip())
    if has_han(name):
        key = chinese_key(name)
        prose = len(key) > _LONGEST_TERM or (len(key) > 5 and _PROSE.search(key))
        return "" if prose or _ADDED.fullmatch(fold(name).removeprefix("局部")) else name
    return "" if len(name.split()) > _MOST_ENGLISH_WORDS or name.endswith("…") else name[:1].upper() + name[1:]
