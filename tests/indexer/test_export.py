import io
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from indexer.catalogue_files import Notes, read_catalogue
from indexer.export import export
from indexer.readers.cells import clean
from mappings import tabular
from mappings.columns.groups import slots
from mappings.columns.meaning import Overrides
from mappings.columns.nesting import flatten
from mappings.columns.plan import Plan
from mappings.profiles import terms
from mappings.record import Record

FORMATS = ("jsonl", "csv", "xlsx")


def exported(records, format):
    out = io.BytesIO()
    export(records, format, out)
    return out.getvalue()


def as_records(catalogued):
    return [
        Record(f"c/{n}", "c", None, "", each.elements, extra=each.extra, withheld=each.withheld)
        for n, each in enumerate(catalogued)
    ]


def read_back(records, format):
    with TemporaryDirectory() as folder:
        (path := Path(folder) / f"out.{format}").write_bytes(exported(records, format))
        return as_records(read_catalogue([path], notes=Notes()))


def titled(title):
    return Record("c/1", "c", None, title, {"title": [title]})


AWKWARD = [
    "甲",
    "乙",
    "甲；乙",
    "a; b",
    "丙（丁",
    "戊）",
    "=1+1",
    "'=x",
    "-3",
    "007",
    "1.0",
    "1965.0",
    "行一\n行二",
    '"',
    "a|b",
    "a.jpg",
    "<r>x</r>",
    "_x000D_",
    "名称",
    "合计",
]
texts = st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=3)


@st.composite
def records(draw):
    names = draw(st.sets(st.sampled_from([name for name, term in terms().items() if not term.parent]), max_size=4))
    raw = {
        name: draw(
            st.lists(
                st.dictionaries(st.sampled_from(list(slots(name))), texts, min_size=1, max_size=3),
                min_size=1,
                max_size=3,
            )
        )
        for name in sorted(names)
    }
    cells = flatten({"title": draw(texts)} | raw)
    extra = draw(st.dictionaries(st.sampled_from(["价格", "名称", "图片 (2)", "a / b[2]", "公开"]), texts, max_size=2))
    return Record(
        "",
        "",
        None,
        "",
        Plan(list(cells), Overrides(), clean).elements(cells),
        extra=extra,
        withheld=draw(st.booleans()),
    )


@pytest.mark.parametrize("format", FORMATS)
@settings(max_examples=30)
@given(st.lists(records(), min_size=1, max_size=3))
def test_any_records_read_back_unchanged(format, some):
    assert read_back(as_records(some), format) == as_records(some)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("name", ["census-template", "suzhou", "lido", "taipei-pictures"])
def test_a_real_catalogue_reads_back_unchanged(shared, name, format):
    before = as_records(read_catalogue([shared / "data" / name], notes=Notes()))
    assert read_back(before, format) == before


def test_csv_opens_in_excel_with_no_formula_in_it():
    assert exported([titled("=1+1")], "csv") == "\ufeffjinshi:id,名称\r\nc/1,'=1+1\r\n".encode()


def test_xlsx_cells_are_all_text():
    sheet = openpyxl.load_workbook(io.BytesIO(exported([titled("=1+1"), titled("007")], "xlsx"))).active
    assert [(cell.value, cell.data_type) for cell in sheet["B"]] == [("名称", "s"), ("=1+1", "s"), ("007", "s")]


def test_xlsx_refuses_to_cut_a_long_value():
    with pytest.raises(tabular.TooBigForXlsx, match=r"c/1: 名称 is longer.*CSV"):
        exported([titled("鼎" * 40_000)], "xlsx")


def test_rows_past_the_end_of_a_sheet_go_on_in_the_next(monkeypatch):
    monkeypatch.setattr(tabular, "XLSX_ROWS", 3)
    before = as_records(titled(title) for title in "甲乙丙丁戊")
    assert len(openpyxl.load_workbook(io.BytesIO(exported(before, "xlsx"))).sheetnames) == 3
    assert read_back(before, "xlsx") == before
