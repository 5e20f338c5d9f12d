"""Measures the place and measure readers on ../shared, each target beside its figure: python -m benchmarks.places"""

import argparse
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from analyzers.measures import read_measures
from analyzers.places import read_place
from analyzers.places.paths import city_of, within
from benchmarks.sources import Row, add_shared_option, cases, catalogue, reference, shared_folder

CITY_TARGET = 0.97
SIZE_COLUMNS = {
    "shaanxi": "具体尺寸",
    "taipei": "size",
    "suzhou": "规格",
    "met": "Dimensions",
    "cleveland": "dimensions",
}


def failed_cases(shared: Path) -> tuple[list[str], int]:
    listed = cases(shared, "places")
    return [case["text"] for case in listed if not _passes(case)], len(listed)


def _passes(case: Row) -> bool:
    path = read_place(case["text"]).path
    if case["not"] and case["not"] in path.split("/"):
        return False
    if not case["nodes"]:
        return bool(case["not"]) or not path
    found = iter(path.split("/"))
    return all(node in found for node in case["nodes"].split("/"))


def unresolved(shared: Path, name: str, column: str) -> tuple[list[str], int]:
    """The records' places that reach no city, and how many records give a place."""
    texts = [record[column] for record in catalogue(shared, name) if record[column] not in ("", "空")]
    return [text for text in texts if not city_of(read_place(text).path)], len(texts)


def audit(shared: Path) -> dict[str, list[str]]:
    """Each county of an independent list, written with its province and city, against where that list leads it."""
    listed = reference(shared, "divisions")
    by_code: dict[str, list[Row]] = {}
    for row in listed:
        by_code.setdefault(row["代码"], []).append(row)

    def heirs(row: Row) -> Iterator[Row]:
        ended = row["变更/弃用时间"]
        if not ended:
            yield row
            return
        # A code with a year in brackets took only a part of the land, before the end.
        for code in re.findall(r"\d{6}(?!\[)", row["新代码"]):
            for other in by_code.get(code, ()):
                if other["启用时间"] <= ended < (other["变更/弃用时间"] or "9999"):
                    yield from heirs(other)

    verdicts: dict[str, list[str]] = {"same county": [], "a level above it": [], "another place": []}
    today: dict[str, set[str]] = {}
    for row in listed:
        if row["级别"] == "县级":
            today.setdefault(_written(row), set()).update(_written(heir, "/") for heir in heirs(row))
    for text, paths in today.items():
        path = read_place(text).path
        above = any(within(heir, path) for heir in paths)
        verdicts["same county" if path in paths else "a level above it" if above else "another place"].append(text)
    return verdicts


def _written(row: Row, joint: str = "") -> str:
    names = dict.fromkeys([row["一级行政区"], row["二级行政区"], row["名称"]])
    return joint.join(name for name in names if name not in ("", "直辖"))


def report(name: str, missed: list[str], total: int, target: str, *, misses: bool) -> None:
    done = total - len(missed)
    print(f"{name:<58}{done:>7,} of {total:<7,}{done / total:>7.1%}   {target}")
    if misses:
        for text, count in Counter(missed).most_common(50):
            print(f"    {count:>4}  {text!r}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_shared_option(parser)
    parser.add_argument("--misses", action="store_true", help="list the commonest misses under each figure")
    shared, misses = shared_folder(parser), parser.parse_args().misses

    failed, total = failed_cases(shared)
    report("cases/places.tsv", failed, total, "target: all", misses=misses)
    missed, total = unresolved(shared, "bronze-sites", "地点")
    report(
        "bronze-sites records resolved to county or city", missed, total, f"target: {CITY_TARGET:.0%}", misses=misses
    )
    met = not failed and 1 - len(missed) / total >= CITY_TARGET
    missed, total = unresolved(shared, "national-treasures", "excavationLocation")
    report("national-treasures records resolved to county or city", missed, total, "", misses=misses)

    verdicts = audit(shared)
    total = sum(map(len, verdicts.values()))
    wrong, vague = verdicts["another place"], verdicts["a level above it"]
    report("counties since 1981 led to their successor", wrong + vague, total, "", misses=False)
    report("counties since 1981 led to it or to a level above it", wrong, total, "", misses=misses)

    for name, column in SIZE_COLUMNS.items():
        figures = [row[column] for row in catalogue(shared, name) if re.search(r"\d", row[column] or "")]
        unread = [text for text in figures if not read_measures(text)]
        report(f"{name} sizes with a figure that give a measure", unread, len(figures), "", misses=misses)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
