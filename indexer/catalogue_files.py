"""Reads catalogue files and folders into records, under the standards' terms."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from indexer.errors import InputError, NotACatalogue, place
from indexer.exposure import Exposure
from indexer.folders import CATALOGUE_SUFFIXES, walk
from indexer.mapping_file import read_mapping
from indexer.notes import Notes, Source
from indexer.readers import Part, read_file
from indexer.readers.cells import clean
from indexer.remarks import remark
from mappings.columns.feeds import Cells
from mappings.columns.headers import NAMING, governs, is_header, recognise
from mappings.columns.meaning import IGNORE, PUBLIC, STAFF, WITHHELD, Overrides
from mappings.columns.nesting import flatten
from mappings.columns.plan import Plan
from mappings.columns.switches import verdicts
from mappings.columns.understanding import override_for
from mappings.profiles import terms
from mappings.record import Catalogued, Origin

__all__ = ["Notes", "Reading", "read_catalogue", "read_rows"]


class Reading(NamedTuple):
    """A record with the row it came from."""

    record: Catalogued
    plan: Plan
    cells: Cells
    source: Source


def read_catalogue(
    paths: Sequence[Path], *, mapping: Path | None = None, encoding: str | None = None, notes: Notes
) -> Iterator[Catalogued]:
    """Every record of the files, and of the folders' files in sorted order. Raises `InputError`."""
    return (reading.record for reading in read_rows(paths, mapping=mapping, encoding=encoding, notes=notes))


def read_rows(
    paths: Sequence[Path], *, mapping: Path | None, encoding: str | None, notes: Notes, need_names: bool = True
) -> Iterator[Reading]:
    overrides = read_mapping(mapping) if mapping else Overrides()
    earlier = len(notes.sources)
    reader = _Reader(overrides, encoding, notes, need_names)
    for path in paths:
        yield from reader.folder(path) if path.is_dir() else reader.file(path)
    used = {override_for(header, overrides) for source in notes.sources[earlier:] for header in source.columns}
    for name, meaning in overrides.columns.items():
        if name in used:
            continue
        if meaning.target in (PUBLIC, WITHHELD):
            raise InputError(f"{mapping}: no file has the column “{name}”, which says what may be shown. Correct it.")
        notes.warnings.append(remark("unmapped", Origin(str(mapping)), name=name))


class _Reader:
    def __init__(self, overrides: Overrides, encoding: str | None, notes: Notes, need_names: bool) -> None:
        self.overrides, self.encoding, self.notes, self.need_names = overrides, encoding, notes, need_names
        self.plan: Callable[[tuple[str, ...]], Plan] = lru_cache(2048)(lambda headers: Plan(headers, overrides, clean))

    def folder(self, folder: Path) -> Iterator[Reading]:
        before = len(self.notes.sources)
        for path, promising in walk(folder):
            if not promising:
                self.notes.passed_over += 1
                continue
            try:
                yield from self.file(path)
            except NotACatalogue as error:
                if path.suffix.lower() in CATALOGUE_SUFFIXES:
                    raise InputError(f"{error} If it is no catalogue, move it out of the folder.") from None
                reason = remark("no-catalogue", reason=str(error).removeprefix(f"{path}: "))
                self.notes.skipped.append((Origin(str(path)), reason))
        if len(self.notes.sources) == before:
            raise InputError(f"{folder}: the folder holds no catalogue file (CSV, a workbook, JSON, XML or text).")

    def file(self, path: Path) -> Iterator[Reading]:
        named, nameless, earlier = False, [], len(self.notes.sources)
        for part in read_file(
            path,
            encoding=self.encoding,
            is_header=self.is_header,
            verbatim=self.is_switch,
            governs=self.governs,
            holds_links=self.holds_links,
            names=self.names,
        ):
            if part.skipped:
                self.notes.skipped.append((Origin(part.file, part.sheet), part.skipped))
            elif self.need_names and part.headers and not self.plan(tuple(part.headers)).names_records:
                nameless.append((part, part.headers))
                for _ in part.rows:
                    pass
            else:
                source = Source(part.file, part.sheet, part.format, part.encoding)
                self.notes.sources.append(source)
                plans: set[Plan] = set()
                yield from self.part(part, source, plans)
                if not self.need_names or not plans or any(plan.names_records for plan in plans):
                    named = True
                else:
                    raise _no_names(part, list(source.columns))
        sheets = [source for source in self.notes.sources[earlier:] if source.records]
        untitled = [each for each in sheets if not any(m.target == "title" for m in each.columns.values())]
        if len(untitled) < len(sheets):
            self.notes.warnings += [remark("side-sheet", Origin(each.file, each.sheet)) for each in untitled]
        if nameless and not named:
            raise _no_names(*nameless[0])
        self.notes.skipped += [(Origin(p.file, p.sheet), remark("nameless")) for p, _ in nameless]

    def part(self, part: Part, source: Source, plans: set[Plan]) -> Iterator[Reading]:
        notes, width = self.notes, len(part.headers)
        plan = self.plan(tuple(part.headers))
        if width:
            source.learn(plan)
        known, exposure = None, Exposure(part, notes.policy)
        for number, row in part.rows:
            cells: Cells = row
            if not width:
                cells = flatten(row)
                plan = self.plan(tuple(cells))
            elif len(part.headers) != width:
                width = len(part.headers)
                plan = self.plan(tuple(part.headers))
            if plan is not known and plan not in plans:
                source.learn(plan)
                if len(plans) < 2048 or (plan.names_records and not any(each.names_records for each in plans)):
                    plans.add(plan)
            if plan is not known:
                exposure.follow(plan)
            known = plan
            origin, withheld = Origin(part.file, part.sheet, number), False
            if plan.switches:
                for column, text, shown in verdicts(plan.switches, cells):
                    withheld = withheld or not shown
                    if shown is None:
                        notes.unclear.append((origin, column, text))
                notes.withheld += withheld
            if not withheld:
                exposure.see(number, cells)
            if extra := plan.extra(cells):
                notes.for_staff.update(extra)
            source.records += 1
            yield Reading(Catalogued(plan.elements(cells), extra, withheld, origin), plan, cells, source)
        exposure.close()
        notes.warnings += part.warnings

    def is_header(self, text: str) -> bool:
        return is_header(text) or (bool(self.overrides.columns) and override_for(text, self.overrides) is not None)

    def governs(self, heading: str) -> bool:
        name = override_for(heading, self.overrides)
        return governs(heading) or (name is not None and self.overrides.columns[name].target in (STAFF, IGNORE))

    def is_switch(self, header: str) -> bool:
        return self._target(header) in (PUBLIC, WITHHELD)

    def names(self, header: str) -> bool:
        return self._target(header) in NAMING

    def holds_links(self, header: str) -> bool:
        term = terms().get(self._target(header))
        return term is not None and term.kind == "link"

    def _target(self, header: str) -> str:
        name = override_for(header, self.overrides)
        return (recognise(header) if name is None else self.overrides.columns[name]).target


def _no_names(part: Part, headers: Sequence[str]) -> InputError:
    shown = ", ".join(header[:40] for header in headers[:12]) + (", …" if len(headers) > 12 else "")
    return InputError(
        f"{place(part.file, part.sheet)}: no column gives a name or a number. The columns are: {shown}. "
        "Head one of them 名称 (Title) or 编号 (Identifier), or say which it is in a mapping file: "
        "`jinshi check FILE --write-mapping` drafts one."
    )
