import pytest

from portal.app import create_app

ROWS = [
    {"总登记号": f"青 {n}", "名称": "兽面纹鼎" if n % 2 else "弦纹簋", "年代": "西周" if n % 3 else "戰國"}
    for n in range(25)
]


@pytest.fixture(scope="module")
def client(catalogue_of):
    return create_app(catalogue_of(ROWS)).test_client()


def walk(client, path):
    while path:
        found = client.get(path).json
        yield found
        path = found["next"]


def test_a_search_gives_records_with_their_pages_and_the_facets(client):
    answer = client.get("/api/v1/search?q=鼎&era=戰國&size=3")
    found = answer.json
    assert (found["total"], len(found["items"])) == (4, 3)
    assert found["items"][0]["facets"]["category"] and found["facets"]["era"]
    assert "兽面纹鼎".encode() in answer.data
    assert found["items"][0]["identifier"] in client.get(found["items"][0]["url"]).text


def test_an_object_is_the_item_that_a_search_gave(client):
    (item,) = client.get("/api/v1/search?size=1").json["items"]
    assert item["url"].isascii() and " " not in item["url"]
    assert client.get("/api/v1" + item["url"]).json == item


def test_a_misspelt_parameter_is_named_in_the_answer(client):
    assert client.get("/api/v1/search?materail=铜&era=周").json["ignored_parameters"] == ["materail"]
    assert "ignored_parameters" not in client.get("/api/v1/search?era=周").json


def test_suggestions_have_a_text_and_a_kind(client):
    assert {"text": "兽面纹鼎", "kind": "title"} in client.get("/api/v1/suggest?q=兽面").json["items"]
    assert len(client.get("/api/v1/suggest?q=兽面&size=1").json["items"]) == 1
    assert client.get("/api/v1/suggest").json == {"items": []}


def test_related_works_give_their_reasons_in_the_language_asked_for(catalogue_of):
    found_at = {"出土地点": "河南省安阳市殷墟妇好墓"}
    rows = [{"总登记号": "1", "名称": "鼎", **found_at}, {"总登记号": "2", "名称": "玉凤", **found_at}]
    client = create_app(catalogue_of(rows)).test_client(use_cookies=False)
    (chinese,), (english,) = (
        client.get("/api/v1/related/c/1", headers={"Accept-Language": tag}).json["items"] for tag in ("zh", "en")
    )
    assert (chinese["id"], chinese["url"]) == ("c/2", "/objects/c/2")
    assert chinese["reasons"][0]["kind"] == english["reasons"][0]["kind"]
    assert chinese["reasons"][0]["text"] != english["reasons"][0]["text"]


@pytest.mark.parametrize(
    ("path", "status", "code"),
    [
        ("search?size=101", 400, "bad_parameter"),
        ("search?year_from=汉", 400, "bad_parameter"),
        ("search?page=9999", 400, "page_too_deep"),
        ("search?priority=急", 400, "unknown_facet"),
        ("search?q=" + "鼎" * 301, 400, "query_too_long"),
        ("search?cursor=7", 400, "bad_cursor"),
        ("search?cursor=start&sort=date", 400, "bad_cursor"),
        ("search?cursor=start&page=2", 400, "bad_cursor"),
        ("search?cursor=start&size=0", 400, "bad_cursor"),
        ("suggest?q=" + "鼎" * 301, 400, "query_too_long"),
        ("suggest?size=²", 400, "bad_parameter"),
        ("related/c/青 1?size=0", 400, "bad_parameter"),
        ("objects/c/none", 404, "not_found"),
        ("objects/%ff%00", 404, "not_found"),
        ("related/c/none", 404, "not_found"),
        ("nothing", 404, "not_found"),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_an_error_is_json_that_any_origin_can_read(client, path, status, code):
    answer = client.get(f"/api/v1/{path}")
    assert (answer.status_code, answer.json["error"]["code"]) == (status, code)
    assert answer.json["error"]["message"] and answer.headers["Access-Control-Allow-Origin"] == "*"


def test_a_wrong_method_is_told_the_right_ones(client):
    answer = client.post("/api/v1/search")
    assert (answer.status_code, answer.json["error"]["code"]) == (405, "method_not_allowed")
    assert "GET" in answer.headers["Allow"]


def test_other_origins_may_read_but_not_with_cookies(client):
    asked = {"Origin": "https://a.example", "Access-Control-Request-Method": "GET"}
    for answer in (client.options("/api/v1/search", headers=asked), client.get("/api/v1/search", headers=asked)):
        assert answer.status_code == 200 and answer.headers["Access-Control-Allow-Origin"] == "*"
        assert "Access-Control-Allow-Credentials" not in answer.headers


def test_a_cursor_walks_exactly_what_the_search_matches(catalogue_of, engine):
    client = create_app(catalogue_of(ROWS, engine)).test_client()
    pages = list(walk(client, "/api/v1/search?q=鼎&era=西周&size=4&cursor=start"))
    paged = client.get("/api/v1/search?q=鼎&era=西周").json["items"]
    assert [(page["total"], len(page["items"]), page["facets"]) for page in pages] == [(8, 4, {}), (8, 4, {})]
    assert sorted(item["id"] for page in pages for item in page["items"]) == sorted(item["id"] for item in paged)
    assert pages[-1]["next_cursor"] is None


def test_a_cursor_misses_and_repeats_nothing_when_the_catalogue_is_indexed_again(catalogue_of, embedded):
    pages = walk(create_app(catalogue_of(ROWS, embedded)).test_client(), "/api/v1/search?size=10&cursor=start")
    first = next(pages)
    catalogue_of([{"总登记号": f"新{n}", "名称": "爵"} for n in range(9)] + ROWS[::-1], embedded)
    seen = [item["identifier"] for page in (first, *pages) for item in page["items"] if item["title"] != "爵"]
    assert sorted(seen) == sorted(row["总登记号"] for row in ROWS)
