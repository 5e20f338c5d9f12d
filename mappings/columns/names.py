"""Looks a bare column name up, in `names.tsv` and then in the profiles."""

import re
from dataclasses import dataclass, field, replace
from functools import cache
from importlib.resources import files

from analyzers.fold import fold
from mappings.columns.meaning import STAFF, Meaning
from mappings.profiles import element_of, find_term, name_key, terms

# English labels that in someone's spreadsheet are as likely to mean something else.
_NOT_BY_LABEL = ("relatedKnowledgeSource", "digitalResourceViewType", "source")


@dataclass
class _Names:
    exact: dict[tuple[str | None, str], Meaning] = field(default_factory=dict)
    patterns: list[tuple[re.Pattern[str], Meaning]] = field(default_factory=list)
    labelled: set[int] = field(default_factory=set)
    words: dict[str, list[str]] = field(default_factory=lambda: {"sensitive": [], "apart": []})


def look_up(name: str, element: str | None = None) -> Meaning | None:
    """The meaning of exactly this name, alone or under a heading of `element`."""
    key, names = name_key(name), _names()
    if element:
        term = find_term(name, element)
        if found := names.exact.get((element, key)):
            return found
        if term and terms()[term].parent == element:
            return Meaning(term)
    found = names.exact.get((None, key))
    if not found and (term := find_term(name)):
        return _standard(term)
    found = found or next((meaning for pattern, meaning in names.patterns if pattern.fullmatch(key)), None)
    if found and id(found) in names.labelled:
        return replace(found, label=re.sub(r"(?<![A-Za-z]) | (?![A-Za-z])", "", " ".join(name.split())))
    return found


def is_sensitive(header: str) -> bool:
    """Whether the header speaks of where an object is stored, what it is worth, or anything else internal."""
    key = name_key(header)
    return any(word in key for word in _names().words["sensitive"])


def is_apart(heading: str) -> bool:
    """Whether the heading is of a person or thing other than the object, such as its donor or its box."""
    key = name_key(heading)
    return any(word in key for word in _names().words["apart"])


def _standard(term: str) -> Meaning:
    return Meaning(term, otherwise=STAFF if term == "digitalResourceLink" else "")


@cache
def _names() -> _Names:
    names = _Names()
    text = files(__package__).joinpath("names.tsv").read_text(encoding="utf-8")
    for line in [line for line in text.splitlines() if not line.startswith("#")][1:]:
        target, rank, written, spellings = line.split("\t")
        options = {key: value for key, _, value in (option.partition("=") for option in written.split())}
        target, _, label = target.removeprefix("@").partition(":")
        implied, _, value = options.get("with", "").partition(":")
        meaning = Meaning(
            target, int(rank or 0), options.get("else", ""), label, implies=(implied, value) if implied else None
        )
        if "labelled" in options:
            names.labelled.add(id(meaning))
        for name in spellings.split("; "):
            if target in names.words:
                names.words[target].append(name_key(name))
            elif name.startswith("~"):
                names.patterns.append((re.compile(fold(name[1:])), meaning))
            else:
                names.exact[element_of(target) if "within" in options else None, name_key(name)] = meaning
    for term in terms().values():
        if term.name not in _NOT_BY_LABEL and not find_term(term.english):
            names.exact.setdefault((None, name_key(term.english)), _standard(term.name))
    return names
