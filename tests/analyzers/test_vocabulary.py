from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from analyzers.fold import simplify
from analyzers.vocabulary import FACETS, classify, facet_value, nodes
from analyzers.vocabulary.free_text import LONGEST_VALUE


def names(facet, text):
    return [path.rpartition("/")[2] for path in classify(facet, text)]


@pytest.mark.parametrize("facet", FACETS)
def test_a_tree_lists_parents_first_with_distinct_simplified_names_and_english_labels(facet):
    seen = {""}
    for node in nodes(facet):
        assert node.path.rpartition("/")[0] in seen
        assert node.english, node.path
        assert simplify(node.path) == node.path
        seen.add(node.path)
    assert [name for name, count in Counter(node.name for node in nodes(facet)).items() if count > 1] == []


@pytest.mark.parametrize("facet", FACETS)
def test_every_name_and_synonym_leads_to_its_own_node(facet):
    astray = [
        (word, node.path)
        for node in nodes(facet)
        for word in (node.path, node.name, *node.synonyms)
        if classify(facet, word) != (node.path,)
    ]
    assert astray == []


@pytest.mark.parametrize(
    ("facet", "text", "paths"),
    [
        ("category", "青銅器", ["铜器"]),
        ("category", "碑刻", ["石器、石刻、砖瓦/石刻"]),
        ("category", "石器、石刻、砖瓦", ["石器、石刻、砖瓦"]),
        ("category", "铜器类；武器", ["铜器", "武器"]),
        ("material", "甲骨-龟甲", ["骨角牙/甲骨/龟甲"]),
        ("material", "中国文物分类主题词表：青铜", ["铜/青铜"]),
        ("material", "泥质灰陶", ["陶/泥质陶/泥质灰陶"]),
        ("material", "金絲楠木", ["木/楠木/金丝楠木"]),
        ("script", "宾组", ["甲骨文/宾组"]),
        ("shape", "銅鍾", ["酒器/锺"]),
        ("shape", "銅鐘", ["乐器/钟"]),
    ],
)
def test_a_value_finds_its_path(facet, text, paths):
    assert list(classify(facet, text)) == paths


@pytest.mark.parametrize(
    ("facet", "text", "expected"),
    [
        ("material", "青铜，局部鎏金", ["青铜"]),
        ("material", "鎏金铜", ["铜"]),
        ("material", "木，玉", ["木", "玉"]),
        ("material", "金银", ["金", "银"]),
        ("material", "铜胎掐丝珐琅", ["铜", "珐琅"]),
        ("material", "绢本，水墨", ["绢"]),
        ("material", "青石质", ["青石"]),
        ("material", "有机无机复合或组合", []),
        ("script", "正書", ["楷书"]),
        ("script", "真书", ["楷书"]),
        ("script", "八分", ["隶书"]),
        ("script", "正书，额篆书", ["楷书", "篆书"]),
        ("script", "双行楷书", ["楷书"]),
        ("script", "真草", ["楷书", "草书"]),
        ("ornament", "饕餮纹、云雷文、涡纹", ["兽面纹", "云雷纹", "涡纹"]),
        ("ornament", "蕉叶纹变形龙纹", ["蕉叶纹", "龙纹"]),
        ("ornament", "龙凤纹", ["龙纹", "凤纹"]),
        ("technique", "轮制，底部可见轮制痕迹、切割痕迹", ["轮制"]),
        ("technique", "通体施绿釉，釉面有开片", ["绿釉"]),
        ("subject", "田猎；战争", ["田猎", "战争"]),
        ("level", "国家二级文物", ["二级文物"]),
        ("completeness", "残缺, 裂三道", ["残缺"]),
        ("completeness", "残/严重残", ["严重残缺"]),
        ("priority", "状态稳定, 日常维护, 不需修复", ["状态稳定，不需修复"]),
    ],
)
def test_lists_and_phrases_give_each_term_that_they_name(facet, text, expected):
    assert names(facet, text) == expected


@pytest.mark.parametrize(
    ("facet", "text", "expected"),
    [
        ("material", "Gilt bronze", ["青铜"]),
        ("material", "Folding fan; ink on gold paper", ["纸"]),
        ("material", "Porcelain with ivory glaze", ["瓷"]),
        ("material", "Silk and gold thread", ["丝"]),
        ("material", "Color woodblock print", []),
        ("category", "Textiles-Embroidered", ["织绣"]),
        ("shape", "Snuff bottle with stopper", ["鼻烟壶"]),
        ("shape", "Ritual Wine Cup (Zhi)", ["觯"]),
        ("shape", "Pair of covered boxes", ["盒"]),
        ("shape", "Sutra cover", ["经皮"]),
    ],
)
def test_english_values_land_on_the_same_nodes(facet, text, expected):
    assert names(facet, text) == expected


def test_carvings_of_any_material_are_a_category_with_an_english_name():
    assert [node.english[0] for node in nodes("category") if node.path in classify("category", "雕刻")] == ["Carvings"]


def test_an_unknown_value_is_its_own_node_with_its_scripts_merged():
    assert classify("material", "鈦") == classify("material", "钛") == ("钛",)


@pytest.mark.parametrize("text", ["圆形，直口，平底", "此件为某先生于早年在乡间所得之物而后捐出", "不详", "-"])
def test_prose_and_placeholders_are_no_values(text):
    assert classify("shape", text) == ()


def test_asking_for_a_facet_that_the_thesaurus_lacks_names_it():
    with pytest.raises(ValueError, match="colour"):
        classify("colour", "红")


@given(st.sampled_from(FACETS), st.text(st.sampled_from("铜木石纹楷书鼎钛甲-/|，；\n\x00\x1f (a)1") | st.characters()))
def test_any_text_gives_values_that_the_index_can_hold(facet, text):
    for path in (*classify(facet, text), *filter(None, [facet_value(text)])):
        assert not any(char == "|" or char < " " for char in path)
        assert all(name not in ("", "-") and len(name) <= LONGEST_VALUE for name in path.split("/"))


def test_the_census_code_lists_are_all_known(shared):
    book = CalamineWorkbook.from_path(shared / "data/reference/census-codes.xlsx")
    sheets = {"Category": "category", "Level": "level", "DisabilityLevel": "completeness", "Grain": "material"}
    for sheet, facet in (sheets | {"StoringCondition": "priority"}).items():
        listed = [row[1] for row in book.get_sheet_by_name(sheet).to_python()[1:]]
        found = {path for name in listed for path in classify(facet, name)}
        assert found <= {node.path for node in nodes(facet)}
        assert len(found) == (24 if facet == "material" else len(listed))
