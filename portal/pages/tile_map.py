"""The provinces as equal tiles, shaded by how many results were excavated in each. It draws no border."""

import math
from dataclasses import dataclass

from portal.language import ENGLISH, current_language, local
from portal.pages.labels import objects_label, value_label
from portal.pages.links import Links
from search.facets import FacetTree

SHADES = 4

# Each tile is a province's short name and its letters in GB/T 2260.
_LAYOUT = """
.      .      .      .        .      .      黑龙江HL
.      .      .      内蒙古NM 北京BJ 辽宁LN 吉林JL
新疆XJ 甘肃GS 宁夏NX 山西SX   河北HE 天津TJ .
.      青海QH 陕西SN 河南HA   山东SD 江苏JS .
西藏XZ 四川SC 重庆CQ 湖北HB   安徽AH 浙江ZJ 上海SH
.      云南YN 贵州GZ 湖南HN   江西JX 福建FJ 台湾TW
.      .      广西GX 广东GD   香港HK .      .
.      .      海南HI 澳门MO   .      .      .
"""
TILES = [None if cell == "." else (cell[:-2], cell[-2:]) for cell in _LAYOUT.split()]


@dataclass(frozen=True)
class Tile:
    label: str
    shade: int = 0
    url: str = ""
    title: str = ""
    selected: bool = False


def tiles_of(sites: FacetTree | None, links: Links) -> list[Tile | None]:
    """Row by row, with None for a gap. Empty when no result has a province."""
    found = {
        tile[0]: value
        for value in (sites.values if sites else ())
        for tile in TILES
        if tile and value.value.startswith(tile[0]) and (value.count or value.selected)
    }
    if not found:
        return []
    most = max(value.count for value in found.values())
    english = current_language() == ENGLISH

    def tile_of(name: str, letters: str) -> Tile:
        label = letters if english else local(name)
        if (value := found.get(name)) is None:
            return Tile(label)
        shade = math.ceil(SHADES * math.log1p(value.count) / math.log1p(most)) if value.count else 0
        title = f"{value_label('site', value.value)} · {objects_label(value.count)}"
        return Tile(label, min(shade, SHADES), links.choosing("site", value.value), title, value.selected)

    return [tile and tile_of(*tile) for tile in TILES]
