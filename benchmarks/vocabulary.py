"""Measures title inference on ../shared: `python -m benchmarks.vocabulary [--shared DIR] [--misses N]`."""

import argparse
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from analyzers.vocabulary import classify, infer_terms
from analyzers.vocabulary.thesaurus import nearest
from benchmarks.sources import add_shared_option, cases, catalogue, shared_folder
from indexer.describe import describe

CATEGORIES = ("陶器", "瓷器", "铜器")
FACETS = ("category", "material", "shape", "ornament", "technique", "script")


def failed_title_cases(shared: Path) -> tuple[int, list[dict[str, str]]]:
    listed = cases(shared, "titles")
    failed = []
    for case in listed:
        paths = describe({"title": [case["title"]]}, infer=True).facets.get(case["facet"], [])
        names = {name for path in paths for name in path.split("/")}
        if (case["node"] and case["node"] not in names) or case["not"] in names:
            failed.append(case)
    return len(listed), failed


def shaanxi(shared: Path) -> Iterator[dict[str, list[str]]]:
    for row in catalogue(shared, "shaanxi"):
        dates = [row[column] for column in ("年代1", "具体年代") if row[column]]
        yield {
            "title": [row["名称"]],
            "workType": [row["文物类别"]],
            "creationDate": dates,
            "dimensions": [row["具体尺寸"]],
        }


def taipei(shared: Path) -> Iterator[dict[str, list[str]]]:
    columns = {"title": "name", "workType": "category", "creationDate": "era", "description": "desc"}
    for row in catalogue(shared, "taipei"):
        yield {term: [row[column]] for term, column in columns.items() if row[column]}


def report_categories(records: list[dict[str, list[str]]], misses: int) -> None:
    """The category from the title alone, against the museum's own column."""
    pairs: Counter[tuple[str, str]] = Counter()
    for record in records:
        guessed = infer_terms(record["title"][0]).get("category", ("",))[0]
        pairs[_root(classify("category", record["workType"][0])[0]), _root(guessed)] += 1
    for category in CATEGORIES:
        right = pairs[category, category]
        given = sum(count for (_, guessed), count in pairs.items() if guessed == category)
        filed = sum(count for (listed, _), count in pairs.items() if listed == category)
        print(f"{category}: precision {right / given:.1%} of {given:,}; coverage {right / filed:.1%} of {filed:,}")
    census = {pair: count for pair, count in pairs.items() if (term := nearest("category", pair[1])) and not term.among}
    right = sum(count for (listed, guessed), count in census.items() if listed == guessed)
    print(f"all categories: precision {right / sum(census.values()):.1%}; coverage {right / len(records):.1%}")
    wrong = Counter({pair: count for pair, count in census.items() if pair[0] != pair[1]})
    for (listed, guessed), count in wrong.most_common(misses):
        print(f"  filed as {listed}, read as {guessed}: {count:,}")


def report_facets(name: str, records: list[dict[str, list[str]]]) -> None:
    filled = Counter(facet for record in records for facet in describe(record, infer=True).facets)
    print(f"{name}, {len(records):,} records:", ", ".join(f"{f} {filled[f] / len(records):.1%}" for f in FACETS))


def _root(path: str) -> str:
    return path.partition("/")[0]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_shared_option(parser)
    parser.add_argument("--misses", type=int, default=5, help="how many kinds of disagreement to list")
    shared, misses = shared_folder(parser), parser.parse_args().misses
    total, failed = failed_title_cases(shared)
    print(f"titles.tsv: {total - len(failed)} of {total}", *failed, sep="\n  ")
    records = list(shaanxi(shared))
    report_categories(records, misses)
    report_facets("shaanxi", records)
    report_facets("taipei", list(taipei(shared)))
    return 1 if failed else 0


if __name__ == "__main__":
    raise SystemExit(main())
