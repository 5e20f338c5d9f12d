import gzip

import pytest

from portal import caching
from portal.app import create_app
from portal.settings import PortalSettings
from search.catalogue import Catalogue
from search.errors import IndexUnavailable

ROWS = [{"总登记号": str(n), "名称": "兽面纹鼎", "年代": "西周"} for n in range(20)]
GZIP = {"Accept-Encoding": "gzip, br"}


class Watched:
    """A real engine whose calls are counted, and which can be made to fail."""

    location = "http://10.1.2.3:9200/relics"

    def __init__(self, engine):
        self.engine, self.runs, self.opened, self.broken = engine, 0, 0, None

    def snapshot(self):
        self.opened += 1
        self._fail("snapshot")
        self.collections = self.engine.snapshot().collections
        return self

    def run(self, requests):
        self.runs += 1
        self._fail("run")
        return self.engine.snapshot().run(requests)

    def _fail(self, step):
        if self.broken == step:
            raise IndexUnavailable(f"Elasticsearch at {self.location} does not answer.")


@pytest.fixture(scope="module")
def catalogue(catalogue_of):
    return catalogue_of(ROWS)


@pytest.fixture(scope="module")
def client(catalogue):
    return create_app(catalogue).test_client(use_cookies=False)


@pytest.fixture
def watched(catalogue):
    return Watched(catalogue.engine)


@pytest.mark.parametrize("path", ["/", "/search?q=鼎", "/objects/c/1", "/api/v1/search"])
def test_a_conditional_request_is_answered_without_a_search(watched, path):
    client = create_app(Catalogue(watched, cache_size=0)).test_client()
    tag = client.get(path).headers["ETag"]
    watched.runs = 0
    answer = client.get(path, headers={"If-None-Match": f'"other", {tag}'})
    assert (answer.status_code, answer.data, answer.headers["ETag"], watched.runs) == (304, b"", tag, 0)
    assert {"Accept-Encoding", "Accept-Language", "Cookie"} <= set(answer.vary)


def test_the_tag_changes_with_the_build_the_language_the_settings_and_the_release(catalogue_of, embedded, monkeypatch):
    catalogue = catalogue_of(ROWS, embedded)

    def tag(language="zh", **settings):
        client = create_app(catalogue, PortalSettings(**settings)).test_client()
        return client.get("/", headers={"Accept-Language": language}).headers["ETag"]

    tags = [tag(), tag("en"), tag("zh-TW"), tag(name="某馆")]
    assert tag("zh-CN") == tags[0]
    catalogue_of(ROWS[1:], embedded)
    tags.append(tag())
    monkeypatch.setattr(caching, "_release", lambda: "next")
    assert len({*tags, tag()}) == 6


@pytest.mark.parametrize(("size", "renderings"), [(512, 1), (0, 3)])
def test_a_page_is_made_once_unless_the_result_cache_is_off(catalogue, size, renderings):
    app, made = create_app(Catalogue(catalogue.engine, cache_size=size)), []
    app.add_url_rule("/counted", "counted", lambda: made.append(1) or "page")
    first, *later = (app.test_client().get("/counted") for _ in range(3))
    assert len(made) == renderings
    assert all((answer.data, sorted(answer.headers)) == (first.data, sorted(first.headers)) for answer in later)


def test_a_kept_page_never_outlives_its_build(catalogue_of, embedded):
    client = create_app(catalogue_of(ROWS, embedded)).test_client()
    tag = client.get("/api/v1/objects/c/0").headers["ETag"]
    catalogue_of([ROWS[0] | {"公开": "否"}, *ROWS[1:]], embedded)
    assert client.get("/api/v1/objects/c/0", headers={"If-None-Match": tag}).status_code == 404


def test_a_kept_page_is_not_given_in_another_language_or_for_another_host(client):
    for _ in range(2):
        for language in ("zh-Hans", "en", "zh-Hant"):
            assert f'<html lang="{language}"' in client.get("/", headers={"Cookie": f"lang={language}"}).text
        assert "a.example" in client.get("/api/", headers={"Host": "a.example"}).text
        assert "a.example" not in client.get("/api/").text


def test_choosing_a_language_is_remembered_even_when_the_page_was_kept(client):
    assert "Set-Cookie" not in client.get("/?lang=en", headers={"Cookie": "lang=en"}).headers
    assert "lang=en" in client.get("/?lang=en").headers["Set-Cookie"]


@pytest.mark.parametrize("path", ["/", "/api/v1/search", "/assets/site.css", "/download.csv"])
def test_text_is_compressed_for_those_who_ask_and_only_for_them(client, path):
    for _ in range(2):
        packed = client.get(path, headers=GZIP, buffered=True)
        plain = client.get(path, headers={"Accept-Encoding": "gzip;q=0"}, buffered=True)
        assert packed.content_encoding == "gzip" and plain.content_encoding is None
        assert gzip.decompress(packed.data) == plain.data and len(packed.data) < len(plain.data) / 2
        assert "Accept-Encoding" in packed.vary


def test_a_compressed_stylesheet_is_still_answered_by_304(client):
    tag = client.get("/assets/site.css", headers=GZIP).headers["ETag"]
    assert client.get("/assets/site.css", headers=GZIP | {"If-None-Match": tag}).status_code == 304


@pytest.mark.parametrize("path", ["/", "/nothing", "/search?page=x", "/api/v1/search", "/assets/icon.svg"])
def test_every_answer_forbids_inline_scripts_framing_and_sniffing(client, path):
    answer = client.get(path)
    policy = answer.content_security_policy
    assert (policy.default_src, policy.script_src, policy.style_src) == ("'self'", "'self'", "'self'")
    assert (
        policy.frame_ancestors == policy.object_src == "'none'"
        and answer.headers["X-Content-Type-Options"] == "nosniff"
    )
    assert len(answer.headers) == len(set(answer.headers.keys()))


@pytest.mark.parametrize("step", ["snapshot", "run"])
def test_a_failing_index_gives_503_without_its_address_and_recovers(watched, step, caplog):
    client = create_app(Catalogue(watched)).test_client()
    assert client.get("/healthz").json == {"status": "ok"}
    watched.broken = step
    for path in ("/healthz", "/api/v1/search", "/api/v1/suggest?q=鼎", "/search", "/objects/c/1"):
        watched.opened = 0
        answer = client.get(path)
        assert (answer.status_code, answer.headers["Cache-Control"]) == (503, "no-store")
        assert answer.retry_after and "10.1.2.3" not in answer.text
        assert watched.opened == 1, "each further try would wait for a dead engine again"
        assert answer.json["error"]["code"] == "index_unavailable" if answer.is_json else "<html" in answer.text
    assert "10.1.2.3" in caplog.text
    assert {client.get(path).status_code for path in ("/assets/site.css", "/robots.txt", "/api/")} == {200}
    watched.broken = None
    assert {client.get(path).status_code for path in ("/healthz", "/search")} == {200}


def test_health_is_503_before_there_is_an_index_and_200_after(catalogue_of, engine):
    client = create_app(Catalogue(engine)).test_client()
    assert client.get("/healthz").status_code == 503
    catalogue_of(ROWS, engine)
    assert client.get("/healthz").status_code == 200


def test_a_fault_in_the_code_tells_the_visitor_nothing_of_it(catalogue):
    app = create_app(catalogue)
    app.add_url_rule("/api/v1/faulty", "faulty", lambda: {}["a secret"])
    answer = app.test_client().get("/api/v1/faulty")
    assert (answer.status_code, answer.json["error"]["code"]) == (500, "internal_server_error")
    assert "secret" not in answer.text
