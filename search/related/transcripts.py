"""An inscription as a bare run of characters, which can be compared and then shown as it was written."""

import re
from collections.abc import Iterator
from functools import lru_cache

from analyzers.fold import LOST, fold
from mappings.elements import Values

GRAM = 4
BREAK = "…"  # a gap of unknown length, or the start of another inscription
LONGEST = 4000

_HAN = "\u3007\u3400-\u4dbf\u4e00-\u9fff\ue000-\ufaff\U00020000-\U0003fffd\U000f0000-\U0010fffd"
_KEPT = re.compile(f"[{_HAN}{LOST}{BREAK}]")
_DROPPED = re.compile(f"[^{_HAN}{LOST}{BREAK}]+")
_LEGIBLE = re.compile(f"[{_HAN}]{{{GRAM},}}")
_SHORT = re.compile(f"[{_HAN}]{{2,{GRAM - 1}}}")
_EDITED = re.compile(r"[\[{<(※?=々〻⿰-⿻\n]|\.\.\.|。 ")
# Each replacement keeps the text's length, so that a place in the bare run leads back to the original.
_EDITS = re.compile(
    r"(?P<unencoded>[\[{<][^\]}>\n]{0,24}?[a-z\d+⿰-⿻/][^\]}>\n]{0,24}[\]}>]|[⿰⿱⿴-⿻]..|※)"
    rf"|(?P<glossed>(?:[{_HAN}{LOST}]\*?)?\((?P<gloss>[{_HAN}])\))"
    r"|(?P<note>\([^()\n]{0,20}\))"
    r"|(?P<line>\n\s*\d+\s*[:.、]|\.{3,})"
    r"|(?P<cracks>(?<=[。…]) [ 一二三四五六七八九十〔〕]+$)"
    rf"|(?P<repeated>(?<=[{_HAN}])[=々〻])",
    re.MULTILINE,
)
_QUOTED = re.compile('“([^“”]+)”|「([^「」]+)」|『([^『』]+)』|"([^"]+)"')
_PROSE = re.compile(
    r"铭文|[刻卜]辞|题[记识跋]|款识?|[楷隶篆行草阴阳][书文刻]|[\d一二两三四五六七八九十百余]\s*[字行]|^[无有]"
)
_DIVINER = re.compile(f"卜([{_HAN}])贞")
_NO_DIVINERS = fold("曰又亡其不弗勿")


def transcripts(values: Values) -> list[str]:
    """The transcriptions. Failing those, what the other elements quote, or their text unless it only describes."""
    if "punctuatedTranscription" in values:
        return [text[:LONGEST] for text in values["punctuatedTranscription"]]
    found: list[str] = []
    for term in ("inscriptions", "inscriptionsOrMarks"):
        for whole in values.get(term, ()):
            text = whole[:LONGEST]
            quoted = ["".join(groups) for groups in _QUOTED.findall(text)]
            outside = fold(_QUOTED.sub("", text)) if quoted else fold(text)
            describes = _PROSE.search(outside[:20]) or (quoted and len(outside) < 10)
            found += quoted if describes else [text]
    return found


@lru_cache(maxsize=1024)
def bare(text: str) -> str:
    """Folded, without punctuation or the editor's notes. A glyph that is not encoded counts as lost."""
    return _DROPPED.sub("", _unedited(text))


def places(text: str) -> list[int]:
    """Where in the text each character of `bare` stands."""
    return [kept.start() for kept in _KEPT.finditer(_unedited(text))]


def _unedited(text: str) -> str:
    key = fold(text)
    return _EDITS.sub(_edit, key) if _EDITED.search(key) else key


def _edit(edit: re.Match[str]) -> str:
    match edit.lastgroup:
        case "unencoded":
            kept = LOST
        case "glossed":  # 鼎（贞） is read as 贞
            kept = edit["gloss"]
        case "line":
            kept = BREAK
        case "repeated":
            kept = edit.string[edit.start() - 1]
        case _:
            kept = ""
    return kept.ljust(len(edit[0]))


def grams(run: str) -> Iterator[tuple[int, str]]:
    """Every four legible characters in a row, with their place. A whole inscription of two or three (妇好) is one."""
    if len(run) < GRAM and _SHORT.fullmatch(run):
        yield 0, run
    for legible in _LEGIBLE.finditer(run):
        for at in range(legible.start(), legible.end() - GRAM + 1):
            yield at, run[at : at + GRAM]


def diviners(text: str, run: str) -> Iterator[str]:
    """The name between 卜 and 贞 in a divination's preface, as written. `run` is `bare(text)`."""
    for name in dict.fromkeys(_DIVINER.findall(run)):
        if name not in _NO_DIVINERS:
            yield text[fold(text).find(name)]
