"""A marker stands in each private spot, and every route is asked for it.

Each spot holds an aim, which queries name and pages may echo, and a marker, which no query names.
"""

import difflib

import pytest
from PIL import Image

from mappings.privacy import PRIVATE_BY_DEFAULT, Policy
from portal.app import create_app
from portal.settings import PortalSettings
from tests.portal.staffing import add_account, staff_client
from tests.portal.walking import walk

POLICY = Policy(PRIVATE_BY_DEFAULT | {"excavationPlace"})
INSCRIPTION = "唯王正月初吉丁亥伯戎父作旅鼎用享孝于皇祖"
MARKERS = {
    "priority": "zqpriority",
    "shelf number": "zqshelf",
    "element made private by a setting": "zqplace",
    "facet derived from that element": "扶风县",
    "unknown column": "zqcolumn",
    "header of that column": "zqheader",
    "withheld record": "zqwithheld",
    "its inscription": "zqinscription",
    "its maker": "zqmaker",
    "its picture": "colour 100",
    "private collection": "zqdeposit",
    "picture in that collection": "colour 001",
}

ALIKE = {"文物类型": "铜器", "年代": "西周", "释文": INSCRIPTION}
PUBLIC = [
    {"总登记号": "A1", "名称": "伯戎父鼎", "图片": "open.png", **ALIKE},
    {"总登记号": "A2", "名称": "伯戎父簋", **ALIKE},
    {"总登记号": "A3", "名称": "伯戎父盘", **ALIKE},
    {"总登记号": "A4", "名称": "伯戎父壶", **ALIKE},
]
FOUND_AT = {"出土地点": "陕西省扶风县 aim zqplace 村1号墓"}
PRIVATE_PARTS = [
    FOUND_AT,
    FOUND_AT,
    {"其他本地号": "aim zqshelf", "zqheader": "aim zqcolumn"},
    {"保护优先等级": "aim zqpriority"},
]
CLOSED = ALIKE | FOUND_AT | {"年代": "西周晚期", "尺寸": "高77厘米", "相关文物": "A1"}
WITHHELD = CLOSED | {
    "总登记号": "W1",
    "名称": "伯戎父甗 aim zqwithheld",
    "释文": f"{INSCRIPTION} aim zqinscription",
    "作者": "aim zqmaker",
    "图片": "withheld.png",
    "公开": "否",
}
DEPOSIT = CLOSED | {"总登记号": "D1", "名称": "伯戎父甗 aim zqdeposit", "图片": "deposit.png"}

IDS = ["c/A1", "c/A3", "c/A4", "c/W1", "vault/D1"]
# By the name of a route's argument.
ARGUMENTS = {
    "id": IDS,
    "name": ["era", "site", "creator", "collection", "priority", "column", "filled", "fault", "adze"],  # or a drawing
    "collection": ["c", "vault"],
    "filename": ["styles/00-foundations.css", "../../withheld.png"],
}
SEARCHES = [
    {},
    *({"q": text} for text in ("aim", "zq", "伯戎父", "皇祖", "甗", "yan", "扶风", "陕西 -aim", "W1 OR D1")),
    *({"q": f"{field}:aim"} for field in ("excavationPlace", "其他本地号", "保护优先等级")),
    {"site": "陕西", "view": "list"},
    {"not_site": "-", "era": "西周晚期"},
    {"collection": "vault"},
    {"height_from": 70, "sort": "-size"},
    {"cursor": "start", "facets": "site,creator,collection"},
    {"facets": "priority,column,fault,filled"},
    {"filled": "otherLocalNumber"},
    {"id": IDS[1:]},
]
OAI_PREFIX = "oai:jinshi.invalid:"
HARVESTS = [
    *({"verb": verb} for verb in ("Identify", "ListSets")),
    *({"verb": "ListRecords", "metadataPrefix": prefix} for prefix in ("oai_dc", "lido")),
    {"verb": "ListIdentifiers", "metadataPrefix": "oai_dc", "set": "vault"},
    *({"verb": "GetRecord", "metadataPrefix": "lido", "identifier": OAI_PREFIX + id} for id in IDS),
]
OUTGOING = ("/oai", "lido", "iiif", "sitemap")
# These show nothing of the catalogue, and answer 200 to no request of the walk.
NEVER_200 = {"staff.entrance", "staff.sign_out", "assets.font", "assets.logo"}


def queries_for(rule):
    if rule.arguments - {"kind"}:
        return [{}, {"q": "aim"}]
    return SEARCHES + (HARVESTS if rule.rule == "/oai" else [])


@pytest.fixture(scope="module")
def portal_of(catalogue_of, new_engine, tmp_path_factory):
    folder = tmp_path_factory.mktemp("private")
    settings = PortalSettings(accounts=add_account(folder / "staff.json"), picture_cache=folder / "cache")
    (media := folder / "media").mkdir()
    for name, colour in {"open": "lime", "withheld": "red", "deposit": "blue"}.items():
        Image.new("RGB", (64, 64), colour).save(media / f"{name}.png")

    def make(engine_name, **collections):
        engine, options = new_engine(engine_name), {"policy": POLICY, "private_collections": ["vault"], "media": media}
        built = [catalogue_of(rows, engine, collection=name, **options) for name, rows in collections.items()]
        return create_app(built[-1], settings)

    return make


@pytest.fixture(scope="module")
def marked(portal_of, engine_name):
    rows = [public | private for public, private in zip(PUBLIC, PRIVATE_PARTS, strict=True)]
    return portal_of(engine_name, c=[WITHHELD, *rows], vault=[DEPOSIT])


@pytest.fixture(scope="module")
def as_staff(marked):
    return walk(staff_client(marked), ARGUMENTS, queries_for, ["en"])


@pytest.fixture(scope="module")
def as_public(marked, as_staff):
    """After staff, so that anything kept from their answers would show."""
    return walk(marked.test_client(use_cookies=False), ARGUMENTS, queries_for)


def markers_in(seen):
    return {spot for spot, marker in MARKERS.items() if marker in seen.text.lower()}


def test_the_public_sees_no_marker_on_any_route(as_public):
    assert {asked: spots for asked, seen in as_public.items() if (spots := markers_in(seen))} == {}


def test_the_public_cannot_tell_the_catalogue_from_one_that_never_held_private_data(as_public, portal_of):
    """A count, an order or a status can give away what no text does."""
    control = walk(portal_of("embedded", c=PUBLIC).test_client(use_cookies=False), ARGUMENTS, queries_for, ["en"])
    differences = {
        asked: list(difflib.unified_diff(pieces(seen), pieces(as_public[asked]), n=0))[2:12]
        for (_, address), seen in control.items()
        if as_public[asked := next(key for key in (("en", address), ("zh-Hans", address)) if key in as_public)] != seen
    }
    assert differences == {}


def pieces(seen):
    return f"{seen.status}\n{seen.text}".replace(",", ",\n").replace("><", ">\n<").splitlines()


def test_the_same_walk_shows_staff_every_marker(as_staff):
    assert set().union(*map(markers_in, as_staff.values())) == set(MARKERS)
    for query in ("aim", "excavationPlace:aim", "其他本地号:aim", "保护优先等级:aim", "W1+OR+D1"):
        assert markers_in(as_staff["en", f"/api/v1/search?q={query}"])
    for ending in ("/download.xlsx?", "/download.csv?", "/api/v1/search?"):
        assert markers_in(as_staff["en", ending]) >= {"shelf number", "unknown column", "withheld record"}


def test_the_walk_reaches_every_route_and_breaks_none(marked, as_public, as_staff):
    everything = [*as_public.items(), *as_staff.items()]
    assert [asked for asked, seen in everything if seen.status >= 500] == []
    reached = {seen.endpoint for _, seen in everything if seen.status == 200}
    assert set(marked.view_functions) - reached == NEVER_200


def test_no_answer_that_shows_staff_a_marker_may_be_kept_or_read_from_another_origin(as_staff):
    for seen in filter(markers_in, as_staff.values()):
        assert "Cache-Control: private, no-store" in seen.text and "Access-Control-Allow-Origin" not in seen.text


def test_what_is_made_for_other_systems_is_public_even_for_staff(as_staff):
    outgoing = {asked: seen for asked, seen in as_staff.items() if any(word in asked[1] for word in OUTGOING)}
    assert all(any(word in address for _, address in outgoing) for word in OUTGOING)
    assert any("<GetRecord>" in seen.text for seen in outgoing.values())
    assert [asked for asked, seen in outgoing.items() if markers_in(seen)] == []
