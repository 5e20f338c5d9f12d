import io

import pytest
from lxml import html
from PIL import Image

from portal.app import create_app
from portal.settings import PortalSettings
from tests.portal.staffing import add_account, staff_client

ROWS = [
    {"总登记号": "B1", "名称": "铜鼎"},
    {"总登记号": "B2", "名称": "铜簋", "公开": "否"},
    {"总登记号": "B3", "名称": "铜爵", "图片": "https://museum.invalid/b3.jpg"},
]
SMALL = "/pictures/c/B1/1/small.jpg"


@pytest.fixture
def media(tmp_path):
    (tmp_path / "media/sub").mkdir(parents=True)
    for name in ("sub/B1.tif", "B2.jpg"):
        Image.new("RGB", (2000, 1000), "red").save(tmp_path / "media" / name)
    return tmp_path / "media"


@pytest.fixture
def app(catalogue_of, media, tmp_path):
    settings = PortalSettings(picture_cache=tmp_path / "cache", accounts=add_account(tmp_path / "staff.json"))
    return create_app(catalogue_of(ROWS, media=media), settings)


def size_of(response):
    assert (response.status_code, response.mimetype) == (200, "image/jpeg")
    return Image.open(io.BytesIO(response.data)).size


def test_a_tiff_comes_in_three_sizes(app):
    sizes = [size_of(app.test_client().get(f"/pictures/c/B1/1/{size}.jpg")) for size in ("small", "medium", "large")]
    assert sizes == [(480, 240), (1400, 700), (2000, 1000)]


def test_a_rendition_is_kept_until_its_file_changes(app, media, tmp_path):
    client = app.test_client()
    tag = {"If-None-Match": client.get(SMALL).headers["ETag"]}
    assert client.get(SMALL, headers=tag).status_code == 304
    (kept,) = (tmp_path / "cache").rglob("*.jpg")
    kept.write_bytes(b"kept")
    assert client.get(SMALL).data == b"kept"
    Image.new("RGB", (10, 20)).save(media / "sub/B1.tif")
    assert size_of(client.get(SMALL, headers=tag)) == (10, 20)


def test_a_withheld_picture_is_absent_for_the_public_even_once_cached(app):
    seen = staff_client(app).get("/pictures/c/B2/1/small.jpg")
    assert size_of(seen) and seen.headers["Cache-Control"] == "private, no-store"
    for headers in ({}, {"If-None-Match": "*"}):
        assert app.test_client().get("/pictures/c/B2/1/small.jpg", headers=headers).status_code == 404


@pytest.mark.parametrize(
    "path", ["c/B1/0/small", "c/B1/2/small", "c/B1/1/huge", "c/B3/1/small", "B2", "c/../B2/1/small"]
)
def test_only_a_records_own_local_picture_has_an_address(app, path):
    assert app.test_client().get(f"/pictures/{path}.jpg").status_code == 404


@pytest.mark.parametrize("swapped", ["sub", "sub/B1.tif"])
def test_a_file_that_has_become_a_link_to_outside_is_not_served(app, media, tmp_path, swapped):
    assert size_of(app.test_client().get(SMALL))
    (media / swapped).symlink_to((media / swapped).rename(tmp_path / "outside"))
    assert (media / "sub/B1.tif").is_file()
    assert app.test_client().get(SMALL).status_code == 404
    assert app.test_client().get("/iiif/c/B1/manifest.json").status_code == 404


def test_a_broken_file_is_absent_and_logged_once(app, media, caplog):
    (media / "sub/B1.tif").write_bytes(b"no picture")
    assert [app.test_client().get(SMALL).status_code for _ in range(2)] == [404, 404]
    assert caplog.text.count("B1.tif cannot be shown") == 1


def test_pictures_are_served_when_the_cache_cannot_be_written(app, tmp_path, caplog):
    (tmp_path / "cache").touch()
    assert size_of(app.test_client().get(SMALL))
    assert "picture_cache" in caplog.text


def test_real_pictures_are_all_found_and_are_shown_with_their_credit(indexed, shared, tmp_path):
    catalogue = indexed("embedded", pictures=shared / "data/taipei-pictures/records.json")
    client = create_app(catalogue, PortalSettings(picture_cache=tmp_path)).test_client()
    records = list(catalogue.view().walk())
    assert [len(record.pictures) for record in records] == [1] * 256
    for record in records[::32]:
        (figure,) = html.fromstring(client.get(f"/objects/{record.id}").text).xpath("//figure[.//img]")
        assert "國立故宮博物院，臺北，CC BY 4.0" in figure.text_content()
        assert size_of(client.get(figure.xpath(".//img/@src")[0]))
