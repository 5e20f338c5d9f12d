import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzers.fold import fold, simplify
from analyzers.tokens import is_han, number_key, tokens, words, written_words
from tools.build_fold import opencc

SAME = """兽獸 乾干幹 鍾鐘钟锺 后後 𣪘𣪕簋 𢑱彝 盌碗 罇樽 缾瓶 劒剑劍 甎塼砖磚 寳宝寶 珪圭 匳奁奩 裏裡里
ＡAa ５5 \uf900豈岂 ⾦金 ǐi ■□"""
APART = ["像象", "坐座", "坏坯", "画划", "缶罐", "豊豐", "呆待"]


@pytest.mark.parametrize("same", SAME.split())
def test_forms_of_one_character_fold_together(same):
    assert len(set(fold(same))) == 1


@pytest.mark.parametrize("pair", APART)
def test_characters_that_mean_different_things_stay_apart(pair):
    assert fold(pair[0]) != fold(pair[1])


@pytest.mark.parametrize("table", ["TSCharacters", "STCharacters", "TWVariants", "HKVariants"])
def test_every_pair_in_opencc_folds_together_unless_it_would_join_two_kept_apart(table):
    split = {fold(char + value) for char, values in opencc(table).items() for value in values}
    assert {frozenset(pair) for pair in split if pair[0] != pair[1]} <= {frozenset(fold(pair)) for pair in APART}


def test_the_fold_is_settled_for_every_code_point():
    everything = "".join(map(chr, range(0x110000)))
    assert len(fold(everything)) == len(everything)
    assert fold(fold(everything)) == fold(everything)


def test_a_character_folds_alike_alone_and_in_a_phrase():
    assert fold("乾") + fold("隆") == fold("乾隆")


def test_simplifying_leaves_characters_that_simplified_text_uses():
    assert simplify("乾隆 文徵明 銅𣪘") == "乾隆 文徵明 铜簋"


@pytest.mark.parametrize("char", "〇㐀鼎\ue000\U00020000\U0002ebf0\U00031350\U000323b0\U00033479\U000f0000")
def test_every_extension_and_the_private_use_areas_give_one_token_a_character(char):
    assert is_han(char)
    assert len(words(f"a{char}{char}b")) == 4


def test_punctuation_and_editorial_brackets_are_no_tokens_but_a_lost_character_is():
    assert words("贞：□小〔牢〕，卯…") == ["贞", "□", "小", "牢", "卯"]


def test_latin_words_and_numbers_are_whole_tokens():
    assert words("Ding M５, 1046 Café Cafe\u0301s") == ["ding", "m", "5", "1046", "cafe", "cafes"]


def test_a_number_has_one_key_however_it_is_written():
    assert number_key("北圖 ５６２２") == number_key("北图-5622") != number_key("北图5623")


@given(st.text(st.characters() | st.sampled_from("鍾𣪘□ Ａ\u0301")))
def test_tokens_point_at_the_text_they_came_from(text):
    assert [token.text for token in tokens(text)] == words(text) == [fold(word) for word in written_words(text)]
    for token in tokens(text):
        assert words(text[token.start : token.end]) == [token.text]
