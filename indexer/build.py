"""Indexes catalogue files: reads them all, then replaces their collections in one step."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from itertools import islice
from pathlib import Path

from indexer.catalogue_files import read_catalogue
from indexer.errors import InputError
from indexer.media import Media
from indexer.notes import Notes
from indexer.recipe import Recipe, understand
from indexer.spool import BATCH, Spool, unpack
from indexer.writing import Options, Outcome, recall, settle_ids, write
from mappings.facets import NOT_RECORDED
from mappings.record import Origin, Record
from search.engines.contract import Engine, Snapshot
from search.errors import IndexUnavailable

_UNSAFE = re.compile(r"[/\\|#?%\x00-\x1f\x7f-\x9f\ud800-\udfff]+")
_LONGEST_NAME = 100


def index_files(
    engine: Engine,
    paths: Sequence[Path],
    *,
    collection: str | None = None,
    mapping: Path | None = None,
    media: Path | None = None,
    encoding: str | None = None,
    force: bool = False,
    sample: bool = False,
    options: Options | None = None,
) -> list[Outcome]:
    """Raises `InputError`, `WriteFailed` or `IndexUnavailable`, and then the index is as it was."""
    options = options or Options()
    if media and not media.is_dir():
        raise InputError(f"{media}: there is no such folder of pictures.")
    # An index that cannot be reached is worth knowing of before a long read.
    engine.snapshot()
    with ExitStack() as stack:
        spooled = []
        for name, files in collections_of(paths, collection).items():
            spool, outcome = stack.enter_context(Spool(name, options.policy)), Outcome(name)
            _read(spool, files, mapping, encoding, outcome.notes, options)
            spooled.append((spool, outcome, media_for(files, media)))
        with engine.transaction() as change:
            before = engine.snapshot()
            for spool, outcome, _ in spooled:
                if before:
                    _succeed(spool, before, outcome, force=force)
            for spool, outcome, pictures in spooled:
                settle_ids(spool, outcome)
                write(engine, change, spool, pictures, options, sample=sample)
    return [outcome for _, outcome, _ in spooled]


def read_records(
    paths: Sequence[Path],
    *,
    collection: str | None = None,
    mapping: Path | None = None,
    encoding: str | None = None,
    notes: Notes,
    options: Options | None = None,
) -> Iterator[tuple[Record, Origin]]:
    """The whole records that indexing would make, in the order read."""
    options = options or Options()
    for name, files in collections_of(paths, collection).items():
        with Spool(name, options.policy) as spool:
            _read(spool, files, mapping, encoding, notes, options)
            settle_ids(spool, Outcome(name))
            recipe = Recipe(name, infer=options.infer, policy=options.policy, media=media_for(files, None))
            for packed, rows in spool.batches():
                for catalogued, row in zip(unpack(packed), rows, strict=True):
                    yield understand(catalogued, row.id, recipe).record, catalogued.origin


def collections_of(paths: Sequence[Path], collection: str | None) -> dict[str, list[Path]]:
    """Each file or folder under its own name, or all under the one that is given."""
    distinct = list({path.resolve(): path for path in paths}.values())
    if collection is not None:
        if collection != _as_name(collection):
            raise InputError(
                f"{collection!r} cannot name a collection. Use up to {_LONGEST_NAME} characters, without / \\ | # ? %."
            )
        return {collection: distinct}
    found: dict[str, list[Path]] = {}
    for path in distinct:
        name = _as_name(path.resolve().name if path.is_dir() else path.stem)
        if name in found:
            raise InputError(
                f"{found[name][0]} and {path} would both be the collection {name}. "
                "Join them with --collection, or index each by itself under a name of its own."
            )
        found[name] = [path]
    return found


def _as_name(text: str) -> str:
    name = _UNSAFE.sub("_", text)[:_LONGEST_NAME].strip()
    return name if name.strip(".") and name != NOT_RECORDED else "_"


def _read(
    spool: Spool, files: list[Path], mapping: Path | None, encoding: str | None, notes: Notes, options: Options
) -> None:
    notes.policy = options.policy
    records = read_catalogue(files, mapping=mapping, encoding=encoding, notes=notes)
    while batch := list(islice(records, BATCH)):
        spool.add(batch)
        options.progress("reading", spool.collection, spool.records, None)
    if not spool.records:
        raise InputError(f"{', '.join(map(str, files))}: there are no records below the header.")
    options.progress("reading", spool.collection, spool.records, spool.records)


def _succeed(spool: Spool, before: Snapshot, outcome: Outcome, *, force: bool) -> None:
    """Checks that the spool may replace the collection of its name, if there is one, and learns from that."""
    old = next((old for old in before.collections if old.name == spool.collection), None)
    if old is None:
        return
    if spool.records * 2 < old.records and not force:
        raise InputError(
            f"The collection {old.name} holds {old.records:,} records, and this would leave {spool.records:,}. "
            "If that is meant, add --force; if these are other objects, give them their own name with --collection."
        )
    outcome.replaced = old.records
    try:
        recall(spool, before, old)
    except IndexUnavailable as fault:
        if not force:
            raise IndexUnavailable(f"{fault}\nTo replace {old.name} without reading it first, add --force.") from fault
        outcome.notes.warnings.append("The last build could not be read, so every record counts as changed today.")


def media_for(files: list[Path], media: Path | None) -> Media:
    """With no folder given, only pictures that the records name are taken, from beside the catalogue."""
    if media:
        return Media(media.resolve(), by_number=True)
    folders = {(path if path.is_dir() else path.parent).resolve() for path in files}
    return Media(folders.pop() if len(folders) == 1 else None)
