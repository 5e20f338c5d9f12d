"""Understands one name, with the numbers, notes, units and translations around it."""

import re
import unicodedata
from dataclasses import replace

from mappings.columns.meaning import Meaning
from mappings.columns.names import look_up
from mappings.profiles import element_of, name_key, terms

MEASURED = ("dimensions", "mass", "volumes", "quantity", "measurements")
_NOTE = re.compile(r"[(\[【〔<]([^()\[\]【】〔〕<>]*)[)\]】〕>]?")
_NUMBERED = re.compile(r"(.*?\D)[\s_.#-]*([1-9]\d?|[一二三四五六七八九])")
_UNITS = "厘米|釐米|公分|毫米|公厘|千克|公斤|公克|毫升|米|克|吨|噸|升|件|套|cm|mm|kg|ml|m|g|l|in"
_UNIT_NOTE = re.compile(rf"(?:.*[,;、\s])??(?:(?:单位|單位|unit|in)[\s:]*)?({_UNITS})\.?", re.I)
_UNIT_AFTER = re.compile(rf"(.+?)[\s/_,:]*({_UNITS})", re.I)
_LATIN = re.compile(r"[A-Za-z][A-Za-z .'_&-]*")
# After a Chinese name these are no translation: 作者ID does not hold makers.
QUALIFIERS = frozenset({"id", "no", "code", "key", "count", "num", "sort", "py", "url", "flag"})
NUMBER_WORDS = frozenset({"id", "no", "code", "num"})
_OF_THE_OBJECT = re.compile(
    r"(?:馆藏文物|文物|藏品|器物|作品|主要|次要|object|art[ie]fact|artwork|relic|item|primary|main)(.+)"
)
_IN_WORDS = re.compile(r"(.+?)(?:名称|姓名|描述|情况|信息|names?|titles?|text|display)")
_IN_A_LANGUAGE = re.compile(r"(.+?)[\s_-]*(?:中文|英文|[\s_-](?:zh|cn|ch|en))", re.I)
_LISTED = re.compile(r"[A-Z]?\d{1,2}(?:\.\d{1,2})*(?:[.、)]\s*|\s+)(\D.*)")
_PREFIXED = re.compile(r"(?:dc|dcterms)[:._](.+)", re.I)
_AND = re.compile(r"[/、&及与與或]| and | or ")
_ALIKE = ({"materials", "techniques"}, {"creationDate", "creationPlace"}, {"title", "formerTitle"})
_FREE_TEXT = ("archaeologicalInformation", "measurements", "creation", "source")
DOUBT = 0.5  # added to the rank of a header that is more than a known name


def understood(header: str, element: str | None = None, *, loosely: bool = True) -> Meaning | None:
    text = unicodedata.normalize("NFKC", header).strip("*※★ :\n\t")
    if found := _plain(text, element):
        return found
    if not loosely:
        return None
    notes = [note.strip() for note in _NOTE.findall(text)]
    outer = _NOTE.sub(" ", text).strip("*※★ :\n\t")
    for note in notes:
        if found := look_up(note + outer):  # 日期(入藏)
            return found
    found = _plain(outer, element) or _translated(outer, element) or _compound(outer, element) or _worded(outer)
    if not found and len(notes) == 1 and outer.isascii() != notes[0].isascii():
        found = look_up(notes[0]) if outer.isascii() else None
    if not found:
        return None
    units = [match[1] for note in notes if (match := _UNIT_NOTE.fullmatch(note))]
    if units and found.target in MEASURED:
        return replace(found, unit=units[0])
    return replace(found, rank=found.rank + DOUBT) if notes else found


def _plain(text: str, element: str | None) -> Meaning | None:
    if unit := _UNIT_AFTER.fullmatch(text):
        found = look_up(unit[1].rstrip("/_, "), element)
        if found and found.target in MEASURED and not look_up(text):
            return replace(found, unit=unit[2])
    if found := look_up(text, element):
        return found
    numbered = _NUMBERED.fullmatch(text)
    if numbered and (found := look_up(numbered[1], element)):
        digit = numbered[2]
        number = int(digit) if digit.isdigit() else "一二三四五六七八九".index(digit) + 1
        return replace(found, number=number)
    return None


def _worded(text: str) -> Meaning | None:
    """A known name with words around it that change nothing: 3.藏品材质, dynastyName, 质地材质."""
    if shorter := _LISTED.fullmatch(text) or _IN_A_LANGUAGE.fullmatch(text):
        found = _plain(shorter[1], None) or _worded(shorter[1])
        return found and replace(found, rank=found.rank + DOUBT)
    key = name_key(text)
    if len(key) > 40:
        return None
    keys = [key, bare[1]] if (bare := _OF_THE_OBJECT.fullmatch(key)) else [key]
    if bare and (found := _plain(bare[1], None)) and found.target != "punctuatedTranscription":
        return replace(found, rank=found.rank + DOUBT)
    for each in keys:
        found = look_up(worded[1]) if (worded := _IN_WORDS.fullmatch(each)) else None
        if found and found.target in terms() and terms()[found.target].kind == "text" and not found.label:
            return found
    first, second = look_up(key[:2]), look_up(key[2:])
    return first if len(key) == 4 and first and first == second and first.target in terms() else None


def _compound(text: str, element: str | None) -> Meaning | None:
    """材质/技法 goes by its first name when all are known, and dc:title by its last."""
    if prefixed := _PREFIXED.fullmatch(text):
        return _plain(prefixed[1], element)
    meanings = [_plain(name.strip(), element) for name in _AND.split(text)]
    if not all(meaning and meaning.target in terms() for meaning in meanings):
        return None
    # 名称/排架号 would publish a shelf, and 出土时间/出土地点 is no date.
    targets = {meaning.target for meaning in meanings if meaning}
    if len(targets) == 1 and (labels := [meaning.label for meaning in meanings if meaning and meaning.label]):
        return Meaning(targets.pop(), label="/".join(labels))  # 长/宽
    if len(targets) == 1 or targets in _ALIKE:
        return next((meaning for meaning in meanings if meaning and meaning.target == "creationDate"), meanings[0])
    elements = set(map(element_of, targets))
    whole = elements.pop()
    return Meaning(whole) if not elements and whole in _FREE_TEXT else None


def _translated(text: str, element: str | None) -> Meaning | None:
    """A bilingual header goes by its Chinese half."""
    latin = "".join(_LATIN.findall(text))
    found = _plain(_LATIN.sub("", text).strip("/|*:, \n"), element) if latin else None
    if found and name_key(latin) in QUALIFIERS:
        is_number = found.target in terms() and terms()[found.target].kind == "number"
        return found if is_number and name_key(latin) in NUMBER_WORDS else None
    return found
