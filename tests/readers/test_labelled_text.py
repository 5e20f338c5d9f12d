import pytest

from indexer.catalogue_files import Notes, read_catalogue
from tests.parts import ROOT
from tests.readers.saving import rows, save_xlsx

TWO = [{"编号": "1", "名称": "鼎", "年代": "商"}, {"编号": "2", "名称": "簋"}]


def elements(path):
    return [record.elements for record in read_catalogue([path], notes=Notes())]


@pytest.mark.parametrize(
    "text",
    [
        "编号：1\n名称：鼎\n年代：商\n\n编号：2\n名称：簋\n",
        "编号: 1\r\n名称:鼎\r\n年代: 商\r\n编号: 2\r\n名称: 簋",
        "编号：1\n\n名称：鼎\n\n年代：商\n\n编号：2\n\n名称：簋\n",
        "藏品著录\n示例 1：\n编号：1\n名称：鼎\n年代：商\n#### 示例2:\n名称：簋\n编号：2\n",
        "【名称】鼎\n【年代】商\n【编号】1\n-----\n【编号】2\n【名称】簋\n【年代】不详\n",
        "- **名称**：鼎\n- **编号**：1\n- **年代**：商\n\n- **编号**：2\n- **名称**：簋\n",
    ],
)
def test_records_are_told_apart_with_or_without_breaks(saved, text):
    assert rows(saved(text)) == TWO


def test_a_record_may_open_with_something_other_than_its_name(saved):
    found = rows(saved("年代：商\n名称：鼎\n质地：铜\n年代：周\n名称：簋\n"))
    assert found == [{"年代": "商", "名称": "鼎", "质地": "铜"}, {"年代": "周", "名称": "簋"}]


def test_a_value_runs_on_until_the_next_label(saved):
    text = "名称：鼎\n释文：1：王…\n2：贞…\n王若曰：盂\n简介：见\nhttps://example.org/a\n\n又一段\n库位：A3\n"
    assert rows(saved(text)) == [
        {
            "名称": "鼎",
            "释文": "1：王…\n2：贞…\n王若曰：盂",
            "简介": "见\nhttps://example.org/a\n\n又一段",
            "库位": "A3",
        }
    ]


def test_a_table_whose_cells_hold_labels_is_still_a_table(saved):
    assert rows(saved('名称,简介\n鼎,"\n年代：商\n质地：铜\n"\n')) == [{"名称": "鼎", "简介": "年代：商\n质地：铜"}]


def test_each_exhibition_keeps_its_own_venue(saved):
    (record,) = elements(saved("名称：鼎\n展览名称：甲\n展览名称：乙\n展览地点：北京\n展览名称：丙\n展览地点：上海\n"))
    assert record["exhibitionOrLoanHistory"] == [
        {"exhibitionTitle": ["甲"]},
        {"exhibitionTitle": ["乙"], "venue": ["北京"]},
        {"exhibitionTitle": ["丙"], "venue": ["上海"]},
    ]


def test_a_label_takes_its_meaning_from_the_element_above_it(saved):
    (record,) = elements(saved("名称：鼎\n流传经历：\n时间：1890\n收藏单位/个人：潘祖荫\n"))
    assert record["provenance"] == [{"provenanceDate": ["1890"], "owner": ["潘祖荫"]}]


def test_a_scheme_on_its_own_line_continues_the_term_above(saved):
    (row,) = rows(saved("名称：壶\n创作时间: 帝王纪年: 清康熙五年\n公历纪年: 1666\n"))
    assert list(row.values()) == ["壶", "帝王纪年: 清康熙五年", "公历纪年：1666"]


def test_the_standards_form_may_be_a_sheet(tmp_path):
    form = [
        ["", "元素", "元素修饰词", "编码体系修饰词", "实例"],
        [2, "名称", "", "", "陶壶"],
        [5, "创作", "创作时间", "", "西汉"],
    ]
    assert rows(save_xlsx(tmp_path / "form.xlsx", {"a": form})) == [{"名称": "陶壶", "创作时间": "西汉"}]


def test_the_pottery_rules_own_example_is_read(shared, saved):
    rules = (shared / "standards" / "pottery-cataloguing-rules.txt").read_text(encoding="utf-8")
    (record,) = elements(saved(rules.split("## 7 实例\n")[1].split("## 参")[0]))
    assert record["title"][0]["value"] == ["西汉彩绘龙虎纹陶壶"]
    assert record["archaeologicalInformation"][0]["excavationPlace"] == ["洛阳烧沟汉墓"]
    assert record["exhibitionOrLoanHistory"][0]["venue"] == ["国家博物馆"]


def test_the_two_examples_in_the_docs_are_the_same_record(saved):
    page = (ROOT / "docs" / "formats.md").read_text(encoding="utf-8")
    as_xml, as_text = (elements(saved(page.split(f"```{kind}\n")[1].split("```")[0])) for kind in ("xml", "text"))
    assert as_xml == as_text
    assert as_xml[0]["creation"][1] == {"creator": ["颜真卿"], "role": ["书"]}
