import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzers.pinyin import MOST_SPLITS, split_pinyin, syllables, toned
from analyzers.table import read_table
from analyzers.tokens import words


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("陶鬲", "tao li"),
        ("蟠螭纹敦", "pan chi wen dui"),
        ("敦煌", "dun huang"),
        ("曾侯乙編鐘", "zeng hou yi bian zhong"),
        ("長信宮燈", "chang xin gong deng"),
        ("拓片", "ta pian"),
        ("拓跋", "tuo ba"),
        ("乾隆", "qian long"),
        ("干戈", "gan ge"),
        ("樂俑", "yue yong"),
        ("永樂", "yong le"),
        ("乾元重寶", "qian yuan zhong bao"),
        ("重環紋", "chong huan wen"),
        ("綠釉女俑", "lv you nv yong"),
        ("頌𣪘", "song gui"),
        ("Ｍ5 出土「□父」Dǐng", "m 5 chu tu □ fu ding"),
    ],
)
def test_titles_read_as_the_field_reads_them(text, reading):
    assert syllables(text) == reading.split()


def test_tones_are_marked_for_showing():
    assert toned("青銅鬲") == "qīng tóng lì"


@given(st.text(st.sampled_from("敦煌长乐鼎𣪘\ue000□ aé1（") | st.characters()))
def test_there_is_one_syllable_for_each_token(text):
    assert len(syllables(text)) == len(words(text))
    assert all(syllable and " " not in syllable for syllable in syllables(text))


def test_each_listed_reading_has_a_syllable_for_each_character():
    assert [row for row in read_table("readings.tsv") if len(row["text"]) != len(row["reading"].split())] == []


@pytest.mark.parametrize(
    ("typed", "best"),
    [
        ("maogongding", "mao gong ding"),
        ("Hou mu WU ding", "hou mu wu ding"),
        ("xi'an", "xi an"),
        ("fangu", "fan gu"),
        ("lǜyòu", "lv you"),
        ("celue", "ce lve"),
    ],
)
def test_typed_letters_split_into_syllables(typed, best):
    assert split_pinyin(typed)[0] == tuple(best.split())


def test_an_ambiguous_spelling_keeps_a_bounded_list_of_readings():
    assert split_pinyin("xian") == [("xian",), ("xi", "an")]
    assert len(split_pinyin("xian" * 20)) == MOST_SPLITS


@pytest.mark.parametrize("typed", ["bronze", "", "鼎", "ding 5", "a" * 5000])
def test_what_is_not_pinyin_has_no_split(typed):
    assert split_pinyin(typed) == []
