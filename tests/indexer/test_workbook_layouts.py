"""One sheet with merges, formats, a link and hidden parts, in each kind of workbook."""

import datetime

import pytest
import xlwt

from indexer.catalogue_files import Notes, read_catalogue
from indexer.errors import InputError
from mappings.elements import by_term
from tests.readers.saving import TABLE, save_ods_xml, save_xls, save_xlsx

DAY = datetime.date(2021, 10, 14)
ROWS = [
    ["编号", "名称", "公开", "来源"],
    [123, "鼎", "否", "张三"],
    [DAY, "簋", None, "李四"],
    ["5", "爵", "是", "王五"],
]
OLD = [["编号", "名称"], ["9", "旧物"]]


def xlsx(path):
    def change(book):
        sheet = book["藏品"]
        sheet.merge_cells("C2:C3")
        sheet["A2"].number_format, sheet["A3"].number_format = "00000", 'm"月"d"日"'
        sheet.row_dimensions[4].hidden = sheet.column_dimensions["D"].hidden = True
        book["旧"].sheet_state = "hidden"

    return save_xlsx(path, {"藏品": ROWS, "旧": OLD}, change)


def xls(path):
    book = xlwt.Workbook()
    sheet, old = book.add_sheet("藏品", cell_overwrite_ok=True), book.add_sheet("旧")
    for page, table in ((sheet, ROWS), (old, OLD)):
        for row, values in enumerate(table):
            for column, value in enumerate(values):
                page.write(row, column, value)
    sheet.write_merge(1, 2, 2, 2, "否")
    sheet.write(1, 0, 123, xlwt.easyxf(num_format_str="00000"))
    sheet.write(2, 0, DAY, xlwt.easyxf(num_format_str='m"月"d"日"'))
    sheet.row(3).hidden = sheet.col(3).hidden = old.visibility = 1
    book.save(path)
    return path


def cell(text, attributes='office:value-type="string"'):
    return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"


def row(*cells, attributes=""):
    return f"<table:table-row {attributes}>{''.join(c if c[0] == '<' else cell(c) for c in cells)}</table:table-row>"


def ods(path):
    merged = cell("否", 'office:value-type="string" table:number-rows-spanned="2"')
    number = cell("00123", 'office:value-type="float" office:value="123"')
    day = cell("10月14日", f'office:value-type="date" office:date-value="{DAY}"')
    return save_ods_xml(
        path,
        '<table:table table:name="藏品"><table:table-column table:number-columns-repeated="3"/>'
        f'<table:table-column table:visibility="collapse"/>{row(*ROWS[0])}{row(number, "鼎", merged, "张三")}'
        + row(day, "簋", "<table:covered-table-cell/>", "李四")
        + row(*ROWS[3], attributes='table:visibility="filter"')
        + f'</table:table><table:table table:name="旧" table:style-name="t">{row(*OLD[0])}{row(*OLD[1])}</table:table>',
        '<style:style style:name="t" style:family="table">'
        '<style:table-properties table:display="false"/></style:style>',
    )


def read(path, mapping=None):
    notes = Notes()
    return list(read_catalogue([path], mapping=mapping, notes=notes)), notes.summary()


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_merges_and_formats_hold_in_every_kind_of_workbook(tmp_path, save):
    records, _ = read(save(tmp_path / "a"))
    assert [(each.elements["identifier"], each.withheld) for each in records] == [
        (["00123"], True),
        (["10月14日"], True),
        (["5"], False),
        (["9"], False),
    ]


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_what_is_hidden_but_published_is_told_with_the_way_to_withhold_it(tmp_path, save):
    column, rows, sheet = (line for line in read(save(tmp_path / "a"))[1] if "PUBLIC" in line)
    assert "column 来源: the column is hidden" in column
    assert '"来源" = "staff"' in column
    assert "(1; rows 4). To withhold them, write 否" in rows
    assert "sheet 旧: the sheet is hidden" in sheet


def test_a_hidden_column_that_is_kept_for_staff_needs_no_warning(tmp_path):
    (tmp_path / "m.toml").write_text('[columns]\n"来源" = "staff"', encoding="utf-8")
    records, lines = read(xlsx(tmp_path / "a"), tmp_path / "m.toml")
    assert records[2].extra == {"来源": ["王五"]}
    assert not any("column is hidden" in line for line in lines)


@pytest.mark.parametrize(
    "text",
    [
        '<table><tr><td>名称<td style="display: none">来源<tr hidden><td>鼎<td>张三</table>',
        '<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet><Table>'
        '<Column Index="2" Hidden="1"/>'
        '<Row><Cell><Data>名称</Data></Cell><Cell><Data>来源</Data></Cell></Row><Row Hidden="1">'
        "<Cell><Data>鼎</Data></Cell><Cell><Data>张三</Data></Cell></Row></Table></Worksheet></Workbook>",
    ],
)
def test_markup_saved_as_xls_may_hide_rows_and_columns_too(tmp_path, text):
    (tmp_path / "a").write_text(text, encoding="utf-8")
    column, rows = read(tmp_path / "a")[1]
    assert "column 来源: the column is hidden" in column
    assert "rows 2" in rows


@pytest.mark.parametrize("formula", ["#N/A", "=VLOOKUP(A2,X:Y,2,0)"])
def test_a_formula_with_no_result_is_told_and_does_not_pass_for_an_empty_answer(tmp_path, formula):
    records, lines = read(save_xlsx(tmp_path / "a", {"a": [["编号", "名称", "公开"], ["1", "鼎", formula]]}))
    assert records[0].withheld
    assert "row 2, column C: a formula" in lines[0]


def test_a_link_column_gives_the_targets_of_its_hyperlinks(tmp_path):
    def link(book):
        book["a"]["A2"].hyperlink = book["a"]["B2"].hyperlink = "https://example.org/a.jpg"

    table = [["名称", "图片"], ["鼎", "查看"], ["簋", '=HYPERLINK("https://example.org/?a=1&b=2","查看")']]
    records, lines = read(save_xlsx(tmp_path / "a", {"a": table}, link))
    assert [by_term(record.elements) for record in records] == [
        {"title": ["鼎"], "digitalResourceLink": ["https://example.org/a.jpg"]},
        {"title": ["簋"], "digitalResourceLink": ["https://example.org/?a=1&b=2"]},
    ]
    assert not lines


def merged(path, table, *ranges):
    return read(save_xlsx(path / "a", {"a": table}, lambda book: [book["a"].merge_cells(each) for each in ranges]))


def test_rows_under_one_merged_number_are_one_record_unless_each_has_a_name(tmp_path):
    table = [
        ["编号", "名称", "展览名称", "展览地点"],
        [1, "鼎", "甲"],
        [None, None, "乙", "西安"],
        [2, "壶"],
        [None, "盖"],
    ]
    records, _ = merged(tmp_path, table, "A2:A3", "B2:B3", "A4:A5")
    exhibitions = [{"exhibitionTitle": ["甲"]}, {"exhibitionTitle": ["乙"], "venue": ["西安"]}]
    assert [record.elements for record in records] == [
        {"title": ["鼎"], "identifier": ["1"], "exhibitionOrLoanHistory": exhibitions},
        {"title": ["壶"], "identifier": ["2"]},
        {"title": ["盖"], "identifier": ["2"]},
    ]


def test_a_banner_across_the_table_is_no_record(tmp_path):
    records, (line,) = merged(tmp_path, [["编号", "名称", "年代"], ["青铜器"], [1, "鼎", "商"]], "A2:C2")
    assert len(records) == 1
    assert "“青铜器” is merged across" in line


def test_sheets_and_notes_that_may_not_be_meant_for_the_public_are_pointed_out(tmp_path):
    sheets = {
        "藏品": [["名称", "编号", "备注"], ["鼎", 1, "不公开"]],
        "注销": OLD,
        "库位": [["编号", "排架号"], [1, 3]],
    }
    note, closed, side = read(save_xlsx(tmp_path / "a", sheets))[1]
    assert "row 2, column 备注: the cell says “不公开”, but the record is PUBLIC" in note
    assert "sheet 注销: the sheet's name suggests" in closed
    assert "sheet 库位: the sheet has numbers but no names" in side


def test_an_xls_file_with_broken_formats_is_read_with_a_warning(tmp_path):
    column_format_cut_short = b"\x7d\0\2\0\0\0"
    records, lines = read(save_xls(tmp_path / "a", TABLE, stray=column_format_cut_short))
    assert len(records) == 3
    assert "hidden rows and columns go unnoticed" in lines[0]


def test_an_ods_sheet_of_endless_repeats_is_refused(tmp_path):
    wide = cell("x", 'office:value-type="string" table:number-columns-repeated="1000"')
    sheet = row(wide, attributes='table:number-rows-repeated="1000000"')
    with pytest.raises(InputError, match="spread over 1,000,000 rows"):
        read(save_ods_xml(tmp_path / "a", f'<table:table table:name="a">{sheet}</table:table>'))
