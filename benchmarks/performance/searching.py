"""Times searches and object pages over HTTP, with result caches off."""

import json
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from urllib.parse import quote

from benchmarks.performance import bare, baseline
from benchmarks.performance.mix import ASKS, FACETS, MIX
from benchmarks.performance.timing import Client, medians
from search.catalogue import Catalogue
from search.engines import open_engine
from search.query import EVERYTHING


def against_datasette(portal: Client, database: Path) -> None:
    print("\n| Request | Results | Datasette's | jinshi ms | Datasette ms | Times faster |\n|---|---|---|---|---|---|")
    pairs = {}
    ours = {ask: medians(partial(portal.get, ask.path), runs=9)[0] for ask in ASKS}
    with baseline.serve(database) as datasette:
        for ask in ASKS:
            theirs = json.loads(datasette.get(baseline.path_of(ask)))
            if not theirs["rows"] or len(theirs["facet_results"]) != len(FACETS):
                raise RuntimeError(f"Datasette gave no rows, or not all facets, for {ask}")
            (slow,) = medians(partial(datasette.get, baseline.path_of(ask)), runs=3, warm_up=0)
            pairs[ask] = (fast := ours[ask]), slow
            totals = f"{json.loads(portal.get(ask.path))['total']:,} | {theirs['filtered_table_rows_count']:,}"
            print(f"| {ask} | {totals} | {fast:.1f} | {slow:.0f} | {slow / fast:.1f} |")
    for kind, asks in {**MIX, "all": ASKS}.items():
        fast, slow = (geometric_mean(pairs[ask][side] for ask in asks) for side in (0, 1))
        print(f"{kind}: {fast:.1f} ms against {slow:.0f} ms, {slow / fast:.1f} times faster")
    print(f"least: {min(slow / fast for fast, slow in pairs.values()):.1f} times faster")


def against_bare_calls(portal: Client, location: str, warm_up: int) -> None:
    print("\n| Request | HTTP ms | Bare ms | Allowed ms |\n|---|---|---|---|")
    pairs = []
    with closing(Catalogue(open_engine(location), cache_size=0)) as catalogue:
        for ask, replay in zip(ASKS, bare.engine_calls(catalogue, [ask.path for ask in ASKS]), strict=True):
            whole, calls = medians(partial(portal.get, ask.path), replay, runs=11, warm_up=warm_up)
            pairs.append((whole, calls))
            print(
                f"| {ask} | {whole:.1f} | {calls:.1f} | {1.5 * calls + 3:.1f}{' missed' * (whole > 1.5 * calls + 3)} |"
            )
    whole, calls = (geometric_mean(side) for side in zip(*pairs, strict=True))
    within = sum(whole <= 1.5 * calls + 3 for whole, calls in pairs)
    print(
        f"all: {whole:.1f} ms against {calls:.1f} ms (allowed {1.5 * calls + 3:.1f}); {within} of {len(pairs)} within"
    )


def object_pages(portal: Client, location: str) -> None:
    with closing(Catalogue(open_engine(location))) as catalogue:
        records, _ = catalogue.view().after(EVERYTHING, None, 60)  # in the order of their ids' hashes

    def mean(paths: list[str]) -> float:
        return geometric_mean(medians(*(partial(portal.get, path) for path in paths), runs=5))

    page = mean([f"/objects/{quote(record.id)}" for record in records])
    search = mean([ask.path for ask in ASKS])
    results_page = mean([ask.path.removeprefix("/api/v1").partition("&facets=")[0] for ask in ASKS])
    print(f"\nobject page {page:.1f} ms; search {search:.1f} ms ({page / search:.2f} times)")
    print(f"results page {results_page:.1f} ms ({page / results_page:.2f} times)")
