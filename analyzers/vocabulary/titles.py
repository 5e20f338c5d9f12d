"""Reads a Chinese title, which the standards build as era, inscription, ornament and material, then shape."""

import re
from dataclasses import dataclass
from functools import cache

from analyzers.fold import fold
from analyzers.vocabulary.lexicon import Entry, cut, entries, last_word
from analyzers.vocabulary.modifiers import CERAMIC, NO_BODY, Body, is_glaze, read_body, read_ornaments, read_techniques
from analyzers.vocabulary.thesaurus import Term, Word, as_written, role_words, terms, under

_LONGEST_TITLE = 200
_NOTE = re.compile(r"\([^()]*\)|【[^【】]*】|\[[^\[\]]*\]|〔[^〔〕]*〕")
_MOUNTED_WORK = re.compile("《([^《》]*?)([轴卷册]|扇页|册页|[言书]联)》")
_WORK = re.compile("《[^《》]*》|〈[^〈〉]*〉")
_QUOTED = re.compile('“[^“”]*”|「[^「」]*」|『[^『』]*』|"[^"]*"')
_SUPPORT = re.compile("[纸绢绫笺]本")
_NUMBER = "[一二两三四五六七八九十百\\d]+"
_TAIL = re.compile(
    f"(?:之{_NUMBER}|{_NUMBER}[套对组副件枚个只张幅]|残[片件块段]?|碎片|[-\\s\\d.,、。#a-z?〃]|[带附连并及](?:[木支底]?座|盖|托|鞘|序|碑?阴|碑?额))$"
)
_POSTURE = re.compile("(?:趺坐|半跏|并坐|倚坐|跽坐|半身|坐|立|卧|头|造|残)(?=[像俑]$)")
_FRAGMENT = "底身口头耳足腿把首"
_ON_METAL = ("铸造", "金属加工", "镶嵌")
_LETTER = re.compile("致.+[函札]$")
_ON_PAPER = ("织造", "刺绣", "画法", "印刷")


@dataclass(frozen=True, slots=True)
class Reading:
    """What a title says. `category` is set only where the wording itself shows one: a rubbing, a painting."""

    shapes: tuple[Term, ...] = ()
    body: Body = NO_BODY
    techniques: tuple[Term, ...] = ()
    ornaments: tuple[str, ...] = ()
    scripts: tuple[str, ...] = ()
    category: str = ""
    pictured: bool = False  # the title tells the content, so the support says nothing of the category


def read_title(title: str, category: Term | None, material: str) -> Reading:
    """Read a title beside its record's catalogued category and material, if it has them."""
    whole = _QUOTED.sub("〃", fold(title[:_LONGEST_TITLE]))
    worded = _MOUNTED_WORK.sub(_unwrap, _NOTE.sub("", whole))
    text = _WORK.sub("〄", worded)
    while (shorter := _TAIL.sub("", text)) != text:
        text = shorter
    pictured = category is not None and category.title == "content"
    text = _LETTER.sub(" 信札", text)
    formats = [word.term for segment in text.split() if (word := _format(segment.rstrip("〄"), pictured))]
    rubbing = _rubbing().search(_WORK.sub("", whole))
    if rubbing or formats or pictured or _SUPPORT.search(text):
        # A work's own name tells of the hand only when a scroll or an album holds it.
        named = re.sub("[《》]", " ", worded) if formats else text
        return _read_content(named, formats, rubbing[0] if rubbing else "")
    text = "".join(text.split())
    shapes, rest = _take_shapes(text, category, material)
    if not shapes and text.endswith(_endings("painting") + _endings("writing")):
        return _read_content(text, [], "")
    return _read_object(title, shapes, rest, category, material)


def _unwrap(work: re.Match[str]) -> str:
    """《山水轴》 is a scroll, and 《文集第四册》 a book."""
    if len(work[2]) > 1:
        return work[1] + work[2]
    return work[0] if re.search(f"(?:{_NUMBER}|[上中下名手])$", work[1]) else f"{work[1]} {work[2]}"


@cache
def _rubbing() -> re.Pattern[str]:
    return re.compile("|".join(sorted(role_words("rubbing"))))


@cache
def _endings(role: str) -> tuple[str, ...]:
    return tuple(role_words(role))


def _format(segment: str, pictured: bool) -> Word | None:
    """The scroll, album, print or document that ends a part of the title. 玉册, 名册 and 车轴 are none."""
    last = last_word(segment)
    if not last.shape or last.shape.term.title != "content":
        return None
    before = segment[: -len(last.text)]
    if not last.shape.weak or not before:
        return last.shape
    if not under(last.shape.term.path, "书画形制"):
        return None if last_word(before).material else last.shape
    if last.text == "轴":
        return last.shape if pictured or not re.search("[铜铁玉木车门]", before[-3:]) else None
    return last.shape if before.endswith(("〄", *_endings("painting"), *_endings("writing"))) else None


def _read_content(text: str, formats: list[Term], rubbing: str) -> Reading:
    """The title tells what is pictured or written, so only words for the format, support and hand count."""
    words = cut(text)
    mounted = not formats or all(under(term.path, "书画形制") for term in formats)
    scripts = _scripts(words) if mounted or rubbing else ()
    if rubbing:
        kind = "拓本/法帖" if rubbing.endswith("帖") else "拓本"
        return Reading((terms("shape")[kind], *formats), scripts=scripts, category="碑帖拓本", pictured=True)
    if not mounted:
        return Reading(tuple(formats[-1:]), pictured=True)
    made = [word.technique.term for word in words if word.technique and len(word.text) > 1]
    techniques = tuple(term for term in made if under(term.path, *_ON_PAPER))
    supports = [word.material.term.path for word in words if word.material and word.text.endswith("本")]
    stems = [re.sub("[轴卷册]$", "", segment) for segment in text.split()]
    painted = any(stem.endswith(_endings("painting")) for stem in stems) or (bool(formats) and "画" in text)
    written = bool(scripts) or (bool(formats) and any(stem.endswith(_endings("writing")) for stem in stems))
    category = ""
    if painted != written and (formats or scripts or supports):
        category = "书法、绘画/绘画" if painted else "书法、绘画/书法"
    return Reading(tuple(formats[:1]), Body(next(iter(supports), "")), techniques, (), scripts, category, pictured=True)


def _scripts(words: list[Entry]) -> tuple[str, ...]:
    return tuple(word.script.term.path for word in words if word.script)


def _last_shape(text: str) -> Entry:
    """The last word, unless its first character belongs to the word before: 犀角杯 and 八角杯 are no 角杯."""
    last = last_word(text)
    if len(last.text) > 1 and (shorter := entries().get(last.text[1:])) and shorter.shape:
        before = last_word(text[: -len(shorter.text)])
        if len(before.text) > 1 and (before.material or "opaque" in before.role):
            return shorter
    return last


def _take_shapes(text: str, category: Term | None, material: str) -> tuple[list[Word], str]:
    """The shape that ends the title (and the object, for a lid or a stand), and the text before it."""
    upright = _POSTURE.sub("", text)
    last = _last_shape(text)
    if upright != text and (figure := last_word(upright)).shape and len(figure.text) >= len(last.text):
        return [figure.shape._replace(weak=False)], upright[: -len(figure.text)]
    if last.shape and last.shape.term.title == "content":
        return [], text
    if last.shape and not (last.shape.weak and last.material):
        rest = text[: -len(last.text)]
        whole = last_word(rest)
        if under(last.shape.term.path, "部件") and whole.shape and not whole.shape.weak:
            return [whole.shape, last.shape._replace(weak=False)], rest[: -len(whole.text)]
        return [last.shape], rest
    if last.shape and under(category.material if category else material, "铜"):
        return [last.shape], text[: -len(last.text)]
    if text[-1:] in _FRAGMENT and (whole := last_word(text[:-1])).shape and whole.shape.term.title != "content":
        return [whole.shape], text[: -len(whole.text) - 1]
    return [], text


def _read_object(title: str, shapes: list[Word], rest: str, category: Term | None, material: str) -> Reading:
    words = cut(rest)
    generic = not shapes and bool(words) and "generic" in words[-1].role and len(words) > 1
    if generic:
        words.pop()
    shape = shapes[0].term if shapes else None
    named = shape is not None and shape.title == "name"
    ornaments = read_ornaments(words, bare=shape is not None and not named and not under(shape.path, "塑像"))
    body = read_body(words, ornaments, named=named, shaped=bool(shapes) or generic)
    techniques = [word.technique.term for word in read_techniques(words) if word.technique]
    if any(is_glaze(term.path) for term in techniques) and not body.sure and not under(body.path, *CERAMIC):
        body = NO_BODY
    made_of = material or body.path or (category.material if category else "")
    if (made_of and not under(made_of, *CERAMIC)) or (category and under(category.path, "织绣", "珐琅器")):
        techniques = [term for term in techniques if not is_glaze(term.path)]
    supported = (made_of and made_of != "纸") or techniques or ornaments
    if shapes and shapes[0].weak and not (supported or _agrees(shapes[0].term, category)):
        shapes = []
    if shape and under(shape.path, "塑像") and (made_of == "纸" or any(term.category == "织绣" for term in techniques)):
        shapes = []  # a picture of a figure
    kinds = tuple(_settle(word, title, made_of) for word in shapes)
    plain = not any(word.material or "imitated" in word.role for word in words)
    if shapes and plain and not (made_of or category) and all(under(t.path, *_ON_METAL) for t in techniques):
        body = Body(shapes[0].term.usual_material)
    if named and not (shape and under(shape.path, "文房用具")):
        techniques = [term for term in techniques if term.path != "雕刻"]
    return Reading(tuple(filter(None, kinds)), body, tuple(techniques), tuple(ornaments.values()), _scripts(words))


def _agrees(shape: Term, category: Term | None) -> bool:
    return category is not None and shape.category.partition("/")[0] == category.path.partition("/")[0]


def _settle(word: Word, title: str, material: str) -> Term | None:
    term = terms("shape")[as_written(word.term.path, title)]
    means_else = under(material, *term.unless) and not (term.path.startswith("乐器") and len(word.text) > 1)
    return None if means_else else term
