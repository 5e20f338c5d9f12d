"""Reads catalogues without indexing them, and finds where they depart from the standards."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from indexer.build import collections_of, media_for
from indexer.catalogue_files import Notes, Reading, read_rows
from indexer.check.findings import Finding, Findings, Kind
from indexer.check.links import Register
from indexer.check.rules import departures
from indexer.describe import describe
from indexer.describe_terms import catalogued_terms
from indexer.errors import InputError
from indexer.media import Media
from mappings.columns.headers import split_marks
from mappings.elements import by_term
from mappings.naming import identifier_of, title_of
from mappings.privacy import Policy
from mappings.profiles import profile_for

_UNREAD: dict[str, tuple[Kind, str]] = {
    "date": ("date", "creationDate"),
    "ambiguous-date": ("ambiguous-date", "creationDate"),
    "place": ("place", "excavationPlace"),
}


@dataclass
class Checked:
    notes: Notes = field(default_factory=Notes)
    findings: Findings = field(default_factory=Findings)
    samples: dict[str, str] = field(default_factory=dict)  # the first value of each column


def check_files(
    paths: Sequence[Path],
    *,
    mapping: Path | None = None,
    encoding: str | None = None,
    media: Path | None = None,
    collection: str | None = None,
    need_names: bool = True,
    policy: Policy | None = None,
) -> Checked:
    """Each path is a collection of its own, unless `collection` makes them one. Raises `InputError`."""
    checked, register = Checked(Notes(policy or Policy())), Register()
    for name, files in collections_of(paths, collection).items():
        pictures, before = media_for(files, media), checked.notes.records
        for reading in read_rows(files, mapping=mapping, encoding=encoding, notes=checked.notes, need_names=need_names):
            _check(reading, name, pictures, checked.findings, register)
            if not reading.cells.keys() <= checked.samples.keys():
                for header, cell in reading.cells.items():
                    for column in (header, split_marks(header)[0]):
                        checked.samples.setdefault(column, cell if isinstance(cell, str) else cell[0])
        if checked.notes.records == before and need_names:
            raise InputError(f"{', '.join(map(str, files))}: there are no records below the header.")
    for finding in register.dangling():
        checked.findings.add(finding)
    for origin, column, text in checked.notes.unclear:
        checked.findings.add(Finding("unclear-public", "", origin, column, text, ""))
    return checked


def _check(reading: Reading, collection: str, media: Media, findings: Findings, register: Register) -> None:
    record = reading.record
    values = by_term(record.elements)
    description = describe(values, infer=True)
    # A standard binds a record only if the catalogue itself says what kind of object it is.
    profile = profile_for(catalogued_terms(values)["category"])
    number = identifier_of(values)

    def found(kind: Kind, term: str, value: str) -> Finding:
        column = _column(reading, term, value)
        return Finding(kind, term, record.origin, column, value, number or title_of(values), profile.name)

    for departure in departures(reading, values, profile):
        findings.add(found(*departure))
    for kind, text in description.unread:
        findings.add(found(*_UNREAD[kind], text))
    if (first := register.enter(collection, number, values, record.origin)) and number:
        term = "generalRegistrationNumber" if "generalRegistrationNumber" in values else "identifier"
        findings.add(found("repeated-number", term, number)._replace(first=first))
    for cited in register.cited(record.elements):
        register.want(found("no-such-work", "relatedWorkIdentifier", cited))
    for link in media.pictures(values)[1] if "digitalResourceLink" in values else ():
        findings.add(found("malformed-link" if "://" in link else "no-such-file", "digitalResourceLink", link))


def _column(reading: Reading, term: str, value: str) -> str:
    """The column that gave the value, or all that gave a part of it; with no value, the one that should have."""
    headers = [header for header, meaning in reading.plan.meanings.items() if meaning.target == term]
    if not value:
        return headers[0] if headers else ""
    filled = [header for header in headers if header in reading.cells]
    exact = [header for header in filled if value in reading.cells[header]]
    return exact[0] if exact else ", ".join(filled)
