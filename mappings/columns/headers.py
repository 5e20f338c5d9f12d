"""Understands one header: its name, and the numbers, notes, units and translations around it."""

import re
import unicodedata
from dataclasses import replace
from functools import lru_cache

from mappings.columns.meaning import IGNORE, PUBLIC, STAFF, UNIT, UNKNOWN, WITHHELD, Meaning
from mappings.columns.names import element_of, is_apart, is_sensitive, look_up
from mappings.profiles import name_key, terms

JOINER = " / "  # between the rows of a header, or the keys of a nested value
STAFF_PREFIX = "内部"
DERIVED_PREFIX = "jinshi:"
NAMING = ("title", "identifier", "generalRegistrationNumber")
MEASURED = ("dimensions", "mass", "volumes", "quantity", "measurements")

_STAFF = re.compile(rf"{STAFF_PREFIX}(?:\[\d+\])?：(.+)", re.S)
_MARKS = re.compile(r"(.*?)(?:\[([1-9]\d{0,3})\])?(?: \((\d{1,4})\))?", re.S)
_NOTE = re.compile(r"[(\[【〔<]([^()\[\]【】〔〕<>]*)[)\]】〕>]?")
_NUMBERED = re.compile(r"(.*?\D)[\s_.#-]*([1-9]\d?|[一二三四五六七八九])")
_UNITS = "厘米|釐米|公分|毫米|公厘|千克|公斤|公克|毫升|米|克|吨|噸|升|件|套|cm|mm|kg|ml|m|g|l|in"
_UNIT_NOTE = re.compile(rf"(?:.*[,;、\s])??(?:(?:单位|單位|unit|in)[\s:]*)?({_UNITS})\.?", re.I)
_UNIT_AFTER = re.compile(rf"(.+?)[\s/_,:]*({_UNITS})", re.I)
_SIDES = re.compile(r"[长長宽寬高厚纵縱横橫](?:\s*[×xX*＊]\s*[长長宽寬高厚纵縱横橫])+")
_LATIN = re.compile(r"[A-Za-z][A-Za-z .'_&-]*")
# After a Chinese name these are no translation: 作者ID does not hold makers.
_QUALIFIERS = frozenset({"id", "no", "code", "key", "count", "num", "sort", "py", "url", "flag"})
_NUMBER_WORDS = frozenset({"id", "no", "code", "num"})
_NEUTRAL = re.compile(
    r"(?:基本|基础|文物|藏品)+(?:信息|情况|资料)?|metadata|record|elements|fields|data|attributes|properties|属性"
)
# Under an unknown heading these may be of anything: 捐赠人 / 名称 is no title.
_VAGUE = (
    "title",
    "identifier",
    "description",
    "workType",
    "relatedKnowledgeLink",
    "quantity",
    "punctuatedTranscription",
)
_OWN_TEXT = frozenset({"value", "text", "name", "label", "display", "term", "amount", "名称", "内容", "值", "数值"})
_LANGUAGES = re.compile(r"zh(?:cn|tw|han[st])?|cn|en|eng|chi|zho|chinese|english|中文|英文")
# Between a list and its members, or a picture and its address, these add nothing.
_MEMBERS = frozenset({"item", "items", "entry", "list", "li", "element", "row", "web", "overall"})
# Under these, 年代 is not the object's date.
_OF_OTHERS = ("relatedWorks", "relatedKnowledge", "relatedDigitalResources", "exhibitionOrLoanHistory")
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
_DOUBT = 0.5  # added to the rank of a header that is more than a known name


def is_header(text: str) -> bool:
    """Whether a cell is a column name that jinshi understands."""
    meaning = recognise(text) if len(text) <= 120 else Meaning(UNKNOWN)
    if meaning.target == STAFF and not meaning.label:  # 库房号 is one; 库房文物清单 is a caption.
        return len(text) <= (20 if text.isascii() else 5)
    return meaning.target != UNKNOWN


def is_naming(header: str) -> bool:
    return recognise(header).target in NAMING


def governs(heading: str) -> bool:
    """Whether the names under this heading cannot be taken at their word."""
    target = recognise(heading).target
    return is_sensitive(heading) or is_apart(heading) or (target in terms() and element_of(target) in _OF_OTHERS)


def split_marks(header: str) -> tuple[str, int, int]:
    """`展览名称[2] (3)` as its name, group and repeat."""
    match = _MARKS.fullmatch(header)
    assert match
    return match[1], int(match[2] or 0), int(match[3] or 0)


@lru_cache(maxsize=8192)
def recognise(header: str, *, trusted: bool = False) -> Meaning:
    """What the header means. With `trusted`, the heading above it is known to be about the object itself."""
    if staff := _STAFF.fullmatch(header):
        return Meaning(STAFF, label=staff[1])
    if header.startswith(DERIVED_PREFIX):
        return Meaning(IGNORE)
    name, group, repeat = split_marks(header)
    heading, _, last = name.rpartition(JOINER)
    meaning = _under(heading, last, trusted) if heading else _alone(name)
    if meaning is None:
        return Meaning(STAFF if is_sensitive(name) else UNKNOWN)
    if meaning.target in terms() and meaning.target != "otherLocalNumber" and not look_up(name) and is_sensitive(name):
        return Meaning(STAFF)
    if meaning.target == "dimensions" and (sides := _SIDES.search(name)):
        meaning = replace(meaning, label=re.sub(r"[\s×xX*＊/]+", "/", sides[0]))
    return replace(meaning, group=group, repeat=repeat)


def _headings(heading: str) -> list[str]:
    """From the outside in, less those that only stand for a member of the one above: relatedWorks / relatedWork."""
    kept: list[str] = []
    for name in (split_marks(each)[0] for each in heading.split(JOINER)):
        if not (kept and (name_key(name) in _MEMBERS or name_key(kept[-1]) in (f"{name_key(name)}s", name_key(name)))):
            kept.append(name)
    return kept


def _under(heading: str, name: str, trusted: bool) -> Meaning | None:
    *outer, nearest = _headings(heading)
    above = None if trusted and nearest.startswith("_") else _alone(nearest)  # `_source` is no acquisition
    if any(map(is_apart, outer)) or (is_apart(nearest) and not (above and above.target in terms())):
        return None
    inner = element_of(above.target) if above and above.target in terms() else None
    for each in outer:  # relatedWorks / creation / date
        meaning = _alone(each, loosely=False)
        if meaning and meaning.target in terms() and inner != element_of(meaning.target) in _OF_OTHERS:
            return None
    if not above or above.target not in terms():
        meaning = _alone(nearest + name, loosely=False)
        if meaning and not (above and above.target == STAFF):
            return meaning
        meaning = _alone(name)
        if meaning and meaning.target in (PUBLIC, WITHHELD):  # access / public
            return meaning
        if above and above.target != UNIT:
            return above
        if meaning and not (trusted or _NEUTRAL.fullmatch(name_key(nearest))):
            return None if meaning.target in _VAGUE or name.isascii() else meaning
        return meaning and replace(meaning, rank=meaning.rank + _DOUBT)
    element = element_of(above.target)
    if _LANGUAGES.fullmatch(name_key(name)):
        return replace(above, rank=above.rank + _DOUBT * name_key(name).startswith(("en", "英")))
    meaning = _alone(name, element)
    if above.target in MEASURED:
        if meaning and meaning.target == UNIT:
            return replace(meaning, label=above.target)
        if not (meaning and meaning.target in MEASURED) and above.target == "dimensions":
            meaning = Meaning(above.target, label="" if name_key(name) in _OWN_TEXT else name)
        meaning = meaning and replace(meaning, unit=meaning.unit or above.unit)
    if terms()[above.target].kind == "number" and name_key(name) in _NUMBER_WORDS:
        return above
    if name == "value" or (meaning and meaning.target == above.target and not meaning.label):
        return replace(above, number=above.number or (meaning.number if meaning else 0))
    if meaning and meaning.target in terms() and element_of(meaning.target) == element:
        if above.target != element and name_key(name) in _OWN_TEXT and above.target != "digitalResourceLink":
            return above
        return replace(meaning, number=meaning.number or above.number)
    if joined := _alone(nearest + name, loosely=False):
        return joined
    if name_key(name) in _OWN_TEXT and terms()[above.target].kind != "link":
        return above
    if (
        name.isascii() and name.istitle() and not nearest.isascii() and name_key(name) not in _QUALIFIERS
    ):  # 名称 / Title
        return above
    if meaning and meaning.target in (PUBLIC, WITHHELD):
        return None if name.isascii() else meaning
    if element in _OF_OTHERS:
        return None
    return meaning if meaning and meaning.target not in _VAGUE and not name.isascii() else None


def _alone(header: str, element: str | None = None, *, loosely: bool = True) -> Meaning | None:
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
    return replace(found, rank=found.rank + _DOUBT) if notes else found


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
        return found and replace(found, rank=found.rank + _DOUBT)
    key = name_key(text)
    if len(key) > 40:
        return None
    keys = [key, bare[1]] if (bare := _OF_THE_OBJECT.fullmatch(key)) else [key]
    if bare and (found := _plain(bare[1], None)) and found.target != "punctuatedTranscription":
        return replace(found, rank=found.rank + _DOUBT)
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
    if found and name_key(latin) in _QUALIFIERS:
        is_number = found.target in terms() and terms()[found.target].kind == "number"
        return found if is_number and name_key(latin) in _NUMBER_WORDS else None
    return found
