import io
import json
from urllib.parse import quote

import pytest
from lxml import etree, html
from piffle.iiif_dataclasses.presentation3 import Manifest3
from PIL import Image

from portal.app import create_app
from portal.exchange import sitemap
from portal.exchange.licences import licence_of
from portal.settings import PortalSettings
from tests.exchange.museum import BASE, HOSTILE, PUBLIC
from tests.portal.staffing import staff_client


def locations(response, under="*"):
    return [loc.text for loc in etree.fromstring(response.data).iterfind(f"{under}/{{*}}loc")]


@pytest.mark.parametrize("id", sorted(PUBLIC))
def test_each_object_is_valid_lido(client, schema, id):
    response = client.get(f"/lido/{quote(id)}.xml")
    schema.assertValid(etree.fromstring(response.data))
    assert f"{BASE}/objects/{quote(id)}" in response.text and "机密" not in response.text


@pytest.mark.parametrize(
    "path",
    ["/lido/c/B2.xml", "/lido/机密库/X1.xml", "/iiif/c/B2/manifest.json", "/iiif/c/B3/manifest.json", "/sitemap-2.xml"],
)
def test_what_is_withheld_or_has_no_local_picture_is_absent(client, path):
    assert client.get(path).status_code == 404


def test_a_manifest_is_read_by_an_outside_parser_and_its_sizes_are_true(client):
    response = client.get("/iiif/c/B1/manifest.json")
    assert response.mimetype == "application/ld+json" and "机密" not in response.text
    manifest = Manifest3(**response.json)
    assert (manifest.id, manifest.label) == (f"{BASE}/iiif/c/B1/manifest.json", {"zh": [HOSTILE]})
    assert [(canvas.width, canvas.height) for canvas in manifest.items] == [(900, 600), (50, 70)]
    for canvas in response.json["items"]:
        (painting,) = canvas["items"][0]["items"]
        assert painting["target"] == canvas["id"]
        for image in (painting["body"], *canvas["thumbnail"]):
            served = client.get(image["id"].removeprefix(BASE))
            assert Image.open(io.BytesIO(served.data)).size == (image["width"], image["height"])


def test_a_viewer_elsewhere_gets_the_credit_and_no_markup(app):
    response = app.test_client().get("/iiif/c/B1/manifest.json")
    assert response.headers["Access-Control-Allow-Origin"] == "*"
    assert app.test_client().get("/pictures/c/B1/1/large.jpg").headers["Access-Control-Allow-Origin"] == "*"
    assert response.json["rights"] == "http://creativecommons.org/licenses/by-nc/4.0/"
    assert response.json["requiredStatement"]["value"] == {"none": ["CC BY-NC 4.0"]}
    assert response.json["summary"] == {"zh": ["<span>&lt;b&gt;立耳&lt;/b&gt;</span>"]}
    assert "<img" not in json.dumps(response.json["metadata"])


@pytest.mark.parametrize(
    ("statements", "path"),
    [
        (["CC-BY-4.0", "某博物馆"], "licenses/by/4.0/"),
        (["cc by nc sa 3.0"], "licenses/by-nc-sa/3.0/"),
        (["CC0"], "publicdomain/zero/1.0/"),
        (["https://creativecommons.org/licenses/by/3.0/cn/deed.zh"], "licenses/by/3.0/cn/"),
        (["https://creativecommons.org/licenses/by/3.0/cn"], "licenses/by/3.0/cn/"),
        (["不适用 CC BY 4.0"], None),
        (["CC BY"], None),
        (["CC0", "CC BY 4.0"], None),
    ],
)
def test_a_licence_is_claimed_only_when_it_is_certain(statements, path):
    assert licence_of(statements) == (path and f"http://creativecommons.org/{path}")


def test_a_pages_head_holds_public_metadata_and_text_stays_text(client):
    page = html.fromstring(client.get("/objects/c/B1?q=鼎&picture=2").text)
    assert page.xpath("//link[@rel='canonical']/@href") == [f"{BASE}/objects/c/B1"]
    assert page.xpath("//meta[@property='og:title']/@content") == [HOSTILE]
    assert page.xpath("//meta[@property='og:image']/@content") == [f"{BASE}/pictures/c/B1/1/medium.jpg"]
    data = json.loads(page.xpath("//script[@type='application/ld+json']/text()")[0])
    assert (data["name"], data["identifier"], data["temporal"]) == (HOSTILE, "B1", ["西周"])
    assert not page.xpath("//*[@onerror]")
    assert "机密" not in str(data) + html.tostring(page.head, encoding="unicode")
    assert [client.get(url).status_code for url in page.xpath("//a[.='LIDO' or .='IIIF']/@href")] == [200, 200]


def test_a_withheld_objects_page_offers_staff_nothing_for_others(app):
    page = html.fromstring(staff_client(app).get("/objects/c/B2").text)
    assert "机密簋" in page.text_content()
    assert not page.xpath("//link[@rel='canonical'] | //script[@type='application/ld+json'] | //a[.='LIDO']")


def test_a_browser_finds_the_search_from_the_home_page(client):
    home = html.fromstring(client.get("/?lang=en").text)
    assert home.xpath("//link[@rel='canonical']/@href") == [BASE + "/"]
    (link,) = home.xpath("//link[@rel='search']")
    description = etree.fromstring(client.get(link.get("href")).data)
    assert description.findtext("{*}ShortName") == link.get("title") and len(link.get("title")) <= 16
    page, suggestions, _itself = (url.get("template").removeprefix(BASE) for url in description.iter("{*}Url"))
    assert "/objects/c/B3" in client.get(page.format(searchTerms="爵")).text
    typed, suggested = client.get(suggestions.format(searchTerms="卜")).json
    assert typed == "卜" and "卜骨" in suggested
    assert client.get(suggestions.format(searchTerms="机")).json == ["机", []]


def test_the_sitemap_lists_the_public_objects_and_their_own_pictures(client):
    assert locations(client.get("/sitemap.xml")) == [f"{BASE}/sitemap-1.xml"]
    listed = client.get("/sitemap-1.xml")
    assert set(locations(listed)) == {f"{BASE}/", *(f"{BASE}/objects/{quote(id)}" for id in PUBLIC)}
    assert locations(listed, "*/{*}image") == [f"{BASE}/pictures/c/B1/{n}/medium.jpg" for n in (1, 2, 3)]


def test_a_large_catalogue_is_shared_among_sitemaps_under_the_portals_prefix(catalogue_of, engine, monkeypatch):
    monkeypatch.setattr(sitemap, "PER_SITEMAP", 40)
    monkeypatch.setattr(sitemap, "_BATCH", 9)
    catalogue = catalogue_of([{"总登记号": f"B{n}"} for n in range(300)], engine)
    client = create_app(catalogue, PortalSettings(base_url=f"{BASE}/wenwu")).test_client()
    parts = [locations(client.get(url)) for url in locations(client.get("/wenwu/sitemap.xml"))]
    assert len(parts) == 8 and max(map(len, parts)) < 80
    expected = [f"{BASE}/wenwu/", *(f"{BASE}/wenwu/objects/c/B{n}" for n in range(300))]
    assert sorted(url for part in parts for url in part) == sorted(expected)


@pytest.mark.parametrize("setting", [{"contact_email": "wang"}, {"oai_namespace": "a b"}, {"picture_cache_mb": -1}])
def test_a_bad_setting_is_named(setting):
    with pytest.raises(ValueError, match=next(iter(setting))):
        PortalSettings(**setting)
