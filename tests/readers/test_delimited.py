import csv
import io
import tracemalloc

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from indexer.errors import InputError
from indexer.readers import read_file
from indexer.readers.cells import clean
from mappings.tabular import csv_cell
from tests.readers.saving import KNOWN, RECORDS, TABLE, parts, rows


def written(table, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(table)
    return out.getvalue()


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("separator", ",\t;|，^")
def test_any_separator_and_line_end_gives_the_same_rows(saved, separator, end):
    assert rows(saved(written(TABLE, delimiter=separator, lineterminator=end))) == RECORDS


def test_excels_separator_line_is_obeyed(saved):
    assert rows(saved("sep=;\n" + written(TABLE, delimiter=";"))) == RECORDS


def test_rows_are_numbered_as_a_spreadsheet_shows_them(saved):
    assert [number for number, _ in parts(saved("清单\n\n" + written(TABLE)))[0].rows] == [4, 5, 6]


def test_a_list_of_names_is_a_table_of_one_column(saved):
    assert rows(saved("名称\n鼎\n簋 一对\n")) == [{"名称": "鼎"}, {"名称": "簋 一对"}]


def test_numbers_stay_as_written(saved):
    found = rows(saved('编号,名称\n00123,甲\n12345678901234567890,乙\n29.100,丙\n="0042",丁\n'))
    assert [row["编号"] for row in found] == ["00123", "12345678901234567890", "29.100", "0042"]


def test_a_number_that_excel_rounded_is_pointed_out(saved):
    assert "row 2, column 编号: 1.23457E+17" in parts(saved("编号,名称\n1.23457E+17,鼎\n"))[0].warnings[0]


def test_quotation_marks_that_belong_to_the_text_are_kept(saved):
    found = rows(saved('名称\t年代\n"大吉"铜洗\t汉\n高12"的瓶\t清\n'))
    assert [row["名称"] for row in found] == ['"大吉"铜洗', '高12"的瓶']


@pytest.mark.parametrize("later", ["4,丁\n", '4,"丁"\n5,戊\n'])
def test_an_open_quotation_mark_does_not_swallow_rows(saved, later):
    with pytest.raises(InputError, match="line 4: a quotation mark opens"):
        rows(saved('编号,名称\n1,甲\n2,乙\n3,"丙\n' + later))


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text("='+-@\"\n,;\t 1鼎&", min_size=1).map(clean).filter(bool))
def test_a_cell_guarded_by_our_export_reads_back_unchanged(saved, text):
    assert rows(saved(written([["编号", "名称"], ["1", csv_cell(text)]]))) == [{"编号": "1", "名称": text}]


@pytest.mark.parametrize(
    ("start", "line", "end"),
    [
        ("编号,名称\n", "1,{}\n", ""),
        ("", '{{"名称": "{}"}}\n', ""),
        ("[", '{{"名称": "{}"}},', "null]"),
        ("", "名称：{}\n\n", ""),
    ],
)
def test_a_long_file_streams_in_flat_memory(saved, start, line, end):
    rows(saved(start + line.format("a") * 2 + end))  # Loads the tables of terms.
    path = saved(start + line.format("bronze" * 500) * 5000 + end)
    tracemalloc.start()
    try:
        count = sum(1 for part in read_file(path, is_header=KNOWN.__contains__) for _ in part.rows)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert count == 5000
    assert peak < path.stat().st_size / 3
