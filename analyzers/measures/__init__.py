"""Sizes, mass, volume and character counts as numbers in base units: centimetres, grams and millilitres."""

import re
from functools import lru_cache

from analyzers.fold import fold
from analyzers.measures.characters import character_count
from analyzers.measures.labels import labelled_measures
from analyzers.measures.phrasing import with_own_labels
from analyzers.measures.plain import plain_measures
from analyzers.measures.quantities import quantities

__all__ = ["read_measures"]

_LONGEST = 600
_ENGLISH = re.compile(r"\bin\b|[a-z]{3}")
_KINDS = {"dimensions": "size", "mass": "mass", "volume": "volume"}


def read_measures(text: str, kind: str = "dimensions") -> dict[str, float]:
    """The measures of the whole object in the text of one element: dimensions, mass, volume or characters.

    Those of its parts and fittings (足高, 木座長, "Diam. of cover") are left out.
    """
    if kind != "characters" and kind not in _KINDS:
        raise ValueError(f"no such kind of measure: {kind!r}")
    # A figure that the limit cuts through would be read as a smaller one.
    return dict(_read(text if len(text) <= _LONGEST else text[:_LONGEST].rstrip("0123456789. "), kind))


@lru_cache(maxsize=16384)
def _read(text: str, kind: str) -> dict[str, float]:
    key = fold(text)
    if kind == "characters":
        count = character_count(key)
        return {} if count is None else {"characters": count}
    if (plain := plain_measures(key, kind)) is not None:
        return plain
    return labelled_measures(list(quantities(with_own_labels(key))), _KINDS[kind], english=bool(_ENGLISH.search(key)))
