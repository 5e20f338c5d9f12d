"""Understands a row of headers together: the mapping file's word first, then what neighbours tell."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from mappings.columns.dressing import MEASURED
from mappings.columns.headers import JOINER, recognise, split_marks
from mappings.columns.meaning import IGNORE, STAFF, UNIT, UNKNOWN, Meaning, Overrides
from mappings.columns.names import look_up
from mappings.profiles import element_of, find_term, name_key, terms


def understand(headers: Sequence[str], overrides: Overrides) -> dict[str, Meaning]:
    trusted = _record_headings(headers)
    meanings = {header: recognise(header, trusted=header.rpartition(JOINER)[0] in trusted) for header in headers}
    _read_in_context(meanings)
    if overrides.columns:
        _override(meanings, overrides)
    _attach_units(meanings)
    return meanings


def override_for(header: str, overrides: Overrides) -> str | None:
    """The mapping file's name for this column: as written, or but for script, case, spacing and repetition.

    What it says of a heading holds below it only when that keeps the values from the public.
    """
    names = (header, split_marks(header)[0])
    for name in names:
        if name in overrides.columns:
            return name
    keys = [key for name in names if (key := name_key(name))]
    if found := next((name for key in keys for name in overrides.columns if name_key(name) == key), None):
        return found
    heading, _, last = names[1].rpartition(JOINER)
    if heading in terms() and last in terms():  # Labelled text and LIDO are read into the terms' own names.
        found = next((name for name in overrides.columns if find_term(name) == last), None)
    if heading and not found and (above := override_for(heading, overrides)):
        return above if overrides.columns[above].target in (STAFF, IGNORE) else None
    return found


def _record_headings(headers: Sequence[str]) -> set[str]:
    """Headings over the record's only name and two more elements, which therefore describe the object itself."""
    found = set()
    for header in headers:
        heading, _, name = header.rpartition(JOINER)
        if heading and not split_marks(header)[1] and (target := recognise(name).target) in terms():
            found.add((heading, element_of(target)))
    counts = Counter(heading for heading, _ in found)
    named = any(recognise(header).target in ("title", "generalRegistrationNumber") for header in headers)
    return {heading for heading, count in counts.items() if count >= 3 and not named and (heading, "title") in found}


def _read_in_context(meanings: dict[str, Meaning]) -> None:
    """备注 and 时间 are terms only among their element's columns. A last 备注 is about the whole row."""
    headers = list(meanings)
    targets = [meaning.target for meaning in meanings.values()]
    for place, header in enumerate(headers):
        if targets[place] not in (STAFF, UNKNOWN):
            continue
        name, group, repeat = split_marks(header)
        before, after = targets[max(place - 1, 0)], targets[place + 1 : place + 2]
        if before in terms() and after and after[0] in terms():
            beside = [before, *after] if targets[place] == UNKNOWN else [before]
        else:
            beside = [each for each in (before, *after) if each in terms() and targets[place] == UNKNOWN]
        for neighbour in beside:
            found = look_up(name, element_of(neighbour))
            term = terms().get(found.target) if found else None
            if term and term.label != term.heading and name_key(name) == name_key(term.label):
                meanings[header] = Meaning(term.name, group=group, repeat=repeat)


def _override(meanings: dict[str, Meaning], overrides: Overrides) -> None:
    for header, guess in meanings.items():
        if (name := override_for(header, overrides)) is None:
            continue
        given = overrides.columns[name]
        _, group, repeat = split_marks(header)
        base = guess if guess.target == given.target else replace(given, group=given.group or group, repeat=repeat)
        meanings[header] = replace(
            base,
            label=given.label or base.label,
            unit=given.unit or base.unit,
            number=given.number or base.number,
            group=given.group or base.group,
            separator=given.separator,
            values=given.values,
            mapped=True,
        )
    if any(meaning.mapped and meaning.target == "identifier" for meaning in meanings.values()):
        for header, meaning in meanings.items():
            if meaning.target == "generalRegistrationNumber" and not meaning.mapped and meaning.rank > 0:
                meanings[header] = replace(meaning, target="identifier")


def _attach_units(meanings: dict[str, Meaning]) -> None:
    """A bare 单位 is the unit of the measure before it. With no such measure it may be an institution."""
    targets = {meaning.target for meaning in meanings.values()}
    previous = ""
    for header, meaning in meanings.items():
        if meaning.target == UNIT:
            term = meaning.label or previous
            known = term in MEASURED and term in targets
            meanings[header] = replace(meaning, label=term) if known else Meaning(STAFF if meaning.label else UNKNOWN)
        previous = meaning.target
