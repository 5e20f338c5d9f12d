"""Finds the archaeological site, or named tomb, in what follows a division."""

import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from analyzers.fold import fold
from analyzers.places.paths import city_of, within
from analyzers.table import read_table

_NEEDS = {"anywhere": "", "in_city": "city", "in_county": "county"}
# What may stand between a city and a name that is only known there.
_LEAD_IN = re.compile(r"(?:[市城]?[东西南北]{0,2}[郊部]区?|[市城]区|老城|\W)*")
# A township that shares its name with a site, before another of its villages.
_TOWNSHIP = re.compile(r"(?:镇|乡|公社|街道)\w{1,5}[村庄屯]")
_IN_NUMBER = re.compile(r"(?<=\d)\d")
_LONGER_NAME = re.compile("[庄堡沟湾坡岭山河路街]|文化(?!遗址)")


class Site(NamedTuple):
    path: str
    division: str
    also_in: tuple[str, ...]
    needs: str = ""
    context: str = ""  # for the name of a tomb or hoard


class Found(NamedTuple):
    site: Site
    end: int


@cache
def site_names() -> dict[str, list[Site]]:
    """Every name of every site and named context, folded."""
    sites: dict[str, Site] = {}
    names: dict[str, list[Site]] = defaultdict(list)
    for row in read_table("sites.tsv"):
        parent = row["path"].rpartition("/")[0]
        above = sites.get(parent, Site(parent, parent, ()))
        site = sites[row["path"]] = Site(row["path"], above.division, (*above.also_in, *row["also_in"].split()))
        for column, needs in _NEEDS.items():
            for name in row[column].split():
                names[fold(name)].append(site._replace(needs=needs))
    for row in read_table("site_contexts.tsv"):
        site = sites.get(row["path"], Site(row["path"], row["path"], ()))
        for name in row["names"].split():
            names[fold(name)] = [site._replace(context=row["context"])]
    return dict(names)


def is_site(path: str) -> bool:
    return path in _site_paths()


@cache
def _site_paths() -> frozenset[str]:
    return frozenset(row["path"] for row in read_table("sites.tsv"))


@cache
def _by_start() -> dict[str, list[str]]:
    names = defaultdict(list)
    for name in sorted(site_names(), key=len, reverse=True):
        names[name[:2]].append(name)
    return dict(names)


def find_site(key: str, start: int, division: str) -> Found | None:
    """The most exact site in the folded text from `start` on that can lie in `division`.

    With no division the text must begin with the site: what stands before it could be a place abroad.
    """
    found: Found | None = None
    position = last_end = start
    while position < len(key) - 1:
        adjoining = _LEAD_IN.fullmatch(key, last_end, position) is not None
        here = _site_at(key, position, division, adjoining=adjoining or found is not None)
        if here is None:
            if not division:
                break
            position += 1
            continue
        position = last_end = here.end
        # A wider name after a narrower one adds nothing: 小屯殷墟.
        wider = found is not None and not here.site.context and within(found.site.path, here.site.path)
        if found is not None and here.site.path == here.site.division and within(found.site.path, here.site.path):
            here = Found(found.site._replace(context=here.site.context), here.end)
        found = Found(found.site, here.end) if found and wider else here
        if not city_of(division):
            division = found.site.division
    return found


def _site_at(key: str, position: int, division: str, *, adjoining: bool) -> Found | None:
    for name in _by_start().get(key[position : position + 2], ()):
        end = position + len(name)
        if not key.startswith(name, position) or _TOWNSHIP.match(key, end) or _IN_NUMBER.match(key, end):
            continue
        fitting = [site for site in site_names()[name] if _fits(site, division, adjoining=adjoining)]
        if fitting and not (_LONGER_NAME.match(key, end) and (fitting[0].needs or key[end] == "文")):
            # 周原 is a node of two counties and of their city: take the one that the text names.
            return Found(min(fitting, key=lambda site: (site.division != division, site.path.count("/"))), end)
    return None


def _fits(site: Site, division: str, *, adjoining: bool) -> bool:
    city = city_of(site.division) or site.division
    if not site.needs:
        return within(site.path, division) or city_of(division) == city
    if city_of(division) != city:
        return False
    if division != city:
        return division == site.division or division.rpartition("/")[2] in site.also_in
    return site.division == city or (site.needs == "city" and adjoining)


@cache
def same_contexts() -> dict[tuple[str, str], str]:
    """The one context that a site's path and another reading stand for."""
    rows = read_table("site_contexts.tsv")
    return {(row["path"], same.strip("-")): row["context"] for row in rows for same in row["same"].split()}
