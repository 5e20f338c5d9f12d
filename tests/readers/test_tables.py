import pytest

from tests.readers.saving import parts, rows

HEADER, BODY = "编号,名称,年代\n", "1,鼎,商\n2,簋,西周\n"
CLEAN = [{"编号": "1", "名称": "鼎", "年代": "商"}, {"编号": "2", "名称": "簋", "年代": "西周"}]


@pytest.mark.parametrize(
    "above",
    [
        "某博物馆藏品清单\n",
        "某博物馆藏品清单,,\n,,\n",
        ",某博物馆藏品清单,\n",
        "附件1\n清单\n填报单位：某馆,,日期：2021年3月1日\n",
        "类别,青铜器,\n",
        "# exported 2021-03-01, by the registry\n",
    ],
)
def test_titles_above_the_header_are_passed_over(saved, above):
    assert rows(saved(above + HEADER + BODY)) == CLEAN


@pytest.mark.parametrize(
    "footer",
    [
        "合计,2,",
        "合 计：2件",
        ",总计,2件",
        "制表人：张三,,审核：李四",
        "制表人,张三",
        "共2件",
        "Total,2",
        "```",
        "注：以上为一级品",
        "第1页 共1页",
    ],
)
def test_a_footer_is_dropped_with_a_note(saved, footer):
    (part,) = parts(saved(HEADER + BODY + "\n" + footer + "\n"))
    assert [row for _, row in part.rows] == CLEAN
    assert "row 5" in part.warnings[0]


@pytest.mark.parametrize(
    "last",
    ["合309,,", ",总计簿,", "3", ",合计,清", ",审核章,", "2021-03-01,,", ",,注：待考", "共1,铜镜,", ",馆长,民国"],
)
def test_a_sparse_record_is_never_taken_for_a_footer(saved, last):
    (part,) = parts(saved(HEADER + BODY + last + "\n"))
    assert list(part.rows[2][1].values()) == [cell for cell in last.split(",") if cell]
    assert not part.warnings


def test_pages_printed_one_after_another_give_one_table(saved):
    page = "清单\n" + HEADER
    assert rows(saved(f"{page}1,鼎,商\n小计,1\n\n\ufeff{page}2,簋,西周\n")) == CLEAN


def test_a_further_header_names_the_columns_from_there_on(saved):
    assert rows(saved(HEADER + "1,鼎,商\n年代,编号,名称\n西周,2,簋\n")) == CLEAN


def test_a_header_in_two_languages_is_one_header(saved):
    assert rows(saved(HEADER + "Number,Title,Period\n" + BODY)) == CLEAN


def test_a_header_of_two_rows_names_each_column(saved):
    found = rows(saved("名称,尺寸（厘米）,,出土,\n,通高,口径,时间,地点\n鼎,10,8,1976,安阳\n"))
    assert found == [
        {"名称": "鼎", "尺寸（厘米） / 通高": "10", "尺寸（厘米） / 口径": "8", "出土时间": "1976", "出土地点": "安阳"}
    ]


def test_group_headings_over_full_names_change_nothing(saved):
    assert rows(saved("基本信息,,断代\n" + HEADER + BODY)) == CLEAN


def test_repeated_empty_and_missing_headings_keep_their_data(saved):
    (part,) = parts(saved("名称,图片,图片,,年代\n鼎,a.jpg,b.jpg,甲,商,乙\n簋\n"))
    assert [row for _, row in part.rows] == [
        {"名称": "鼎", "图片": "a.jpg", "图片 (2)": "b.jpg", "column D": "甲", "年代": "商", "column F": "乙"},
        {"名称": "簋"},
    ]
    assert part.headers[-1] == "column F"
    assert "row 2" in part.warnings[0]


def test_placeholders_are_left_out_except_where_they_decide_what_is_public(saved):
    assert rows(saved("名称,年代,拓片,公开\n鼎,不详,无,未知\n-,-,-,\n")) == [
        {"名称": "鼎", "拓片": "无", "公开": "未知"}
    ]


def test_with_no_known_name_the_first_full_row_is_the_header(saved):
    found = rows(saved("Inventaire;;\nnom;époque;lieu\nvase;Han;Xi'an\nbol;Tang;名称\n"))
    assert found[0] == {"nom": "vase", "époque": "Han", "lieu": "Xi'an"}
    assert len(found) == 2


def test_a_record_made_of_column_names_is_still_a_record(saved):
    found = rows(saved("名称,类别\n图片,拓片\n\n释文,拓片\n"))
    assert found == [{"名称": "图片", "类别": "拓片"}, {"名称": "释文", "类别": "拓片"}]


def test_what_a_template_came_with_is_left_out_with_a_note(saved):
    (part,) = parts(saved("序号,名称,年代\n,必填,选填，如：商\n1,鼎,商\n2,,\n"))
    assert part.rows == [(3, {"序号": "1", "名称": "鼎", "年代": "商"})]
    assert ["row 2" in part.warnings[0], "row 4" in part.warnings[1]] == [True, True]


def test_a_comma_in_a_list_of_names_does_not_move_the_header(saved):
    assert [row["Title"] for row in rows(saved("Title\nJar, with lid\nBowl\nDish\n"))] == ["Jar", "Bowl", "Dish"]
