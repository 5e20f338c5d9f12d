"""Puts the readings of a query's pieces together."""

from dataclasses import replace

from analyzers.tokens import is_han, number_key, words
from search.catalogue import View
from search.errors import BadQuestion
from search.query import EVERYTHING, NOTHING, And, Boost, Not, Or, Phrase, Query, Term, any_of
from search.reading.centuries import century_in
from search.reading.compose import quoted
from search.reading.fielded import read_field, scope_for
from search.reading.lexicon import Lexicon, is_latin, key_of, lexicon_of
from search.reading.model import Mark, Part, Reading
from search.reading.pieces import Found, joined, read_exactly, read_words
from search.reading.ranking import VERBATIM, part_boosts, sound_boost, whole_boosts
from search.reading.sounds import read_sound, sounds_of
from search.reading.syntax import Atom, glued, parse, pattern_of, plain
from search.reading.verbatim import holders

MOST_EXPANDED = 12  # pieces; in a longer query each is sought only as it stands
# A staff search doubles these, and filters and boosts add to them. Elasticsearch refuses 1,024.
MOST_CLAUSES = 300


def read_query(view: View, text: str) -> Reading:
    """Blank text matches everything, and text with nothing to seek matches nothing."""
    if not text.strip():
        return Reading(EVERYTHING)
    if not words(text):
        return Reading(NOTHING)
    return view.cached(("reading", text), lambda: _read(view, text))


def _read(view: View, text: str) -> Reading:
    atoms = parse(text)
    # Quotes and OR only ever widen the phrase. These signs may lose it, so it is looked for with them.
    loses = None in pattern_of(text) or any(atom.excluded or (atom.field and scope_for(view, atom)) for atom in atoms)
    verbatim = holders(view, text) if loses else None
    if not atoms or (all(atom.excluded for atom in atoms) and (verbatim or words(text)[0].isdigit())):
        return _reading(view, text, plain(text), None)
    reading = _reading(view, text, atoms, verbatim)
    if _clauses(reading.match) > MOST_CLAUSES and (verbatim or not loses):
        return _reading(view, text, [Atom(" ".join(atom.text for atom in plain(text)), 0, len(text), True)], None)
    refuse_too_large(reading.match)
    return reading


def refuse_too_large(query: Query) -> None:
    if _clauses(query) > MOST_CLAUSES:
        raise BadQuestion("too_many_terms", "The query has too many words, fields or unknown characters. Use fewer.")


def _reading(view: View, text: str, atoms: list[Atom], verbatim: Query | None) -> Reading:
    lexicon = lexicon_of(view)
    atoms = glued(text, atoms, lambda name: _is_listed(lexicon, name))
    latin = not any(is_han(token[0]) for atom in atoms if not atom.excluded for token in words(atom.text))
    simple = all(atom.plain and not atom.alternative for atom in atoms)
    pieces = [_read_atom(view, lexicon, atom, len(atoms), latin and not (simple and len(atoms) == 1)) for atom in atoms]
    _pass_over_filler(lexicon, atoms, pieces)
    kept = [(atom, piece) for atom, piece in zip(atoms, pieces, strict=True) if piece.query != EVERYTHING]
    wanted = [(atom, piece) for atom, piece in kept if not atom.excluded]
    found = Found(
        joined([Not(p.query) if a.excluded else p.query for a, p in kept], [a.alternative for a, _ in kept]),
        [part for atom, piece in zip(atoms, pieces, strict=True) for part in _with_signs(atom, piece.parts)],
        [sought for _, piece in wanted for sought in piece.sought],
        [mark for _, piece in wanted for mark in piece.marks],
    )

    # What is ranked as one phrase: all that was typed, or the one piece that a query with syntax asks for.
    whole, pattern, titles = text, tuple[str | None, ...](words(text)), True
    if len(wanted) == 1 and not verbatim and not (simple and len(atoms) > 1) and wanted[0][1].sought:
        atom, piece = wanted[0]
        whole, pattern = piece.sought[0].text, piece.sought[0].pattern
        scope = scope_for(view, atom) if atom.field else None
        titles = not scope or scope.term in ("title", "identifier")
    elif len(wanted) > 1:
        found.marks.append(Mark(pattern))
    boosts = _widen(lexicon, text, found, several=len(atoms) > 1) if simple else []
    if verbatim:
        found.query = any_of(found.query, verbatim)
        found.marks.append(Mark(pattern))
        boosts.append(Boost(verbatim, VERBATIM))
    if verbatim or (wanted and (len(wanted) == 1 or not any(atom.excluded or atom.field for atom in atoms))):
        boosts += whole_boosts(found.query, whole, pattern, titles=titles)
    optional = any(part.alternative for part in found.parts) or len(found.sought) > len(wanted)
    boosts += part_boosts(found.sought, pattern, optional=optional)
    wider = simple and (len(found.parts) > 1 or found.parts[0].kind != "words" or found.parts[0].years)
    marks = tuple(dict.fromkeys(found.marks))
    return Reading(found.query, tuple(boosts), tuple(found.parts), quoted(text) if wider else None, marks)


def _read_atom(view: View, lexicon: Lexicon, atom: Atom, among: int, by_sound: bool) -> Found:
    if atom.field:
        return read_field(view, lexicon, atom)
    if atom.quoted or among > MOST_EXPANDED:
        return read_exactly(atom)
    found = read_words(lexicon, atom)
    # Among other words, one syllable is more likely English (long, pan, fan), and is in too many titles to tell.
    sounds = sounds_of(atom.text) if by_sound and not found.parts[0].meanings else []
    if sounds and len(sounds[0]) > 1 and (heard := read_sound(lexicon, atom.text, (atom.start, atom.end))):
        _add(found, heard)
    return found


def _widen(lexicon: Lexicon, text: str, found: Found, *, several: bool) -> list[Boost]:
    """Plain words may together be one number, or the sound of one title."""
    if several and any(token.isdigit() for token in words(text)):
        found.query = any_of(found.query, Term("numbers", (number_key(text),)))
    understood = all(part.kind in ("term", "filler") for part in found.parts)
    heard = read_sound(lexicon, text.strip(), (0, len(text)))
    if not heard:
        return []
    # xi, zhou and gui are English names too, but xi zhou gui is better told as two names than as three.
    if understood and not (heard.parts[0].meanings and len(heard.parts) < len(found.parts)):
        heard.parts = found.parts
    _add(found, heard)
    return [sound_boost(found.parts[0].meanings)] if len(found.parts) == 1 and found.parts[0].meanings else []


def _add(found: Found, heard: Found) -> None:
    found.query, found.parts = any_of(found.query, heard.query), heard.parts
    found.sought += [sought for sought in heard.sought if sought not in found.sought]
    found.marks += heard.marks


def _pass_over_filler(lexicon: Lexicon, atoms: list[Atom], pieces: list[Found]) -> None:
    """Filler between spaces is dropped where the query names something: 陕西 出土 青铜器, jade from the Han."""
    if not any(part.meanings for a, piece in zip(atoms, pieces, strict=True) if not a.excluded for part in piece.parts):
        return
    for at, atom in enumerate(atoms):
        key = key_of(words(atom.text))
        alone = not any(other.alternative for other in atoms[at : at + 2])
        if not atom.plain or not alone or key in lexicon.written.meanings:
            continue
        role = lexicon.written.roles.get(key, "")
        beside = [piece.parts[0].meanings for piece in pieces[max(at - 1, 0) : at + 2 : 2]]
        if role == "or" and 0 < at < len(atoms) - 1 and all(beside):
            atoms[at + 1] = replace(atoms[at + 1], alternative=True)
        elif role != "filler" and not (role == "beside" and (len(key) > 1 or is_latin(key[0]))):
            continue
        pieces[at] = Found(EVERYTHING, [Part(atom.text, "filler", span=(atom.start, atom.end))])


def _with_signs(atom: Atom, parts: list[Part]) -> list[Part]:
    """A piece that is excluded or an alternative is so as a whole, and is shown as a whole."""
    if not (atom.excluded or atom.alternative):
        return parts
    part = parts[0] if len(parts) == 1 else Part(atom.text, "term", tuple(m for p in parts for m in p.meanings))
    return [replace(part, excluded=atom.excluded, alternative=atom.alternative, span=(atom.start, atom.end))]


def _is_listed(lexicon: Lexicon, name: str) -> bool:
    key = key_of(words(name))
    return key in lexicon.written.meanings or key in lexicon.written.roles or bool(century_in(name))


def _clauses(query: Query) -> int:
    if isinstance(query, And | Or):
        return sum(map(_clauses, query.parts))
    if isinstance(query, Not):
        return _clauses(query.part)
    return len(query.words) if isinstance(query, Phrase) and None in query.words else 1
