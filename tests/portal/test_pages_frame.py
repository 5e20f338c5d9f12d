from urllib.parse import quote, urlencode

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from portal.pages.colour import contrast, legible
from search.catalogue import Catalogue
from tests.portal.reading_pages import Page, client_of

MARKUP = '<script>alert(1)</script>"><img src=x onerror=alert(1)>{{7*7}}%(n)s'
ID = "sample/SAMPLE-014"
PAGES = [
    "/",
    "/search?q=鼎&era=商",
    "/search?q=没有这个",
    "/concordance?q=王",
    "/facets/site",
    "/advanced",
    f"/objects/{ID}?page=1",
    f"/list?id={ID}",
    f"/compare?id={ID}",
]


@pytest.fixture(scope="module")
def client(sample):
    return client_of(sample)


@pytest.mark.parametrize("url", PAGES)
def test_a_page_names_the_sample_for_what_it_is_and_has_nothing_inline(client, url):
    page = Page(client, url)
    assert "语言模型" in page.text(".banner")
    assert page.root.xpath("//*[@style] | //style | //@*[starts-with(name(), 'on')]") == []
    assert [script.get("type") for script in page.all("script:not([src])")] in ([], ["application/ld+json"])
    assert len(page.all("h1")) == 1


@pytest.mark.parametrize("url", PAGES)
def test_every_link_stays_under_the_url_prefix(sample, url):
    page = Page(client_of(sample, base_url="https://museum.example/relics"), f"/relics{url}")
    links = page.root.xpath("//@href | //@src | //@action | //@formaction | //@data-suggest | //@data-url")
    assert len(links) > 8
    assert [link for link in links if not link.startswith(("/relics/", "#", "https://museum.example/relics/"))] == []


def test_the_museum_gives_its_own_name_logo_colour_and_introduction(catalogue_of, tmp_path):
    logo = tmp_path / "logo.svg"
    logo.write_text('<svg xmlns="http://www.w3.org/2000/svg"/>', encoding="utf-8")
    own = {"name": "周原博物院", "english_name": "Zhouyuan Museum", "introduction": "一段。\n\n<b>二段</b>"}
    client = client_of(catalogue_of([{"名称": "鼎"}]), logo=logo, colour="#1f4d3a", **own)
    home = Page(client, "/")
    assert (home.text("title"), home.texts(".introduction")) == ("周原博物院", ["一段。", "<b>二段</b>"])
    assert not home.all(".banner")
    with client.get(home.all(".brand img")[0].get("src")) as response:
        assert response.data == logo.read_bytes()
    stylesheet = client.get(home.all("link[rel=stylesheet]")[0].get("href"))
    assert "--accent: #1f4d3a" in stylesheet.text
    assert stylesheet.cache_control.max_age > 1_000_000
    assert Page(client, "/?lang=en").text(".brand") == "Zhouyuan Museum"


def test_contrast_is_the_ratio_of_wcag():
    assert (round(contrast("#000", "#fff"), 2), round(contrast("#767676", "#fff"), 2)) == (21, 4.54)


@given(st.integers(0, 0xFFFFFF))
def test_any_colour_is_made_legible(number):
    assert contrast(legible(f"#{number:06x}"), "#f1ede4") >= 4.5


def test_markup_in_a_record_or_a_query_stays_text(catalogue_of):
    row = dict.fromkeys(("名称", "描述", "释文", "收藏单位", "质地", "年代"), f"王{MARKUP}") | {"总登记号": "a b&c"}
    client = client_of(catalogue_of([row]))
    query = urlencode({"q": MARKUP, "era": MARKUP, "find": MARKUP, "under": MARKUP})
    result = Page(client, "/search?q=王")
    id = quote(result.all("[data-tick]")[0].get("value"))
    urls = ["/", f"/search?{query}", f"/facets/holder?{query}", f"/advanced?{query}", "/concordance?q=王"]
    pages = [Page(client, url) for url in (*urls, f"/list?id={id}", f"/compare?id={id}")]
    for page in (*pages, result, result.follow(".card a")):
        assert page.root.xpath("//body//script | //@onerror") == []
        assert "alert(1)" in page.text()


def test_only_http_and_https_links_are_live(catalogue_of):
    links = ["https://museum.example/1", "javascript:alert(1)", "data:text/html,x", "//museum.example/", "http://["]
    rows = [
        {"identifier": "1", "title": "鼎", "relatedKnowledge": [{"relatedKnowledgeLink": [link]} for link in links]}
    ]
    page = Page(client_of(catalogue_of(rows)), "/objects/c/1")
    assert set(links) <= set(page.texts("#record .text"))
    assert [link.get("href") for link in page.all("#record a")] == links[:1]


def test_a_missing_object_is_a_page_that_offers_a_search_for_its_number(client):
    page = Page(client, "/objects/moved/SAMPLE-014", 404)
    assert page.text("h1") == "找不到这个页面"
    assert page.submit("main form").titles[0] == "利簋"


@pytest.mark.parametrize(
    ("query", "advice"),
    [
        ("year_from=9&year_to=1", "较早的年份在前"),
        ("page=9999", "10,000"),
        ("priority=x", "不提供"),
        ("sort=x", "无效"),
    ],
)
def test_a_search_that_cannot_be_made_says_why_and_keeps_the_query(client, query, advice):
    page = Page(client, f"/search?q=鼎&{query}", 400)
    assert advice in page.text()
    assert page.all("[name=q]")[0].value == "鼎"


def test_with_no_index_a_styled_page_asks_to_try_again(embedded):
    client = client_of(Catalogue(embedded))
    page = Page(client, "/search?q=ding", 503)
    assert page.text("h1") == "目录暂时无法使用"
    assert page.all("main .button")[0].get("href") == "/search?q=ding"
    assert client.get(page.all("link[rel=stylesheet]")[0].get("href")).status_code == 200


NAMES = "q era not_site size page sort facets facet_size year_from height_to view find under part id picture show"
VALUES = st.sampled_from(["", "0", "1", "-", "/", "-1", "100", "1e999", "周/", "none", "list", ID]) | st.text(
    max_size=8
)


@settings(max_examples=120)
@given(
    path=st.sampled_from([url.partition("?")[0] for url in PAGES]),
    params=st.lists(st.tuples(st.sampled_from(NAMES.split()), VALUES), max_size=4),
)
def test_no_parameters_break_a_page(client, path, params):
    assert client.get(path, query_string=urlencode(params)).status_code in (200, 302, 400)


def test_a_search_with_the_most_filters_still_has_its_page(client):
    filters = "&".join(f"era=era{number}" for number in range(49))
    assert len(Page(client, f"/search?{filters}&era=周").all(".chip")) == 50


def test_a_results_page_of_the_real_catalogues_is_under_100_kb(real_on):
    client = client_of(real_on("embedded"))
    for url in ("/search", "/search?q=玉&size=100", "/search?category=铜器&era=西周&site=陕西省&lang=en"):
        response = client.get(url, headers={"Accept-Encoding": "gzip"})
        assert response.status_code == 200
        assert 5_000 < len(response.data) < 80_000  # the stylesheet and the script take the rest


def test_the_pages_work_on_either_engine(cases):
    home = Page(client_of(cases), "/")
    results = home.follow(".categories a")
    assert results.follow(".card a").text("h1") == results.titles[0]
    assert results.follow("a.period").total > 0
    assert results.submit("header form", q="没有这个").all(".offers a")
    with home.client.get("/download.csv?sort=name") as download:
        assert download.text.count("\r\nrecords/") == Page(home.client, "/search").total
