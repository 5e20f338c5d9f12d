import json
import re
import subprocess
import sys
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import pytest
from werkzeug.test import Client

import jinshi as package
from mappings.facets import FACETS
from tests.parts import ROOT

RECORDS = ROOT / "tests" / "cases" / "records.csv"


@pytest.fixture
def location(new_location, engine_name, monkeypatch):
    monkeypatch.setenv("JINSHI_INDEX", place := new_location(engine_name))
    return place


def test_index_search_status_reindex_and_remove(jinshi, location):
    indexed = jinshi("index", RECORDS)
    assert (indexed.exit_code, indexed.stdout.splitlines()[0]) == (0, "records: 18 records")
    assert "Writing records" in indexed.stderr
    assert jinshi("search", "毛公鼎").stdout.startswith("1 result\nrecords/B2\t毛公鼎\t西周晚期")
    assert jinshi("search", "--filter", "era=戰國", "--filter", "category=铜器").stdout.startswith("1 result\n")
    assert "records: 18 records" in jinshi("status").stdout
    assert "Indexed 18 records" in jinshi("reindex").stdout
    assert jinshi("remove", "records").exit_code == 0
    assert "Records: 0" in jinshi("status").stdout
    assert jinshi("search", "鼎").stdout == "0 results\n"


def test_search_json_is_what_the_api_returns(jinshi):
    jinshi("index", RECORDS)
    printed = json.loads(jinshi("search", "鼎", "--filter", "era=周", "--size", "3", "--json").stdout)
    assert printed["total"] == 1
    assert printed == Client(package.create_app()).get("/api/v1/search?q=鼎&era=周&size=3").json


def test_reindex_to_copies_and_leaves_the_first_index(jinshi, new_location, engine_name):
    jinshi("index", RECORDS)
    target = new_location(engine_name)
    assert jinshi("reindex", "--to", target).exit_code == 0
    assert jinshi("search", "--json", "--index", target).stdout == jinshi("search", "--json").stdout


@pytest.mark.parametrize(
    ("content", "says"),
    [(None, "no such file"), (b"\x00\x01\x02" * 50, "records.csv"), (b"a,b\n1,2\n", "name"), (b"", "records.csv")],
)
def test_a_bad_file_gets_one_message_and_leaves_the_index(jinshi, content, says):
    jinshi("index", RECORDS)
    if content is not None:
        Path("records.csv").write_bytes(content)
    failed = jinshi("index", "records.csv", "--force")
    assert (failed.exit_code, failed.stdout) == (1, "")
    assert len(failed.stderr.strip().splitlines()) == 1
    assert says in failed.stderr.lower()
    assert "Records: 18" in jinshi("status").stdout


@pytest.mark.parametrize(
    ("args", "code", "says"),
    [
        (["status"], 1, "There is no index at jinshi-index"),
        (["serve"], 1, "There is no index"),
        (["reindex"], 1, "There is no index"),
        (["search", "--filter", "colour=red"], 1, "no filter 'colour'"),
        (["search", "--filter", "era"], 2, "NAME=VALUE"),
        (["serve", "--media", "x"], 2, "goes with files"),
        (["index"], 2, "Missing argument"),
        (["index", RECORDS, "--collection", "a/b"], 1, "cannot name a collection"),
        (["index", RECORDS, "--media", "nowhere"], 1, "no such folder"),
        (["index", RECORDS, "--index", RECORDS], 1, "could not be written"),
        (["status", "--index", "ftp://127.0.0.1/x"], 1, "http://"),
        (["status", "--index", "http://127.0.0.1:9200"], 1, "/NAME"),
        (["status", "--index", "http://me:hunter2@127.0.0.1:9200/x"], 1, "JINSHI_ES_PASSWORD"),
    ],
)
def test_a_mistake_is_named_on_standard_error_and_makes_no_index(jinshi, args, code, says):
    result = jinshi(*args)
    assert (result.exit_code, result.stdout) == (code, "")
    assert says in result.stderr
    assert "hunter2" not in result.stderr
    assert not Path("jinshi-index").exists()


def test_the_mapping_is_strict_and_has_every_facet(jinshi):
    mapping = json.loads(jinshi("mapping").stdout)
    assert mapping["dynamic"] == "strict"
    assert {mapping["properties"][name]["type"] for name in FACETS} == {"keyword"}


@contextmanager
def portal(*args, cwd):
    command = [sys.executable, "-m", "jinshi", *map(str, args), "--port", "0"]
    with subprocess.Popen(command, cwd=cwd, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            url = next(found[0] for line in process.stdout if (found := re.search(r"http://\S+/(?= )", line)))

            def get(path):
                with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url + path) as response:
                    return response.read().decode()

            yield get
        finally:
            process.terminate()


def test_the_demo_serves_the_sample_and_says_what_it_is(tmp_path):
    with portal("demo", cwd=tmp_path) as get:
        assert json.loads(get("api/v1/search"))["total"] >= 120
        assert "not a museum" in get("?lang=en")
    assert list(tmp_path.iterdir()) == []


def test_serve_indexes_what_it_is_given(tmp_path):
    with portal("serve", RECORDS, cwd=tmp_path) as get:
        assert json.loads(get("api/v1/objects/records/B2"))["title"] == "毛公鼎"
