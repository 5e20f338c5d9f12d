"""Measures search on an index of real catalogues: `python -m benchmarks.relevance INDEX`."""

import random
import statistics
import time
from collections.abc import Sequence
from contextlib import closing

import click

from analyzers.tokens import words
from mappings.elements import by_term
from mappings.profiles import terms
from mappings.record import Record
from search.answer import answer, matching
from search.catalogue import Catalogue, View
from search.engines import open_engine
from search.query import EVERYTHING, Request, Term, all_of
from search.question import LONGEST_TEXT, Question
from search.reading import read_query

SEED = 1
TITLE_TARGET = 0.99
QUESTIONS = (
    *("鼎", "兽面纹", "毛公鼎", "西周青铜鼎", "陕西出土的青铜器", "子子孙孙永宝用", "中铜000651"),
    *("bronze ding", "jade from the Han dynasty", "maogongding", '"青铜鼎"', "斝 OR 觚"),
)


def sampled_records(view: View, count: int) -> list[Record]:
    """Serials are hashes of ids, so the records from a seeded serial on are a fair sample."""
    start = random.Random(SEED).randrange(2**61)
    return view.after(EVERYTHING, start, count)[0]


def sampled_titles(view: View, count: int) -> list[str]:
    return [record.title for record in sampled_records(view, count)]


def first_for(view: View, text: str) -> Record | None:
    records = answer(view, Question(text[:LONGEST_TEXT], size=1, facets=())).records
    return records[0] if records else None


def missed_titles(view: View, titles: Sequence[str]) -> list[str]:
    """The titles whose search does not put a record of exactly that title first."""
    return [title for title in titles if (first := first_for(view, title)) is None or first.title != title]


def missed_numbers(view: View, records: Sequence[Record]) -> list[str]:
    numbers = (record.identifier for record in records if record.identifier)
    return [number for number in numbers if (first := first_for(view, number)) is None or first.identifier != number]


def missed_runs(view: View, records: Sequence[Record]) -> list[str]:
    """For each record, a run of one of its values with its spaces and signs, cut between tokens."""
    chance, missed = random.Random(SEED), []
    for record in records:
        values = by_term(record.elements).items()
        texts = [text for term, texts in values if terms()[term].kind != "link" for text in texts if words(text)]
        text, run = chance.choice(texts), ""
        while not words(run):
            start = chance.randrange(len(text))
            end = start + chance.randint(1, 20)
            if words(text[:start]) + words(text[start:end]) + words(text[end:]) == words(text):
                run = text[start:end]
            elif chance.random() < 0.01:
                run = text[:LONGEST_TEXT]
        if not view.run(Request(all_of(matching(view, Question(run)), Term("id", (record.id,)))))[0].total:
            missed.append(run)
    return missed


def reading_time(view: View, text: str) -> float:
    """The median, in milliseconds."""
    times = []
    for _ in range(101):
        began = time.perf_counter()
        read_query(view, text)
        times.append(time.perf_counter() - began)
    return statistics.median(times) * 1000


def report(name: str, count: int, missed: Sequence[str]) -> float:
    share = 1 - len(missed) / count
    print(f"{name}: {count - len(missed):,} of {count:,} ({share:.1%})", *map(repr, missed[:20]), sep="\n    ")
    return share


@click.command(help=__doc__)
@click.argument("index")
@click.option("--samples", default=1000, show_default=True)
def main(index: str, samples: int) -> None:
    with closing(Catalogue(open_engine(index), cache_size=0)) as catalogue:
        view = catalogue.view()
        records = sampled_records(view, samples)
        print(f"{view.run(Request(EVERYTHING))[0].total:,} records")
        share = report("Whole title first", len(records), missed_titles(view, [record.title for record in records]))
        report("Number first", sum(1 for record in records if record.identifier), missed_numbers(view, records))
        report("A run finds its record", len(records), missed_runs(view, records))
        times = [reading_time(view, text) for text in QUESTIONS]
        print(f"Reading a query: median {statistics.median(times):.2f} ms, slowest {max(times):.2f} ms")
    raise SystemExit(share < TITLE_TARGET)


if __name__ == "__main__":
    main()
