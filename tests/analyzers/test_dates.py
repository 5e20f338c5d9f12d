import csv
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analyzers.eras import Dating, era_in_title, era_nodes, read_date, read_dates
from analyzers.eras.lexicon import lexicon
from analyzers.eras.tree import NOW

with Path(__file__).with_name("date_cases.tsv").open(encoding="utf-8", newline="") as file:
    CASES = list(csv.DictReader(file, delimiter="\t"))
PATHS = {node.path for node in era_nodes()}


def table(text):
    """Rows of `date = years = nodes`; `|` parts the columns of one record."""
    rows = [[cell.strip() for cell in line.split("=")] for line in text.strip().splitlines()]
    return pytest.mark.parametrize(("text", "years", "nodes"), rows, ids=[row[0] for row in rows])


def read(text):
    dating = read_dates(tuple(text.split("|")))
    years = " ".join("..".join(map(str, dict.fromkeys(span))) for span in dating.spans)
    return years, " ".join(path.rpartition("/")[2] for path in dating.paths), bool(dating.candidates)


@pytest.mark.parametrize("case", CASES, ids=[case["text"] for case in CASES])
def test_each_kind_of_date_gives_its_years_and_era(case):
    dating = read_date(case["text"])
    if not case["from"]:
        assert (dating.spans, dating.paths) == ((), ())
        return
    assert dating.spans[0].first == pytest.approx(int(case["from"]), abs=int(case["tolerance"]))
    assert dating.spans[-1].last == pytest.approx(int(case["to"]), abs=int(case["tolerance"]))
    assert not case["era"] or any(case["era"] in path.split("/") for path in dating.paths)


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("商武丁时期", "商/商晚期/武丁"),
        ("西周恭王", "周/西周/西周中期/恭王"),
        ("前950年", "周/西周/西周中期/穆王"),
        ("清 乾隆", "清/乾隆"),
        ("仰韶文化", "新石器时代/仰韶文化"),
        ("北宋", "宋/北宋"),
        ("东汉建武二年", "汉/东汉/东汉早期/建武"),
    ],
)
def test_a_date_is_filed_under_one_whole_path(text, path):
    assert read_date(text).paths == (path,)


@table("""
    元世祖至元三年 = 1266 = 至元
    至元二十年 = 1283 = 至元
    元順帝至元三年 = 1337 = 后至元
    唐肃宗上元二年 = 761 = 后上元
    宋元嘉三年 = 426 = 元嘉
    大明三年 = 459 = 大明
    后汉建宁二年 = 169 = 建宁
    周則天武后萬歲通天二年 = 697 = 万岁通天
    明世宗三十一年 = 1552 = 嘉靖
    清世祖雍正四年 = 1726 = 雍正
    清同治穆宗八年 = 1869 = 同治
    明建文元年 = 1399 = 建文
    乾隆乙亥二十年 = 1755 = 乾隆
    明崇祯庚辰 = 1640 = 崇祯
    前凉建兴四十八年 = 360 = 建兴
    战国秦昭王三十七年 = -270 = 战国晚期
    西汉元寿二年 = -1 = 元寿
    周宣王十二年 = -816 = 宣王
    清太宗崇德六年 = 1641 = 崇德
    元太祖 = 1206..1227 = 元
    唐代宗 = 762..779 = 唐
    民国卅八年 = 1949 = 中华民国
    民国前三年 = 1909 = 宣统
    太平天国癸好三年 = 1853 = 太平天国
    大清乾隆年制 = 1736..1795 = 乾隆
""")
def test_a_reign_is_settled_by_its_dynasty_its_ruler_or_its_length(text, years, nodes):
    assert read(text) == (years, nodes, False)


@table("""
    元至元三年 = 1266 1337 = 至元 后至元
    魏 太和二年 = 228 478 = 太和 太和
    建武二年 = 26 318 336 495 = 建武 建武 建武 建武
    康熙壬寅 = 1662 1722 = 康熙
    Jin dynasty = 265..420 1115..1234 = 晋 金
""")
def test_an_unsettled_name_keeps_its_candidates(text, years, nodes):
    assert read(text) == (years, nodes, True)


def test_candidates_say_what_they_are():
    assert read_date("元至元三年").candidates == ("元/至元 (1266)", "元/后至元 (1337)")


@table("""
    唐-元 = 618..1368 = 唐 五代十国 辽 北宋 西夏 金 南宋 元
    北周、宋 = 557..581 960..1279 = 北周 宋
    宋至元 = 960..1368 = 宋 元
    東周至漢 = -770..220 = 东周 秦 汉
    宋末元初 = 1230..1290 = 南宋 元
    商末周初 = -1095..-997 = 商晚期 西周早期
    明洪武至正统 = 1368..1449 = 洪武 建文 永乐 洪熙 宣德 正统
    康熙五年至十年 = 1666..1671 = 康熙
    南朝宋、齐 = 420..502 = 南朝宋 南朝齐
    西周中晚期 = -976..-771 = 西周中期 西周晚期
    清早至中期 = 1644..1820 = 清早期 清中期
    初至盛唐 = 618..765 = 初唐 盛唐
    明清 十五至十八世紀 = 1401..1800 = 明 清
    一、二期 = -1250..-1152 = 武丁 祖庚 祖甲
    唐以後 = 618..1911 = 唐
    唐以前 = 329..617 = 东晋 南北朝 隋
    战国楚 = -475..-223 = 战国
    二里头文化二期 = -1750..-1520 = 二里头文化
    辛亥革命 = 1911..1912 = 清 中华民国
""")
def test_ranges_lists_parts_and_open_ends(text, years, nodes):
    assert read(text) == (years, nodes, False)


@table("""
    公元前475-221年 = -475..-221 = 战国
    前206-25 = -206..25 = 西汉
    -1046~-771 = -1046..-771 = 西周
    BC 950 = -950 = 穆王
    c. 950 BCE = -950 = 西周中期
    距今约7000-5000年 = -5051..-3051 = 新石器时代
    3450±90 BP = -1501 = 商早期
    20世纪五六十年代 = 1950..1969 = 中华人民共和国
    二〇〇五年 = 2005 = 中华人民共和国
    1966-06 = 1966 = 中华人民共和国
    1736–95 = 1736..1795 = 乾隆
    1115–1234 = 1115..1234 = 金
    1368-1500 = 1368..1500 = 明
    1949年 = 1949 = 中华民国 中华人民共和国
    1949年3月 = 1949 = 中华民国
    1916年 = 1916 = 中华民国
    1800s = 1800..1899 = 清
    late 300s BCE = -332..-300 = 战国
    mid- to late 6th century = 534..600 = 南北朝 隋
    dated June 16, 1924 = 1924 = 中华民国
    1604 or 1664 = 1604 1664 = 万历 康熙
""")
def test_bare_years_find_their_eras(text, years, nodes):
    assert read(text) == (years, nodes, False)


@table("""
    中国历史学年代|清(1616~1911)|乾隆三年 = 1738 = 乾隆
    清(1616~1911) = 1616..1911 = 清
    西周|晚期 = -877..-771 = 西周晚期
    清|乾隆|三年 = 1738 = 乾隆
    金(1115~1234)|大定四年 = 1164 = 大定
    南北朝|宋 = 420..479 = 南朝宋
    周|春秋-秦 = -770..-206 = 春秋 战国 秦
    中华人民共和国(1949年10月1日成立)|1979年 = 1979 = 中华人民共和国
    地质年代|显生宙|中生代|白垩纪 = -145000000..-66000000 = 白垩纪
    Ming (1368–1644) or Qing dynasty (1644–1911)|18th century = 1701..1800 = 清
    Qing dynasty (1644–1911), Kangxi period (1662–1722)|early 18th century = 1701..1722 = 康熙
    late Ming dynasty (1368–1644) = 1573..1644 = 明晚期
    Jin dynasty (1115–1234) = 1115..1234 = 金
    明；宣德 = 1426..1435 = 宣德
    唐|清 = 618..907 1644..1911 = 唐 清
    唐高宗总章元年(608) = 668 = 总章
""")
def test_a_finer_value_refines_a_coarser_one(text, years, nodes):
    assert read(text) == (years, nodes, False)


@table("""
    日本 江戶時代 = 1603..1868 =
    日本 南北朝時代 = 1336..1392 =
    日本室町時代文明9年 = 1477 =
    日本 正德 = 1711..1716 =
    日本 宽永 = 1624..1644 =
    朝鲜 光绪五年 = 1879 =
    越南 景兴 = 1740..1786 =
    Meiji period|19th century = 1868..1900 =
""")
def test_a_foreign_date_has_years_and_no_chinese_era(text, years, nodes):
    assert read(text) == (years, nodes, False)


@table("""
    清仿宋 = 1644..1911 = 清
    清 宣德款 = 1644..1911 = 清
    Qing dynasty, Xuande mark = 1644..1911 = 清
    18th century, spurious date of 1680 = 1701..1800 = 清
    于慎行墨跡：明神宗萬曆二十五年 = 1597 = 万历
""")
def test_what_dates_something_else_is_left_out(text, years, nodes):
    assert read(text) == (years, nodes, False)


@pytest.mark.parametrize("text", ["", "不详", "時代待訂", "中国历史学年代", "n.d.", "date unknown"])
def test_a_placeholder_is_not_a_fault(text):
    assert read_date(text) == Dating()


@pytest.mark.parametrize("text", ["见说明", "大同市", "纵262厘米", "丙申10月", "44927", "晚期"])
def test_other_text_is_reported_as_unread(text):
    assert read_date(text) == Dating(unread=True)


WORDS = st.sampled_from(sorted(lexicon()))
PIECES = st.sampled_from(
    [
        *"唐宋元明清周汉初末中至、；()前后-/ ,",
        *("早期", "以后", "三年", "元年", "0", "99999999", "1736", "95", "19世纪", "40年代", "B.C.", "late "),
        *("距今", "万年", "甲子", "日本", "款", "1949年3月", "第一期", "民国", "before "),
    ]
)
DATE_LIKE = st.lists(WORDS | PIECES | PIECES, max_size=10).map("".join)


@settings(max_examples=600)
@given(st.lists(DATE_LIKE | st.text(max_size=30), min_size=1, max_size=3))
def test_any_text_gives_ordered_years_and_real_paths(texts):
    for dating in (read_dates(tuple(texts)), era_in_title(texts[0])):
        assert all(0 not in span and span.first <= span.last <= NOW for span in dating.spans)
        assert all(one.last < other.first for one, other in pairwise(dating.spans))
        assert set(dating.paths) <= PATHS


@pytest.mark.parametrize("piece", ["太和", "建武、", "1", "(", "甲子", "早期", "太宗 ", "一"])
def test_a_very_long_value_is_read_from_its_start(piece):
    assert read_date("唐；" + piece * 50_000).spans
