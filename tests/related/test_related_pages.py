"""Related works and catalogue health, as visitors and staff see them."""

from urllib.parse import urlsplit

import pytest
from lxml import html

from portal.app import create_app
from portal.related.diagram import shortened
from portal.settings import PortalSettings
from tests.portal.staffing import add_account, staff_client

MARKUP = "<script>x</script>"
TWICE = {"名称": "蝉纹鼎", "尺寸": "高20厘米", "描述": "立耳，深腹，三柱足，腹饰蝉纹。"}
ROWS = [
    {"总登记号": "1", "名称": "保卣", "释文": "王令保及殷東國五侯，誕貺六品", "年代": "很久以前"},
    {"总登记号": "2", "名称": "保尊", "释文": "王令保及殷东国五侯，诞贶六品"},
    {"总登记号": "3", "名称": MARKUP, "相关文物识别号": "1；404", "关系类型": MARKUP},
    TWICE | {"总登记号": "4"},
    TWICE | {"总登记号": "5"},
    {"总登记号": "6", "相关文物识别号": "1", "公开": "否"},
    *({"总登记号": f"9之{n}", "名称": "编钟"} for n in range(1, 66)),
    {"总登记号": "7"},
]


@pytest.fixture(scope="module")
def app(catalogue_of, tmp_path_factory):
    accounts = add_account(tmp_path_factory.mktemp("staff") / "staff.json")
    return create_app(catalogue_of(ROWS), PortalSettings(accounts=accounts))


def page(client, url):
    response = client.get(url, headers={"Accept-Language": "en"})
    assert response.status_code == 200, url
    return html.fromstring(response.text)


def objects(element):
    return [urlsplit(href).path.rpartition("/")[2] for href in element.xpath(".//a/@href") if "/objects/" in href]


def test_the_object_page_lists_related_works_with_their_reasons_as_text(app):
    section = page(app.test_client(), "/objects/c/1").get_element_by_id("related-works")
    assert objects(section) == ["3", "2"]
    assert "王令保及殷东国五侯，诞贶六品" in section.text_content()
    assert f"names this work as “{MARKUP}”" in section.text_content()
    assert not section.xpath(".//script")


def test_the_diagram_links_to_the_works_that_its_page_lists(app):
    shown = page(app.test_client(), "/related/c/1")
    assert objects(shown.find_class("diagram")[0]) == ["3", "2"]
    assert "王令保及殷東國五侯" in shown.find_class("our-passage")[0].text_content()


def test_a_large_set_is_listed_whole(app):
    assert len(objects(page(app.test_client(), "/related/c/9之1").get_element_by_id("set"))) == 64


def test_a_work_with_no_relations_says_so_and_a_withheld_one_is_not_found(app):
    client = app.test_client()
    assert "No related work" in page(client, "/related/c/7").text_content()
    assert not page(client, "/objects/c/7").xpath("//*[@id='related-works']")
    assert client.get("/related/c/6").status_code == client.get("/related/c/none").status_code == 404


@pytest.mark.parametrize(("language", "label"), [("en", "Same inscription: "), ("zh-Hans", "同文：")])
def test_the_api_words_a_reason_in_the_language_asked_for(app, language, label):
    items = app.test_client().get(f"/api/v1/related/c/2?lang={language}").json["items"]
    assert items[0]["reasons"][0] == {"kind": "inscription", "text": label + "王令保及殷東國五侯，誕貺六品"}


def test_a_label_keeps_the_end_of_a_chinese_title_and_the_start_of_an_english_one():
    assert [shortened(name) for name in ("保卣", "西周兽面纹青铜方鼎", "Ritual wine vessel")] == [
        "保卣",
        "…纹青铜方鼎",
        "Ritual win…",
    ]


@pytest.mark.parametrize("path", ["", "/c", "/c/links", "/c/duplicates"])
def test_health_is_for_staff_only(app, path):
    assert "/staff/sign-in" in app.test_client().get(f"/staff/health{path}").location


def test_each_count_on_the_health_page_leads_to_as_many_records(app):
    client = staff_client(app)
    links = page(client, "/staff/health/c").xpath("//td/a[contains(@href, '/search?')]")
    assert len(links) > 10
    for link in links:
        assert client.get("/api/v1" + link.get("href")).json["total"] == int(link.text)


def test_faults_links_and_duplicates_lead_to_their_records(app):
    client = staff_client(app)
    assert page(client, "/staff/health").xpath("//a[@href='/staff/health/c']")
    (unread,) = page(client, "/staff/health/c").xpath("//a[text()='很久以前']/@href")
    assert set(objects(page(client, unread))) == {"1"}
    assert objects(page(client, "/staff/health/c/links")) == ["3"]
    assert objects(page(client, "/staff/health/c/duplicates")) == ["4", "5"]


def test_an_unknown_collection_and_a_bad_page_are_clear_errors(app):
    client = staff_client(app)
    urls = ("none", "none/links", "c/links?page=x", "c/duplicates?page=0", "c/duplicates?page=9")
    assert [client.get(f"/staff/health/{url}").status_code for url in urls] == [404, 404, 400, 400, 200]
