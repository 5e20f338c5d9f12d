"""Reads a catalogued find place."""

import re
from dataclasses import dataclass
from functools import lru_cache

from analyzers.fold import fold
from analyzers.places.contexts import split_context
from analyzers.places.divisions import Reading, readings
from analyzers.places.english import english_path
from analyzers.places.paths import city_of, shared_path, within
from analyzers.places.sites import Found, find_site, is_site, same_contexts
from analyzers.places.slips import COUNTY, county_by_sound, in_later_provinces

_LONGEST = 160
_FIGURE = "[0-9〇○零一二三四五六七八九十廿元]"
_YEAR = (
    rf"(?:公元|民国|清?(?:[乾干]隆|嘉庆|道光|咸丰|同治|光绪|宣统|康熙|雍正)|{_FIGURE}{{1,3}}世纪|上世纪)?"
    rf"(?:{_FIGURE}{{1,4}}(?:[-~—至、]{_FIGURE}{{1,4}})?\s?年代?|年间|初年|末年)[初末间春夏秋冬]?"
    rf"(?:{_FIGURE}{{1,2}}月(?:{_FIGURE}{{1,3}}日)?)?|\d{{4}}(?:[-./]\d\d?){{0,2}}(?![\d号a-z])"
)
_OPENING = re.compile(
    rf"(?:[\W_]|{_YEAR}|中国行政区划|中华人民共和国|中国|出土地点?|[据相]?传[说为]?|据[说称]|(?:出土|发现|发掘|采集|征集)[于自]?"
    r"|出[于自]|[于於](?![都田洪])|[在今现原](?![平阳州]))*"
)
_CLOSING = re.compile(
    rf"(?:[(,;\s]*(?:{_YEAR})|[中内里所])?(?:考古)?(?:出土|发现|发掘|采集|征集).*|[(,;\s]*(?:{_YEAR})\)?$", re.DOTALL
)
_PLACEHOLDER = re.compile(
    r"[\W_]*(?:(?:出土)?(?:地点?)?(?:不详|不明|未详|未知|待考|待查|失载|无考)|暂?无|空|传世品?|[本我]馆(?:旧藏|征集)|(?:[清故]宫)?旧藏|征集|china|unknown|none|null|n/?a)?[\W_]*"
)
_DYNASTY = re.compile("[东西南北]?[商周秦汉魏晋隋唐宋辽金元明清][代朝]?|春秋|战国|三国吴?")
_INSTITUTION = re.compile(
    "(?:历史)?(?:博物[馆院]|文物商店|文管[会所]|(?:文物)?考古研究[所院]|公安)(?![内院工])|.*(?:移交|捐赠|拨交|旧藏)"
)
_ALTERNATIVE = re.compile(r"\s*(?:[、;/]|或者?|以?及|和|与|,?一说)")


@dataclass(frozen=True, slots=True)
class Place:
    path: str = ""
    locality: str = ""  # what is left of the name below the path
    context: str = ""  # the tomb, pit or hoard
    unread: bool = False  # the text is no placeholder, yet it gave nothing, or names a county that is not known

    @property
    def find(self) -> str:
        """The locality and context together, where they single out one find at the path. 洛阳M5 does not."""
        named = self.context.endswith("墓") and not self.context.endswith(("王墓", "侯墓"))
        placed = bool(self.locality) or named or is_site(self.path)
        return self.locality + self.context if self.path and self.context and placed else ""


@lru_cache(maxsize=16384)
def read_place(text: str) -> Place:
    """As much of the place as is certain. Objects from one tomb get equal answers, however the tomb is spelt."""
    text = text.strip()[:_LONGEST]
    key = fold(text)
    opening = _OPENING.match(key)
    start = opening.end() if opening else 0
    if _PLACEHOLDER.fullmatch(key) or _PLACEHOLDER.fullmatch(key, start):
        return Place()
    if closing := _CLOSING.search(key, start):
        text, key = text[: closing.start()], key[: closing.start()]

    for later in in_later_provinces(text[start:]):
        if "/" in (place := read_place(later)).path:
            return place

    reading, found = _best_reading(key, start)
    county = COUNTY.match(key, reading.end) if found is None and reading.path.count("/") < 2 else None
    if county and reading.path and (meant := county_by_sound(county[1], reading.path)):
        return read_place(meant.replace("/", "") + text[county.end() :])
    if found is None and reading.path:
        if _INSTITUTION.match(key, reading.end):
            return Place(unread=True)
        if other := _alternative(key, reading):
            path = shared_path([reading.path, other])
            return Place(path, unread=not path)
    path, end = (found.site.path, found.end) if found else (reading.path, reading.end)
    if found and found.site.context:
        return Place(path, "", found.site.context)
    if not path and (english := english_path(key)):
        return Place(english)

    locality, context = split_context(text[end:], after_site=found is not None)
    if same := same_contexts().get((path, locality + context)):
        return Place(path, "", same)
    if not path:
        return (
            Place("", locality, context, unread=bool(locality) or context.endswith("墓"))
            if context
            else Place(unread=True)
        )
    return Place(path, locality, context, unread=county is not None)


def _best_reading(key: str, start: int) -> tuple[Reading, Found | None]:
    """The reading that a site confirms, else the longest; where several tie, what they have in common."""
    every = readings(key, start)
    reach = max(reading.end for reading in every if reading.sure)
    longest = [reading for reading in every if reading.sure and reading.end == reach]
    least_doubt = min(reading.doubt for reading in longest)
    tied = [reading.path for reading in longest if reading.doubt == least_doubt]
    # 湖北汉阳 is today's district as much as the former county beside it.
    rivals = (other.path for other in every if other.end == reach and other.doubt < least_doubt)
    best = Reading(shared_path([*tied, *(path for path in rivals if city_of(path) == city_of(min(tied)))]), reach)

    for reading in sorted(every, key=lambda reading: (-reading.end, reading.doubt, reading.path)):
        found = find_site(key, reading.end, reading.path) if reading.end >= reach else None
        if found and (reading.path == best.path or reading.end > reach or within(reading.path, best.path)):
            return best, found
    # The site's name may begin with a division's (大足石刻, 郑州商城), or follow its dynasty (唐永泰公主墓).
    for reading in sorted(every, key=lambda reading: (-reading.end, reading.path)):
        found = find_site(key, reading.end, reading.path) if reading.sure and reading.end < reach else None
        if found and _begins_at(key, reading.end, reach, found):
            return best, found
    if not best.path and (dynasty := _DYNASTY.match(key, start)):
        return Reading("", start), find_site(key, dynasty.end(), "")
    return (best if best.path else Reading("", start)), None


def _begins_at(key: str, start: int, reach: int, found: Found) -> bool:
    """Whether the site's name takes in the division that was read from `start` to `reach`."""
    here = find_site(key, start, "")
    return here is not None and here.site.path == found.site.path and found.end >= reach


def _alternative(key: str, first: Reading) -> str:
    """The second of two places that a text offers: 陕西扶风、岐山."""
    joint = _ALTERNATIVE.match(key, first.end)
    if joint is None:
        return ""
    others = [reading for reading in readings(key, joint.end()) if reading.path]
    near = [other for other in others if other.sure or shared_path([other.path, first.path])]
    return max(near, key=lambda other: (other.end, shared_path([other.path, first.path]))).path if near else ""
