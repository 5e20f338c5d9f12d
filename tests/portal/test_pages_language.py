import re
from pathlib import Path

import pytest
from babel.messages.extract import extract_from_dir

import portal
from analyzers.fold import simplify
from portal.language import SIMPLIFIED, TRADITIONAL, messages
from portal.traditional import traditional
from tests.portal.reading_pages import Page, client_of


@pytest.fixture(scope="module")
def used():
    methods = [("**.py", "python"), ("**.html", "jinja2")]
    found = extract_from_dir(Path(portal.__file__).parent, methods, {"**.html": {"silent": "false"}})
    return {(context, text if isinstance(text, str) else text[0]) for _, _, text, _, context in found}


@pytest.mark.parametrize("language", [SIMPLIFIED, TRADITIONAL])
def test_every_message_is_translated_and_every_translation_is_used(used, language):
    assert used == messages(language).keys()


@pytest.mark.parametrize("language", [SIMPLIFIED, TRADITIONAL])
def test_a_translation_has_the_placeholders_of_its_message(language):
    def placeholders(text):
        return set(re.findall(r"%(?:\(\w+\).|.?)", text))

    assert {text for (_, key), text in messages(language).items() if placeholders(key) != placeholders(text)} == set()


def test_the_simplified_messages_hold_no_traditional_character():
    assert [text for text in messages(SIMPLIFIED).values() if simplify(text) != text] == []


@pytest.mark.parametrize("url", ["/", "/search?q=鼎&era=商", "/advanced", "/list", "/concordance", "/facets/era"])
def test_no_english_is_written_into_a_template(sample, url):
    page = Page(client_of(sample), url)
    for gloss in page.all(".gloss, .card-number, script"):
        gloss.drop_tree()
    words = set(re.findall(r"[A-Za-z]{3,}", page.text("body")))
    assert words <= {"API", "CSV", "XLSX", "English", "gui", "SAMPLE"}


@pytest.mark.parametrize(
    ("accepted", "language"),
    [
        ("", "zh-Hans"),
        ("*", "zh-Hans"),
        ("zh-CN,zh;q=0.9,en;q=0.8", "zh-Hans"),
        ("zh-TW", "zh-Hant"),
        ("zh-HK,en;q=0.5", "zh-Hant"),
        ("zh-Hans-HK", "zh-Hans"),
        ("zh;q=0.2,en-GB;q=0.9", "en"),
        ("ja,zh-TW;q=0.5", "zh-Hant"),
        ("fr-FR", "en"),
        ("en;q=0,zh-TW;q=0.1", "zh-Hant"),
    ],
)
def test_the_browser_chooses_the_language(sample, accepted, language):
    page = Page(client_of(sample), "/", headers={"Accept-Language": accepted})
    assert page.root.get("lang") == page.response.headers["Content-Language"] == language


def test_a_switch_of_language_keeps_the_search_and_is_remembered(sample):
    page = Page(client_of(sample), "/search?q=鼎&era=西周").follow("a[hreflang]", "English")
    assert "Western Zhou" in page.text(".chip")
    assert page.all("[name=q]")[0].value == "鼎"
    assert page.follow(".brand").text("h1") == "Explore the collection"


def test_labels_are_converted_and_records_never_are(sample):
    client = client_of(sample)
    page = Page(client, "/objects/sample/SAMPLE-001?lang=zh-TW")
    assert page.text("h1") == "后母戊鼎"
    assert page.all(".prose .text")[0].get("lang") == "zh-Hans"
    assert "獸面紋" in page.texts(".facts a")
    assert "兽面纹" in page.texts(".record .text")
    assert Page(client, "/search?q=散氏盘&lang=zh-CN").all(".card h2 a")[0].get("lang") == "zh-Hant"


NAMES = """
乾隆:乾隆 乾宁:乾寧 后周:後周 后母戊:后母戊 咸阳市:咸陽市 咸清:咸清 二里头:二里頭 釉里红:釉里紅 范县:范縣 范铸:範鑄
编钟:編鐘 钟祥市:鍾祥市 岳石文化:岳石文化 南岳区:南嶽區 余姚市:餘姚市 新余市:新余市 新干县:新干縣 万历:萬曆
圣历:聖曆 历组:歷組 征和:征和 斗彩:鬥彩 熨斗:熨斗 几:几 几何纹:幾何紋 錞于:錞于 鼻烟壶:鼻煙壺 家具:家具
"""


@pytest.mark.parametrize("pair", NAMES.split())
def test_names_take_their_own_traditional_forms(pair):
    simplified, expected = pair.split(":")
    assert traditional(simplified) == expected


def test_a_surname_keeps_its_form():
    assert [traditional(name, person=True) for name in ("余省", "范宽", "钟礼", "沈铨")] == [
        "余省",
        "范寬",
        "鍾禮",
        "沈銓",
    ]
