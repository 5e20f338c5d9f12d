import pytest
from hypothesis import given
from hypothesis import strategies as st

from indexer.readers.cells import clean


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("&#37323;&#x6587; &lt;甲&gt;", "釋文 <甲>"),
        ("&amp;#20013;&#22269", "中国"),
        ("&#55360;&#56320;", "𠀀"),
        ("1300&#150;1400", "1300–1400"),
        ("https://example.org/?id=1&copy=1&maxW=200&reg=2", "https://example.org/?id=1&copy=1&maxW=200&reg=2"),
        ("https://example.org/?a=1&amp;b=2", "https://example.org/?a=1&b=2"),
        ("R&D; &#9999999;", "R&D; &#9999999;"),
        ("\u3000鼎\xa0", "鼎"),
        ("甲\r\n乙\r丙\x0b丁", "甲\n乙\n丙\n丁"),
        ("甲\0乙&#0;\ud800", "甲乙\ufffd"),
        ("\ue025𫜐", "\ue025𫜐"),
        ("\x1b[32m鼎\x1b[0m", "鼎"),
        ("<b>鼎</b>", "<b>鼎</b>"),
        ("无", "无"),
        ("空首布", "空首布"),
        ("0", "0"),
    ],
)
def test_a_value_is_cleaned_without_harm(written, read):
    assert clean(written) == read


@pytest.mark.parametrize("written", ["<空>", "&lt;空&gt;", " 空 ", "不详", "不詳", "未知", "-", "——", "N/A", "\u200b"])
def test_a_placeholder_is_nothing(written):
    assert clean(written) == ""


PIECES = ["&", "amp;", "#", "x", "20013", ";", "lt;", "\r", "\n", "\0", " ", "\ud840", "\udc00", "空", "nbsp;", "13"]


@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=12).map("".join))
def test_cleaning_twice_changes_nothing_and_leaves_text_that_can_be_stored(text):
    cleaned = clean(text)
    assert clean(cleaned) == cleaned
    assert b"\0" not in cleaned.encode()
