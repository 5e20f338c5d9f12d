import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzers.measures import read_measures

SIZES = {"height", "length", "width", "thickness", "diameter", "mouth_diameter", "belly_diameter", "base_diameter"}


@pytest.mark.parametrize(
    ("text", "measures"),
    [
        ("高26.6厘米，口径20.7厘米，腹径20.4厘米", {"height": 26.6, "mouth_diameter": 20.7, "belly_diameter": 20.4}),
        ("高8.6宽16长17.6", {"height": 8.6, "width": 16, "length": 17.6}),
        ("通高２９，底径:１２.５", {"height": 29, "base_diameter": 12.5}),
        ("37x47 徑32", {"height": 37, "width": 47, "diameter": 32}),
        ("長8.3*5.5公分 口徑4.3*3.4公分", {"length": 8.3, "width": 5.5, "mouth_diameter": 4.3}),
        ("纵25.3厘米 横97.1厘米", {"height": 25.3, "width": 97.1}),
        ("纵10.2cm 横7.2cm 高8.3cm", {"length": 10.2, "width": 7.2, "height": 8.3}),
        ("长×宽×高 10×20×30cm", {"length": 10, "width": 20, "height": 30}),
        ("高约1.2米，厚80毫米", {"height": 120, "thickness": 8}),
        ("长12、宽8毫米", {"length": 1.2, "width": 0.8}),
        ("高12（单位：毫米）", {"height": 1.2}),
        ("高三十五厘米", {"height": 35}),
        ("残长5.5-5.8", {"length": 5.8}),
        ("直径7,5厘米", {"diameter": 7.5}),
        ("碑身尺寸为高 305.1 厘米，宽 96.5 厘米", {"height": 305.1, "width": 96.5}),
        ("通高8.8公分 全重7.560公斤 容积300毫升", {"height": 8.8, "mass": 7560, "volume": 300}),
    ],
)
def test_chinese_sizes_become_centimetres(text, measures):
    assert read_measures(text) == measures


@pytest.mark.parametrize(
    ("text", "measures"),
    [
        ("H. 6 in. (15.2 cm); Diam. of mouth 12 1/4 in. (31.1 cm)", {"height": 15.2, "mouth_diameter": 31.1}),
        ("H. with cover 4 1/4 (10.8 cm); Wt. 65 lbs (29.5 kg)", {"height": 10.8, "mass": 29500}),
        ("9 ft. 8 1/2 in. × 20 ft. 3 in. (295.9 × 617.2 cm)", {"height": 295.9, "width": 617.2}),
        ("4 1/2 × 3 1/4 × 1/4 in. (11.4 × 8.3 × 0.6 cm)", {"height": 11.4, "width": 8.3}),
        ("Diameter: 9.9 cm (3 7/8 in.); Overall: 1.8 cm (11/16 in.)", {"diameter": 9.9, "height": 1.8}),
        ("H. 1 ft. 3 in.; W. 2 1/2 in.", {"height": 38.1, "width": 6.35}),
        ("12 cm high, 8 cm wide", {"height": 12, "width": 8}),
    ],
)
def test_english_sizes_prefer_the_metric_figure(text, measures):
    assert read_measures(text) == measures


@pytest.mark.parametrize(
    ("text", "measures"),
    [
        ("高10.4公分 通高15.0公分 連座高17公分", {"height": 15}),
        ("足高3 腹深29 孔径1.5 把长6 腹围58 高19", {"height": 19}),
        ("口徑長12.0公分 寬10.1公分", {"mouth_diameter": 12}),
        ("硯長13.4公分 寬9.7公分；盒長15.2公分 寬11.4公分 高4.6公分", {"length": 13.4, "width": 9.7}),
        ("台座重221.0公克 像重343.8公克", {"mass": 343.8}),
        ("Sword: L. 9 in. (22.9 cm)\nScabbard: L. 5 3/4 in. (14.6 cm); W. 2 1/2 in. (6.4 cm)", {"length": 22.9}),
        ("H. 2 5/8 in. (6.7 cm); Diam. of saucer 3 7/8 in. (9.8 cm)", {"height": 6.7}),
        ("Image: 37 x 310 in. (94 x 789 cm)\nWith mounting: H. 38 in. (97.8 cm)", {"height": 94, "width": 789}),
    ],
)
def test_the_whole_object_is_measured_and_not_its_parts(text, measures):
    assert read_measures(text) == measures


@pytest.mark.parametrize(
    "text", ["", "待測量", "85.5", "7.8,6.3", "17×15×4.7", "高5寸", "高0", "28.1x39..7", "1976年", "共3件"]
)
def test_a_figure_that_names_no_sure_measure_gives_none(text):
    assert read_measures(text) == {}


@pytest.mark.parametrize(
    ("kind", "text", "value"),
    [
        ("mass", "重62.5千克", 62500),
        ("mass", "0.100 kg", 100),
        ("mass", "1,200克", 1200),
        ("mass", "38.5", 38.5),
        ("mass", "0.01-1 kg", None),
        ("mass", "<0.01 kg", None),
        ("mass", "1000 kg以上", None),
        ("mass", "3斤", None),
        ("volume", "1.2升", 1200),
        ("volume", "970", 970),
        ("characters", "面 15 字（重文 2 处），背 6 字", 21),
        ("characters", "32行497字，其中合文9字", 497),
        ("characters", "器盖各4字，共8字", 8),
        ("characters", "二百九十一字", 291),
        ("characters", "7", 7),
        ("characters", "十八行，满行二十四字", None),
    ],
)
def test_mass_volume_and_character_counts_become_base_units(kind, text, value):
    assert read_measures(text, kind) == ({} if value is None else {kind: value})


def test_an_unknown_kind_is_refused_by_name():
    with pytest.raises(ValueError, match="area"):
        read_measures("3", "area")


def test_a_caller_cannot_change_what_the_next_one_gets():
    read_measures("高3").clear()
    assert read_measures("高3") == {"height": 3}


PIECES = [
    "高",
    "径",
    "重",
    "长宽",
    "0",
    "1",
    "9",
    "٣",
    "²",
    ".",
    ",",
    "/",
    "1/2",
    "x",
    "-",
    "(",
    ")",
    ";",
    ":",
    "厘米",
    "kg",
    "in.",
    "cm",
    "H.",
    "Overall",
    "字",
    "共",
    "十",
    "二",
    "米",
]


@given(
    st.lists(st.sampled_from([*PIECES, " "]) | st.text(max_size=2), max_size=25).map("".join),
    st.sampled_from(["dimensions", "mass", "volume", "characters"]),
)
def test_any_text_gives_finite_measures_of_known_names(text, kind):
    measures = read_measures(text, kind)
    assert set(measures) <= SIZES | {"mass", "volume", "characters"}
    assert all(math.isfinite(value) and value >= 0 for value in measures.values())


@pytest.mark.parametrize("piece", PIECES)
def test_a_very_long_tail_does_not_hide_the_measure_before_it(piece):
    assert read_measures("通高3厘米；" + piece * 100_000)["height"] == 3
