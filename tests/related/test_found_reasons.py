"""Reasons that come from comparing records: finds, inscriptions, people and likeness."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mappings.privacy import PRIVATE_BY_DEFAULT, Policy
from search.related import related
from search.related.inscriptions import Inscription
from search.related.transcripts import bare, places

CHARGE = "王令保及殷東國五侯，誕貺六品，蔑曆于保"


def numbered(rows):
    return [{"总登记号": str(number), **row} for number, row in enumerate(rows)]


def works(catalogue, number=0, *, limit=20, staff=False):
    view = catalogue.view(staff=staff)
    return related(view, view.get(f"c/{number}"), limit)


def reasons(catalogue, kind, **options):
    found = works(catalogue, **options)
    return {int(work.record.identifier): each for work in found for each in work.reasons if each.kind == kind}


def test_the_strongest_reason_comes_first(catalogue_of, engine):
    shared = [
        {"名称": "兽面纹铜鼎", "年代": "西周"},
        {"出土地点": "陕西扶风庄白二号窖藏"},
        {"展览名称": "周原青铜器特展"},
        {"流传经历": "端方旧藏"},
        {"创作者": "史墙"},
        {"释文": CHARGE},
        {"出土地点": "陝西省扶風縣莊白村1號窖藏"},
    ]
    ours = {key: text for row in shared for key, text in row.items()}
    ours |= {"出土地点": "陕西扶风庄白一号窖藏", "相关文物识别号": "8"}
    found = works(catalogue_of(numbered([ours, *shared, {}, {"名称": "瓷碗"}]), engine))
    kinds = ["declared", "context", "inscription", "maker", "owner", "exhibition", "site", "alike"]
    assert [work.reasons[0].kind for work in found] == kinds
    assert [work.record.identifier for work in found] == list("87654321")


def test_a_tomb_of_the_same_number_elsewhere_and_a_shared_county_are_no_finds(catalogue_of):
    found = ["河南安阳小屯五号墓", "河南省安阳市小屯村M5", "河南安阳郭家庄五号墓", "山西曲沃晋侯墓地M5", "河南安阳"]
    catalogue = catalogue_of(numbered({"出土地点": place} for place in found))
    assert set(reasons(catalogue, "context")) == {1}
    assert set(reasons(catalogue, "site")) == {2}


@pytest.mark.parametrize(
    "passage",
    [
        "王令保及殷东国五侯诞贶六品蔑历于保",
        "王令保及殷□國五侯。誕貺六品，蔑曆于保",
        "王令保及殷東國[UNK-05415-0]侯，誕貺六品，蔑曆于保",
        "王命保及殷東或（國）五侯，〔誕〕貺六品，蔑曆于保",
        "王令保及殷東國之五侯，誕貺六品，蔑曆于保",
    ],
)
def test_a_passage_is_found_across_scripts_and_losses_and_shown_as_written(catalogue_of, passage):
    catalogue = catalogue_of(numbered([{"释文": f"乙卯，{CHARGE}。"}, {"释文": f"丁亥，{passage}，用作鼎。"}]))
    reason = reasons(catalogue, "inscription")[1]
    assert reason.text.endswith(passage[2:])
    assert reason.detail.endswith(CHARGE[2:])
    assert "亥" not in reason.text


def test_a_stock_formula_makes_no_parallel_even_in_a_small_catalogue(catalogue_of, engine):
    texts = [f"{name}，其萬年眉壽無疆，子子孫孫永寶用。" for name in ("魯伯作鼎", "芮公鑄鐘")]
    assert reasons(catalogue_of(numbered({"释文": text} for text in texts), engine), "inscription") == {}


def test_a_formula_of_this_catalogue_counts_for_little_by_its_frequency(catalogue_of, engine):
    formula = "伏願國泰民安風調雨順闔家清吉"
    rows = [{"释文": f"{formula}，信士趙元禮造觀音像一軀"}, {"释文": "信士趙元禮造觀音像一軀"}]
    rows += [{"释文": f"{formula}{chr(0x4E00 + n) * 9}"} for n in range(300)]
    assert set(reasons(catalogue_of(numbered(rows), engine), "inscription")) == {1}
    assert set(reasons(catalogue_of(numbered(rows[:3])), "inscription")) == {1, 2}


def test_a_short_inscription_matches_only_whole(catalogue_of):
    texts = ["婦好", "妇好。", "婦好之子作鼎", "…婦好…"]
    assert set(reasons(catalogue_of(numbered({"释文": text} for text in texts)), "inscription")) == {1}


def test_words_about_an_inscription_are_not_the_inscription(catalogue_of):
    about = "器内底铸有铭文一行三字，锈蚀较为严重"
    texts = [f"{about}“司母辛”", f"{about}“亚其爵”", "盖内铭文「司母辛」", about]
    assert set(reasons(catalogue_of(numbered({"inscriptionsOrMarks": text} for text in texts)), "inscription")) == {2}


@given(st.text("王令保□…[]UNK-1（）()〔〕=*※⿰。 一\n：", max_size=30), st.data())
def test_any_passage_of_any_transcription_can_be_shown(text, data):
    run = bare(text)
    assert len(places(text)) == len(run)
    if run:
        start = data.draw(st.integers(0, len(run) - 1))
        assert Inscription({"punctuatedTranscription": [text]}).written(start, len(run))


def test_a_diviner_is_read_from_the_preface_or_the_catalogue(catalogue_of):
    rows = [{"释文": "癸巳卜，𡧊（宾），鼎（贞）：旬亡祸。"}, {"释文": "甲子卜賓貞：王往。"}, {"创作者": "宾"}]
    rows += [{"释文": "甲子卜，争，贞：王往。"}, {"释文": "甲子卜，□，贞"}]
    found = reasons(catalogue_of(numbered(rows)), "maker")
    assert {number: (each.text, each.detail) for number, each in found.items()} == {1: ("賓", "贞人"), 2: ("宾", "")}


@pytest.mark.parametrize("name", ["佚名", "Unidentified Artist", "宋人"])
def test_two_unknown_makers_are_not_one(catalogue_of, name):
    assert reasons(catalogue_of(numbered([{"创作者": name}] * 2)), "maker") == {}


def test_former_owners_are_read_from_a_sentence(catalogue_of):
    rows = [{"流传经历": "此块甲骨曾经刘鹗、罗振玉收藏"}, {"流传经历": "羅振玉舊藏"}, {"来源单位/个人": "刘鹗"}]
    rows += [{"流传经历": "此块甲骨曾经王懿荣收藏"}, {"来源": "旧藏"}]
    found = reasons(catalogue_of(numbered(rows)), "owner")
    assert {number: each.text for number, each in found.items()} == {1: "羅振玉", 2: "刘鹗"}


def test_a_rare_feature_counts_for_more_than_a_common_one(catalogue_of, engine):
    titles = ["蝉纹铜鼎", "蝉纹铜壶", *(f"铜鼎{n}" for n in range(40))]
    first = works(catalogue_of(numbered({"名称": title, "年代": "商"} for title in titles), engine))[0]
    assert first.record.title == "蝉纹铜壶"
    assert first.reasons[0].features[0][1].endswith("蝉纹")


def test_two_hundred_jars_of_one_name_do_not_crowd_out_the_rest(catalogue_of, engine):
    titles = [*["汉陶罐"] * 200, *["汉灰陶罐"] * 200, "汉绿釉弦纹双系陶罐", "汉彩绘云气纹陶壶"]
    found = works(catalogue_of(numbered({"名称": title, "年代": "汉"} for title in titles), engine), limit=8)
    shown = [work.record.title for work in found]
    assert set(shown) == set(titles)
    assert shown.count("汉陶罐") == 2


def test_a_large_tomb_leaves_room_for_other_reasons(catalogue_of):
    tomb = [{"名称": f"陶俑{n}", "出土地点": "河南安阳小屯五号墓"} for n in range(40)]
    rows = [tomb[0] | {"释文": CHARGE}, *tomb[1:], {"释文": CHARGE}]
    assert [work.reasons[0].kind for work in works(catalogue_of(numbered(rows)), limit=8)] == [
        *["context"] * 7,
        "inscription",
    ]


def test_private_elements_and_withheld_records_give_the_public_no_reason_and_no_count(catalogue_of, engine):
    secret = {"出土地点": "河南安阳小屯五号墓", "释文": CHARGE, "来源单位/个人": "端方"}
    shown = {"展览名称": "殷商特展"}
    policy = Policy(PRIVATE_BY_DEFAULT | {"excavationPlace", "punctuatedTranscription", "source"})
    rows = [secret | shown, secret, shown, shown | {"公开": "否"}]
    catalogue = catalogue_of(numbered(rows), engine, policy=policy)
    public = [(work.record.id, reason.kind, reason.count) for work in works(catalogue) for reason in work.reasons]
    assert public == [("c/2", "exhibition", 2)]
    assert [reason.kind for reason in works(catalogue, staff=True)[0].reasons] == ["context", "inscription", "owner"]
