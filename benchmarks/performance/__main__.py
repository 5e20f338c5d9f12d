"""Runs the benchmark, and prints its figures."""

import argparse
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack, closing
from functools import cache
from pathlib import Path

from elasticsearch import Elasticsearch

from benchmarks.performance import bare, baseline, corpus, indexing, load, searching
from benchmarks.performance.timing import portal
from search.catalogue import Catalogue
from search.engines import open_engine
from tools.elasticsearch_node import node

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"


class Benchmark:
    """Each part makes the files that it lacks, so that one can be run alone in a kept `--work` folder."""

    def __init__(self, work: Path, records: int, data: Path) -> None:
        self.work, self.records = work, records
        self.real = cache(lambda: corpus.real_rows(data))

    def corpus(self, count: int, suffix: str = "csv") -> Path:
        path = self.work / f"corpus-{count}.{suffix}"
        return path if path.exists() else corpus.write(self.real(), count, path)

    def fresh(self, name: str) -> Path:
        shutil.rmtree(self.work / name, ignore_errors=True)
        return self.work / name

    @property
    def embedded(self) -> str:
        if not (self.work / "index").exists():
            indexing.index(self.corpus(self.records), self.work / "index")
        return str(self.work / "index")

    @property
    def documents(self) -> Path:
        if not (self.work / "documents").exists():
            bare.write_documents(self.corpus(self.records), self.work / "documents")
        return self.work / "documents"

    def indexing(self) -> None:
        for suffix in ("jsonl", "csv"):
            small, large = (
                indexing.index(self.corpus(count, suffix), self.fresh("index"))
                for count in (self.records // 10, self.records)
            )
            print(f"{suffix}: a tenth {small}; all {large}; {large.seconds / small.seconds:.1f} times as long")
        seconds = bare.seconds_in_tantivy(self.documents, self.fresh("bare"))
        print(f"bare Tantivy {seconds:.0f} s; end to end is {large.seconds / seconds:.2f} times as long")
        size = sum(file.stat().st_size for file in Path(self.embedded).rglob("*"))
        print(f"embedded: {size / self.records:.0f} bytes a record")

    def datasette(self) -> None:
        if not (database := self.work / "baseline.db").exists():
            with closing(Catalogue(open_engine(self.embedded))) as catalogue:
                baseline.build(catalogue.view(), database)
        with portal(self.embedded, self.work, cache=False) as client:
            searching.against_datasette(client, database)

    def searching(self) -> None:
        with portal(self.embedded, self.work, cache=False) as client:
            searching.against_bare_calls(client, self.embedded, warm_up=1)
            searching.object_pages(client, self.embedded)

    def load(self, location: str | None = None) -> None:
        location = location or str(shutil.copytree(self.embedded, self.fresh("loaded")))
        for cached in (False, True):
            indexing.index(self.corpus(4000), location, "second")
            with portal(location, self.work, cache=cached) as client:
                figures = load.under_load(client, location, self.corpus(5000))
            print(f"caches {'on' if cached else 'off'}:", {name: round(n, 1) for name, n in figures.items()})

    def elasticsearch(self) -> None:
        with node(heap="4g", settings={"indices.queries.cache.size": "0b"}) as running:
            running.wait()
            location, tenth = f"{running.url}/benchmark", self.records // 10
            bare.fill_elasticsearch(self.documents, self.records, location)
            with Elasticsearch(running.url, request_timeout=600) as cluster:
                while cluster.indices.stats(index="benchmark")["_all"]["total"]["merges"]["current"]:
                    time.sleep(1)
                cluster.indices.put_settings(index="benchmark", settings={"index.requests.cache.enable": False})
                size = cluster.indices.stats(index="benchmark")["_all"]["primaries"]["store"]["size_in_bytes"]
            print(f"Elasticsearch: {size / self.records:.0f} bytes a record")
            with portal(location, self.work, cache=False) as client:
                searching.against_bare_calls(client, location, warm_up=5)
                searching.object_pages(client, location)
            self.load(location)
            seconds = bare.seconds_in_elasticsearch(self.documents, tenth, running.url)
            run = indexing.index(self.corpus(tenth), f"{running.url}/tenth")
            print(f"a tenth: bare Elasticsearch {seconds:.0f} s; {run}; {run.seconds / seconds:.2f} times as long")


def main() -> None:
    parts = ["indexing", "datasette", "searching", "load", "elasticsearch"]
    parser = argparse.ArgumentParser(prog="python -m benchmarks.performance", description=__doc__)
    parser.add_argument("--records", type=int, default=1_000_000)
    parser.add_argument("--only", choices=parts, action="append")
    parser.add_argument("--work", type=Path, help="keep the corpus and indexes in this folder")
    parser.add_argument("--data", type=Path, default=DATA, help="the real catalogues")
    args = parser.parse_args()
    if not args.data.is_dir():
        sys.exit(f"The real catalogues are not at {args.data}.")
    with ExitStack() as stack:
        work = args.work or Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="jinshi-benchmark-")))
        work.mkdir(parents=True, exist_ok=True)
        benchmark = Benchmark(work.resolve(), args.records, args.data)
        print(f"{args.records:,} records, {os.cpu_count()} cores")
        for name in args.only or parts:
            print(f"\n## {name}", flush=True)
            part: Callable[[], None] = getattr(benchmark, name)
            part()


if __name__ == "__main__":
    main()
