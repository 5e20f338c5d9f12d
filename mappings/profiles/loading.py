"""Turns profile files into terms and profiles."""

import tomllib
from collections.abc import Iterable
from dataclasses import replace
from importlib.resources.abc import Traversable
from typing import Annotated

import msgspec

from mappings.profiles.model import Kind, Obligation, Profile, Term, Use

NAMESPACE = "http://www.sach.gov.cn/core/terms/"


class _Entry(msgspec.Struct, forbid_unknown_fields=True):
    """A term's line in a profile file. The one with `english` defines the term; others say how a standard differs."""

    label: str = ""
    english: str = ""
    name: str = ""
    uri: str = ""
    kind: Kind = "text"
    is_list: bool = msgspec.field(default=False, name="list")
    keys: tuple[str, ...] = ()
    alone: str = ""
    also: tuple[str, ...] = ()
    obligation: Obligation | None = None
    repeatable: bool = True
    schemes: tuple[str, ...] = ()
    values: tuple[str, ...] = ()
    accepted: tuple[str, ...] = ()


class _File(msgspec.Struct, forbid_unknown_fields=True):
    label: str
    english: str
    tree: dict[str, list[str]]
    terms: dict[str, _Entry] = {}
    standard: str = ""
    rank: Annotated[int, msgspec.Meta(ge=0)] = 100
    categories: tuple[str, ...] = ()
    obligation: Obligation = "optional"


def load(sources: Iterable[Traversable]) -> tuple[dict[str, Term], dict[str, Profile]]:
    """All terms, each element before its refinements, and the profiles by name."""
    read = {source.name.removesuffix(".toml"): _read(source) for source in sources}
    files = dict(sorted(read.items(), key=lambda item: (item[1].rank, item[0])))
    definitions: dict[str, _Entry] = {}
    tree: dict[str, dict[str, None]] = {}
    for name, file in files.items():
        for term, entry in file.terms.items():
            if entry.english and (definitions.setdefault(term, entry) is not entry or not entry.label):
                raise ValueError(f"{name}.toml: {term} must be defined once, with `label` and `english`")
        for element, refinements in file.tree.items():
            tree.setdefault(element, {}).update(dict.fromkeys(refinements))
    terms: dict[str, Term] = {}
    for element, children in tree.items():
        for term in (element, *children):
            if term in terms or term not in definitions:
                raise ValueError(f"profiles: {term} needs one definition and one place in the tree")
            entries = [file.terms[term] for file in files.values() if term in file.terms]
            terms[term] = _term(term, None if term == element else element, definitions[term], entries)
    for name, file in files.items():
        if strays := file.terms.keys() - terms.keys():
            raise ValueError(f"{name}.toml: {', '.join(sorted(strays))} is in no tree")
    return terms, {name: _profile(name, file, terms, definitions) for name, file in files.items()}


def _read(source: Traversable) -> _File:
    try:
        return msgspec.convert(tomllib.loads(source.read_text(encoding="utf-8")), _File)
    except (tomllib.TOMLDecodeError, msgspec.ValidationError) as error:
        raise ValueError(f"{source.name}: {error}") from error


def _term(name: str, parent: str | None, own: _Entry, entries: list[_Entry]) -> Term:
    aliases = [name, own.alone, *(alias for entry in entries for alias in (entry.label, entry.name, *entry.also))]
    return Term(
        name=name,
        uri=own.uri or NAMESPACE + (own.name or name),
        parent=parent,
        label=own.label,
        english=own.english,
        kind=own.kind,
        is_list=own.is_list,
        keys=own.keys,
        heading=own.alone or own.label,
        aliases=tuple(dict.fromkeys(filter(None, aliases))),
    )


def _profile(name: str, file: _File, terms: dict[str, Term], definitions: dict[str, _Entry]) -> Profile:
    def use(term: str, default: Obligation) -> Use:
        base, own = definitions[term], file.terms.get(term, _Entry())
        return Use(
            term=term,
            name=own.name or term,
            uri=own.uri or NAMESPACE + (own.name or term),
            label=own.label or base.label,
            obligation=own.obligation or base.obligation or default,
            repeatable=own.repeatable and base.repeatable,
            schemes=own.schemes or base.schemes,
            values=own.values or base.values,
            accepted=own.accepted if own.values else base.accepted,
        )

    elements = tuple(
        replace(use(element, file.obligation), refinements=tuple(use(term, file.obligation) for term in refinements))
        for element, refinements in file.tree.items()
    )
    uses = {each.term: each for element in elements for each in (element, *element.refinements)}
    for term in terms.values():
        uses.setdefault(term.name, replace(use(term.name, "optional"), uri=term.uri, obligation="optional"))
    return Profile(name, file.label, file.english, file.standard, file.categories, elements, uses)
