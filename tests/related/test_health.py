"""Catalogue health."""

import pytest

from search.health import counts_of, summaries, survey

DESCRIBED = {"名称": "兽面纹鼎", "尺寸": "高20厘米", "描述": "立耳，深腹，三柱足，腹饰兽面纹。"}
MEASURED = {"尺寸": "高17厘米，口径10厘米，底径6.5厘米"}


def duplicates(catalogue):
    return [(group.same, set(group.ids)) for group in survey(catalogue.view(staff=True), "c").duplicates]


def test_filled_elements_and_faults_are_counted_for_each_collection(catalogue_of, engine):
    catalogue_of([{"名称": "壶", "年代": "唐"}], engine, collection="other")
    rows = [{"名称": "鼎", "年代": "很久以前"}, {"名称": "簋", "年代": "很久以前", "图片": "lost.jpg"}]
    view = catalogue_of([*rows, {"名称": "爵", "出土地点": "某处山坡", "公开": "否"}], engine).view(staff=True)
    counts = counts_of(view, "c")
    assert (counts.records, counts.filled["title"], counts.filled["creationDate"]) == (3, 3, 2)
    assert counts.faults == {"date": 2, "ambiguous-date": 0, "place": 1, "picture": 1}
    assert counts.texts["date"] == [("date/很久以前", 2)]
    overview = [(each.collection, each.filled["creationDate"], each.faults["date"]) for each in summaries(view)]
    assert overview == [("c", 2, 2), ("other", 1, 0)]


def test_the_public_view_refuses_to_count_faults(catalogue_of):
    with pytest.raises(PermissionError):
        counts_of(catalogue_of([{"名称": "鼎"}]).view(), "c")


def test_only_links_that_lead_nowhere_are_listed_and_a_new_collection_mends_them(catalogue_of, engine):
    rows = [
        {"总登记号": "1", "相关文物识别号": "2；12；北图7"},
        {"总登记号": "2", "相关文物识别号": "99", "相关文物藏址": "上海博物馆"},
        {"总登记号": "3之一", "缀合": "缀汇801"},
        {"总登记号": "4", "缀合": "缀汇801"},
    ]
    catalogue = catalogue_of(rows, engine)
    dead = survey(catalogue.view(staff=True), "c").dead_links
    assert [(link.id, link.name) for link in dead] == [("c/1", "12"), ("c/1", "北图7")]
    catalogue_of([{"总登记号": "12"}, {"总登记号": "北图7"}], engine, collection="other")
    assert [link.name for link in survey(catalogue.view(staff=True), "c").dead_links] == ["12"]


def test_the_same_number_and_the_same_description_are_likely_duplicates(catalogue_of, engine):
    rows = [{"总登记号": "Y 1", "名称": "鼎"}, {"总登记号": "ｙ1", "名称": "簋"}]
    rows += [DESCRIBED | {"总登记号": "2"}, DESCRIBED | {"总登记号": "3", "名称": "獸面紋鼎"}]
    rows += [DESCRIBED | {"总登记号": "4", "尺寸": "高21厘米"}]
    (number, by_number), by_description = duplicates(catalogue_of(rows, engine))
    assert (number, len(by_number)) == ("number", 2)
    assert by_description == ("description", {"c/2", "c/3"})


@pytest.mark.parametrize(
    "rows",
    [
        [{"总登记号": str(n), "名称": "汉陶罐"} for n in range(200)],
        [{"总登记号": str(n), "名称": "汉陶罐", "尺寸": f"高{n // 2}厘米，口径9厘米，底径6厘米"} for n in range(200)],
        [DESCRIBED | {"总登记号": str(n)} for n in range(20)],
        [DESCRIBED | {"总登记号": f"7之{n}"} for n in (1, 2)],
        [MEASURED | {"总登记号": f"29.110.{n}", "名称": "青花瓶"} for n in (69, 70)],
    ],
    ids=["one title", "measures shared by chance", "a series", "a set", "a pair"],
)
def test_objects_that_are_merely_alike_are_not_duplicates(catalogue_of, rows):
    assert duplicates(catalogue_of(rows)) == []


def test_a_rare_title_with_the_same_measures_needs_no_description(catalogue_of):
    rows = [MEASURED | {"总登记号": number, "名称": "汉小铜兔"} for number in ("神木3", "铜21")]
    assert duplicates(catalogue_of(rows)) == [("description", {"c/神木3", "c/铜21"})]
