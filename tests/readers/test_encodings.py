import pytest

from indexer.errors import InputError
from tests.readers.saving import rows

SIMPLIFIED = "名称,年代\n兽面纹鼎,商\n"
TRADITIONAL = "名稱,年代\n獸面紋鼎,商\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "gbk", "gb18030"]
)
def test_the_encoding_is_found(saved, encoding):
    assert rows(saved(SIMPLIFIED, encoding)) == [{"名称": "兽面纹鼎", "年代": "商"}]


@pytest.mark.parametrize("encoding", ["big5", "big5hkscs", "gbk"])
def test_traditional_text_is_told_apart_in_big5_and_gbk(saved, encoding):
    assert rows(saved(TRADITIONAL, encoding)) == [{"名稱": "獸面紋鼎", "年代": "商"}]


def test_western_text_is_not_taken_for_chinese(saved):
    found = rows(saved("Title,Period\nCéladon “Guan” jar,1100s–1200s\n", "cp1252"))
    assert found == [{"Title": "Céladon “Guan” jar", "Period": "1100s–1200s"}]


def test_the_first_chinese_may_come_very_late(saved):
    assert rows(saved("id,title\n" + "1,jar and its cover\n" * 20_000 + "2,青铜鼎\n", "gbk"))[-1]["title"] == "青铜鼎"


def test_the_option_overrides_the_guess(saved):
    assert rows(saved("id,title\n1,つぼ\n", "shift_jis"), "shift_jis") == [{"id": "1", "title": "つぼ"}]


def test_text_that_fits_no_candidate_asks_for_the_option(saved):
    with pytest.raises(InputError, match="--encoding"):
        rows(saved("id,title\n1,つぼとかがみ\n", "shift_jis"))


@pytest.mark.parametrize("name", ["klingon", "hex"])
def test_an_unknown_encoding_is_named(saved, name):
    with pytest.raises(InputError, match=name):
        rows(saved(SIMPLIFIED), name)


@pytest.mark.parametrize("good", [1, 40_000])
@pytest.mark.parametrize("encoding", ["utf-8", "gb18030"])
def test_a_bad_byte_is_reported_with_its_line(saved, good, encoding):
    with pytest.raises(InputError, match=rf"catalogue.dat, line {good + 2}: the bytes FF"):
        rows(saved(("名称,年代\r\n" + "铜鼎,商\r\n" * good).encode(encoding) + b"\xff,x\r\n"))


def test_rows_pasted_from_another_encoding_are_not_read_as_nonsense(saved):
    with pytest.raises(InputError, match="line 3"):
        rows(saved(SIMPLIFIED.encode() + "青铜方鼎,西周\n".encode("gbk") * 50))


@pytest.mark.parametrize(("name", "encoding"), [("taipei/d24絲_s1.csv", "cp950"), ("taipei/d24絲_s1.csv", "gb18030")])
def test_each_real_row_alone_is_read_right_or_refused(shared, saved, name, encoding):
    titles = {row["name"] for row in rows(shared / "data" / name)}
    titles = {title for title in titles if title.encode(encoding, "ignore").decode(encoding) == title}
    right = 0
    for title in titles:
        try:
            assert rows(saved(f"id\ttitle\n1\t{title}\n", encoding))[0]["title"] == title
            right += 1
        except InputError as error:
            assert "--encoding" in str(error)
    assert right > 0.95 * len(titles)


@pytest.mark.parametrize("encoding", ["utf-8", "gbk"])
@pytest.mark.parametrize("name", ["鼎\0", "\0鼎", "鼎\0 ", "\0鼎\0"])
def test_a_stray_nul_does_not_make_a_file_utf_16(saved, name, encoding):
    assert rows(saved(f"名称,年代\n{name},商\n", encoding)) == [{"名称": "鼎", "年代": "商"}]
