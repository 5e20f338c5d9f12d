import pytest

from analyzers.nodes import Span
from benchmarks.vocabulary import failed_title_cases
from indexer.describe import describe
from mappings.facets import known_nodes
from search.answer import answer
from search.facets import values_in_use
from search.question import Question


def described(infer=True, **values):
    return describe({term: [text] if isinstance(text, str) else text for term, text in values.items()}, infer=infer)


def test_every_shared_title_case_holds(shared):
    total, failed = failed_title_cases(shared)
    assert total
    assert failed == []


def test_an_oracle_bone_is_known_by_its_parts():
    found = described(
        title="北图 5622",
        creationDate="第一期",
        materials="甲骨-龟甲",
        excavationPlace="河南省安阳市殷墟小屯",
        scriptStyle="宾组",
    )
    assert found.facets == {
        "category": ["甲骨"],
        "era": ["商/商晚期/武丁"],
        "material": ["骨角牙/甲骨/龟甲"],
        "site": ["河南省/安阳市/殷墟/小屯"],
        "script": ["甲骨文/宾组"],
    }
    assert (found.inferred, found.spans) == (["category"], [Span(-1250, -1192)])


def test_a_record_dated_only_by_an_oracle_period_is_an_oracle_bone():
    assert described(creationDate="第五期", punctuatedTranscription="王卜").facets["category"] == ["甲骨"]
    assert "category" not in described(creationDate="商晚期", punctuatedTranscription="父乙").facets
    assert [described(creationDate=date).facets["category"] for date in ("第一期附", "出组")] == [["甲骨"]] * 2
    assert "category" not in described(title="绳纹罐", creationDate="第二期").facets


def test_a_bone_with_a_diviner_group_is_an_oracle_bone():
    assert described(materials="兽骨", scriptStyle="黄组").facets["category"] == ["甲骨"]


def test_a_catalogued_value_wins_over_the_title():
    found = described(title="唐兽面纹铜鼎", creationDate="宋", materials="陶", workType="其他", ornamentation="弦纹")
    assert [found.facets[facet] for facet in ("era", "material", "category")] == [["宋"], ["陶"], ["其他"]]
    assert (found.facets["ornament"], found.inferred) == (["几何纹/弦纹"], ["shape"])


def test_inferred_facets_are_named_and_can_be_turned_off():
    values = {"title": "西周铜鼎", "description": "1972年陕西省眉县出土。内壁铸篆书铭文。"}
    assert described(**values).inferred == ["category", "era", "material", "site", "script", "shape"]
    plain = described(infer=False, **values)
    assert (plain.facets, plain.inferred, plain.spans) == ({}, [], [])


def test_what_cannot_be_read_is_reported_and_not_replaced_by_a_guess():
    found = described(title="唐铜镜", creationDate="很久以前", excavationPlace="某某村", description="西安市出土。")
    assert found.unread == [("date", "很久以前"), ("place", "某某村")]
    assert not {"era", "site"} & set(found.facets)
    assert described(creationDate="建武二年").unread == [("ambiguous-date", "建武二年")]


def test_a_placeholder_leaves_room_for_inference():
    assert described(title="唐铜镜", creationDate="不详", materials="不详").inferred[:3] == [
        "category",
        "era",
        "material",
    ]


def test_english_type_columns_give_category_and_shape():
    found = described(workType="Ceramics", localClassification="Covered jar", materials="Porcelain, underglaze blue")
    assert [found.facets[facet] for facet in ("category", "material", "shape")] == [["瓷器"], ["瓷"], ["容器/罐"]]
    assert (found.facets["technique"], found.inferred) == (["彩饰/釉下彩/青花"], ["technique"])


def test_an_unknown_type_is_a_category_only_when_no_known_one_is_given():
    assert described(workType="民俗").facets["category"] == ["民俗"]
    assert described(SACHclassification="铜器", localClassification="3-1A").facets["category"] == ["铜器"]


def test_a_paintings_description_gives_no_script():
    assert "script" not in described(workType="绘画", description="引首题篆书四字。").facets


def test_tomb_mates_share_a_context_however_it_is_spelt():
    one = described(excavationPlace="陕西省扶风县", excavationSite="庄白一号窖藏")
    other = described(excavationPlace="陝西扶風莊白1號窖藏")
    assert (one.facets["site"], one.context) == (other.facets["site"], other.context)
    assert one.context
    assert described(excavationPlace="陕西省扶风县").context == ""


def test_people_and_holders_have_their_scripts_merged():
    found = described(creator=["歐陽詢；欧阳询", "佚名"], currentLocation="國立故宮博物院/南院")
    assert (found.facets["creator"], found.facets["holder"]) == (["欧阳询"], ["国立故宫博物院／南院"])


def test_measures_gather_from_every_element_but_the_band_of_weights():
    found = described(dimensions=["通高2.3厘米", "口径0.5米"], mass="4.000 kg", characterAmount="32字")
    assert found.measures == {"height": 2.3, "mouth_diameter": 50, "mass": 4000, "characters": 32}
    assert described(measurements="质量范围1-50 kg").measures == {}


def test_a_title_narrows_a_category_or_material_but_never_moves_it():
    epitaph = described(title="李寿墓志", workType="石器、石刻、砖瓦")
    assert (epitaph.facets["category"], epitaph.inferred[0]) == (["石器、石刻、砖瓦/石刻"], "category")
    assert described(title="陶墓志", workType="石器、石刻、砖瓦").facets["category"] == ["石器、石刻、砖瓦"]
    assert described(title="石狮", workType="石器、石刻、砖瓦").facets["category"] == ["石器、石刻、砖瓦"]
    assert described(infer=False, title="李寿墓志", workType="石器、石刻、砖瓦").facets == {
        "category": ["石器、石刻、砖瓦"]
    }
    bronze = described(title="玉柄青铜剑", materials="铜、玉")
    assert (bronze.facets["material"], "material" in bronze.inferred) == (["铜/青铜", "宝玉石/玉"], True)
    plain = described(title="铜鼎", materials="铜")
    assert (plain.facets["material"], "material" in plain.inferred) == (["铜"], False)


def test_a_title_settles_the_state_that_bare_years_leave_open():
    found = described(title="辽三彩盘", creationDate="11世纪")
    assert (found.facets["era"], found.spans, "era" in found.inferred) == (["辽"], [Span(1001, 1100)], True)
    for title, date in [("唐三彩盘", "11世纪"), ("宋三彩盘", "11世纪"), ("辽三彩盘", "北宋")]:
        assert described(title=title, creationDate=date).facets["era"] == ["宋/北宋"]


@pytest.mark.parametrize("date", ["清嘉庆（1976）", "宋(1368-1644)", "1976（清嘉庆）", "北魏某某三年"])
def test_a_date_that_was_read_only_in_part_is_reported(date):
    found = described(creationDate=date)
    assert found.spans
    assert found.unread == [("ambiguous-date", date)]


def test_a_county_that_is_not_known_is_reported_and_its_province_kept():
    found = described(excavationPlace="陕西省挟风县")
    assert (found.facets["site"], found.unread) == (["陕西省"], [("place", "陕西省挟风县")])


@pytest.mark.parametrize(
    ("facet", "value", "titles"),
    [
        ("era", "清中期", ["甲", "乙"]),
        ("era", "盛唐", ["丙"]),
        ("era", "初唐", ["丁"]),
        ("material", "灰陶", ["甲", "丙"]),
    ],
)
def test_a_node_finds_and_counts_what_lies_within_it_on_another_path(catalogue_of, facet, value, titles):
    rows = [
        ("甲", "清乾隆", "泥质灰陶"),
        ("乙", "清中期", "泥质红陶"),
        ("丙", "唐开元十年", "灰陶"),
        ("丁", "武周天授二年", "陶"),
        ("戊", "清", "陶"),
    ]
    view = catalogue_of([dict(zip(("名称", "年代", "质地"), row, strict=True)) for row in rows]).view(staff=False)
    found = answer(view, Question.from_params([(facet, value)]))
    assert sorted(record.title for record in found.records) == sorted(titles)
    assert values_in_use(view, facet)[next(path for path in known_nodes(facet) if path.endswith(f"/{value}"))] == len(
        titles
    )
