"""The fields of a search document, from which both engines' schemas follow."""

import zlib
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from analyzers.fold import fold
from mappings.facets import FACETS

# Raise FORMAT when the fields or the stored record change, and ANALYSIS when the same record would give other tokens
# or facets. `jinshi reindex` is the migration for both.
FORMAT = 1
ANALYSIS = 1

# The most unknown characters in a row that a phrase may hold. Values of one field stand further apart than this.
LONGEST_GAP = 6

SET_SEPARATOR = "|"


class Kind(Enum):
    TEXT = auto()  # values of tokens parted by spaces, matched as phrases
    KEYWORD = auto()  # whole terms, matched
    COUNTED = auto()  # exactly one term, counted and matched
    ORDER = auto()  # exactly one term, sorted by
    INTEGER = auto()  # matched by range, and sorted by
    DECIMAL = auto()
    STORED = auto()


@dataclass(frozen=True)
class Field:
    name: str
    kind: Kind
    staff: bool = False


# Name, base unit, and labels in Chinese and English.
MEASURES = {
    "height": ("cm", "高", "Height"),
    "length": ("cm", "长", "Length"),
    "width": ("cm", "宽", "Width"),
    "thickness": ("cm", "厚", "Thickness"),
    "diameter": ("cm", "直径", "Diameter"),
    "mouth_diameter": ("cm", "口径", "Mouth diameter"),
    "belly_diameter": ("cm", "腹径", "Belly diameter"),
    "base_diameter": ("cm", "底径", "Base diameter"),
    "mass": ("g", "质量", "Mass"),
    "volume": ("ml", "容积", "Volume"),
    "characters": ("", "字数", "Characters"),
}

# The `sort` parameter's values and their fields. Each holds its own tie-break, and ascends with blanks last.
# Relevance uses its field only when there are no words to rank by.
SORTS = {
    "relevance": "sort_browse",
    "date": "sort_earliest",
    "-date": "sort_latest",
    "name": "sort_name",
    "number": "sort_number",
    "size": "sort_smallest",
    "-size": "sort_largest",
}

# What a staff search of a public field also looks in.
PRIVATE_TWINS = {name: f"private_{name}" for name in ("text", "scoped", "numbers", "doubts")}

FIELDS = {
    field.name: field
    for field in (
        Field("record", Kind.STORED),
        Field("id", Kind.KEYWORD),
        Field("build", Kind.KEYWORD),
        Field("only_for", Kind.KEYWORD),  # staff or public; empty when the document serves both
        Field("position", Kind.INTEGER),  # in its collection, as read
        Field("serial", Kind.INTEGER),  # a hash of the id: an order that a new build does not disturb
        Field("modified", Kind.INTEGER),  # seconds since 1970
        Field("prior", Kind.DECIMAL),  # orders records that match equally well
        Field("text", Kind.TEXT),  # every searchable value, folded
        Field("text_written", Kind.TEXT),  # the same, with Han characters as written
        Field("titles", Kind.TEXT),
        Field("titles_written", Kind.TEXT),
        Field("pinyin", Kind.TEXT),  # one syllable for each token of `titles`
        Field("scoped", Kind.TEXT),  # `text` again, each token behind the `scope` of its term or column
        Field("whole_title", Kind.KEYWORD),  # the record's title, by `whole_key` and exactly as typed
        Field("doubts", Kind.KEYWORD),  # where a value has a question mark of its own
        Field("numbers", Kind.KEYWORD),  # by `number_key`
        Field("related", Kind.KEYWORD),  # what related works are found by
        Field("private_text", Kind.TEXT, staff=True),
        Field("private_scoped", Kind.TEXT, staff=True),
        Field("private_numbers", Kind.KEYWORD, staff=True),
        Field("private_doubts", Kind.KEYWORD, staff=True),
        Field("year_first", Kind.INTEGER),
        Field("year_last", Kind.INTEGER),
        Field("spans_set", Kind.COUNTED),
        *(Field(name, Kind.DECIMAL) for name in MEASURES),
        *(Field(name, Kind.ORDER if sort in ("name", "number") else Kind.INTEGER) for sort, name in SORTS.items()),
        *(Field(facet.name, Kind.KEYWORD, facet.staff) for facet in FACETS.values()),
        *(Field(facet.set_field, Kind.COUNTED, facet.staff) for facet in FACETS.values()),
    )
}


@lru_cache(maxsize=4096)
def scope(term: str) -> str:
    """The prefix of a term's tokens in `scoped`. One field serves every term, so a new standard adds none."""
    return f"{zlib.crc32(term.encode()):x}:"


def column_scope(header: str) -> str:
    """The prefix in `scoped` for a column that no term fits."""
    return scope("column " + fold(header).strip())


def whole_key(tokens: list[str] | tuple[str, ...], *, written: bool = False) -> str:
    """A term of `whole_title`, from `words` or, with `written`, from `written_words`."""
    return ("=" if written else "") + "".join(tokens)[:200]
