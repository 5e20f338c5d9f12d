"""Changes an index from its own stored records: builds it again, moves it, or removes a collection."""

from itertools import islice
from pathlib import Path

from indexer.errors import InputError
from indexer.media import Media
from indexer.spool import BATCH, Spool
from indexer.writing import Options, Outcome, recall, settle_ids, write
from mappings.record import Catalogued
from search.catalogue import whole_records
from search.engines.contract import Engine, existing


def reindex(source: Engine, target: Engine | None = None, options: Options | None = None) -> list[Outcome]:
    """Builds every collection again under today's analysis and settings, in place or into `target`."""
    options, target = options or Options(), target or source
    existing(source)
    outcomes = []
    with target.transaction(rebuild=target is source) as change:
        before = existing(source)
        for old in before.collections:
            outcome = Outcome(old.name)
            with Spool(old.name, options.policy) as spool:
                records = whole_records(before, old)
                while batch := list(islice(records, BATCH)):
                    spool.add([Catalogued(r.elements, r.extra, r.withheld) for r in batch])
                    options.progress("reading", old.name, spool.records, old.records)
                recall(spool, before, old)
                settle_ids(spool, outcome)
                media = Media(Path(old.media) if old.media else None, old.media_by_number)
                if old.media_by_number and media.folder and not media.folder.is_dir():
                    outcome.notes.warnings.append(f"{old.media} is missing, so {old.name} has no local pictures.")
                write(target, change, spool, media, options, sample=old.sample)
            outcomes.append(Outcome(old.name, outcome.records, notes=outcome.notes))
    return outcomes


def remove(engine: Engine, name: str) -> int:
    """Removes a collection, and says how many records it held."""
    held = {collection.name: collection.records for collection in existing(engine).collections}
    if name not in held:
        raise InputError(f"There is no collection {name} at {engine.location}. It holds: {', '.join(held) or 'none'}.")
    with engine.transaction() as change:
        change.remove(name)
    return held[name]
