"""Grows a seeded corpus from the real catalogues, varied so that caches do not flatter."""

import csv
import json
import random
import re
from collections.abc import Iterator
from pathlib import Path

from analyzers.places import place_nodes
from indexer.catalogue_files import Notes, read_catalogue
from mappings.elements import by_term

SEED = 1
SOURCES = ["shaanxi", "taipei", "bronze-sites", "oracle-bones/pieces.csv", "bronze-inscriptions", "suzhou"]
COLUMNS = {
    "总登记号": "generalRegistrationNumber",
    "名称": "title",
    "文物类型": "workType",
    "年代": "creationDate",
    "出土地点": "excavationPlace",
    "纹饰": "ornamentation",
    "尺寸": "dimensions",
    "质量": "mass",
    "描述": "description",
    "释文": "punctuatedTranscription",
    "级别": "level",
    "收藏单位": "currentLocation",
}
_NUMBER = re.compile(r"\d+(?:\.\d+)?")


def real_rows(data: Path) -> list[dict[str, str]]:
    rows = []
    for record in read_catalogue([data / source for source in SOURCES], notes=Notes()):
        values = by_term(record.elements)
        rows.append({column: " ".join(values.get(term, ())) for column, term in COLUMNS.items()})
    return rows


def grown(real: list[dict[str, str]], count: int) -> Iterator[dict[str, str]]:
    """Each row is a real one with its own number and sizes, and pieces of others in its title and texts."""
    rng = random.Random(SEED)
    pools = {column: [row[column] for row in real if row[column]] for column in COLUMNS}
    counties = [node.path.replace("/", "") for node in place_nodes() if node.path.count("/") == 2]
    museums = [f"{node.name}博物馆" for node in place_nodes() if node.path.count("/") == 1][::2]

    def piece(column: str, length: int) -> str:
        text = rng.choice(pools[column])
        start = rng.randrange(max(len(text) - length, 1))
        return text[start : start + length]

    for number in range(count):
        row = dict(rng.choice(real))
        row["总登记号"] = f"{rng.choice('甲乙丙丁')}{number:07}"
        row["名称"] = row["名称"] and row["名称"][:-2] + piece("名称", 2) + row["名称"][-2:]
        for column in ("描述", "释文"):
            row[column] = row[column] and row[column] + piece(column, 8)
        for column in ("尺寸", "质量"):
            row[column] = _NUMBER.sub(lambda found: f"{float(found[0]) * rng.uniform(0.8, 1.2):.1f}", row[column])
        if not row["出土地点"] and rng.random() < 0.2:
            row["出土地点"] = rng.choice(pools["出土地点"] if rng.random() < 0.7 else counties)
        row["级别"] = rng.choices(["一级", "二级", "三级", "一般", ""], [1, 4, 15, 60, 20])[0]
        row["收藏单位"] = museums[int(len(museums) * rng.random() ** 3)]
        yield row


def write(real: list[dict[str, str]], count: int, path: Path) -> Path:
    """As CSV or JSON Lines, by the path's suffix."""
    with path.open("w", encoding="utf-8", newline="") as file:
        if path.suffix == ".csv":
            writer = csv.DictWriter(file, list(COLUMNS))
            writer.writeheader()
            writer.writerows(grown(real, count))
        else:
            for row in grown(real, count):
                file.write(json.dumps({key: text for key, text in row.items() if text}, ensure_ascii=False) + "\n")
    return path
