import pytest

from search.suggestions import suggest

ROWS = [
    *({"名称": "陶罐", "总登记号": f"T{at}", "创作时间": "汉"} for at in range(70)),
    {"名称": "彩绘云气纹陶罐"},
    {"名称": "毛公鼎", "总登记号": "B-2", "创作时间": "西周晚期", "材质": "青铜"},
    {"名称": "青花碗", "创作时间": "明"},
    {"名称": "毛伯簋", "材质": "红铜", "公开": "否"},
]


@pytest.fixture(scope="module")
def catalogue(catalogue_of, new_engine, engine_name):
    return catalogue_of(ROWS, new_engine(engine_name))


def offered(catalogue, text, *, staff=False):
    return [(suggestion.text, suggestion.kind) for suggestion in suggest(catalogue.view(staff=staff), text)]


@pytest.mark.parametrize(
    ("text", "suggestion"),
    [
        ("毛公", ("毛公鼎", "title")),
        ("公鼎", ("毛公鼎", "title")),
        ("maogong", ("毛公鼎", "title")),
        ("青銅", ("青铜", "material")),
        ("maog", ("毛公鼎", "title")),
        ("ding", ("鼎", "shape")),
        ("qingt", ("青铜", "material")),
        ("western z", ("Western Zhou", "era")),
        ("ｂ２", ("B-2", "number")),
    ],
)
def test_a_beginning_is_completed_in_any_script(catalogue, text, suggestion):
    assert suggestion in offered(catalogue, text)


def test_a_common_title_is_offered_once_and_hides_no_other(catalogue):
    assert [text for text, _ in offered(catalogue, "陶罐")] == ["陶罐", "彩绘云气纹陶罐"]


def test_the_last_word_is_completed_only_to_what_finds_something(catalogue):
    texts = [text for text, _ in offered(catalogue, "西周青")]
    assert "西周青铜" in texts
    assert "西周青花" not in texts


@pytest.mark.parametrize("text", ["毛伯", "红铜"])
def test_a_withheld_record_gives_the_public_no_suggestion(catalogue, text):
    assert offered(catalogue, text, staff=True)
    assert offered(catalogue, text) == []


@pytest.mark.parametrize("text", ["", " ？", "释文:毛", "-毛"])
def test_blank_text_and_syntax_get_none(catalogue, text):
    assert offered(catalogue, text) == []
