"""Reads the find place that a description states for its own object."""

import re
from collections.abc import Iterator

from analyzers.fold import fold
from analyzers.places.paths import shared_path, within
from analyzers.places.reader import Place, read_place

_MENTIONED = re.compile("出土|[发發][现現]")
_SENTENCE = re.compile(r"[^。!?;\n]+")
_CLAUSE = re.compile(r"[^,:]+")
# Descriptions often cite other excavated pieces for comparison.
_OTHER_OBJECTS = re.compile(
    "相[似近同仿类当]|[类近]似|接近|同类|[此这该][类种式型]|[类对]比|比[较对]|参[见考照]|可见|见于|一[致样]|雷同|另[有一外]|例如|[诸比]如|"
    "^如|[,、]如|与.*出土|[亦也均都皆多曾常][有曾见]?(?:出土|发现)|等地|仿|"
    "同铭|器群|铭文?的?青?铜?器|族[氏徽]|集中|主要|往往|散见"
)
_THIS_OBJECT = r"(?:[此该本这](?:件|[^\W\d]{1,6}?)(?:[系为是]|(?=[于在\d]|出土))|[系为是])?"
_AFTER = re.compile(
    rf"\s*{_THIS_OBJECT}(?P<date>[^出发]{{0,12}}?)(?:出土[于自]|(?P<found>发现)于)(?P<place>[^的]+?)[中内]?\W*"
)
_BEFORE = re.compile(rf"\s*{_THIS_OBJECT}(?P<place>[^的]+?(?:的[地天]宫[中内]?)?)(?:出土|(?P<found>发现))[\s.)]*")
_ENGLISH = re.compile(
    r"(?:^|\. |\bThis \w+ was )(?:[Ee]xcavated|[Uu]nearthed) (?:in \d{4} )?(?:at|in|from|near) ([^.;]{1,80})"
)
_DATED = re.compile(r"[\d〇○零一二三四五六七八九十]\s?年")
_LONGEST_CLAUSE = 60


def place_in_description(text: str) -> Place:
    """The place of a clause such as 1976年安阳殷墟出土 or 出土于…, unless its sentence speaks of other objects."""
    if "出土" in text or (("现" in text or "現" in text) and _MENTIONED.search(text)):
        stated = list(_stated_places(text))
    else:
        stated = _ENGLISH.findall(text) if "xcavated" in text or "nearthed" in text else []
    places = [place for one in stated if (place := read_place(one)).path]
    if not places:
        return Place()
    deepest = max(places, key=lambda place: (place.path.count("/"), bool(place.context)))
    if all(within(deepest.path, place.path) for place in places):
        return deepest
    return Place(shared_path(place.path for place in places))


def _stated_places(text: str) -> Iterator[str]:
    key = fold(text)
    for sentence in _SENTENCE.finditer(key):
        if not _MENTIONED.search(sentence[0]):
            continue
        for clause in _CLAUSE.finditer(key, *sentence.span()):
            if len(clause[0]) > _LONGEST_CLAUSE:
                continue
            match = _AFTER.fullmatch(key, *clause.span()) or _BEFORE.fullmatch(key, *clause.span())
            # "Found" is said of many things; with a year it is said of the object.
            if match and (not match["found"] or _DATED.search(clause[0])):
                if _OTHER_OBJECTS.search(
                    key[max(sentence.start(), clause.start() - 80) : min(sentence.end(), clause.end() + 20)]
                ):
                    continue
                yield text[match.start("place") : match.end("place")]
