"""A fully filled record of each profile goes through index, search, API, export and back."""

import json
from contextlib import closing
from urllib.parse import quote

import pytest
from click.testing import CliRunner

from jinshi.cli import cli
from mappings.elements import by_term, without
from mappings.privacy import PRIVATE_BY_DEFAULT
from mappings.profiles import profiles, terms
from portal.app import create_app
from search.answer import answer
from search.catalogue import Catalogue
from search.engines import open_engine
from search.question import Question

PLACES = {name: place for place, name in enumerate(terms())}


def word(profile, term, copy):
    return f"w{list(profiles()).index(profile.name)}x{PLACES[term]}y{copy}"


def filled(profile):
    """Every term has a word of its own, and every element that repeats as a group has two groups."""

    def text(term, copy):
        own = word(profile, term, copy)
        return f"https://example.org/{own}.jpg" if terms()[term].kind == "link" else f"={own}，繁體𣪘"

    elements = {}
    for element in profile.elements:
        copies = (1, 2) if terms()[element.term].keys else (1,)
        groups = [
            {"value": [text(element.term, copy)]} | {use.term: [text(use.term, copy)] for use in element.refinements}
            for copy in copies
        ]
        elements[element.term] = groups if element.refinements else [group["value"][0] for group in groups]
    elements["workType"][0]["value"].insert(0, (*profile.categories, "瓷器")[0])
    return elements


FILLED = {name: filled(profile) for name, profile in profiles().items()}


def run(*arguments, code=0):
    result = CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == code, result.stderr
    return result


@pytest.fixture(scope="module")
def location(new_location, engine_name, tmp_path_factory):
    rows = [*FILLED.values(), {"名称": "密藏", "公开": "否", "价格": "五万"}]
    file = tmp_path_factory.mktemp("full") / "full.json"
    file.write_text(json.dumps(rows), encoding="utf-8")
    location = new_location(engine_name)
    run("index", file, "--index", location)
    return location


@pytest.fixture(scope="module")
def catalogue(location):
    with closing(Catalogue(open_engine(location))) as catalogue:
        yield catalogue


@pytest.mark.parametrize("name", FILLED)
def test_every_text_element_is_found_by_a_search(catalogue, name):
    view, profile = catalogue.view(staff=True), profiles()[name]
    for term in by_term(FILLED[name]):
        if terms()[term].kind != "link":
            query = word(profile, term, 1)
            for q in [query, f"title:{query}"] if terms()[term].kind == "title" else [query]:
                found = answer(view, Question.from_params([("q", q)]))
                assert [record.elements for record in found.records] == [FILLED[name]], term


@pytest.mark.parametrize("name", FILLED)
def test_the_api_gives_every_public_element_unchanged(catalogue, name):
    client = create_app(catalogue).test_client()
    (item,) = client.get("/api/v1/search", query_string={"q": word(profiles()[name], "title", 1)}).json["items"]
    public = without(FILLED[name], PRIVATE_BY_DEFAULT)
    assert client.get(f"/api/v1/objects/{quote(item['id'])}").json["elements"] == public


@pytest.mark.parametrize("format", ["jsonl", "csv", "xlsx"])
def test_an_export_indexes_back_to_the_same_records(location, tmp_path, format):
    run("export", "--index", location, "--output", tmp_path / f"full.{format}")
    run("index", tmp_path / f"full.{format}", "--index", tmp_path / "again")
    before, after = (run("export", "--index", each).stdout for each in (location, tmp_path / "again"))
    assert after == before
    records = [json.loads(line) for line in after.splitlines()]
    assert [record["elements"] for record in records[:-1]] == list(FILLED.values())
    assert (records[-1]["extra"], records[-1]["withheld"]) == ({"价格": ["五万"]}, True)


@pytest.mark.parametrize("options", [["--public"], ["--public", "--format", "csv"], ["--format", "lido"]])
def test_a_public_export_leaves_private_data_out(location, options):
    shelf = word(profiles()["core"], "otherLocalNumber", 1)
    whole, public = (run("export", "--index", location, *more) for more in ([], options))
    for secret in ("密藏", "五万", shelf):
        assert secret in whole.stdout
        assert secret not in public.stdout
    assert word(profiles()["core"], "title", 1) in public.stdout
    assert "for staff only" in whole.stderr
    assert "for staff only" not in public.stderr


def test_a_failed_export_leaves_the_earlier_file(tmp_path):
    (tmp_path / "long.json").write_text(json.dumps([{"名称": "碑", "铭文": "字" * 40_000}]), encoding="utf-8")
    (out := tmp_path / "out.xlsx").write_bytes(b"earlier")
    run("index", tmp_path / "long.json", "--index", tmp_path / "index")
    assert "铭文 is longer" in run("export", "--index", tmp_path / "index", "-o", out, code=1).stderr
    assert out.read_bytes() == b"earlier"


def test_an_unknown_collection_is_refused_with_the_known_ones(location):
    assert "The index has: full." in run("export", "--index", location, "--collection", "ful", code=1).stderr
