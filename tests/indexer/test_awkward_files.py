"""Layouts that other publishers use, each beside the clean table that it should equal."""

import json

import pytest

from indexer.catalogue_files import Notes, read_catalogue
from mappings.elements import by_term
from mappings.privacy import Policy

CLEAN = "编号,名称,年代\n1,鼎,商\n2,簋,商\n"
DING, GUI = {"编号": "1", "名称": "鼎"}, {"编号": "2", "名称": "簋"}
SHANG = {"年代": "商"}


@pytest.fixture
def read(tmp_path):
    def read(content, notes=None):
        text = content if isinstance(content, str) else json.dumps(content)
        (tmp_path / "a.dat").write_text(text, encoding="utf-8")
        return list(read_catalogue([tmp_path / "a.dat"], notes=notes or Notes()))

    return read


# Each with a word of the remark that it must earn, or "" for none.
SAME = {
    "sections": ("编号,名称,年代\n一、食器,,\n1,鼎,商\n（二）其他,,\n2,簋,商\n", "heads a section"),
    "a caption": ("编号,名称,年代\n1,鼎,商\n\n第二批藏品\n年代,名称,编号\n商,簋,2\n", "heads a section"),
    "ditto": ("编号,名称,年代\n1,鼎,商\n2,簋,同上\n", "the value above"),
    "continued": ("编号,名称,年代\n1,鼎,商\n编号（续）,名称,年代\n2,簋,商\n", ""),
    "a closing date": (CLEAN + "数据截止2020年,,\n", "is a footer"),
    "a sample row": ("序号,编号,名称,年代\n例,9,碗,清\n,1,鼎,商\n,2,簋,商\n", "what to fill in"),
    "a row of types": ("编号,名称,年代\nint,string,string\n1,鼎,商\n2,簋,商\n", "what to fill in"),
    "numbered columns": ("序号,编号,名称,年代\n1,2,3,4\n1,1,鼎,商\n2,2,簋,商\n", "what to fill in"),
    "cards": ("登记卡,,,\n编号,1,名称,鼎\n年代,商,质地,\n编号,2,名称,簋\n质地,,年代,商\n", ""),
    "two languages": ("编号,名称,年代\nCode,Name,Period\n1,鼎,商\n2,簋,商\n", ""),
    "Markdown": ("| 编号 | 名称 | 年代 |\n|---|:--|:--:|\n| 1 | 鼎 | 商 |\n| 2 | 簋 | 商 |\n", ""),
    "turned": ("编号,1,2\n名称,鼎,簋\n年代,商,商\n", "down the side"),
    "side by side": ("编号,名称,年代,,编号,名称,年代\n1,鼎,商,,2,簋,商\n", "side by side"),
    "floats": ("编号,名称,年代\n1.0,鼎,商\n2.0,簋,商\n", ""),
    "everyday labels": ("器名：鼎\n器号：1\n朝代：商\n器名：簋\n器号：2\n朝代：商\n", ""),
    "English labels": ("Object Title: 鼎\nCat No: 1\nPeriod: 商\n\nObject Title: 簋\nCat No: 2\nPeriod: 商\n", ""),
    "labels in one line": ("编号：1 名称：鼎\u3000年代：商\n编号：2 名称：簋 年代：商\n", ""),
    "names as headings": ("1. 鼎\n编号：1\n年代：商\n\n2. 簋\n编号：2\n年代：商\n", ""),
    "headings beside names": ("## 甲\n编号：1\n名称：鼎\n年代：商\n\n## 乙\n编号：2\n名称：簋\n年代：商\n", ""),
    "columns as lists": ({"编号": [1, 2], "名称": ["鼎", "簋"], "年代": ["商", "商"]}, ""),
    "a data frame": ({"编号": {0: 1, 1: 2}, "名称": {0: "鼎", 1: "簋"}, "年代": {0: "商", 1: "商"}}, ""),
    "by name": ({"鼎": {"编号": "1"} | SHANG, "簋": {"编号": "2"} | SHANG}, ""),
    "a named wrapper": ({"name": "某馆", "description": "清单", "relics": [DING | SHANG, GUI | SHANG]}, ""),
    "groups": ([SHANG | {"items": [DING, GUI]}], "what its group says"),
    "names as data": ([each | {"fields": [{"name": "年代", "value": "商"}]} for each in (DING, GUI)], ""),
    "GeoJSON": ({"features": [{"type": "Feature", "properties": each | SHANG} for each in (DING, GUI)]}, ""),
}


@pytest.mark.parametrize("name", SAME)
def test_an_awkward_file_gives_the_records_of_a_clean_one(read, name):
    content, remark = SAME[name]
    notes = Notes()
    assert [record.elements for record in read(content, notes)] == [record.elements for record in read(CLEAN)]
    assert any(remark in line for line in notes.summary()) if remark else not notes.summary()


def test_sparse_records_are_not_taken_for_sections_or_captions(read):
    records = read("名称,年代,质地\n一、二号铜车马,,\n\n铜镜,,\n鼎,商,铜\n\n玉璧,,\n")
    assert [record.elements["title"] for record in records] == [["一、二号铜车马"], ["铜镜"], ["鼎"], ["玉璧"]]


def test_a_size_on_a_card_is_not_taken_for_a_label(read):
    (record,) = read("名称,鼎,编号,1\n尺寸,高3,年代,商\n")
    assert by_term(record.elements)["dimensions"] == ["高3"]


def test_a_cell_broken_over_two_lines_is_pointed_out(read):
    read("编号,名称,简介\n1,鼎,第一行\n第二行接着说\n合390\n", notes := Notes())
    (line,) = notes.summary()
    assert "row 3: “第二行接着说” has no separator" in line


def test_prose_that_holds_a_label_stays_whole(read):
    (record,) = read("名称：鼎\n描述：立耳。 尺寸：不详\n")
    assert record.elements["description"] == ["立耳。 尺寸：不详"]


def test_a_group_with_a_repeated_key_is_not_taken_apart(read):
    (record,) = read('[{"名称": "一套", "items": [{"名称": "鼎", "年代": "商"}], "items": 1}]')
    assert record.elements["title"] == ["一套"]


def test_a_small_list_beside_a_full_one_is_read(read):
    assert len(read({"铜器": [DING | SHANG], "玉器": [{"名称": "璧"}]})) == 2


@pytest.mark.parametrize(
    ("content", "values"),
    [
        ("名称,质量,\n,数值,单位\n鼎,3.5,kg\n", {"mass": ["3.5 kg"]}),
        ("名称,具体质量,质量单位\n鼎,0.100,kg\n", {"mass": ["0.100 kg"]}),
        ("名称,质量(克)\n鼎,1.5305E+03\n", {"mass": ["1530.5克"]}),
        ("名称,尺寸,\n,高,口径\n鼎,10,3\n", {"dimensions": ["高10", "口径3"]}),
        ('名称,"尺寸(长*宽, mm)"\n鼎,10*20\n', {"dimensions": ["长10 mm，宽20 mm"]}),
        ("名称,长/宽\n鼎,3/4\n", {"dimensions": ["长3，宽4"]}),
        ("名称,长×宽\n鼎,口径3\n", {"dimensions": ["口径3"]}),
        ("名称;质量(克)\n鼎;1.530,5\n", {"mass": ["1530.5克"]}),
        ("名称,入藏日期\n鼎,21824\n", {"accessionDate": ["1959-10-01"]}),
        ("名称,入藏日期\n鼎,1959-10-01 00:00:00\n", {"accessionDate": ["1959-10-01"]}),
        ("名称,图片,年代\n鼎,\"['a.jpg', 'b.jpg']\",暂无\n", {"digitalResourceLink": ["a.jpg", "b.jpg"]}),
        ("名称,相关文物,\n,编号,年代\n鼎,9,唐\n", {"relatedWorkIdentifier": ["9"]}),
        ("名称,捐赠人,\n,姓名,简介\n鼎,张三,商人\n", {}),
        ("名称,内部信息,\n,来源,描述\n鼎,张三,疑伪\n", {}),
        ("名称,出土地点（保密）,Provenance (confidential)\n鼎,某村,张三\n", {}),
        ([{"名称": "鼎", "relatedWorks": {"item": [{"id": "X1"}]}}], {"relatedWorkIdentifier": ["X1"]}),
        ([{"名称": "鼎", "relatedWorks": [{"creation": {"creationDate": "唐"}}]}], {}),
        ([{"名称": "鼎", "donor": {"address": {"地点": "北京"}}}], {}),
        ([{"名称": "鼎", "description": {"zh": "立耳", "en": "Eared"}}], {"description": ["立耳", "Eared"]}),
    ],
)
def test_a_value_reaches_its_own_term_and_no_other(read, content, values):
    (record,) = read(content)
    assert by_term(record.elements) == {"title": ["鼎"]} | values


@pytest.mark.parametrize(
    "content",
    [
        "名称,密级\n鼎,秘密\n簋,非密\n",
        "名称,网上公开\n鼎,0.0\n簋,1.0\n",
        [{"名称": "鼎", "access": {"public": False}}, {"名称": "簋", "access": {"public": True}}],
        [{"名称": "鼎", "属性": [{"key": "公开", "value": "否"}]}, {"名称": "簋"}],
        [{"公开": "否", "items": [DING]}, {"公开": "是", "items": [GUI]}],
    ],
)
def test_a_record_is_withheld_however_the_file_says_so(read, content):
    assert [record.withheld for record in read(content)] == [True, False]


@pytest.mark.parametrize(("place", "told"), [("3号库房2架", True), ("Storage B", True), ("故宫博物院", False)])
def test_a_shelf_in_the_column_for_the_holder_is_pointed_out(read, place, told):
    read(f"名称,所在位置\n鼎,{place}\n簋,{place}\n", notes := Notes())
    assert ['"所在位置" = "staff"' in line for line in notes.summary()] == [True] * told


def test_a_column_that_the_settings_publish_is_not_called_staff_only(read):
    read("名称,故事,用途\n鼎,甲,乙\n", notes := Notes(Policy(public_columns=frozenset({"故事"}))))
    (line,) = notes.summary()
    assert "staff only: 用途." in line
    assert 'public = ["用途"] under [privacy] in jinshi.toml' in line
