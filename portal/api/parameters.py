"""The API's parameters, described in Chinese and English from the declarations that they follow from."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from mappings.facets import NOT_RECORDED, facets_for
from mappings.fields import MEASURES, SORTS
from portal.api import cursor
from search.question import (
    DEEPEST_RESULT,
    FARTHEST_YEAR,
    LARGEST_PAGE,
    LONGEST_TEXT,
    MOST_FACET_VALUES,
    MOST_FILTERS,
    Question,
)

Schema = dict[str, Any]


class Size(NamedTuple):
    default: int
    most: int


RELATED_SIZE = Size(20, 100)
SUGGEST_SIZE = Size(10, 20)


@dataclass(frozen=True)
class Parameter:
    name: str
    schema: Schema
    chinese: str
    english: str
    place: str = "query"
    follows: bool = False  # the twin of the one before it, with which it shares a row on the page


_TEXT: Schema = {"type": "string", "maxLength": LONGEST_TEXT}
_SEGMENT: Schema = {"type": "string", "pattern": r"^[^/#?%\\]+$"}

ID = (
    Parameter("collection", _SEGMENT, "id 中斜线之前的部分。", "The part of the id before its slash.", "path"),
    Parameter("key", _SEGMENT, "id 中斜线之后的部分。", "The part of the id after its slash.", "path"),
)
LANGUAGE = Parameter(
    "lang",
    {"type": "string", "examples": ["zh-Hans", "zh-Hant", "en"]},
    "理由所用的语言：zh-Hans、zh-Hant 或 en。默认依 Accept-Language。",
    "The language of the reasons: zh-Hans, zh-Hant or en. By default, Accept-Language decides.",
)
TYPED = Parameter("q", _TEXT, "已输入的文字或拼音。", "What has been typed so far, in characters or pinyin.")


def _whole(least: int, most: int, default: int | None = None) -> Schema:
    return {"type": "integer", "minimum": least, "maximum": most} | ({} if default is None else {"default": default})


def size_parameter(size: Size) -> Parameter:
    return Parameter("size", _whole(1, size.most, size.default), "最多返回的条数。", "The most items to return.")


def search_parameters() -> list[Parameter]:
    year = _whole(-FARTHEST_YEAR, FARTHEST_YEAR)
    names = "|".join(facet.name for facet in facets_for(staff=False))
    return [
        Parameter(
            "q", _TEXT, "检索词，写法与检索框相同，繁简均可。", "The query, as in the search box, in either script."
        ),
        Parameter(
            "page",
            _whole(1, 10**9, Question.page),
            f"页码。翻页止于第 {DEEPEST_RESULT:,} 条，更多请用 cursor。",
            f"Pages end at result {DEEPEST_RESULT:,}; a cursor goes further.",
        ),
        Parameter("size", _whole(0, LARGEST_PAGE, Question.size), "每页条数。", "Items on a page."),
        Parameter(
            "sort",
            {"type": "string", "enum": list(SORTS), "default": Question.sort},
            "排序方式，负号表示倒序。",
            "The order. A minus sign reverses it.",
        ),
        Parameter(
            "cursor",
            {"type": "string", "pattern": cursor.PATTERN},
            f"遍历全部结果：先传 {cursor.START}，再传上一次的 next_cursor。不可与 page、sort 同用。",
            f"Walks the whole result: give {cursor.START}, then each answer's next_cursor. Not with page or sort.",
        ),
        Parameter(
            "facets",
            {"type": "string", "pattern": f"^(none|({names})(,({names}))*)$"},
            "要统计的分面，以逗号分隔，或 none。默认全部；用 cursor 时默认不统计。",
            "The facets to count, parted by commas, or none. By default all, and none with a cursor.",
        ),
        Parameter(
            "facet_size",
            _whole(1, MOST_FACET_VALUES, Question.facet_size),
            "分面每一层最多列出的值。",
            "The most values listed at each level of a facet.",
        ),
        Parameter("year_from", year, "起始年，公元前为负数。", "The first year. Years BCE are negative."),
        Parameter("year_to", year, "截止年，公元前为负数。", "The last year. Years BCE are negative."),
        *_filters(),
        *_bounds(),
    ]


def _filters() -> list[Parameter]:
    values: Schema = {"type": "array", "items": _TEXT, "maxItems": MOST_FILTERS}
    return [
        parameter
        for facet in facets_for(staff=False)
        for parameter in (
            Parameter(
                facet.name,
                values,
                f"{facet.label}：选取或排除。",
                f"{facet.english}: a path, a name, or {NOT_RECORDED} for not recorded.",
            ),
            Parameter(f"not_{facet.name}", values, "", f"{facet.english}: values to leave out.", follows=True),
        )
    ]


def _bounds() -> list[Parameter]:
    number: Schema = {"type": "number"}
    found = []
    for name, (unit, chinese, english) in MEASURES.items():
        chinese, english = chinese + (unit and f"（{unit}）"), english + (unit and f" in {unit}")
        found += [
            Parameter(f"{name}_from", number, f"{chinese}的范围，含端点。", f"{english}, ends included."),
            Parameter(f"{name}_to", number, "", f"{english}, at most.", follows=True),
        ]
    return found
