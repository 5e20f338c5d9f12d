"""Reads `field:value`."""

from dataclasses import replace

from analyzers.tokens import number_key
from mappings.fields import column_scope
from search.catalogue import View
from search.facets import resolve, values_in_use
from search.query import Phrase, Query, Term, any_of
from search.reading.lexicon import Lexicon
from search.reading.model import Mark, Meaning, Part, PartKind, Pattern
from search.reading.pieces import Found, Sought, in_facets, marks_of, read_exactly
from search.reading.scopes import Scope, scope_named
from search.reading.sounds import sounds_of
from search.reading.syntax import Atom, pattern_of


def scoped(prefixes: tuple[str, ...], pattern: Pattern) -> list[Query]:
    return [Phrase("scoped", tuple(word and prefix + word for word in pattern)) for prefix in prefixes]


def scope_for(view: View, atom: Atom) -> Scope | None:
    scope = scope_named(atom.field)
    if scope and scope.facet and not view.may_use(scope.facet):
        return replace(scope, facet="") if scope.term else None
    return scope


def read_field(view: View, lexicon: Lexicon, atom: Atom) -> Found:
    """A catalogue may have a column of any name, even one that a facet has, so that column is always tried."""
    pattern, column = pattern_of(atom.text), (column_scope(atom.field),)
    scope = scope_for(view, atom)
    if scope is None:
        found = read_exactly(replace(atom, text=f"{atom.field}:{atom.text}"))
        found.query = any_of(found.query, *scoped(column, pattern))
        found.marks.append(Mark(pattern, frozenset(column)))
        return found

    prefixes = (*scope.prefixes, *column)
    queries, marks = scoped(prefixes, pattern), [Mark(pattern, frozenset(prefixes))]
    meanings: tuple[Meaning, ...] = ()
    if None not in pattern and (not atom.quoted or not scope.prefixes):
        meanings = _meanings(view, lexicon, scope.facet, atom.text)
        marks += marks_of(lexicon, meanings)
        if scope.term == "identifier":
            queries.append(Term("numbers", (number_key(atom.text),)))
        if scope.term == "title":
            queries += [Phrase("pinyin", sound) for sound in sounds_of(atom.text)]
            marks += [Mark(sound, sound=True) for sound in sounds_of(atom.text)]
    kind: PartKind = "phrase" if atom.quoted else "term" if meanings else "words"
    part = Part(atom.text, kind, meanings, atom.field, span=(atom.start, atom.end))
    return Found(any_of(*queries, *in_facets(meanings)), [part], [Sought(pattern, meanings, atom.text)], marks)


def _meanings(view: View, lexicon: Lexicon, facet: str, text: str) -> tuple[Meaning, ...]:
    if not facet:
        return ()
    named = [meaning for meaning in lexicon.meanings_of(text) if meaning.facet == facet]
    in_use = values_in_use(view, facet)
    return tuple(named or (Meaning(facet, path) for path in resolve(view, facet, text) if path in in_use))
