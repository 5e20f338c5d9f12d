import csv

import pytest

from analyzers.eras import era_nodes, read_date
from analyzers.fold import fold
from analyzers.table import read_table

NODES = {node.path: node for node in era_nodes()}


def test_parents_come_first_and_siblings_stand_in_time_order():
    latest = {"": None}
    for node in era_nodes():
        above = node.path.rpartition("/")[0]
        assert latest[above] is None or latest[above] <= node.span.first
        latest[above], latest[node.path] = node.span.first, None


def test_the_top_level_is_a_short_band():
    assert " ".join(path for path in NODES if "/" not in path) == (
        "地质年代 旧石器时代 新石器时代 夏 商 周 秦 汉 三国 晋 十六国 南北朝 隋 唐 五代十国 辽 宋 西夏 金 元 明 清 "
        "中华民国 中华人民共和国"
    )


def test_every_node_has_years_and_an_english_name():
    assert [path for path, node in NODES.items() if not node.english or node.span.first > node.span.last] == []


def test_every_name_and_synonym_reads_as_its_own_node():
    lost = []
    for path, node in NODES.items():
        dynasty = path.rpartition("/")[0].rpartition("/")[2]
        for name in (node.name, *node.synonyms):
            if not any(found.startswith(path) for found in read_date(f"{dynasty} {name}").paths):
                lost.append((path, name))
    assert lost == []


@pytest.mark.parametrize(
    ("path", "name"),
    [("汉", "两汉"), ("汉", "Han dynasty"), ("周/西周", "Western Zhou"), ("中华民国", "民国"), ("清/乾隆", "Qianlong")],
)
def test_nodes_carry_their_everyday_names(path, name):
    assert name in NODES[path].synonyms + NODES[path].english


def test_every_era_of_ming_and_qing_begins_in_the_year_that_the_reference_gives(shared):
    with (shared / "data/reference/reign-eras.csv").open(encoding="utf-8") as file:
        expected = {
            (fold(row["reign_title"]), row["start_year"])
            for row in csv.DictReader(file)
            if int(row["start_year"]) >= 1368
        }
    ours = {(fold(row["name"]), row["first"]) for row in read_table("reign_eras.tsv")}
    assert len(expected) >= 27
    assert expected <= ours
