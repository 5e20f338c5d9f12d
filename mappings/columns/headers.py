"""Understands one header: its name, under the headings above it."""

import re
from dataclasses import replace
from functools import lru_cache

from mappings.columns.dressing import DOUBT, MEASURED, NUMBER_WORDS, QUALIFIERS, understood
from mappings.columns.meaning import IGNORE, PUBLIC, STAFF, UNIT, UNKNOWN, WITHHELD, Meaning
from mappings.columns.names import is_apart, is_sensitive, look_up
from mappings.profiles import element_of, name_key, terms

JOINER = " / "  # between the rows of a header, or the keys of a nested value
STAFF_PREFIX = "内部"
DERIVED_PREFIX = "jinshi:"
NAMING = ("title", "identifier", "generalRegistrationNumber")

_STAFF = re.compile(rf"{STAFF_PREFIX}(?:\[\d+\])?：(.+)", re.S)
_MARKS = re.compile(r"(.*?)(?:\[([1-9]\d{0,3})\])?(?: \((\d{1,4})\))?", re.S)
_SIDES = re.compile(r"[长長宽寬高厚纵縱横橫](?:\s*[×xX*＊/]\s*[长長宽寬高厚纵縱横橫])+")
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
    meaning = _under(heading, last, trusted) if heading else understood(name)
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
    above = None if trusted and nearest.startswith("_") else understood(nearest)  # `_source` is no acquisition
    if any(map(is_apart, outer)) or (is_apart(nearest) and not (above and above.target in terms())):
        return None
    inner = element_of(above.target) if above and above.target in terms() else None
    for each in outer:  # relatedWorks / creation / date
        meaning = understood(each, loosely=False)
        if meaning and meaning.target in terms() and inner != element_of(meaning.target) in _OF_OTHERS:
            return None
    if not above or above.target not in terms():
        meaning = understood(nearest + name, loosely=False)
        if meaning and not (above and above.target == STAFF):
            return meaning
        meaning = understood(name)
        if meaning and meaning.target in (PUBLIC, WITHHELD):  # access / public
            return meaning
        if above and above.target != UNIT:
            return above
        if meaning and not (trusted or _NEUTRAL.fullmatch(name_key(nearest))):
            return None if meaning.target in _VAGUE or name.isascii() else meaning
        return meaning and replace(meaning, rank=meaning.rank + DOUBT)
    element = element_of(above.target)
    if _LANGUAGES.fullmatch(name_key(name)):
        return replace(above, rank=above.rank + DOUBT * name_key(name).startswith(("en", "英")))
    meaning = understood(name, element)
    if above.target in MEASURED:
        if meaning and meaning.target == UNIT:
            return replace(meaning, label=above.target)
        if not (meaning and meaning.target in MEASURED) and above.target == "dimensions":
            meaning = Meaning(above.target, label="" if name_key(name) in _OWN_TEXT else name)
        meaning = meaning and replace(meaning, unit=meaning.unit or above.unit)
    if terms()[above.target].kind == "number" and name_key(name) in NUMBER_WORDS:
        return above
    if name == "value" or (meaning and meaning.target == above.target and not meaning.label):
        return replace(above, number=above.number or (meaning.number if meaning else 0))
    if meaning and meaning.target in terms() and element_of(meaning.target) == element:
        if above.target != element and name_key(name) in _OWN_TEXT and above.target != "digitalResourceLink":
            return above
        return replace(meaning, number=meaning.number or above.number)
    if joined := understood(nearest + name, loosely=False):
        return joined
    if name_key(name) in _OWN_TEXT and terms()[above.target].kind != "link":
        return above
    if name.isascii() and name.istitle() and not nearest.isascii() and name_key(name) not in QUALIFIERS:  # 名称 / Title
        return above
    if meaning and meaning.target in (PUBLIC, WITHHELD):
        return None if name.isascii() else meaning
    if element in _OF_OTHERS:
        return None
    return meaning if meaning and meaning.target not in _VAGUE and not name.isascii() else None
