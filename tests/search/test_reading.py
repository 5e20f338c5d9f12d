from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers.tokens import words
from search.answer import answer
from search.concordance import concordance
from search.errors import BadQuestion
from search.highlights import highlight, snippet
from search.question import Question
from search.reading import compose, read_query
from search.rescue import rescue
from search.suggestions import suggest

ROWS = {
    "ding": {"名称": "毛公鼎", "创作时间": "西周晚期", "材质": "青铜", "释文": "王若曰：父歆。子子孫孫永寶用"},
    "pot": {"名称": "灰陶鼎", "创作时间": "东汉", "材质": "泥质灰陶", "描述": "纹饰清晰，仿王室之器，有马蹄足"},
    "gui": {"名称": "利簋", "创作时间": "西周早期", "文物类型": "铜器", "出土地点": "陕西省临潼县", "库房": "甲库"},
    "jue": {"名称": "兽面纹爵", "创作时间": "商晚期", "材质": "青铜", "其他本地号": "密77"},
    "stele": {"名称": "李寿墓志", "创作时间": "唐", "文物类型": "石刻", "铭文": "大唐故淮安靖王墓志"},
    "horse": {"名称": "三彩马", "创作时间": "唐"},
    "ming": {"名称": "青花碗", "创作时间": "明永乐", "材质": "瓷", "描述": "底有清代后刻款，绘马"},
    "qing": {"名称": "粉彩碗", "创作时间": "清乾隆", "材质": "瓷"},
    "vague": {"名称": "红釉碗", "创作时间": "清", "材质": "瓷"},
    "gold": {"名称": "莲瓣纹碗", "创作时间": "唐", "材质": "金"},
    "jin": {"名称": "黑釉碗", "创作时间": "金代", "材质": "瓷"},
    "box": {"名称": "-【宋】木经箱-"},
    "dash": {"名称": "册页 -山水"},
    "album": {"名称": "册页", "描述": "山水"},
    "joined": {"名称": "册页山水"},
    "colon": {"名称": "释文：王氏手稿"},
    "no-colon": {"名称": "释文王氏抄本"},
    "doubt": {"名称": "卜骨", "释文": "其雨？王占曰"},
    "sure": {"名称": "卜甲", "释文": "其雨。王占曰"},
    "gap": {"名称": "卜辞", "释文": "其雨□王占曰"},
    "caps": {"名称": "DO NOT TOUCH OR MOVE"},
    "bone": {"名称": "残片", "材质": "甲骨-龟甲"},
    "1-168": {"名称": "铜泡"},
    "11-68": {"名称": "铜环"},
    "mention": {"名称": "1-168"},
    "bell": {"名称": "鐘"},
    "jar": {"名称": "銅鍾"},
    "green": {"名称": "绿釉罐"},
    "sword": {"名称": "铜剑", "文物类型": "武器", "创作时间": "战国"},
    "late-sword": {"名称": "铜剑", "文物类型": "武器", "创作时间": "民国"},
}


@pytest.fixture(scope="module")
def catalogue(catalogue_of, new_engine, engine_name):
    return catalogue_of([{"总登记号": number, **row} for number, row in ROWS.items()], new_engine(engine_name))


def found(catalogue, text, *, staff=False):
    records = answer(catalogue.view(staff=staff), Question(text, size=100, facets=())).records
    return [record.identifier for record in records]


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("西周青铜器", "ding gui"),
        ("西周时期的鼎", "ding"),
        ("陕西省出土的簋", "gui"),
        ("商周青铜器", "ding gui jue sword"),
        ("青铜剑", "sword"),
        ("鼎和簋", "ding pot gui"),
        ("鼎 和 簋", "ding pot gui"),
        ("明清瓷碗", "ming qing vague"),
        ("清乾隆碗", "qing"),
        ("清瓷碗", "qing vague"),
        ("清明", ""),
        ("金碗", "gold"),
        ("金代的碗", "jin"),
        ("明代的马", ""),
        ("唐代的马", "horse"),
        ("红色的碗", "vague"),
        ("18世纪的碗", "qing"),
        ("18th century bowl", "qing"),
        ("带铭文的鼎", "ding"),
        ("饕餮", "jue"),
        ("bronzes of the Western Zhou", "ding gui"),
        ("xizhouqingtongqi", "ding gui"),
        ("xi zhou gui", "gui"),
        ("mao2 gong1 ding3", "ding"),
        ("lüyou", "green"),
        ("luyouguan", "green"),
        ("西周 maogong", ""),
    ],
)
def test_a_question_requires_every_part_and_no_more(catalogue, text, numbers):
    assert set(found(catalogue, text)) == set(numbers.split())


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ('"西周青铜器"', ""),
        ("「饕餮纹」", ""),
        ('西周"永宝用"', "ding"),
        ("鼎 -陶", "ding"),
        ("鼎 NOT 陶", "ding"),
        ("鼎 AND 陶", "pot"),
        ("碗 -清乾隆 －瓷", "gold"),
        ("西周 鼎 OR 簋", "ding gui"),
        ("爵OR簋", "jue gui"),
        ("Western Zhou OR Shang", "ding gui jue"),
        ("释文:淮安", "stele"),
        ("铭文：永宝用", "ding"),
        ("释文: 王室", ""),
        ("inscriptionsOrMarks:永宝用", "ding"),
        ("description:王", "pot"),
        ("鼎 -释文:王", "pot"),
        ("title:ligui", "gui"),
        ("年代:周", "ding gui sword"),
        ("era:Western Zhou", "ding gui"),
        ("site:陕西", "gui"),
        ("has_inscription:有 鼎", "ding"),
        ("子?孙孙", "ding"),
        ("释文:子？？孙", "ding"),
        ("雨?王", "doubt gap"),
        ("永???????宝", "ding"),
        ('"毛公鼎', "ding"),
        ("毛公鼎:", "ding"),
        ("？！—", ""),
        ('""', ""),
    ],
)
def test_syntax_finds_exactly_what_it_says(catalogue, text, numbers):
    assert set(found(catalogue, text)) == set(numbers.split())


@pytest.mark.parametrize(
    ("text", "first", "absent"),
    [
        ("-【宋】木经箱-", "box", "ding"),
        ("册页 -山水", "dash", "joined"),
        ("释文：王氏", "colon", "no-colon"),
        ("其雨？王占", "doubt", "sure"),
        ("DO NOT TOUCH OR MOVE", "caps", "ding"),
        ("-168", "1-168", "ding"),
    ],
)
def test_text_that_looks_like_syntax_finds_its_record_and_lets_no_other_through(catalogue, text, first, absent):
    numbers = found(catalogue, text)
    assert first in numbers[:2]
    assert absent not in numbers


def test_a_question_mark_of_the_record_is_found_among_many_that_lack_it(catalogue_of):
    rows = [{"总登记号": f"n{at}", "名称": "骨", "释文": "王其田"} for at in range(300)]
    catalogue = catalogue_of([*rows, {"总登记号": "doubt", "名称": "很长名称的卜骨", "释文": "王（？）其田"}])
    assert found(catalogue, "王（？）其") == ["doubt"]


def test_an_exclusion_alone_lists_all_the_rest(catalogue):
    assert set(found(catalogue, "-龟甲")) == set(ROWS) - set(found(catalogue, "龟甲"))
    assert "bone" in found(catalogue, "龟甲")


def test_a_number_comes_first_as_punctuated_then_in_any_punctuation(catalogue):
    assert found(catalogue, "１－１６８") == ["1-168", "11-68", "mention"]
    assert found(catalogue, "11 68")[0] == "11-68"


def test_each_form_of_a_character_finds_the_same_records_with_its_own_first(catalogue):
    assert found(catalogue, "鍾") == ["jar", "bell"]
    assert found(catalogue, "鐘") == ["bell", "jar"]


@pytest.mark.parametrize(("text", "number"), [("库房:甲库", "gui"), ("其他本地号:密77", "jue"), ("密 77", "jue")])
def test_private_values_are_found_by_staff_alone(catalogue, text, number):
    assert found(catalogue, text, staff=True) == [number]
    assert found(catalogue, text) == []


def test_a_staff_facet_is_plain_text_to_the_public(catalogue):
    assert found(catalogue, "filled:title") == []
    assert found(catalogue, "priority:急需修复") == []


def test_the_reading_tells_its_parts_and_offers_the_exact_phrase(catalogue):
    reading = read_query(catalogue.view(), "陕西出土的簋")
    assert [(part.text, part.kind) for part in reading.parts] == [
        ("陕西", "term"),
        ("出土", "filler"),
        ("的", "filler"),
        ("簋", "term"),
    ]
    assert reading.parts[0].meanings == (("site", "陕西省"),)
    assert reading.exact == '"陕西出土的簋"'
    plain = read_query(catalogue.view(), "父歆")
    assert (plain.exact, plain.interpreted) == (None, False)


def test_the_advanced_form_builds_a_query_in_which_its_text_is_never_syntax(catalogue):
    text = compose(all_words="西周", any_words="鼎 簋", without="利", phrase='永"宝用', fields=[("释文", "王")])
    assert text == '西周 "永 宝用" 鼎 OR 簋 释文:王 -利'
    assert found(catalogue, text) == ["ding"]
    assert set(found(catalogue, compose(all_words="册页 -山水"))) == {"dash", "album", "joined"}
    assert (
        compose(without="OR a:b", fields=[("Object Name", "cup"), ("title", " ")]) == '"Object Name":cup -"OR" -"a:b"'
    )


def test_too_many_fields_are_refused_but_long_plain_text_is_not(catalogue):
    with pytest.raises(BadQuestion, match="too many"):
        found(catalogue, "名称:鼎 " * 50)
    assert found(catalogue, " ".join(map(chr, range(0x4E00, 0x4E00 + 150))), staff=True) == []
    assert found(catalogue, " ".join(["西周青铜兽面纹楷书鎏金方鼎"] * 12), staff=True) == []
    assert found(catalogue, "名称:鼎 " * 24, staff=True) == found(catalogue, "名称:鼎 名称:鼎")


SCRAPS = [
    *("西周", "青铜", "鼎", "的", "清", "明", "金", "代", "红色", "出土", "和", "王", "子", "□", "𠂤", "释文"),
    *("title", "era", "OR", "NOT", "AND", "gui", "xian", "the", "18世纪", "1", "é", "ß", "İ", "²", "ｶ"),
    *' -－:：?？"“”「」|/\\()&\x00\n\u0301',
    " ",
    " OR ",
    " -",
]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(SCRAPS) | st.text(max_size=3), max_size=12).map("".join), st.booleans())
def test_any_text_is_answered_everywhere(catalogue, text, staff):
    view, question = catalogue.view(staff=staff), Question(text, facets=())
    result = answer(view, question)
    assert sum(boost.points for boost in result.reading.boosts) < 5000
    for record in result.records:
        assert "".join(piece for piece, _ in highlight(result.reading, record.title)) == record.title
        snippet(result.reading, record)
    concordance(view, question)
    assert all(answer(view, replace(question, text=offer.text)).total for offer in suggest(view, text))
    if not result.total:
        assert all(answer(view, offer.question).total == offer.total > 0 for offer in rescue(view, question))


@settings(max_examples=12)
@given(st.lists(st.lists(st.sampled_from(SCRAPS), min_size=2, max_size=8).map("".join), min_size=25, max_size=25))
def test_a_value_made_of_syntax_is_found_by_itself(catalogue_of, texts):
    rows = [{"总登记号": f"n{at}", "名称": "器", "描述": text} for at, text in enumerate(texts)]
    catalogue = catalogue_of(rows)
    for record in catalogue.view().walk():
        for text in record.elements.get("description", ()):
            if words(text):
                assert record.identifier in found(catalogue, text), text
