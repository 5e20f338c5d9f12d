from itertools import pairwise
from urllib.parse import urlencode

import pytest

from analyzers.places import place_nodes
from portal.pages.tile_map import TILES
from portal.pages.timeline import stretches
from tests.portal.reading_pages import Page, client_of, number_in, text_of


@pytest.fixture(scope="module")
def client(sample):
    return client_of(sample)


def api(client, query):
    return client.get(f"/api/v1/search?{query}").json


def test_the_page_lists_what_the_api_finds(client):
    found, page = api(client, "q=青铜&era=商&sort=name"), Page(client, "/search?q=青铜&era=商&sort=name")
    assert page.total == found["total"] > 0
    assert page.titles == [item["title"] for item in found["items"]]


def test_each_way_in_from_the_home_page_finds_as_many_as_it_says(client):
    home = Page(client, "/")
    assert {"商", "西周", "春秋", "汉"} <= set(home.texts(".dynasty"))
    for selector in (".band a", ".categories a", ".home-sites .offers a", ".themes .chip"):
        link = home.all(selector)[1]
        assert home.open(link).total == number_in(text_of(link))
    assert len(set(home.texts(".card h3"))) == 10


def test_each_count_in_the_sidebar_is_what_its_link_finds(client):
    page = Page(client, "/search?category=铜器")
    links = [link for facet in page.all(".facet:not(#facet-category)") for link in facet.cssselect(".value")[-2:]]
    assert len(links) > 15
    assert [page.open(link).total for link in links] == [number_in(text_of(link)) for link in links]


def test_choosing_within_a_chosen_value_narrows_it_and_unfolds_further(client):
    zhou = Page(client, "/search?era=周")
    western = zhou.follow("#facet-era .value", "西周 ")
    assert 0 < western.total < zhou.total
    assert [chip.split()[-1] for chip in western.texts(".chip")] == ["西周"]
    assert any(text.startswith("西周早期") for text in western.texts("#facet-era [open] [open] > ul > li > .value"))


def test_two_values_of_one_facet_add_up_and_a_chip_removes_one(client):
    shang = Page(client, "/search?era=商")
    both = shang.follow("#facet-era .value", "唐")
    assert both.total == shang.total + api(client, "era=唐")["total"]
    assert both.open(both.all(".chip")[1]).titles == shang.titles
    assert both.follow(".chips .clear").total == api(client, "")["total"]


def test_a_value_can_be_excluded_and_not_recorded_can_be_chosen(client):
    everything = Page(client, "/search")
    rest = everything.follow("#facet-category .exclude", "排除 铜器")
    assert rest.total == everything.total - api(client, "category=铜器")["total"]
    assert rest.follow("#facet-category .excluded > .value").total == everything.total
    assert everything.follow("#facet-site .value", "未著录").total == api(client, "")["not_recorded"]["site"] > 0


def test_a_facet_with_no_values_stays_out_of_the_way_and_the_museum_orders_the_rest(catalogue_of):
    catalogue = catalogue_of([{"名称": "鼎", "年代": "商", "质地": "青铜"}])
    facets = Page(client_of(catalogue, facets=("material", "era")), "/search").texts(".facet h3")
    assert facets[:2] == ["材质", "年代"]
    assert "出土地" not in facets


def test_the_timeline_counts_what_its_links_find_whatever_the_year_filter(client):
    page = Page(client, "/search?category=铜器&year_from=1&year_to=100")
    periods = page.all("a.period")
    assert {"商", "西周", "汉"} <= set(map(text_of, periods))
    assert [page.open(link).total for link in periods] == [number_in(link.get("title")) for link in periods]
    assert "前1045—前771年" in page.follow("a.period", "西周").text(".chips")


def test_a_dynasty_on_the_timeline_does_not_bring_its_neighbours(catalogue_of):
    page = Page(client_of(catalogue_of([{"名称": era, "年代": era} for era in "元明清"])), "/search")
    assert page.follow("a.period", "明").titles == ["明"]


def test_the_timelines_bars_are_in_order_and_none_ends_in_a_year_zero():
    bars = [bar for stretch in stretches() for bar in stretch.bars]
    assert all(bar.first <= bar.last and 0 not in bar for bar in bars)
    assert all(0 < after.first - before.last <= 2 for before, after in pairwise(bars))


def test_the_map_has_one_tile_for_each_province_and_a_tile_filters(client):
    provinces = [node.path for node in place_nodes() if "/" not in node.path]
    tiles = [tile[0] for tile in TILES if tile]
    assert len(set(tiles)) == 34
    assert all(sum(province.startswith(tile) for province in provinces) == 1 for tile in tiles)
    page = Page(client, "/search").follow(".tile-map a", "陕西")
    assert page.total == api(client, "site=陕西省")["total"]
    assert page.text(".tile-map [aria-current]").startswith("陕西")


def test_each_form_changes_only_its_own_part_of_the_search(client):
    page = Page(client, "/search?q=鼎&category=铜器&view=list&sort=-size")
    page = page.submit("#facet-measures form", height_from="50").submit("#facet-years form", year_to="-800")
    page = page.submit("header form", q="方鼎")
    assert page.total == api(client, "q=方鼎&category=铜器&height_from=50&year_to=-800")["total"] > 0
    assert page.all(".cards.rows")
    assert page.text(".sort [aria-current]") == "尺寸从大到小"
    assert "高 ≥ 50 cm" in page.text(".chips")


def test_the_pages_hold_every_result_once(client):
    page, seen = Page(client, "/search?size=40").follow(".sort a", "按名称"), []
    while True:
        seen += [box.get("value") for box in page.all("[data-tick]")]
        if not page.all("[rel=next]"):
            break
        page = page.follow("[rel=next]")
    assert len(seen) == len(set(seen)) == page.total > 80
    assert "超出" in Page(client, "/search?page=99").text(".notice")


def test_the_page_says_how_the_query_was_read_and_offers_the_exact_phrase(catalogue_of):
    rows = [{"名称": "西周铜鼎"}, {"名称": "大盂鼎", "年代": "西周", "质地": "青铜"}]
    page = Page(client_of(catalogue_of(rows)), "/search?q=西周铜鼎")
    assert page.texts(".piece")[0] == "西周 年代"
    assert page.total == 2
    assert page.follow(".reading a").titles == ["西周铜鼎"]


def test_a_card_names_the_dynasty_where_the_era_does_not(catalogue_of):
    dates = ["乾隆", "战国早期", "战国", "西汉", "仰韶文化"]
    client = client_of(catalogue_of([{"总登记号": str(n), "名称": "器", "年代": date} for n, date in enumerate(dates)]))
    assert Page(client, "/search?sort=number").texts(".card-facts > :first-child") == ["清 乾隆", *dates[1:]]


def test_hits_are_marked_as_written_with_the_element_that_matched(catalogue_of):
    rows = [{"名称": "獸面紋鼎"}, {"名称": "爵", "描述": "腹飾獸面紋。"}]
    page = Page(client_of(catalogue_of(rows)), "/search?q=兽面纹")
    assert page.texts("h2 mark") == page.texts(".snippet mark") == ["獸面紋"]
    assert page.texts(".snippet .tag") == ["描述"]


@pytest.mark.parametrize("query", ["q=毛公顶", "q=毛公鼎&era=唐", "q=鼎&height_from=9999", "q=鼎&year_from=1900"])
def test_with_no_results_each_offer_finds_what_it_promises(client, query):
    page = Page(client, f"/search?{query}")
    assert page.total == 0
    assert page.all(".offers a")
    assert all(page.open(link).total == number_in(text_of(link)) > 0 for link in page.all(".offers a"))


@pytest.mark.parametrize("find", ["宝鸡", "寶雞", "bao ji"])
def test_a_facets_own_page_is_searched_in_either_script(client, find):
    page = Page(client, "/search?category=铜器").follow("#facet-site > .more").submit("main form", find=find)
    assert page.follow(".all-values .value", "宝鸡市").total == api(client, "category=铜器&site=宝鸡市")["total"]


def test_a_facets_own_page_reaches_every_value(catalogue_of):
    names = {f"馆{number}" for number in range(170)}
    page = Page(client_of(catalogue_of([{"名称": "鼎", "收藏单位": name} for name in names])), "/search")
    assert len(page.all("#facet-holder .value")) == 8
    first = page.follow("#facet-holder > .more")
    listed = first.texts(".value") + first.follow("[rel=next]").texts(".value")
    assert sorted(listed) == sorted(f"{name} 1" for name in names)


def test_a_facets_own_page_descends_its_tree(client):
    page = Page(client, "/facets/era").follow(".descend", "细分 周").follow(".descend", "细分 西周")
    assert page.text("h1") == "年代 › 周 › 西周"
    assert page.follow(".value", "西周晚期").total == api(client, "era=西周晚期")["total"]


def test_the_advanced_form_writes_the_query_and_keeps_the_filters(client):
    form = Page(client, "/search?category=铜器").follow(".facet-end a")
    page = form.submit("main form", field="释文", value="王", any="鼎 簋", none="方鼎", year_to="-900", show="results")
    text = "鼎 OR 簋 释文:王 -方鼎"
    assert page.all("[name=q]")[0].value == text
    assert page.total == api(client, urlencode({"q": text, "category": "铜器", "year_to": -900}))["total"] > 0


@pytest.mark.parametrize("language", ["zh-Hans", "zh-Hant", "en"])
def test_every_example_of_the_syntax_and_every_element_offered_works(sample, language):
    page = Page(client_of(sample), f"/advanced?lang={language}")
    assert all(page.open(link).total for link in page.all(".guide a"))
    for name in page.all("select[name=field]")[0].value_options:
        found = page.submit("main form", field=name, value="鼎", show="results")
        assert found.texts(".piece b") == [f"{name}: 鼎"]


def test_the_concordance_lines_up_each_hit_and_counts_only_its_own_objects(catalogue_of):
    rows = [
        {"名称": "甲", "年代": "商", "释文": "王占曰：吉。王往。", "出土地点": "河南安阳"},
        {"名称": "乙", "年代": "西周", "释文": "惟王元年"},
        {"名称": "王冠", "年代": "西周"},
    ]
    page = Page(client_of(catalogue_of(rows)), "/search?q=王").follow(".layouts a", "铭文索引")
    assert page.total == 2
    assert page.texts("tbody td")[6:12] == ["王占曰：吉。", "王", "往。", "甲", "商", "河南省 安阳市"]
    assert page.follow("#facet-era .value", "周 1").texts("td.right") == ["元年"]
    first = page.follow("td.about a")
    assert first.texts(".transcription mark") == ["王", "王"]
    assert first.follow(".neighbours a").texts("td") == page.texts("td")


def test_links_that_multiply_are_not_for_crawlers(client):
    links = Page(client, "/search?q=鼎&era=商").all(".filters .facet a, .timeline a, .chips a, .toolbar nav a")
    assert {link.get("rel") for link in links} == {"nofollow"}
