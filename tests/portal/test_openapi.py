import re
from typing import get_args

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import checks

from mappings.facets import FACETS
from mappings.fields import MEASURES, SORTS
from portal.api.description import operations
from portal.app import create_app
from search.question import is_parameter
from search.related.model import Kind
from tests.parts import ROOT

DOCS = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
# Rules between parameters, which a schema cannot state.
BEYOND_THE_SCHEMA = ("page_too_deep", "too_many_filters", "too_many_terms", "order of its own", "is after year_to")


@pytest.fixture(scope="module")
def app(sample):
    return create_app(sample)


@pytest.fixture(scope="module")
def document(app):
    return app.test_client().get("/api/v1/openapi.json").json


@pytest.fixture(scope="module")
def schema(app, document):
    loaded = schemathesis.openapi.from_dict(closed(document))
    loaded.app = app
    return loaded


def closed(node):
    """The published schemas let answers gain fields. Here a field that they do not describe is a failure."""
    if isinstance(node, list):
        return list(map(closed, node))
    if not isinstance(node, dict):
        return node
    return {key: closed(value) for key, value in node.items()} | (
        {"additionalProperties": False} if "properties" in node else {}
    )


def conforms(case):
    checks.load_all_checks()
    names = ("not_a_server_error", "status_code_conformance", "content_type_conformance", "response_schema_conformance")
    # Its in-process transport asks for gzip but does not unpack it.
    return case.call_and_validate(headers={"Accept-Encoding": "identity"}, checks=checks.CHECKS.get_by_names(names))


def test_the_document_is_valid_openapi(document):
    schemathesis.openapi.from_dict(document).validate()
    assert document["servers"] == [{"url": "http://localhost"}]


@pytest.mark.parametrize("mode", list(schemathesis.GenerationMode), ids=lambda mode: mode.value)
@pytest.mark.parametrize("path", [operation.path for operation in operations() if operation.parameters])
def test_generated_requests_are_answered_as_described(schema, path, mode):
    @settings(max_examples=25, suppress_health_check=list(HealthCheck), phases=[Phase.generate])
    @given(st.data())
    def run(data):
        answer = conforms(data.draw(schema[path]["GET"].as_strategy(generation_mode=mode)))
        if mode is schemathesis.GenerationMode.POSITIVE and answer.status_code == 400:
            assert any(rule in answer.text for rule in BEYOND_THE_SCHEMA), answer.text

    run()


def test_real_records_are_answered_as_described(schema):
    def ask(path, **parts):
        answer = conforms(schema[path]["GET"].Case(**parts))
        assert answer.status_code == 200
        return answer.json()

    ask("/healthz")
    assert ask("/api/v1/suggest", query={"q": "青"})["items"]
    assert ask("/api/v1/search", query={"era": ["商"], "not_site": ["-"], "colour": "red"})["items"]
    related = []
    for item in ask("/api/v1/search", query={"size": 100, "cursor": "start"})["items"][:8]:
        id = dict(zip(("collection", "key"), item["id"].split("/"), strict=True))
        ask("/api/v1/objects/{collection}/{key}", path_parameters=id)
        related += ask("/api/v1/related/{collection}/{key}", path_parameters=id)["items"]
    assert related


def test_every_route_is_described_and_documented(app, document):
    rules = [rule.rule for rule in app.url_map.iter_rules() if rule.rule.startswith(("/api/", "/healthz"))]
    described = {*document["paths"], "/api/", "/api/v1/openapi.json"}
    assert {rule.replace("<path:id>", "{collection}/{key}") for rule in rules} == described
    assert [rule for rule in rules if f"`{rule.replace('path:', '')}`" not in DOCS] == []


def test_every_parameter_that_a_search_reads_is_described(document):
    described = {each["name"] for each in document["paths"]["/api/v1/search"]["get"]["parameters"]}
    source = (ROOT / "search" / "question.py").read_text(encoding="utf-8")
    public = [name for name, facet in FACETS.items() if not facet.staff]
    read = {name for name in re.findall(r'"(\w+)"', source) if is_parameter(name)}
    read |= {*public, *(f"not_{name}" for name in public), *(f"{m}_{end}" for m in MEASURES for end in ("from", "to"))}
    assert described == read | {"cursor"}


def test_every_parameter_field_and_error_code_is_documented(document):
    names = {each.name for operation in operations() for each in operation.parameters if each.place == "query"}
    names = {name.removeprefix("not_") for name in names if name.rpartition("_")[0] not in MEASURES}
    for shape in ("Results", "Record", "FacetValue"):
        names |= set(document["components"]["schemas"][shape]["properties"])
    for file in (*(ROOT / "search").rglob("*.py"), *(ROOT / "portal" / "api").glob("*.py")):
        names |= set(re.findall(r'BadQuestion\(\s*"(\w+)"', file.read_text(encoding="utf-8")))
    assert (
        sorted(name for name in (*names, *FACETS, *MEASURES, *SORTS, *get_args(Kind)) if f"`{name}`" not in DOCS) == []
    )


@pytest.mark.parametrize("language", ["zh-Hans", "zh-Hant", "en"])
def test_the_readable_page_lists_every_parameter_and_its_examples_work(app, language):
    client = app.test_client()
    page = client.get(f"/api/?lang={language}").text
    for operation in operations():
        assert all(f">{parameter.name}<" in page for parameter in operation.parameters)
        if operation.example:
            assert client.get(operation.path + operation.example).json["items"]
