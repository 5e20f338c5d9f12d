import pytest

from search.answer import answer
from search.question import Question
from search.rescue import rescue

ROWS = [
    {"名称": "毛公鼎", "创作时间": "西周晚期", "材质": "青铜", "释文": "子子孫孫永寶用", "尺寸": "高53.8厘米"},
    {"名称": "葡萄纹镜", "创作时间": "唐", "材质": "青铜"},
    {"名称": "赤壁赋卷", "创作时间": "宋"},
    {"名称": "曾侯乙编钟", "创作时间": "战国"},
    {"名称": "散氏盘", "公开": "否"},
]


@pytest.fixture(scope="module")
def catalogue(catalogue_of, new_engine, engine_name):
    return catalogue_of(ROWS, new_engine(engine_name))


def offers(catalogue, question, *, staff=False):
    view = catalogue.view(staff=staff)
    assert answer(view, question).total == 0
    found = rescue(view, question)
    assert all(answer(view, offer.question).total == offer.total > 0 for offer in found)
    return found


@pytest.mark.parametrize(
    ("text", "kind", "better"),
    [
        ("毛工鼎", "homophone", "毛公鼎"),
        ("曾候乙", "homophone", "曾侯乙"),
        ("毛工顶 -陶", "homophone", "毛公鼎 -陶"),
        ("吃笔富", "homophone", "赤壁赋"),
        ("次壁赋", "homophone", "赤壁赋"),
        ("西洲青铜鼎", "homophone", "西周青铜鼎"),
        ("毛么鼎", "spelling", "毛公鼎"),
        ("孙永实用", "spelling", "孫永寶用"),
        ("bronse miror", "spelling", "bronze mirror"),
        ('"西周青铜鼎"', "loosened", "西周青铜鼎"),
        ("释文:葡萄", "loosened", "葡萄"),
        ("永宝用毛公", "loosened", "永宝用 毛公"),
        ("唐代的鼎", "without_part", "鼎"),
        ("鼎 -青铜", "without_part", "鼎"),
    ],
)
def test_the_nearest_query_with_results_is_offered_first(catalogue, text, kind, better):
    found = offers(catalogue, Question(text))
    assert (kind, better) in [(offer.kind, offer.question.text) for offer in found[:2]]


def test_the_filter_that_empties_a_search_is_named(catalogue):
    question = Question("毛公鼎", chosen=(("era", "唐"), ("material", "铜")))
    first = offers(catalogue, question)[0]
    assert (first.kind, first.facet, first.detail, first.total) == ("without_filter", "era", "唐", 1)
    assert first.question == question.without_filter("era", "唐")


@pytest.mark.parametrize(
    ("narrowed", "facet"), [({"year_from": 1}, "years"), ({"bounds": (("height_to", 5.0),)}, "height_to")]
)
def test_years_and_measures_are_dropped_too(catalogue, narrowed, facet):
    assert offers(catalogue, Question("毛公鼎", **narrowed))[0].facet == facet


def test_a_withheld_title_is_no_correction_for_the_public(catalogue):
    assert offers(catalogue, Question("散式盘"), staff=True)[0].question.text == "散氏盘"
    assert offers(catalogue, Question("散式盘")) == []
