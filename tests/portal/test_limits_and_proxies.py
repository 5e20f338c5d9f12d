from urllib.robotparser import RobotFileParser

import pytest

from portal import limits
from portal.app import create_app
from portal.settings import PortalSettings

FORWARDED = {"X-Forwarded-Proto": "https", "X-Forwarded-Host": "museum.example", "X-Forwarded-Prefix": "/relics"}


@pytest.fixture(scope="module")
def portal(catalogue_of):
    catalogue = catalogue_of([{"总登记号": "1", "名称": "鼎"}])
    return lambda **settings: create_app(catalogue, PortalSettings(**settings)).test_client()


def ask(client, address, forwarded=None, path="/api/v1/search"):
    headers = {"X-Forwarded-For": forwarded} if forwarded else {}
    return client.get(path, environ_base={"REMOTE_ADDR": address}, headers=headers)


def test_too_many_requests_are_refused_for_that_address_alone(portal):
    client = portal(rate_limit=2)
    *allowed, refused = (ask(client, "192.0.2.1") for _ in range(3))
    assert [answer.status_code for answer in allowed] == [200, 200]
    assert (refused.status_code, refused.json["error"]["code"]) == (429, "too_many_requests")
    assert 0 < int(refused.headers["Retry-After"]) <= 30
    page = ask(client, "192.0.2.1", path="/search")
    assert (page.status_code, page.mimetype) == (429, "text/html")
    assert {ask(client, "192.0.2.1", path=path).status_code for path in ("/assets/site.css", "/healthz")} == {200}
    assert ask(client, "192.0.2.2").status_code == 200


@pytest.mark.parametrize(
    ("settings", "first", "second", "together"),
    [
        ({}, ["127.0.0.1"], ["127.0.0.1"], False),
        ({}, ["::1"], ["::ffff:127.0.0.1"], False),
        ({"rate_limit_loopback": True}, ["127.0.0.1"], ["::1"], True),
        ({"rate_limit": 0}, ["192.0.2.1"], ["192.0.2.1"], False),
        ({}, ["2001:db8::1"], ["2001:db8::2"], True),
        ({}, ["2001:db8::1"], ["2001:db8:0:1::1"], False),
        ({}, ["::ffff:192.0.2.1"], ["::ffff:192.0.2.2"], False),
        ({}, ["192.0.2.1", "198.51.100.1"], ["192.0.2.1", "127.0.0.1"], True),
        ({"proxies": 1}, ["127.0.0.1"], ["127.0.0.1"], False),
        ({"proxies": 1}, ["127.0.0.1", "192.0.2.1"], ["127.0.0.1", "192.0.2.2"], False),
        ({"proxies": 1}, ["127.0.0.1", "192.0.2.1:5000"], ["127.0.0.1", "127.0.0.1, 192.0.2.1:5001"], True),
        ({"proxies": 2}, ["10.0.0.1", "192.0.2.1, 10.0.0.2"], ["10.0.0.1", "192.0.2.2, 10.0.0.2"], False),
    ],
)
def test_who_counts_as_one_client(portal, settings, first, second, together):
    client = portal(**{"rate_limit": 1, **settings})
    assert ask(client, *first).status_code == 200
    assert ask(client, *second).status_code == (429 if together else 200)


def test_the_allowance_comes_back_evenly_and_refusals_do_not_use_it_up():
    now = [0.0]
    allowance = limits.Allowance(6, lambda: now[0])
    assert [allowance.take("a") for _ in range(8)] == [0] * 6 + [10, 10]
    now[0] = 10
    assert [allowance.take("a") for _ in range(2)] == [0, 10]
    now[0] = 10_000
    assert [allowance.take("a") for _ in range(7)] == [0] * 6 + [10]


def test_the_default_serves_a_class_of_fifty_who_each_ask_every_three_seconds():
    now = [0.0]
    allowance = limits.Allowance(PortalSettings().rate_limit, lambda: now[0])
    for now[0] in range(0, 600, 3):
        assert not any(allowance.take("school") for _ in range(50))


def addresses(client, prefix="", headers=None):
    site = client.get(f"{prefix}/api/v1/openapi.json", headers=headers).json["servers"][0]["url"]
    return site, client.get(f"{prefix}/api/v1/objects/c/1", headers=headers).json["url"]


def test_forwarded_headers_are_believed_only_behind_a_declared_proxy(portal):
    assert addresses(portal(), headers=FORWARDED) == ("http://localhost", "/objects/c/1")
    assert addresses(portal(proxies=1), headers=FORWARDED) == ("https://museum.example/relics", "/relics/objects/c/1")


@pytest.mark.parametrize("prefix", ["//a.example", "https://a.example", '/"><b>', "/../x"])
def test_a_forwarded_prefix_that_is_no_plain_path_is_passed_over(portal, prefix):
    assert addresses(portal(proxies=1), headers={"X-Forwarded-Prefix": prefix})[1] == "/objects/c/1"


@pytest.mark.parametrize("passed_on", ["", "/a/b"], ids=["taken off", "passed on"])
def test_the_base_url_gives_the_prefix_whatever_the_proxy_does_with_it(portal, passed_on):
    client = portal(base_url="https://relics.example/a/b/", proxies=1)
    assert addresses(client, passed_on, FORWARDED) == ("https://relics.example/a/b", "/a/b/objects/c/1")
    home = client.get(passed_on or "/")
    assert 'href="/a/b/assets/site.css' in home.text and "Strict-Transport-Security" in home.headers


def test_crawlers_may_read_objects_but_not_combinations_of_facets(portal):
    robots = RobotFileParser()
    robots.parse(portal(base_url="https://museum.example/relics").get("/robots.txt").text.splitlines())
    assert all(robots.can_fetch("*", f"/relics{path}") for path in ("/", "/objects/c/1", "/assets/site.css"))
    closed = ("/search?era=商&site=河南省", "/facets/site?era=商", "/download.csv", "/api/v1/search", "/staff/sign-in")
    assert not any(robots.can_fetch("*", f"/relics{path}") for path in closed)
    assert robots.site_maps() == ["https://museum.example/relics/sitemap.xml"]
