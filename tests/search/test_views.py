"""What a view leaves out for the public, on both engines. The portal's own test walks every route."""

import pytest

from indexer.rebuild import reindex
from indexer.writing import Options
from mappings.privacy import PRIVATE_BY_DEFAULT, Policy, column_key
from search.answer import answer
from search.catalogue import Catalogue
from search.question import Question

ROWS = [
    {"编号": "1", "名称": "铜鼎", "其他本地号": "库房七架", "内部评语": "存疑", "出土地点": "陕西省扶风县"},
    {"编号": "2", "名称": "陶壶", "保护优先等级": "急需修复"},
    {"编号": "3", "名称": "玉璧", "公开": "否"},
]
SITES_PRIVATE = Policy(PRIVATE_BY_DEFAULT | {"archaeologicalInformation"})


def numbers(view, text="", **question):
    return sorted(record.identifier for record in answer(view, Question(text, **question)).records)


def test_private_values_and_withheld_records_match_for_staff_alone(catalogue_of, engine):
    catalogue = catalogue_of(ROWS, engine)
    for text, number in [("库房七架", "1"), ("存疑", "1"), ("急需修复", "2"), ("玉璧", "3")]:
        assert numbers(catalogue.view(staff=True), text) == [number]
        assert numbers(catalogue.view(), text) == []
        assert text not in repr(list(catalogue.view().walk()))
    assert numbers(catalogue.view(), "-存疑") == ["1", "2"]
    assert catalogue.view().get("c/3") is None
    assert numbers(catalogue.view(staff=True), chosen=(("column", "内部评语/存疑"),)) == ["1"]


def test_a_private_element_feeds_no_public_facet(catalogue_of, engine):
    catalogue = catalogue_of(ROWS, engine, policy=SITES_PRIVATE)
    public, staff = catalogue.view(), catalogue.view(staff=True)
    assert "扶风" not in repr(answer(public, Question()))
    assert numbers(public, chosen=(("site", "陕西省"),)) == []
    assert numbers(staff, chosen=(("site", "陕西省"),)) == ["1"]
    assert (numbers(public), numbers(staff)) == (["1", "2"], ["1", "2", "3"])


def test_a_stricter_policy_closes_a_collection_until_it_is_indexed_again(catalogue_of, engine):
    catalogue_of(ROWS, engine)
    catalogue = Catalogue(engine, policy=SITES_PRIVATE)
    assert numbers(catalogue.view()) == []
    reindex(engine, options=Options(policy=SITES_PRIVATE))
    assert numbers(catalogue.view()) == ["1", "2"]
    assert numbers(catalogue.view(), "扶风") == []
    assert "扶风" not in repr(list(Catalogue(engine).view().walk()))


def test_a_setting_releases_an_element_or_an_unknown_column(catalogue_of):
    view = catalogue_of(ROWS, policy=Policy(frozenset({"priority"}), frozenset({column_key("內部評語")}))).view()
    assert numbers(view, "库房七架") == numbers(view, "存疑") == ["1"]
    assert view.get("c/1").extra == {"内部评语": ["存疑"]}


def test_a_private_collection_is_absent_for_the_public(catalogue_of, engine):
    catalogue_of(ROWS, engine, collection="库藏")
    catalogue = catalogue_of(ROWS[:1], engine, private_collections=["库藏"])
    assert "库藏" not in repr(answer(catalogue.view(), Question())) + repr(catalogue.view().collections)
    assert answer(catalogue.view(staff=True), Question()).total == 4


@pytest.mark.parametrize("reindexed", [False, True])
def test_a_private_number_is_not_in_the_id(catalogue_of, embedded, reindexed):
    policy = Policy(PRIVATE_BY_DEFAULT | {"identifier"})
    catalogue_of([{"编号": "机密77", "名称": "鼎"}], embedded, policy=None if reindexed else policy)
    if reindexed:
        reindex(embedded, options=Options(policy=policy))
    (record,) = Catalogue(embedded, policy=policy).view().walk()
    assert "机密" not in repr(record)


def test_neither_ids_nor_order_betray_anything_private(catalogue_of):
    plain = [{"名称": "鼎"}, {"名称": "壶"}, {"编号": "1", "名称": "盘"}]
    secret = [plain[0], plain[1] | {"出土地点": "扶风", "保护优先等级": "急需修复"}, plain[2]]
    secret += [{"编号": "1", "名称": str(n), "公开": "否"} for n in range(20)]
    one, other = (answer(catalogue_of(rows, policy=SITES_PRIVATE).view(), Question()) for rows in (plain, secret))
    assert [record.id for record in one.records] == [record.id for record in other.records]
