import datetime

import pytest

from indexer.errors import InputError
from tests.readers.saving import RECORDS, TABLE, parts, rows, save_ods, save_xls, save_xlsx


@pytest.fixture
def path(tmp_path):
    return tmp_path / "catalogue.csv"


@pytest.mark.parametrize(
    ("format", "save"),
    [("xlsx", lambda path, table: save_xlsx(path, {"藏品": table})), ("xls", save_xls), ("ods", save_ods)],
)
def test_a_workbook_is_known_by_its_content(path, format, save):
    (part,) = parts(save(path, TABLE))
    assert (part.format, part.sheet, part.rows) == (format, "藏品", list(enumerate(RECORDS, 2)))


def test_every_sheet_of_records_is_read_and_the_others_are_named(path):
    sheets = {
        "填表说明": [["请按要求填写"], ["名称不可为空"]],
        "铜器": TABLE,
        "字段": [["名称", "备注"], ["编号", "必填"], ["年代", "朝代"], ["质地", "见代码"]],
        "级别": [["代码", "名称"], ["1", "一级"]],
        "汇总": [["类别", "数量"], ["铜器", 3]],
        "空": [],
        "玉器": [["编号", "名称"], ["Y1", "玉璧"]],
    }
    found = parts(save_xlsx(path, sheets))
    assert [(part.sheet, len(part.rows)) for part in found if not part.skipped] == [("铜器", 3), ("玉器", 1)]
    assert [part.sheet for part in found if part.skipped] == ["填表说明", "字段", "级别", "汇总"]


def test_sheets_of_unknown_columns_are_handed_on(path):
    table = [["nom", "lieu"], ["vase", "Anyang"]]
    assert rows(save_xlsx(path, {"a": table, "b": table})) == [{"nom": "vase", "lieu": "Anyang"}] * 2


def test_a_table_away_from_the_corner_keeps_its_row_numbers_and_letters(path):
    (part,) = parts(save_xlsx(path, {"a": [[], [], [None, "编号", "名称"], [None, 1, "鼎", "甲"]]}))
    assert part.rows == [(4, {"编号": "1", "名称": "鼎", "column D": "甲"})]


def test_merged_cells_reach_every_column_and_row_that_they_cover(path):
    table = [
        ["清单"],
        ["名称", "年代", "尺寸"],
        [None, None, "通高", "腹深"],
        ["鼎", "商", 10, 5],
        ["簋", None, 8],
        [],
        ["爵"],
    ]

    def merge(book):
        for cells in ("A1:D1", "A2:A3", "B2:B3", "C2:D2", "B4:B5", "A5:A6"):
            book["a"].merge_cells(cells)

    assert rows(save_xlsx(path, {"a": table}, merge)) == [
        {"名称": "鼎", "年代": "商", "通高": "10", "尺寸 / 腹深": "5"},
        {"名称": "簋", "年代": "商", "通高": "8"},
        {"名称": "爵"},
    ]


@pytest.mark.parametrize(
    ("value", "format", "text", "doubted"),
    [
        (1001.0, "General", "1001", False),
        (0.1 + 0.2, "General", "0.3", False),
        (0.00001, "General", "0.00001", False),
        (123456789012345, "General", "123456789012345", False),
        (1.23456789012345e17, "General", "123456789012345000", True),
        (123, "00000", "00123", False),
        (7, '"Y"0000', "Y0007", False),
        (1.5, "000", "1.5", False),
        (False, "General", "false", False),
        (datetime.datetime(1976, 12, 15), "yyyy/m/d", "1976-12-15", False),
        (datetime.date(1976, 12, 1), 'yyyy"年"m"月"', "1976-12", False),
        (datetime.date(1976, 12, 1), "mmm-yy", "1976-12", False),
        (datetime.date(2021, 5, 12), "d-mmm", "5-12", True),
        (1976, "yyyy/m/d", "1905-05-29", True),
    ],
)
def test_numbers_and_dates_read_as_they_were_typed(path, value, format, text, doubted):
    def formatted(book):
        book["a"]["B2"].number_format = format

    (part,) = parts(save_xlsx(path, {"a": [["名称", "编号"], ["鼎", value]]}, formatted))
    assert part.rows[0][1]["编号"] == text
    assert ["sheet a, row 2, column B" in warning for warning in part.warnings] == [True] * doubted


@pytest.mark.parametrize("save", [lambda path, table: save_xlsx(path, {"a": table}), save_xls, save_ods])
def test_a_workbook_cut_short_is_an_error_that_no_folder_passes_over(path, save):
    path.write_bytes(save(path, TABLE).read_bytes()[:900])
    with pytest.raises(InputError, match="damaged") as raised:
        rows(path)
    assert raised.type is InputError


def test_a_locked_workbook_asks_for_a_copy_without_the_password(path):
    with pytest.raises(InputError, match="password"):
        rows(save_xls(path, TABLE, "EncryptedPackage"))


def test_a_web_page_saved_as_xls_is_read(saved):
    page = """<html><meta charset="gb2312"><table><tr><td colspan=3>清单<tr><th>年代<th>名称<th>图片
        <tr><td rowspan=2>商<td><b>鼎</b><br>
        附盖<td>a?b=1&copy=2<tr><td>簋&nbsp;<td><img src="b.jpg"></table>"""
    assert rows(saved(page, "gbk")) == [
        {"年代": "商", "名称": "鼎\n附盖", "图片": "a?b=1&copy=2"},
        {"年代": "商", "名称": "簋", "图片": "b.jpg"},
    ]


def test_an_xml_spreadsheet_is_read(saved):
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    book = f"""<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}"><Worksheet ss:Name="甲"><Table>
        <Row><Cell><Data>编号</Data></Cell><Cell><Data>年代</Data></Cell><Cell><Data>名称</Data></Cell></Row>
        <Row ss:Index="4"><Cell><Data>01</Data></Cell><Cell ss:Index="3"><Data>鼎&#10;盖</Data></Cell></Row>
        </Table></Worksheet></Workbook>"""
    (part,) = parts(saved(book))
    assert (part.sheet, part.rows) == ("甲", [(4, {"编号": "01", "名称": "鼎\n盖"})])
