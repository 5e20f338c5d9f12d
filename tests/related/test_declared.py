"""Declared relationships, joins and sets."""

import pytest

from search.related import related
from search.related.declared import LARGEST_GROUP


def cites(number, *others, relationship="缀合", **more):
    works = [{"relatedWorkIdentifier": other, "relationshipType": relationship, **more} for other in others]
    return {"总登记号": number, "relatedWorks": works}


def stated(catalogue, id, *, staff=False, limit=20):
    view = catalogue.view(staff=staff)
    works = related(view, view.get(id), limit)
    return {work.record.id: work.reasons[0] for work in works if work.reasons[0].kind in ("join", "set", "declared")}


def test_a_relationship_shows_from_both_ends_and_says_which_record_states_it(catalogue_of, engine):
    catalogue = catalogue_of([cites("A-1", "a 2", relationship="复制品"), {"总登记号": "A-2"}], engine)
    here, there = stated(catalogue, "c/A-1")["c/A-2"], stated(catalogue, "c/A-2")["c/A-1"]
    assert (here.kind, here.text, here.stated_there) == ("declared", "复制品", False)
    assert (there.kind, there.text, there.stated_there) == ("declared", "复制品", True)


@pytest.mark.parametrize(("relationship", "kind"), [("綴合", "join"), ("组件", "set"), ("part of", "set")])
def test_every_member_of_a_chain_shows_all_the_others(catalogue_of, engine, relationship, kind):
    rows = [cites(f"北图{n}", f"北圖 {n + 1}", relationship=relationship) for n in range(1, 5)]
    catalogue = catalogue_of([*rows, {"总登记号": "北图5"}, {"总登记号": "北图6"}], engine)
    members = {f"c/北图{n}" for n in range(1, 6)}
    for id in members:
        found = stated(catalogue, id)
        assert set(found) == members - {id}
        assert {(reason.kind, reason.count) for reason in found.values()} == {(kind, 5)}
    assert list(stated(catalogue, "c/北图1")) == ["c/北图2", "c/北图3", "c/北图4", "c/北图5"]


def test_a_copy_of_a_copy_is_not_a_group(catalogue_of):
    rows = [cites("1", "2", relationship="复制品"), cites("2", "3", relationship="复制品"), {"总登记号": "3"}]
    assert set(stated(catalogue_of(rows), "c/1")) == {"c/2"}


def test_pieces_that_cite_one_published_join_belong_together(catalogue_of, engine):
    joins = {"合1": "缀汇801", "合2": "綴彙 801", "合3": "缀汇80"}
    catalogue = catalogue_of([{"片号": number, "缀合": join} for number, join in joins.items()], engine)
    found = stated(catalogue, "c/合1")
    assert {id: reason.detail for id, reason in found.items()} == {"c/合2": "缀汇801"}


@pytest.mark.parametrize("whole", [{"名称": "北图 19618+北图 11173"}, {"缀合": "北图19618＋11173"}])
def test_numbers_with_a_plus_between_them_are_a_join(catalogue_of, whole):
    catalogue = catalogue_of([{"总登记号": "1", **whole}, {"总登记号": "北图19618"}, {"总登记号": "北图11173"}])
    assert set(stated(catalogue, "c/北图19618")) == {"c/1", "c/北图11173"}


def test_parts_and_faces_are_known_by_their_numbers(catalogue_of):
    numbers = ["20106之一", "20106之12", "20107之一", "合309正", "合309反", "合3090正"]
    catalogue = catalogue_of([{"总登记号": number} for number in numbers])
    assert set(stated(catalogue, "c/20106之一")) == {"c/20106之12"}
    assert set(stated(catalogue, "c/合309正")) == {"c/合309反"}


def test_a_work_can_be_cited_by_its_published_number_or_by_a_title_that_only_it_bears(catalogue_of):
    rows = [
        {"总登记号": "1", "相关文物": "合集6057；后母戊鼎；陶罐"},
        {"总登记号": "2", "名称": "卜骨", "其他名称": "合集 6057"},
        {"总登记号": "3", "名称": "後母戊鼎"},
        *({"总登记号": str(n), "名称": "陶罐"} for n in range(4, 9)),
    ]
    catalogue = catalogue_of(rows)
    assert set(stated(catalogue, "c/1")) == {"c/2", "c/3"}
    assert [set(stated(catalogue, f"c/{n}")) for n in (2, 3, 4)] == [{"c/1"}, {"c/1"}, set()]


def test_numbers_that_differ_only_in_where_they_are_divided_are_different(catalogue_of):
    catalogue = catalogue_of([cites("9", "1-168"), {"总登记号": "11-68"}])
    assert stated(catalogue, "c/9") == stated(catalogue, "c/11-68") == {}


@pytest.mark.parametrize(
    ("number", "citing", "holder", "linked"),
    [
        ("12", {}, {}, False),
        ("总12", {}, {}, False),
        ("铜50", {}, {}, False),
        ("北图19618", {}, {}, True),
        ("12", {"relatedWorkLocation": "上海博物馆"}, {}, True),
        ("12", {"relatedWorkLocation": "南京博物院"}, {}, False),
        ("12", {}, {"所在位置": "上海博物馆"}, True),
    ],
)
def test_a_number_reaches_into_another_collection_only_where_that_is_safe(
    catalogue_of, embedded, number, citing, holder, linked
):
    catalogue_of([{"总登记号": number, "所在位置": "上海博物馆"}], embedded, collection="other")
    catalogue = catalogue_of([cites("1", number, relationship="相关", **citing) | holder], embedded)
    assert bool(stated(catalogue, "c/1")) is linked
    assert bool(stated(catalogue, f"other/{number}")) is linked


def test_a_number_means_the_record_of_its_own_collection_first_from_both_ends(catalogue_of, engine):
    catalogue_of([{"总登记号": "北图19618"}], engine, collection="other")
    catalogue = catalogue_of([cites("1", "北图19618"), {"总登记号": "北图19618"}], engine)
    assert set(stated(catalogue, "c/1")) == {"c/北图19618"}
    assert stated(catalogue, "other/北图19618") == {}


def test_links_follow_when_one_collection_is_replaced(catalogue_of, engine):
    catalogue = catalogue_of([cites("1", "北图2")], engine)
    assert stated(catalogue, "c/1") == {}
    catalogue_of([{"总登记号": "北图2"}], engine, collection="other")
    assert set(stated(catalogue, "c/1")) == {"other/北图2"}
    catalogue_of([{"总登记号": "北图3"}], engine, collection="other")
    assert stated(catalogue, "c/1") == {}


def test_a_withheld_piece_breaks_the_chain_for_the_public_only(catalogue_of, engine):
    rows = [cites("0", "1"), cites("1", "2"), cites("2", "3") | {"公开": "否"}, {"总登记号": "3"}]
    catalogue = catalogue_of(rows, engine)
    assert {id: reason.count for id, reason in stated(catalogue, "c/0").items()} == {"c/1": 2}
    assert stated(catalogue, "c/3") == {}
    assert set(stated(catalogue, "c/0", staff=True)) == {"c/1", "c/2", "c/3"}


def test_a_shelf_number_links_only_for_staff(catalogue_of, engine):
    catalogue = catalogue_of([cites("1", "库房3-17"), {"总登记号": "2", "其他本地号": "库房3-17"}], engine)
    assert stated(catalogue, "c/1") == stated(catalogue, "c/2") == {}
    assert set(stated(catalogue, "c/1", staff=True)) == {"c/2"}
    assert set(stated(catalogue, "c/2", staff=True)) == {"c/1"}


def test_a_group_is_bounded_and_then_claims_no_size(catalogue_of):
    catalogue = catalogue_of([cites(str(n), "缀汇801") for n in range(LARGEST_GROUP + 50)])
    found = stated(catalogue, "c/7", limit=1000)
    assert len(found) == LARGEST_GROUP
    assert {reason.count for reason in found.values()} == {0}


def test_a_ring_of_joins_and_a_record_that_cites_itself_end(catalogue_of):
    catalogue = catalogue_of([cites("1", "2", "1"), cites("2", "3"), cites("3", "1", "？")])
    assert set(stated(catalogue, "c/1")) == {"c/2", "c/3"}
