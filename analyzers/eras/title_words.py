"""The words that decide whether a title opens with a date."""

from collections.abc import Mapping
from functools import cache

from analyzers.fold import fold
from analyzers.table import read_table


@cache
def title_words() -> Mapping[str, tuple[str, ...]]:
    """Folded, by their role in `title_eras.tsv`."""
    words: dict[str, tuple[str, ...]] = {}
    for row in read_table("title_eras.tsv"):
        words[row["role"]] = words.get(row["role"], ()) + tuple(fold(row["words"]).split())
    return words
