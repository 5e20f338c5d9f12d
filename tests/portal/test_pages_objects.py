import csv
import io
from datetime import date

import openpyxl
import pytest

from mappings.elements import by_term
from portal.app import create_app
from portal.pages import downloads
from portal.pages.citation import Citation
from portal.settings import PortalSettings
from tests.portal.reading_pages import Page, client_of, text_of
from tests.portal.staffing import add_account, staff_client

LI_GUI = "/objects/sample/SAMPLE-014"


@pytest.fixture(scope="module")
def client(sample):
    return client_of(sample)


def rows_of(client, url):
    with client.get(url) as response:
        assert response.headers["Content-Disposition"].startswith("attachment")
        if ".xlsx" in url:
            return [list(row) for row in openpyxl.load_workbook(io.BytesIO(response.data)).active.values]
        return list(csv.reader(io.StringIO(response.data.decode("utf-8-sig"), newline="")))


def test_every_catalogued_text_of_every_object_is_on_its_page(sample, client):
    for record in list(sample.view().walk())[::3]:
        shown = [text.text_content() for text in Page(client, f"/objects/{record.id}").all("#record .text")]
        assert sorted(shown) == sorted(text for texts in by_term(record.elements).values() for text in texts)


def test_each_key_fact_links_to_a_search_that_finds_the_object(client):
    page = Page(client, LI_GUI)
    links = page.all(".facts a")
    assert {"西周", "簋", "陕西省", "金文"} <= set(map(text_of, links))
    assert all("利簋" in Page(client, link.get("href") + "&size=100").titles for link in links)


def test_elements_are_labelled_as_the_objects_own_standard_labels_them(catalogue_of):
    rows = [{"总登记号": n, "名称": "器", "类别": kind, "年代": "汉"} for n, kind in (("1", "铜器"), ("2", "玉器"))]
    client = client_of(catalogue_of(rows))
    assert "作器时间" in Page(client, "/objects/c/1").texts("#record dt")
    assert "创作时间" in Page(client, "/objects/c/2").texts("#record dt")


def test_repeated_groups_stay_together(catalogue_of):
    makers = [{"creator": ["甲"], "role": ["撰"]}, {"creator": ["乙"], "role": ["书"]}]
    page = Page(client_of(catalogue_of([{"identifier": "1", "title": "物", "creation": makers}])), "/objects/c/1")
    groups = [[text_of(text) for text in group.cssselect(".text")] for group in page.all("#record .refinements")]
    assert groups[-2:] == [["甲", "撰"], ["乙", "书"]]


def test_a_rare_shape_shows_its_pinyin_and_an_inscription_keeps_its_lines(client):
    page = Page(client, LI_GUI)
    assert (page.text("h1"), page.all("h1 rt")[0].get("data-reading")) == ("利簋", "guǐ")
    assert "簋 guǐ" in page.texts(".facts dd")
    assert page.all(".transcription .text")[0].text.count("\n") == 3


def test_inferred_values_are_marked(catalogue_of):
    page = Page(client_of(catalogue_of([{"总登记号": "1", "名称": "青铜鼎", "年代": "商"}])), "/objects/c/1")
    marked = {text_of(fact[0]): "推定" in text_of(fact) for fact in page.all(".facts > div")}
    assert marked["材质"]
    assert not marked["年代"]


def test_next_and_previous_walk_the_results_across_pages(client):
    expected = Page(client, "/search?q=鼎&sort=name&size=7").titles
    page = Page(client, "/search?q=鼎&sort=name&size=3&view=list").follow(".card a")
    assert not page.all(".neighbours [rel~=prev]")
    walked = []
    for _ in expected:
        walked.append(page.text("h1"))
        page = page.follow(".neighbours [rel~=next]")
    assert walked == expected
    page = page.follow(".neighbours [rel~=prev]")
    assert page.text(".neighbours .count").startswith("7 /")
    back = page.follow(".neighbours a", "返回")
    assert (back.titles[0], len(back.all(".cards.rows"))) == (expected[6], 1)


def test_a_stale_or_broken_search_does_not_hide_the_object(client):
    for query in ("q=碑&page=1", "page=x", "page=1&era=" + "长" * 400):
        assert Page(client, f"{LI_GUI}?{query}").text("h1") == "利簋"


def test_a_citation_follows_gbt_7714_and_bibtex_escapes_its_signs():
    url = "https://museum.example/objects/c/1"
    citation = Citation("c/1", "某馆", "鼎 {残} 50%", "A_1", url, "2024-05-06", date(2025, 1, 2))
    assert citation.gbt_7714 == f"某馆. 鼎 {{残}} 50%: A_1[EB/OL]. (2024-05-06)[2025-01-02]. {url}."
    assert r"title = {{鼎 \textbraceleft{}残\textbraceright{} 50\%}}," in citation.bibtex
    assert r"note = {A\_1}," in citation.bibtex


def test_the_sample_is_not_cited_under_a_museums_name(client):
    assert Page(client, LI_GUI).text("#gbt-7714").startswith("金石. 利簋: SAMPLE-014[EB/OL].")


def test_pictures_come_first_with_their_credit_and_each_can_be_enlarged(catalogue_of):
    links = [f"https://museum.example/{n}.jpg" for n in (1, 2)]
    resources = [{"digitalResourceLink": [link], "digitalResourceRights": ["某馆，CC BY"]} for link in links]
    client = client_of(catalogue_of([{"identifier": "1", "title": "鼎", "relatedDigitalResources": resources}]))
    second = Page(client, "/search?q=鼎").follow(".card a").follow(".thumbnails a", "第 2 张")
    assert second.all(".stage img")[0].get("src") == links[1]
    assert second.texts("figcaption .text") == ["某馆，CC BY"]
    zoom = second.follow(".stage")
    assert zoom.all(".zoom-frame img")[0].get("src") == links[1]
    assert zoom.follow("[rel=next]").all(".zoom-frame img")[0].get("src") == links[0]
    assert zoom.follow("[data-leave]").text(".neighbours .count") == "1 / 1"


def test_ticked_objects_become_a_list_and_a_comparison_with_no_script(client):
    results = Page(client, "/search?q=鼎")
    ticked = [("id", box.get("value")) for box in results.all("[data-tick]")[:5]]
    listed = results.submit("#results form", *ticked)
    assert listed.titles == results.titles[:5]
    assert Page(client, listed.all("#share")[0].value).titles == listed.titles
    assert listed.submit("#listed", remove=ticked[0][1]).titles == results.titles[1:5]
    compared = listed.submit("form[data-most-compared]", *ticked)
    assert compared.texts("thead .serif") == results.titles[:4]
    assert "只显示前 4 件" in compared.text(".notice")
    assert compared.follow("thead .link-button").texts("thead .serif") == results.titles[1:4]


def test_a_list_says_what_it_left_out(client):
    assert "1 件不在目录中" in Page(client, "/list?id=sample/SAMPLE-014&id=sample/gone").text(".notice")
    ids = "&".join(f"id=sample/SAMPLE-{n:03}" for n in range(1, 103))
    assert "最多容纳 100 件" in Page(client, f"/list?{ids}").text(".notice")


@pytest.mark.parametrize("kind", ["CSV", "XLSX"])
def test_a_download_holds_every_result_in_the_order_shown(client, monkeypatch, kind):
    monkeypatch.setattr(downloads, "_BATCH", 7)
    link = next(a for a in Page(client, "/search?q=青铜&page=2").all(".toolbar a") if kind in text_of(a))
    shown = [box.get("value") for box in Page(client, "/search?q=青铜&size=100").all("[data-tick]")]
    assert [row[0] for row in rows_of(client, link.get("href"))[1:]] == shown
    assert len(shown) > 40


def test_a_download_goes_on_where_the_pages_end(client, monkeypatch):
    monkeypatch.setattr(downloads, "DEEPEST_RESULT", 10)
    for _ in range(downloads.LARGE_AT_ONCE + 1):
        assert len(rows_of(client, "/download.csv")) == 1 + Page(client, "/search").total


def test_a_large_download_waits_its_turn_and_a_small_one_need_not(sample, monkeypatch):
    monkeypatch.setattr(downloads, "DEEPEST_RESULT", 10)
    monkeypatch.setattr(downloads, "LARGE_AT_ONCE", 0)
    client = client_of(sample)
    assert Page(client, "/download.xlsx", 429).response.headers["Retry-After"] == "60"
    assert "利簋" in rows_of(client, "/download.csv?q=利簋")[1]


def test_a_list_and_a_concordance_download_with_formulas_as_text(catalogue_of):
    client = client_of(
        catalogue_of([{"总登记号": "1", "名称": "=1+1", "释文": "=王曰"}, {"总登记号": "2", "名称": "爵"}])
    )
    assert [row[:2] for row in rows_of(client, "/download.csv?id=c/1")[1:]] == [["c/1", "'=1+1"]]
    header, line = rows_of(client, "/concordance.csv?q=王")
    assert (header[:3], line[:4]) == (["上文", "检索词", "下文"], ["'=", "王", "曰", "'=1+1"])


def test_staff_see_what_is_private_marked_as_such(catalogue_of, tmp_path):
    rows = [
        {"总登记号": "1", "名称": "鼎", "其他本地号": "库甲七", "估价": "八万", "保护优先等级": "部分损腐，需要修复"},
        {"总登记号": "2", "名称": "秘爵", "公开": "否"},
    ]
    app = create_app(catalogue_of(rows), PortalSettings(accounts=add_account(tmp_path / "staff.json")))
    staff, public = staff_client(app), app.test_client()
    for url in ("/objects/c/1", "/compare?id=c/1"):
        marked = [
            text_of(tag.xpath("ancestor::*[self::div or self::tr][1]")[0]) for tag in Page(staff, url).all(".tag.staff")
        ]
        for secret in ("库甲七", "八万", "部分损腐"):
            assert any(secret in text for text in marked)
            assert secret not in Page(public, url).response.text
    assert "不对外公开" in Page(staff, "/objects/c/2").text(".notice")
    results = Page(staff, "/search")
    assert len(results.all(".card .tag.staff")) == 1
    assert results.all("#facet-priority .tag.staff")
    assert results.follow("#facet-filled .value", "其他本地号").titles == ["鼎"]
    assert not Page(public, "/search").all(".staff")
    for url in ("/objects/c/2", "/facets/priority"):
        Page(public, url, 404)
