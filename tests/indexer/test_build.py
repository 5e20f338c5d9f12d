import random
from datetime import datetime

import pytest

from indexer import writing
from indexer.build import index_files
from indexer.errors import InputError
from indexer.rebuild import reindex, remove
from indexer.writing import Options
from mappings.privacy import PRIVATE_BY_DEFAULT, Policy
from search.catalogue import Catalogue


def rows(count, title="鼎"):
    return [{"编号": str(n), "名称": f"{title}{n}"} for n in range(count)]


def held(engine):
    return {record.id: record.title for record in Catalogue(engine).view(staff=True).walk()}


def test_a_collection_is_replaced_and_the_others_are_left(catalogue_of, engine):
    catalogue_of(rows(2), engine, collection="a")
    catalogue_of(rows(1), engine, collection="b")
    catalogue_of(rows(1, "壶"), engine, collection="a")
    assert held(engine) == {"a/0": "壶0", "b/0": "鼎0"}


def test_removing_the_last_collection_leaves_an_empty_index(catalogue_of, engine):
    catalogue_of(rows(3), engine)
    with pytest.raises(InputError, match=r"no collection d .* It holds: c"):
        remove(engine, "d")
    assert remove(engine, "c") == 3
    assert held(engine) == {}
    catalogue_of(rows(1), engine)
    assert held(engine) == {"c/0": "鼎0"}


def test_dropping_more_than_half_needs_force(catalogue_of, engine):
    catalogue_of(rows(10), engine)
    with pytest.raises(InputError, match=r"holds 10 records.*leave 4.*--force"):
        catalogue_of(rows(4), engine)
    assert len(held(engine)) == 10
    catalogue_of(rows(5), engine)
    catalogue_of(rows(1), engine, force=True)
    assert len(held(engine)) == 1


def test_a_bad_row_late_in_the_last_file_changes_no_collection(catalogue_of, engine, tmp_path):
    catalogue_of(rows(2), engine)
    before = held(engine)
    (tmp_path / "c.csv").write_text("编号,名称\n1,新\n2,新\n", encoding="utf-8")
    (tmp_path / "d.jsonl").write_text('{"名称": "鼎"}\n' * 3000 + '{"名称": \n', encoding="utf-8")
    with pytest.raises(InputError, match=r"d\.jsonl.*3001"):
        index_files(engine, [tmp_path / "c.csv", tmp_path / "d.jsonl"])
    assert held(engine) == before


def test_two_files_of_one_name_are_not_allowed_to_replace_each_other(embedded, tmp_path):
    with pytest.raises(InputError, match="would both be the collection a"):
        index_files(embedded, [tmp_path / "a.csv", tmp_path / "a.xlsx"])


AWKWARD = [
    {"编号": "1", "名称": "甲"},
    {"编号": "1", "名称": "乙"},
    {"编号": "1", "名称": "丙"},
    {"编号": "1", "名称": "丙"},
    {"编号": "a/b", "名称": "丁"},
    {"编号": "a#b", "名称": "戊"},
    {"编号": "..", "名称": "己"},
    {"名称": "庚"},
    {"名称": "庚"},
    {"名称": "辛"},
]


def test_no_row_vanishes_and_a_repeated_number_is_warned_of(embedded, tmp_path):
    file = tmp_path / "c.csv"
    file.write_text("编号,名称\n" + "".join(f"{r.get('编号', '')},{r['名称']}\n" for r in AWKWARD), encoding="utf-8")
    (outcome,) = index_files(embedded, [file])
    assert sorted(held(embedded).values()) == sorted(row["名称"] for row in AWKWARD)
    assert all(id.count("/") == 1 and "#" not in id and not id.endswith("/..") for id in held(embedded))
    assert (outcome.repeated, outcome.unnumbered) == (1, 3)
    assert f"1: {file}, row 2; {file}, row 3" in "\n".join(outcome.warnings())


@pytest.mark.parametrize("seed", range(3))
def test_ids_do_not_depend_on_the_order_of_rows(catalogue_of, seed):
    shuffled = random.Random(seed).sample(AWKWARD, len(AWKWARD))
    assert held(catalogue_of(shuffled).engine) == held(catalogue_of(AWKWARD).engine)


@pytest.mark.parametrize("seed", range(3))
def test_ids_last_as_a_file_grows_and_shrinks(catalogue_of, embedded, seed):
    shuffled, before = random.Random(seed).sample(AWKWARD, len(AWKWARD)), {}
    for count in (2, 5, 7, 10):
        catalogue_of(shuffled[:count][::-1], embedded)
        assert held(embedded).items() >= before.items()
        before = held(embedded)
    catalogue_of([row for row in AWKWARD if row["名称"] != before["c/1"]], embedded)
    assert held(embedded).items() < before.items()


@pytest.mark.parametrize("policy", [Policy(), Policy(PRIVATE_BY_DEFAULT | {"materials"})])
def test_a_datestamp_changes_only_when_the_public_record_does(catalogue_of, engine, monkeypatch, policy):
    def stamps(year, *rows):
        monkeypatch.setattr(writing, "datetime", type("Clock", (), {"now": lambda zone: datetime(year, 1, 1)}))
        catalogue_of(rows, engine, policy=policy) if rows else reindex(engine, options=Options(policy=policy))
        return [record.modified[:4] for record in Catalogue(engine, policy=policy).view().walk()]

    one, two = {"编号": "1", "名称": "鼎", "材质": "铜"}, {"编号": "2", "名称": "壶", "材质": "陶"}
    assert stamps(2001, one, two) == ["2001", "2001"]
    assert stamps(2002, one | {"其他本地号": "架3"}, two | {"描述": "残"}) == ["2001", "2002"]
    assert stamps(2003) == ["2001", "2002"]


def test_reindex_moves_whole_records_to_either_engine(catalogue_of, engine):
    private = [{"编号": "9", "名称": "璧", "公开": "否", "其他本地号": "架1", "杂项": "x"}, {"a.b": "y", "公开": "否"}]
    source = catalogue_of(AWKWARD + private)
    reindex(source.engine, engine)
    assert list(Catalogue(engine).view(staff=True).walk()) == list(source.view(staff=True).walk())
    assert len(list(Catalogue(engine).view().walk())) == len(AWKWARD)


def test_reindex_applies_the_setting_for_inference(catalogue_of, embedded):
    assert "era" in catalogue_of([{"编号": "1", "名称": "西周铜鼎"}], embedded).view().get("c/1").inferred
    reindex(embedded, options=Options(infer=False))
    assert "era" not in Catalogue(embedded).view().get("c/1").facets


def test_worker_processes_make_the_same_records(catalogue_of, embedded, tmp_path, monkeypatch):
    monkeypatch.setattr(writing, "_WORTH_PROCESSES", 0)
    file = tmp_path / "c.csv"
    file.write_text("编号,名称\n" + "".join(f"{n},鼎{n}\n" for n in range(3100)), encoding="utf-8")
    index_files(embedded, [file], options=Options(processes=2))
    assert list(held(embedded).items()) == [(f"c/{n}", f"鼎{n}") for n in range(3100)]
