"""Writes one spooled collection into an engine's transaction."""

import secrets
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime

from indexer.ids import Repeat
from indexer.media import Media
from indexer.notes import Notes
from indexer.recipe import Recipe, fingerprint
from indexer.spool import Spool, scratch_space
from indexer.workers import encoded
from mappings.fields import ANALYSIS, FORMAT
from mappings.privacy import Policy
from search.catalogue import walk_build, whole_records
from search.engines.contract import Collection, Engine, Snapshot, Transaction
from search.query import Term

Progress = Callable[[str, str, int, int | None], None]  # reading or writing, collection, records done, of how many

_WORTH_PROCESSES = 10_000
_REPEATS_SHOWN = 5


def _silent(stage: str, collection: str, done: int, total: int | None) -> None:
    pass


@dataclass(frozen=True)
class Options:
    infer: bool = True
    policy: Policy = field(default_factory=Policy)
    processes: int = 1
    progress: Progress = _silent


@dataclass
class Outcome:
    """What happened to one collection."""

    name: str
    records: int = 0
    replaced: int | None = None  # the records that it held before
    unnumbered: int = 0
    repeated: int = 0  # numbers that stand on more than one record
    repeats: list[Repeat] = field(default_factory=list)  # the first few
    notes: Notes = field(default_factory=Notes)

    def warnings(self) -> list[str]:
        lines = self.notes.summary()
        if self.unnumbered:
            lines.append(f"Records with no number: {self.unnumbered:,}. Each has an id made from what it says.")
        if self.repeated:
            shown = [f"  {r.identifier}: {'; '.join(map(str, r.origins[:3]))}" for r in self.repeats]
            more = ["  `jinshi check` lists the rest."] if self.repeated > len(shown) else []
            lines.append("\n".join([f"Repeated numbers: {self.repeated:,}. Every row is kept.", *shown, *more]))
        return lines


def recall(spool: Spool, before: Snapshot, old: Collection) -> None:
    """Looks at the last build, so that ids and datestamps outlast this one."""
    with scratch_space():
        spool.ids.remember(whole_records(before, old), old.policy)
        if old.twinned:
            twins = walk_build(before.run, old, Term("only_for", ("public",)))
            spool.ids.refine((fingerprint(old.policy.redact(r)), r.id) for r in twins)


def settle_ids(spool: Spool, outcome: Outcome) -> None:
    with scratch_space():
        for repeat in spool.ids.settle():
            outcome.repeated += 1
            if len(outcome.repeats) < _REPEATS_SHOWN:
                outcome.repeats.append(repeat)
    outcome.records, outcome.unnumbered = spool.records, spool.ids.unnumbered


def write(engine: Engine, change: Transaction, spool: Spool, media: Media, options: Options, *, sample: bool) -> None:
    name, build, now = spool.collection, secrets.token_hex(8), f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}"
    done = written = 0

    def documents(recipe: Recipe) -> Iterator[bytes]:
        nonlocal done, written
        processes = options.processes if spool.records >= _WORTH_PROCESSES else 1
        for records, batch in encoded(spool.batches(), recipe, processes):
            yield from batch
            done, written = done + records, written + len(batch)
            options.progress("writing", name, done, spool.records)

    with media.among(spool.ids.numbers()) as pictures:
        columns = spool.faceted_columns()
        recipe = Recipe(name, build, now, options.infer, options.policy, pictures, columns, engine.encode)
        change.write(name, build, documents(recipe))
    change.publish(
        Collection(
            name,
            build,
            now,
            records=done,
            format=FORMAT,
            analysis=ANALYSIS,
            withheld=spool.withheld,
            twinned=written - done,
            media=str(media.folder) if media.folder else None,
            media_by_number=media.by_number,
            sample=sample,
            infer=options.infer,
            policy=options.policy,
        )
    )
