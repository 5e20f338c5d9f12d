import csv
import json

import openpyxl
import pytest
from click.testing import CliRunner

from jinshi.cli import cli

FAULTY = """\
总登记号,文物类型,名称,年代,级别,入藏日期,出土地点,相关文物识别号,图片,相关知识链接,公开,故事
B1,铜器,甲鼎,商,一级文物,1980-05-20,河南省安阳市,b 2,a.jpg,https://example.org/1,是,
B2,铜器,,商,特级,1980-13-40,,B9,b.jpg,example,,
B1,陶器,丙罐,某某某,,,=某处,,,,再议,传说
B4,铜器,丁镜,太和,,,,,,,,
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    (tmp_path / "a.csv").write_text(FAULTY, encoding="utf-8")
    (tmp_path / "a.jpg").write_bytes(b"\xff\xd8\xff")
    return tmp_path


def check(*arguments):
    return CliRunner().invoke(cli, ["check", *map(str, arguments)], catch_exceptions=False)


def departures(folder, text=FAULTY):
    (folder / "a.csv").write_text(text, encoding="utf-8")
    assert check("a.csv", "--report", "out.csv").exit_code == 0
    with (folder / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        return {(row["Problem"], row["Row"], row["Column"], row["Value"]) for row in csv.DictReader(file)}


def test_each_departure_is_found_at_its_row_and_column(folder):
    assert departures(folder) == {
        ("A mandatory element is missing", "3", "名称", ""),
        ("A value is outside the standard's list", "3", "级别", "特级"),
        ("A date is malformed", "3", "入藏日期", "1980-13-40"),
        ("A related work is not in these files", "3", "相关文物识别号", "B9"),
        ("A picture's file is not there", "3", "图片", "b.jpg"),
        ("A link is not a web address", "3", "相关知识链接", "example"),
        ("A mandatory element is missing", "4", "", ""),
        ("A number is repeated", "4", "总登记号", "B1"),
        ("A date was not understood", "4", "年代", "某某某"),
        ("A find place was not understood", "4", "出土地点", "'=某处"),
        ("It is unclear whether a record may be shown", "4", "公开", "再议"),
        ("A date is open to doubt", "5", "年代", "太和"),
    }


@pytest.mark.parametrize(
    "text",
    [
        "名称,完残程度,保护优先等级,来源方式\n甲,完/基本完整,部分损腐，需要保护修复。,接受捐赠\n乙,殘缺，裂三道,,考古發掘\n",
        "名称,出土时间,展览时间\n甲,1930年代,20131101-20131130\n乙,清道光年间,2014-11-30—2015-03-15\n",
        "名称,入藏时间范围\n甲,1949.10.1前\n乙,2001至今\n丙,1949.10.1-1965\n",
        "编号,名称,文物类别\n1,陶罐,陶器\n",
        "名称\n陶罐\n",
        "片号,缀合\n合1,缀汇801\n合2,缀汇801\n合3,合1+合2\n",
        "名称,相关文物识别号,相关文物藏址\n甲,X1,他馆\n",
    ],
)
def test_what_the_standards_and_the_census_allow_is_no_departure(folder, text):
    assert departures(folder, text) == set()


def test_a_json_record_without_the_name_that_the_others_have_is_found(folder):
    found = departures(folder, '[{"编号": "1", "名称": "鼎"}, {"编号": "2"}]')
    assert found == {("A mandatory element is missing", "2", "", "")}


def test_the_report_shows_columns_and_counts_by_kind():
    result = check("a.csv")
    assert result.exit_code == 0
    lines = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert "年代 → 创作时间 (creationDate)" in lines
    assert "故事 → not recognised: kept for staff only" in lines
    assert "A number is repeated · 总登记号 (generalRegistrationNumber) × 1" in lines
    assert "“B1” a.csv, row 4, column 总登记号 (also at row 2)" in lines
    assert lines[-1] == "Records: 4. Withheld: 1. Departures: 12."


def test_the_report_is_in_chinese_when_asked_or_when_the_system_is(monkeypatch):
    asked = check("a.csv", "--language", "zh").stdout
    assert "a.csv，第 3 行，“级别”列" in asked
    monkeypatch.setenv("LC_ALL", "zh_CN.UTF-8")
    assert check("a.csv").stdout == asked


def test_remarks_on_the_layout_are_in_chinese_too(folder):
    (folder / "b.csv").write_text("名称,年代,故事\n鼎,商,甲\n合计,1件\n", encoding="utf-8")
    report = check("b.csv", "--language", "zh").stdout
    assert "b.csv，第 3 行：“合计 1件”是表尾，未收录。" in report
    assert "未识别的列仅工作人员可见：故事。" in report


def test_the_report_says_what_the_settings_publish_and_hide(folder):
    (folder / "b.csv").write_text("名称,故事,排架号\n鼎,甲,3\n", encoding="utf-8")
    (folder / "jinshi.toml").write_text('[privacy]\npublic = ["故事"]', encoding="utf-8")
    lines = [" ".join(line.split()) for line in check("b.csv", "--settings", "jinshi.toml").stdout.splitlines()]
    assert "故事 → public under its own header, by the settings" in lines
    assert [line for line in lines if "staff" in line] == [
        "排架号 → 其他本地号 (otherLocalNumber) [kept for staff only]"
    ]
    assert not check("b.csv", "--records", "--settings", "jinshi.toml").stderr


def test_a_number_that_a_spreadsheet_made_a_date_is_found(folder):
    found = departures(folder, "编号,名称\n10月14日,鼎\n14-Oct,簋\n10-14,爵\n")
    assert found == {
        ("A number looks like a date", "2", "编号", "10月14日"),
        ("A number looks like a date", "3", "编号", "14-Oct"),
    }


def test_the_example_record_of_the_pottery_rules_is_read_whole(shared, folder):
    rules = (shared / "standards" / "pottery-cataloguing-rules.txt").read_text(encoding="utf-8")
    (folder / "b.txt").write_text(rules.split("## 7 实例")[-1].split("## 参 考")[0], encoding="utf-8")
    result = check("b.txt", "--records", "--strict")
    record = json.loads(result.stdout)
    assert (result.exit_code, record["title"], record.get("extra", {})) == (0, "西汉彩绘龙虎纹陶壶", {})
    assert len(record["elements"]) == 15


def test_strict_fails_on_a_departure_and_only_then(folder):
    (folder / "b.csv").write_text("名称,故事\n鼎,传说\n", encoding="utf-8")
    assert [check(name, "--strict").exit_code for name in ("a.csv", "b.csv")] == [1, 0]
    assert check("a.csv", "--strict", "--records").exit_code == 1


def test_records_are_printed_in_the_order_read_and_nothing_else_is():
    records = [json.loads(line) for line in check("a.csv", "--records", "--strict").stdout.splitlines()]
    assert [record["title"] for record in records] == ["甲鼎", "B2", "丙罐", "丁镜"]
    assert records[0]["facets"]["era"] == ["商"]
    assert (records[2]["extra"], records[2]["withheld"]) == ({"故事": ["传说"]}, True)


def test_the_full_list_can_be_a_workbook(folder):
    check("a.csv", "--report", "out.xlsx", "--language", "zh")
    header, *rows = openpyxl.load_workbook(folder / "out.xlsx").active.values
    assert (header[:2], len(rows)) == (("问题", "元素"), 12)


def test_no_output_replaces_a_catalogue_or_a_mapping(folder):
    assert [check("a.csv", option, "a.csv").exit_code for option in ("--report", "--write-mapping")] == [1, 1]
    assert (folder / "a.csv").read_text(encoding="utf-8") == FAULTY


@pytest.mark.parametrize("name", ["census-template", "taipei-pictures", "lido"])
def test_a_drafted_mapping_reads_the_file_as_before(shared, name):
    path = shared / "data" / name
    assert check(path, "--write-mapping").exit_code == 0
    assert check(path, "--records", "--mapping", "mapping.toml").stdout == check(path, "--records").stdout != ""


def test_a_file_that_cannot_be_named_still_gets_a_draft_to_edit(folder):
    (folder / "b.csv").write_text('"Nom ""x""",Époque\n鼎,商\n', encoding="utf-8")
    assert "no column gives a name or a number" in check("b.csv").stderr
    check("b.csv", "--write-mapping", "m.toml")
    draft = (folder / "m.toml").read_text(encoding="utf-8")
    (folder / "m.toml").write_text(draft.replace('"staff"  # not recognised: 鼎', '"title"'), encoding="utf-8")
    assert json.loads(check("b.csv", "--mapping", "m.toml", "--records").stdout)["title"] == "鼎"


@pytest.mark.parametrize(("name", "message"), [("none.csv", "none.csv"), ("head.csv", "no records below")])
def test_bad_input_is_one_message_and_exit_1(folder, name, message):
    (folder / "head.csv").write_text("名称,年代\n", encoding="utf-8")
    result = check(name)
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr
