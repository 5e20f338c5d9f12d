"""Loads the thesaurus from `tables/vocabulary`, and looks its words up."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from analyzers.fold import fold
from analyzers.nodes import Node
from analyzers.table import read_table
from analyzers.tokens import words

FACETS = (
    *("category", "shape", "material", "script", "ornament", "technique"),
    *("subject", "level", "completeness", "priority"),
)

_MARKS = "+~?"
_INHERITED = ("category", "material", "title", "unless")


@dataclass(frozen=True, slots=True, eq=False)
class Term:
    """A node, with what it implies. `category` and `material` are paths in those facets, or empty."""

    node: Node
    path: str
    category: str
    category_yields: bool  # the material's category comes first: a bronze 戈 is 铜器
    material: str
    usual_material: str  # what the shape is made of when its name does not say: a 卣 is bronze
    title: str  # what the rest of such an object's title tells: its "content", a "name", or (empty) its making
    unless: tuple[str, ...]  # materials with which the word means something else
    among: tuple[str, ...]  # the categories that a wide one stands for


class Word(NamedTuple):
    """One spelling of a term."""

    term: Term
    text: str
    in_titles: bool  # not marked ~
    weak: bool  # marked ?: in a title it counts only with support from its neighbours


class _Tree(NamedTuple):
    terms: dict[str, Term]
    chinese: dict[str, Word]
    english: dict[str, Word]


def nodes(facet: str) -> Sequence[Node]:
    """Every node of the facet, parents first. A facet that the thesaurus does not hold has none."""
    return [term.node for term in terms(facet).values()] if facet in FACETS else []


def terms(facet: str) -> Mapping[str, Term]:
    """The facet's terms by path."""
    return _tree(facet).terms


def chinese_words(facet: str) -> Mapping[str, Word]:
    """The facet's Chinese words by `chinese_key`."""
    return _tree(facet).chinese


def english_words(facet: str) -> Mapping[str, Word]:
    """The facet's English words by `english_key`."""
    return _tree(facet).english


def chinese_key(text: str) -> str:
    return "".join(words(text))


def english_key(text: str) -> str:
    return " ".join(map(singular, words(text)))


def singular(word: str) -> str:
    """Near enough for a key, since both sides of a look-up pass through it."""
    if word.endswith(("shes", "ches", "sses", "oxes", "ixes")):
        return word[:-2]
    if word.endswith("ies") and len(word) > 5:
        return word[:-3] + "y"
    return word[:-1] if len(word) > 3 and word.endswith("s") and not word.endswith("ss") else word


@lru_cache(maxsize=4096)
def nearest(facet: str, path: str) -> Term | None:
    """The term of a path, or the lowest term above a value that the thesaurus lacks."""
    known = terms(facet)
    while path and path not in known:
        path = path.rpartition("/")[0]
    return known.get(path)


def as_written(path: str, text: str) -> str:
    """The fold merges 鐘, a bell, with 鍾, a jar; the shape follows the character that was written."""
    if path not in ("乐器/钟", "酒器/锺"):
        return path
    return "酒器/锺" if re.search("[锺鍾][^钟鐘]*$", text) else "乐器/钟"


def under(path: str, *broader: str) -> bool:
    return path in broader or path.startswith(_prefixes(broader))


@lru_cache(maxsize=4096)
def _prefixes(paths: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(path + "/" for path in paths)


def deepest(paths: Iterable[str]) -> tuple[str, ...]:
    """The paths in order, less repeats and those that another one lies below."""
    unique = tuple(dict.fromkeys(paths))
    if len(unique) < 2:
        return unique
    above = {path[:at] for path in unique for at, char in enumerate(path) if char == "/"}
    return tuple(path for path in unique if path not in above)


@cache
def role_words(role: str) -> frozenset[str]:
    """The folded words that play one part in titles."""
    (listed,) = (row["words"] for row in read_table("vocabulary/title-words.tsv") if row["role"] == role)
    return frozenset(fold(listed).split())


@cache
def _rows(facet: str) -> dict[str, dict[str, str]]:
    """The table's rows by path, each with the cells that it inherits. A cell of `-` inherits nothing."""
    rows: dict[str, dict[str, str]] = {}
    above: list[str] = []
    for row in read_table(f"vocabulary/{facet}.tsv"):
        depth = (len(row["term"]) - len(row["term"].lstrip())) // 2
        above[depth:] = [row["term"].strip().lstrip(_MARKS)]
        parent = rows.get("/".join(above[:-1]), {})
        for column in _INHERITED:
            row[column] = (row.get(column) or parent.get(column, "")).strip("-")
        rows["/".join(above)] = row
    return rows


@cache
def _paths_by_name(facet: str) -> dict[str, str]:
    return {"": ""} | {path.rpartition("/")[2]: path for path in _rows(facet)}


@cache
def _tree(facet: str) -> _Tree:
    tree = _Tree({}, {}, {})
    categories, materials = _paths_by_name("category"), _paths_by_name("material")
    own_paths = _paths_by_name(facet)
    for path, row in _rows(facet).items():
        name, synonyms, english = row["term"].strip(), row["synonyms"].split(), row["english"].split(";")
        term = tree.terms[path] = Term(
            node=Node(path, _shown(synonyms), _shown(english), also_under=own_paths[row.get("also_under", "")]),
            path=path,
            category=categories[row["category"].lstrip("?")],
            category_yields=row["category"].startswith("?"),
            material="" if row["material"].startswith("?") else materials[row["material"]],
            usual_material=materials[row["material"][1:]] if row["material"].startswith("?") else "",
            title=row["title"],
            unless=tuple(materials[material] for material in row["unless"].split()),
            among=tuple(categories[category] for category in row.get("among", "").split()),
        )
        for marked in (name, *synonyms):
            tree.chinese.setdefault(chinese_key(marked), _word(term, marked))
        for marked in filter(None, english):
            tree.english.setdefault(english_key(marked), _word(term, marked))
    return tree


def _shown(marked: Iterable[str]) -> tuple[str, ...]:
    return tuple(word.lstrip(_MARKS) for word in marked if word and not word.startswith("+"))


def _word(term: Term, marked: str) -> Word:
    text = marked.lstrip(_MARKS)
    marks = marked[: len(marked) - len(text)]
    return Word(term, text, in_titles="~" not in marks, weak="?" in marks)
