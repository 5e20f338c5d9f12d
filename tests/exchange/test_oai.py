import subprocess
import sys
import warnings
from datetime import UTC, datetime
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lxml import etree

from portal.app import create_app
from portal.exchange import oai
from portal.exchange.oai_requests import Harvest
from tests.exchange.museum import BASE, HOSTILE

with warnings.catch_warnings(action="ignore"):  # its source has an invalid escape sequence
    from sickle import Sickle

B1 = "oai:museum.example:c/B1"


@pytest.fixture(scope="module")
def ask(schema):
    def valid_answer(client, query):
        response = client.get("/oai", query_string=query)
        assert (response.status_code, response.content_type) == (200, "text/xml; charset=utf-8")
        root = etree.fromstring(response.data)
        schema.assertValid(root)
        assert "机密" not in response.text
        return root

    return valid_answer


def texts(root, name):
    return [element.text for element in root.iter("{*}" + name)]


def test_the_repository_describes_itself(client, ask):
    about = ask(client, "verb=Identify")
    assert texts(about, "baseURL") + texts(about, "adminEmail") == [f"{BASE}/oai", "data@museum.example"]
    stamps = texts(ask(client, "verb=ListIdentifiers&metadataPrefix=lido"), "datestamp")
    assert texts(about, "earliestDatestamp") == [min(stamps)]
    assert texts(ask(client, f"verb=ListMetadataFormats&identifier={B1}"), "metadataPrefix") == ["oai_dc", "lido"]
    assert texts(etree.fromstring(client.post("/oai", data={"verb": "Identify"}).data), "protocolVersion") == ["2.0"]


@pytest.mark.parametrize("prefix", ["oai_dc", "lido"])
def test_every_public_record_is_in_its_set_and_can_be_asked_for(client, ask, prefix):
    sets, sizes = ask(client, "verb=ListSets"), {}
    for name, spec in zip(texts(sets, "setName"), texts(sets, "setSpec"), strict=True):
        listed = ask(client, {"verb": "ListRecords", "metadataPrefix": prefix, "set": spec})
        ids = listed.xpath("//*[local-name()='header']/*[1]/text()")
        sizes[name] = len(ids)
        for id in ids:
            assert id in texts(
                ask(client, {"verb": "GetRecord", "metadataPrefix": prefix, "identifier": id}), "identifier"
            )
    assert sizes == {"c": 2, "甲骨 ~1": 1}
    said = set(ask(client, f"verb=GetRecord&metadataPrefix={prefix}&identifier={B1}").itertext())
    assert {HOSTILE, f"{BASE}/objects/c/B1", f"{BASE}/pictures/c/B1/1/medium.jpg"} <= said


LIST = "verb=ListRecords&metadataPrefix=oai_dc"
ERRORS = {
    "badVerb": ["", "verb=identify", "verb=Identify&verb=Identify"],
    "badArgument": [
        *("verb=Identify&set=c", "verb=Identify&%00=1", "verb=ListRecords", f"verb=GetRecord&identifier={B1}"),
        'verb=GetRecord&metadataPrefix=lido&identifier=invalid"id',
        *(f"{LIST}&{more}" for more in ("set=c&set=c", "resumptionToken=a", "from=2020", "until=2020-02-30", "set=")),
        *(f"{LIST}&from=2020-01-02&until={until}" for until in ("2020-01-01", "2021-01-01T00:00:00Z")),
    ],
    "badResumptionToken": [
        "verb=ListSets&resumptionToken=a",
        *(f"verb=ListRecords&resumptionToken={t}" for t in ("a", "鼎%01", Harvest(2, "lido", None, None, None).token)),
    ],
    "cannotDisseminateFormat": ["verb=ListIdentifiers&metadataPrefix=marc"],
    "idDoesNotExist": [
        f"verb=ListMetadataFormats&identifier=oai:{id}"
        for id in (
            "museum.example:c/B2",
            "museum.example:%25E6%259C%25BA%25E5%25AF%2586%25E5%25BA%2593/X1",
            "other:c/B1",
        )
    ],
    "noRecordsMatch": [f"{LIST}&{more}" for more in ("until=1990-01-01", "set=z", "set=~E6~9C~BA~E5~AF~86~E5~BA~93")],
}


@pytest.mark.parametrize(("code", "query"), [(code, query) for code in ERRORS for query in ERRORS[code]])
def test_a_bad_request_gets_the_protocols_error(app, ask, code, query):
    root = ask(app.test_client(), query)
    assert root.find("{*}error").get("code") == code
    assert bool(root.find("{*}request").attrib) == (code not in ("badVerb", "badArgument"))


@settings(max_examples=150, suppress_health_check=list(HealthCheck))
@given(text=st.text(max_size=12), name=st.sampled_from(["identifier", "set", "from", "resumptionToken"]))
def test_any_argument_gets_a_valid_answer(app, ask, text, name):
    rest = {
        "identifier": {"verb": "ListMetadataFormats", name: "oai:" + text},
        "resumptionToken": {"verb": "ListRecords", name: text},
    }
    ask(app.test_client(), rest.get(name, {"verb": "ListIdentifiers", "metadataPrefix": "lido", name: text}))


def build(catalogue_of, engine, rows, year):
    with patch("indexer.writing.datetime") as clock:
        clock.now.return_value = datetime(year, 5, 1, 12, tzinfo=UTC)
        return create_app(catalogue_of(rows, engine)).test_client()


def test_dates_select_only_the_records_whose_public_part_changed(catalogue_of, engine, ask):
    rows = [{"总登记号": n, "名称": "鼎"} for n in "123"]
    build(catalogue_of, engine, rows, 2020)
    client = build(catalogue_of, engine, [rows[0], rows[1] | {"库位": "A"}, rows[2] | {"名称": "簋"}], 2021)

    def between(dates):
        return sorted(
            id[-1] for id in texts(ask(client, f"verb=ListIdentifiers&metadataPrefix=lido&{dates}"), "identifier")
        )

    assert between("from=2020-05-02") == between("from=2021-05-01T12:00:00Z&until=2021-05-01T12:00:00Z") == ["3"]
    assert between("until=2020-05-01") == between("until=2021-05-01T11:59:59Z") == ["1", "2"]


def test_a_harvest_that_spans_a_new_build_misses_and_repeats_nothing(catalogue_of, engine, ask, monkeypatch):
    monkeypatch.setitem(oai.PAGE, "ListIdentifiers", 7)
    rows = [{"总登记号": f"B{n}"} for n in range(30)]
    page = ask(build(catalogue_of, engine, rows[:20], 2020), "verb=ListIdentifiers&metadataPrefix=lido")
    assert dict(page.find(".//{*}resumptionToken").attrib) == {"completeListSize": "20", "cursor": "0"}
    client, seen = build(catalogue_of, engine, rows[::-1], 2021), texts(page, "identifier")
    while token := texts(page, "resumptionToken")[0]:
        page = ask(client, {"verb": "ListIdentifiers", "resumptionToken": token})
        seen += texts(page, "identifier")
    assert len(seen) == len(set(seen))
    assert {f"oai:jinshi.invalid:c/B{n}" for n in range(20)} <= set(seen)


def test_sickle_harvests_every_real_record_in_valid_answers(indexed, shared, schema, tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    catalogue = indexed(
        "embedded", suzhou=shared / "data/suzhou", pictures=shared / "data/taipei-pictures/records.json"
    )
    expected = sum(1 for _record in catalogue.view().walk())

    class Checking(Sickle):
        def harvest(self, **arguments):
            response = super().harvest(**arguments)
            schema.assertValid(etree.fromstring(response.http_response.content))
            return response

    command = [sys.executable, "-m", "jinshi", "serve", "--port", "0", "--index", catalogue.engine.location]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            url = next(word for word in server.stdout.readline().split() if word.startswith("http"))
            for prefix, method in (("oai_dc", "GET"), ("lido", "POST")):
                records = Checking(url + "oai", http_method=method, timeout=60).ListRecords(metadataPrefix=prefix)
                ids = [record.header.identifier for record in records]
                assert len(ids) == len(set(ids)) == expected > 3 * oai.PAGE["ListRecords"]
        finally:
            server.terminate()
