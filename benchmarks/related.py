"""Measures related works and catalogue health on ../shared: python -m benchmarks.related [--index PATH]"""

import argparse
import json
import random
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import combinations, pairwise
from pathlib import Path

from analyzers.places import read_place
from analyzers.tokens import words
from benchmarks import sources
from indexer.build import index_files
from mappings.elements import by_term
from mappings.record import Record
from search.catalogue import Catalogue, View
from search.engines import open_engine
from search.health import counts_of, survey
from search.related import Reason, related
from search.related.transcripts import bare

FIRST = 10


@contextmanager
def indexed(source: Path | list[dict[str, str]]) -> Iterator[View]:
    with tempfile.TemporaryDirectory() as folder, closing(open_engine(Path(folder) / "index")) as engine:
        file = source if isinstance(source, Path) else Path(folder) / "rows.json"
        if not isinstance(source, Path):
            file.write_text(json.dumps(source, ensure_ascii=False), encoding="utf-8")
        index_files(engine, [file], collection="c")
        yield Catalogue(engine, cache_size=0).view()


def tomb_mates(shared: Path) -> None:
    rows = sources.catalogue(shared, "bronze-sites")
    # The catalogue's order follows the finds, so neither it nor the numbers may break a tie.
    random.Random(0).shuffle(rows)
    tombs = defaultdict(set)
    for number, row in enumerate(rows):
        if (place := read_place(row["地点"])).find:
            tombs[place.path, place.find].add(f"c/{number}")
    mates = {id: tomb - {id} for tomb in tombs.values() if len(tomb) > 1 for id in tomb}
    hidden = [{"编号": str(at), **{key: row[key] for key in ("名称", "年代", "纹饰")}} for at, row in enumerate(rows)]
    with indexed(hidden) as view:
        records = list(view.walk())
        asked = [record for record in records if record.id in mates]
        methods: dict[str, Callable[[Record], list[str]]] = {
            "related works": lambda record: [work.record.id for work in related(view, record, FIRST)],
            "title overlap, by characters": _by_overlap(records, 1),
            "title overlap, by pairs of characters": _by_overlap(records, 2),
        }
        groups = sum(len(tomb) > 1 for tomb in tombs.values())
        print(f"A tomb-mate among the first {FIRST}, find places hidden: {len(asked)} bronzes of {groups} finds")
        for name, method in methods.items():
            hits = sum(not mates[record.id].isdisjoint(method(record)) for record in asked)
            print(f"  {name}: {hits} ({hits / len(asked):.1%})")


def _by_overlap(records: Sequence[Record], length: int) -> Callable[[Record], list[str]]:
    """The titles with the highest Jaccard overlap."""
    pieces = {}
    for record in records:
        tokens = words(record.title)
        pieces[record.id] = {tuple(tokens[at : at + length]) for at in range(len(tokens) - length + 1)}

    def nearest(record: Record) -> list[str]:
        ours = pieces[record.id]
        overlaps = {id: len(ours & theirs) / len(ours | theirs) for id, theirs in pieces.items() if ours & theirs}
        overlaps.pop(record.id, None)
        return sorted(overlaps, key=lambda id: -overlaps[id])[:FIRST]

    return nearest


def parallels(shared: Path, shown: int) -> None:
    with indexed(shared / "data" / "bronze-inscriptions") as view:
        records = list(view.walk())
        pairs: dict[tuple[str, str], Reason] = {}
        for record in records:
            for work in related(view, record, FIRST):
                # A number that the corpus repeats is one inscription entered twice.
                if work.reasons[0].kind == "inscription" and work.record.identifier != record.identifier:
                    first, second = sorted((record.id, work.record.id))
                    pairs.setdefault((first, second), work.reasons[0])
    ranked = list(enumerate(sorted(pairs.items(), key=lambda pair: -pair[1].strength), 1))
    paired = len({id for pair in pairs for id in pair})
    print(f"Same inscription: {len(ranked)} pairs among {paired} of {len(records)} inscriptions")
    close = _nearly_equal(records)
    print(f" of {len(close)} pairs that are nearly the same throughout, it finds {len(close & pairs.keys())}")
    rest = sorted(random.Random(0).sample(ranked[shown:], min(shown, len(ranked[shown:]))))
    for title, listed in ((f"the first {shown}", ranked[:shown]), (f"{len(rest)} of the rest, at random", rest)):
        print(f" {title}")
        for rank, (ids, reason) in listed:
            print(f"  {rank:3} {' '.join(ids)} {reason.strength:.0f}")
            print(f"      {reason.detail[:70]}\n      {reason.text[:70]}")


def _nearly_equal(records: Sequence[Record]) -> set[tuple[str, str]]:
    """Every pair of texts of twenty characters or more that share 60% of their pairs of characters."""
    runs = {record.id: bare(by_term(record.elements)["punctuatedTranscription"][0]) for record in records}
    numbers = {record.id: record.identifier for record in records}
    pieces = {id: set(pairwise(run)) for id, run in runs.items() if len(run) >= 20}
    return {
        (one, other)
        for one, other in combinations(sorted(pieces), 2)
        if numbers[one] != numbers[other] and len(pieces[one] & pieces[other]) >= 0.6 * len(pieces[one] | pieces[other])
    }


def health(location: str) -> None:
    with closing(Catalogue(open_engine(location), cache_size=0)) as catalogue:
        staff = catalogue.view(staff=True)
        for name, collection in staff.collections.items():
            start = time.perf_counter()
            counts_of(staff, name)
            found = survey(staff, name)
            print(
                f"{name}, {collection.records:,} records: {time.perf_counter() - start:.1f} s, "
                f"{len(found.dead_links)} links to nothing, {len(found.duplicates)} groups of likely duplicates"
            )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    sources.add_shared_option(parser)
    parser.add_argument("--pairs", type=int, default=30, help="how many pairs of inscriptions to print")
    parser.add_argument("--index", help="survey the health of this index's collections instead")
    options = parser.parse_args()
    if options.index:
        health(options.index)
        return 0
    shared = sources.shared_folder(parser)
    tomb_mates(shared)
    parallels(shared, options.pairs)
    return 0


if __name__ == "__main__":
    sys.exit(main())
