"""Finds every way to read the start of a text as a run of province, city and county."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from analyzers.fold import fold
from analyzers.places.paths import city_of, province_of, within
from analyzers.places.short_names import short_name
from analyzers.table import read_table

_CARVED_OUT_OF = {"重庆市": "四川省", "海南省": "广东省"}
_LONGEST_RUN = 4
_GAP = re.compile(r"[\s,、·・/>\-—]*")
_RANK = re.compile("省|自治[区州县]|地区|专区|市辖区|市(?![中南北]区)|县|区")
# What makes a short name part of a longer name: 南京路, 中山王墓, 凤凰山, 永泰公主.
_NEVER_BEFORE = re.compile("[东西南北中]?(?:路|大道|大街)|街(?!道)|公园|流域|山脉|长?公主")
_NOT_ALONE_BEFORE = re.compile(
    r"(?:郡?王|[侯君国村镇乡寺庙门山岭岗坡沟湾河湖])(?:$|遗址|窖藏|[汉唐楚]?墓|陵|[m\d一二三四五六七八九十]+号?)|[村镇乡国]|遗址"
)


class Name(NamedTuple):
    path: str
    needs: str = ""  # "province" or "city": the level that must precede it
    short: bool = False
    former: bool = False
    urban: bool = False  # a district with a name that any city may have had


class Reading(NamedTuple):
    path: str
    end: int
    doubt: int = 0  # among readings of one length the least doubtful wins
    sure: bool = True  # False when only a site that follows can confirm it


@cache
def division_names() -> dict[str, list[Name]]:
    """Every name of every division, folded."""
    aliases = [(row["path"], name) for row in read_table("place_aliases.tsv") for name in row["names"].split()]
    overridden = {(province_of(path), name) for path, name in aliases}
    words = {row["name"]: row["needs"] for row in read_table("place_words.tsv")}
    names: dict[str, list[Name]] = defaultdict(list)

    def add(name: str, path: str, needs: str, *, former: bool) -> None:
        generic = name.endswith("区") and (len(name) == 2 or "郊" in name)
        names[fold(name)].append(Name(path, "city" if generic else "", False, former, generic or needs == "city"))
        short = short_name(name)
        if short and not re.search("^市|郊", short) and words.get(short) != "never":
            names[fold(short)].append(Name(path, needs if needs == "city" else words.get(short, needs), True, former))
        if short and "自治" in name:
            names[fold(short + name[-1])].append(Name(path))

    for row in read_table("divisions.tsv"):
        path = row["path"]
        add(path.rpartition("/")[2], path, row["needs"], former=False)
        for name in row["former"].split():
            if (province_of(path), name) not in overridden:
                add(name, path, "city" if re.search("[^地]区$", name) else "province", former=True)
    for path, name in aliases:
        if short_name(name) or name.endswith("县"):
            add(name, path, "province", former=True)
        else:
            names[fold(name)].append(Name(path, short=True))
    return dict(names)


@cache
def _lengths() -> dict[str, list[int]]:
    lengths = defaultdict(set)
    for name in division_names():
        lengths[name[:2]].add(len(name))
    return {start: sorted(found) for start, found in lengths.items()}


def readings(key: str, start: int = 0) -> list[Reading]:
    """Each run of divisions that begins at `start` of the folded text, the empty run included."""
    found = latest = [Reading("", start)]
    for _ in range(_LONGEST_RUN):
        latest = list({longer for reading in latest for longer in _extend(key, reading)})
        found = found + latest
    return found


def _extend(key: str, before: Reading) -> Iterator[Reading]:
    start = _skip(_GAP, key, before.end)
    for length in _lengths().get(key[start : start + 2], ()):
        end = start + length
        if end > len(key):
            break
        for name in division_names().get(key[start:end], ()):
            outside = not within(name.path, before.path)
            if outside and ("、" in key[before.end : start] or not _has_moved(name, before.path)):
                continue
            if name.short and _NEVER_BEFORE.match(key, end):
                continue
            if name.short and (name.former or name.path == before.path) and key.startswith(("镇", "乡"), end):
                continue  # a township that keeps the name of a former county
            ranked = _skip(_RANK, key, end) if name.short else end
            if before.path:
                # Two names that agree confirm each other.
                sure = name.needs != "city" or bool(city_of(before.path))
            else:
                sure = not name.needs and not (name.short and "/" in name.path and _NOT_ALONE_BEFORE.match(key, end))
            doubt = 4 * name.short + 3 * name.former + 10 * outside + name.short * name.path.count("/")
            yield Reading(name.path, ranked, before.doubt + doubt, sure)


def _has_moved(name: Name, above: str) -> bool:
    """Whether the division may once have lain in `above`. A county's full name outweighs the city before it."""
    province = province_of(name.path)
    if _CARVED_OUT_OF.get(province) == province_of(above):
        return "/" not in above or not name.short
    return province == province_of(above) and not (name.short or name.urban or within(above, name.path))


def _skip(pattern: re.Pattern[str], key: str, start: int) -> int:
    match = pattern.match(key, start)
    return match.end() if match else start
