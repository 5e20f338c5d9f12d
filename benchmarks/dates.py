"""Measures the date reader on the catalogues in ../shared: `python -m benchmarks.dates`."""

import argparse
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from analyzers.eras import Dating, era_in_title, read_date, read_dates
from analyzers.fold import fold
from analyzers.nodes import Span
from analyzers.table import read_table
from benchmarks.sources import Row, add_shared_option, cases, catalogue, reference, shared_folder

OWN_YEAR = re.compile(r"[（(﹙](?:西元)?([0-9０〇一二三四五六七八九]{3,4})年?[）)﹚]")
DIGITS = str.maketrans("０〇一二三四五六七八九", "00123456789")
LISTED = 12


def report(name: str, results: Iterable[tuple[bool, str]], target: float | None, listed: int | None = LISTED) -> bool:
    """Prints the share of results that hold, and the commonest that do not."""
    found = list(results)
    misses = Counter(text for holds, text in found if not holds)
    good = len(found) - misses.total()
    met = target is None or good / len(found) >= target
    goal = "" if target is None else f"  (target {target:.0%}: {'met' if met else 'MISSED'})"
    print(f"{name}: {good:,} of {len(found):,}, {good / len(found):.2%}{goal}")
    for text, count in misses.most_common(listed):
        print(f"    {count:>5}  {text}")
    return met


def nodes(dating: Dating) -> set[str]:
    return {name for path in dating.paths for name in path.split("/")}


def dynasties(dating: Dating) -> set[str]:
    return {path.partition("/")[0] for path in dating.paths}


def meet(one: Iterable[Span], other: tuple[Span, ...]) -> bool:
    return any(a.first <= b.last and b.first <= a.last for a in one for b in other)


def date_cases(shared: Path) -> Iterator[tuple[bool, str]]:
    for row in cases(shared, "dates"):
        dating = read_date(row["text"])
        ends = (dating.spans[0].first, dating.spans[-1].last) if dating.spans else ()
        wanted = (int(row["from"]), int(row["to"])) if row["from"] else ()
        close = all(abs(a - b) <= int(row["tolerance"]) for a, b in zip(ends, wanted, strict=False))
        yield len(ends) == len(wanted) and close and (not row["era"] or row["era"] in nodes(dating)), row["text"]
    for row in cases(shared, "titles"):
        if row["facet"] == "era":
            held = nodes(era_in_title(row["title"]))
            yield (not row["node"] or row["node"] in held) and row["not"] not in held, row["title"]


def with_years(records: Iterable[tuple[str, ...]]) -> Iterator[tuple[bool, str]]:
    """A record is dated unless its date columns are empty or placeholders (不详, undated)."""
    for texts in records:
        dating = read_dates(texts)
        if dating.spans or dating.unread:
            yield bool(dating.spans), " | ".join(filter(None, texts))


def own_years(texts: Iterable[str]) -> Iterator[tuple[bool, str]]:
    for text in texts:
        if own := {int(year.translate(DIGITS)) for year in OWN_YEAR.findall(text)}:
            spans = read_date(OWN_YEAR.sub("", text)).spans
            read = {year for span in spans for year in range(span.first, span.last + 1)}
            yield read == own, f"{text} read as {', '.join('–'.join(map(str, sorted(set(one)))) for one in spans)}"


def titles(records: list[Row]) -> list[bool]:
    read = [(row, read_dates((row["年代1"], row["具体年代"])), era_in_title(row["名称"])) for row in records]
    dated = [(row, own, found) for row, own, found in read if own.paths]
    given = ((bool(found.paths), row["名称"]) for row, _, found in dated)
    right = (
        (bool(dynasties(own) & dynasties(found)), f"{row['名称']} is catalogued {row['年代1']}")
        for row, own, found in dated
        if found.paths
    )
    return [report("shaanxi titles that give an era", given, 0.85), report("of those, right", right, 0.98)]


def museum_years(records: list[Row]) -> Iterator[tuple[bool, str]]:
    for row in records:
        spans = read_dates((row["Period"], row["Object Date"])).spans
        own = Span(int(row["Object Begin Date"]), int(row["Object End Date"]))
        if spans and any(own):
            yield meet([own], spans), f"{row['Period']} | {row['Object Date']} is {own.first} to {own.last}"


def audit(shared: Path) -> None:
    ours = {
        (fold(name), int(row["first"]))
        for row in read_table("reign_eras.tsv")
        for name in (row["name"], *row["synonyms"].split())
    } | {(fold(row["names"]), int(row["first"])) for row in read_table("minor_eras.tsv")}
    conventional = {(row["reign_title"].split()[0], int(row["start_year"])) for row in reference(shared, "reign-eras")}
    found = (((fold(name), year) in ours, f"{name} {year}") for name, year in sorted(conventional))
    report("first years that agree with cn-era", found, None, None)
    starts = {
        (row["era"], int(row["julian_year_of_first_day"]))
        for row in reference(shared, "reign-eras-dila")
        if row["first_regnal_year"] == "1" and row["era"] and "年號" not in row["era"]
    }
    # DILA gives the Julian year of an era's first day, which may be one off.
    near = (
        (
            any((fold(name), year + off) in ours for name in re.findall(r"\w+", names) for off in (-1, 0, 1)),
            f"{names} {year}",
        )
        for names, year in sorted(starts)
    )
    report("first years within one of DILA's", near, None, None)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_shared_option(parser)
    shared = shared_folder(parser)
    shaanxi, bronzes, met = (catalogue(shared, name) for name in ("shaanxi", "bronze-sites", "met"))
    taipei = [row["era"] for row in catalogue(shared, "taipei")]
    dated: dict[str, list[tuple[str, ...]]] = {
        "shaanxi": [(row["年代1"], row["具体年代"]) for row in shaanxi],
        "taipei": [(text,) for text in taipei],
        "bronze-sites": [(row["年代"],) for row in bronzes],
        "met": [(row["Period"], row["Dynasty"], row["Reign"], row["Object Date"]) for row in met],
    }
    results = [report("cases", date_cases(shared), 1)]
    results += [report(f"{name} dated records with years", with_years(texts), 0.99) for name, texts in dated.items()]
    results.append(report("taipei dates that agree with their own year", own_years(taipei), 0.99, None))
    results += titles(shaanxi)
    cleveland = ((row["period"],) for row in catalogue(shared, "cleveland"))
    report("cleveland dated records with years", with_years(cleveland), None)
    report("met dates that overlap the museum's own years", museum_years(met), None)
    audit(shared)
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
