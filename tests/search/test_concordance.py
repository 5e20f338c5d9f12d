import pytest

from search.concordance import all_lines, concordance, lined_up
from search.question import Question

ROWS = [
    {"总登记号": "stele", "名称": "碑", "创作时间": "唐", "铭文": "一" * 30 + "秦王\n破陣" + "二" * 30},
    {"总登记号": "ding", "名称": "鼎", "创作时间": "西周", "释文": "隹王元年，王才周。永寶用。"},
    {"总登记号": "bone", "名称": "骨", "创作时间": "商", "释文": "貞：〔王〕其田。"},
    {"总登记号": "named", "名称": "王字镜", "描述": "王", "释文": "長宜子孫"},
    {"总登记号": "closed", "名称": "簋", "释文": "王", "公开": "否"},
]


@pytest.fixture(scope="module")
def view(catalogue_of, new_engine, engine_name):
    return catalogue_of(ROWS, new_engine(engine_name)).view()


def lines(view, text, **rest):
    found = concordance(view, Question(text, **rest))
    return [(line.record.identifier, line.left, line.hit, line.right) for line in found.lines]


def test_every_hit_in_a_transcription_is_a_line_in_the_order_of_time(view):
    assert lines(view, "王") == [
        ("bone", "貞：〔", "王", "〕其田。"),
        ("ding", "隹", "王", "元年，王才周。永寶用。"),
        ("ding", "隹王元年，", "王", "才周。永寶用。"),
        ("stele", f"…{'一' * 19}秦", "王", f" 破陣{'二' * 17}…"),
    ]
    assert concordance(view, Question("王")).total == 3


def test_filters_hold_and_a_page_keeps_a_record_whole(view):
    assert [line[0] for line in lines(view, "王", chosen=(("era", "西周"),))] == ["ding", "ding"]
    assert [line[0] for line in lines(view, "王", size=1, page=2)] == ["ding", "ding"]


@pytest.mark.parametrize(
    ("text", "hits"),
    [
        ("王?田", ["王〕其田"]),
        ("西周永宝用", ["永寶用"]),
        ("周 释文:元年", ["元年"]),
        ("其田 OR 子孙", ["其田", "子孫"]),
        ("title:王", []),
        ("", []),
    ],
)
def test_the_hit_is_what_the_query_asks_of_the_transcription(view, text, hits):
    assert [line[2] for line in lines(view, text)] == hits


def test_a_download_has_the_lines_of_every_page(view):
    assert [line.record.identifier for line in all_lines(view, Question("王", size=1))] == [
        "stele",
        "ding",
        "ding",
        "bone",
    ]


def test_the_records_lined_up_can_be_counted_apart(view):
    assert {record.identifier for record in view.walk(lined_up(view, Question("王")))} == {"stele", "ding", "bone"}
