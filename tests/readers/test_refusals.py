import io
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from PIL import Image

from indexer.errors import InputError, NotACatalogue
from indexer.readers import limits
from tests.parts import ROOT
from tests.readers.saving import TABLE, rows, save_xls, save_xlsx


@pytest.mark.parametrize("format", ["JPEG", "PNG", "TIFF", "BMP", "WEBP", "PDF"])
def test_a_picture_is_no_catalogue(saved, format):
    picture = io.BytesIO()
    Image.new("RGB", (8, 8), "red").save(picture, format)
    with pytest.raises(NotACatalogue):
        rows(saved(picture.getvalue()))


@pytest.mark.parametrize(
    "text",
    [
        "",
        " \n",
        "# 说明\n\n本目录收录馆藏青铜器，共三百件。\n如有疑问，请联系保管部。\n",
        "Read me\n\nThese files, and their pictures, come from the registry.\nAsk first.\n",
        "[columns]\nnom = 'title'\n",
        '{"theme": "dark"}',
        '["a", "b"]',
        "<settings><theme>dark</theme></settings>",
        '<svg xmlns="http://www.w3.org/2000/svg"><title>鼎</title></svg>',
        "<!DOCTYPE html><html><title>鼎</title><p>欢迎</html>",
    ],
)
def test_other_text_is_no_catalogue(saved, text):
    with pytest.raises(NotACatalogue, match=r"catalogue\.dat"):
        rows(saved(text))


def test_documents_and_archives_are_no_catalogues(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("a.csv", "名称\n鼎\n")
    for path in (tmp_path / "a.zip", save_xls(tmp_path / "a.doc", TABLE, "WordDocument")):
        with pytest.raises(NotACatalogue):
            rows(path)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"gone\.csv: the file cannot be read"):
        rows(tmp_path / "gone.csv")


@pytest.mark.parametrize(
    ("form", "where"),
    [
        ("编号,名称\n" + "1,鼎\n" * 60 + "2,%s\n", "row 62, column 名称"),
        ('[{"名称": "%s"}]', "record 1"),
        ("<r>\n<名称>%s</名称></r>", "line 1"),
        ("编号：1\n名称：%s", "line 2"),
    ],
    ids=["csv", "json", "xml", "text"],
)
def test_a_value_may_reach_the_limit_but_not_pass_it(saved, form, where):
    assert len(rows(saved(form % ("a" * limits.CELL_CHARACTERS)))[-1]["名称"]) == limits.CELL_CHARACTERS
    with pytest.raises(InputError, match=f"{where}: a value has 1,000,001 characters"):
        rows(saved(form % ("a" * (limits.CELL_CHARACTERS + 1))))


@pytest.mark.parametrize("depth", [70, 5000])
def test_deep_nesting_is_refused(saved, depth):
    for text in ('{"名称":' * depth + '"鼎"' + "}" * depth, "<r>" + "<名称>" * depth + "</名称>" * depth + "</r>"):
        with pytest.raises(InputError, match="nested more than 64 deep"):
            rows(saved(text))


def test_a_workbook_that_unpacks_to_too_much_is_refused(tmp_path):
    path = save_xlsx(tmp_path / "a.xlsx", {"a": TABLE})
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(limits.EXPANSION_FREE_BYTES + 1))
    with pytest.raises(InputError, match="unpacks to 64 MiB"):
        rows(path)


def test_a_stray_cell_in_the_far_corner_is_refused_but_far_formatting_is_not(tmp_path):
    path = tmp_path / "a.xlsx"
    save_xlsx(path, {"a": TABLE}, lambda book: setattr(book["a"]["XFD20000"], "number_format", "0.0"))
    assert len(rows(path)) == 3
    with pytest.raises(InputError, match="sheet a: its cells spread over 20,000 rows and 16,384 columns"):
        rows(save_xlsx(path, {"a": TABLE}, lambda book: book["a"].cell(20_000, 16_384, "x")))


def test_only_formats_that_are_read_whole_have_a_size_limit(saved, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "WHOLE_FILE_BYTES", 100)
    assert len(rows(saved("名称\n" + "鼎\n" * 100))) == 100
    with pytest.raises(InputError, match="save it as CSV"):
        rows(save_xlsx(tmp_path / "a.xlsx", {"a": TABLE}))


def test_an_endless_line_and_an_endless_row_are_refused(saved):
    with pytest.raises(InputError, match="line 2: the line is longer"):
        rows(saved("名称\n" + "a" * (limits.RECORD_CHARACTERS + 1)))
    with pytest.raises(InputError, match="row 2: the row has 20,000 cells"):
        rows(saved("编号,名称\n" + "a," * 20_000))


def test_the_docs_state_each_limit():
    page = (ROOT / "docs" / "formats.md").read_text(encoding="utf-8")
    for name, limit in vars(limits).items():
        if name.isupper() and name != "MIB":
            assert (f"{limit // limits.MIB:,} MiB" if name.endswith("BYTES") else f" {limit:,} ") in page, name


SAMPLES = [
    '编号,名称\n1,"鼎\n盖"\n合计,1\n',
    '{"data": [{"名称": "鼎", "a": [1, {"b": null}]}]}',
    '[["编号","名称"],[1,"鼎"]]',
    '<a><r id="1"><名称>鼎</名称></r><r><年代>商</年代></r></a>',
    "<table><tr><td rowspan=2>编号<td>名称<tr><td>鼎</table>",
    "名称：鼎\n年代：商\n\n名称：簋\n",
    "<lido><lidoRecID>1</lidoRecID></lido>",
]


@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from(SAMPLES), st.integers(0, 70), st.integers(0, 70), st.binary(max_size=2))
def test_a_damaged_file_gives_rows_or_a_message_that_names_it(saved, sample, start, length, noise):
    content = sample.encode()
    try:
        assert all(rows(saved(content[:start] + noise + content[start + length :])))
    except InputError as error:
        assert "catalogue.dat" in str(error)
