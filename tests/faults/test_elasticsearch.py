"""A real Elasticsearch that is down, slow, overloaded, locked or short of shards."""

import secrets
import shutil
import ssl
from contextlib import closing

import pytest
import trustme
from elastic_transport.client_utils import basic_auth_to_header

from portal.app import create_app
from search.catalogue import Catalogue
from search.engines import open_engine
from search.engines.elastic import transaction
from search.errors import IndexUnavailable, WriteFailed
from tests.conftest import ES_PASSWORD
from tests.faults.relay import relay_to
from tools.elasticsearch_node import free_port

pytestmark = pytest.mark.elasticsearch

ROWS = [{"编号": str(n), "名称": "铜鼎"} for n in range(20)]


@pytest.fixture
def relay(elasticsearch_node):
    with relay_to(elasticsearch_node) as server:
        yield server


@pytest.fixture
def relayed(relay, monkeypatch):
    monkeypatch.setenv("JINSHI_ES_TIMEOUT", "3")
    with closing(open_engine(f"{relay.url}/test-{secrets.token_hex(4)}")) as engine:
        yield engine


def indexes(engine):
    return sorted(engine.connection.client.indices.get(index=f"{engine.connection.alias}--*--*"))


@pytest.mark.parametrize(
    ("fault", "says"),
    [("down", "could not be reached"), ("slow", "did not answer in time"), ("429", "overloaded"), ("401", "PASSWORD")],
)
def test_a_fault_gives_a_503_or_a_clear_message_and_then_recovery(catalogue_of, relay, relayed, fault, says):
    catalogue = catalogue_of(ROWS, relayed)
    portal = create_app(catalogue).test_client()
    assert portal.get("/api/v1/search").json["total"] == 20
    relay.fault = lambda request: fault
    with pytest.raises(IndexUnavailable, match=says):
        catalogue.view()
    assert portal.get("/api/v1/search").json["error"]["code"] == "index_unavailable"
    for path in ["/healthz"] if fault == "slow" else ["/healthz", "/", "/search?q=鼎", "/objects/c/1"]:
        assert portal.get(path).status_code == 503
    relay.fault = lambda request: None
    assert portal.get("/healthz").status_code == 200
    assert portal.get("/api/v1/search?q=鼎").json["total"] == 20


def test_a_lost_shard_gives_a_503_and_never_a_partial_count(catalogue_of, new_engine, elasticsearch_node):
    engine = new_engine("elasticsearch", shards=2)
    portal = create_app(catalogue_of(ROWS, engine)).test_client()
    client, (index,) = engine.connection.client, indexes(engine)
    uuid = client.indices.get(index=index)[index]["settings"]["index"]["uuid"]
    client.indices.close(index=index)
    shard = elasticsearch_node.home / "data" / "indices" / uuid / "1"
    client.cluster.health(index=index, wait_for_status="green", wait_for_no_initializing_shards=True)
    shutil.rmtree(shard / "index")
    client.indices.open(index=index, wait_for_active_shards=0)
    client.cluster.health(index=index, wait_for_active_shards=1)
    assert 0 < client.search(index=index)["hits"]["total"]["value"] < 20

    assert portal.get("/api/v1/search").status_code == 503
    assert portal.get("/healthz").status_code == 503
    catalogue_of(ROWS, engine, force=True)
    assert portal.get("/api/v1/search").json["total"] == 20


def test_bulk_writes_are_tried_again_after_a_429(catalogue_of, relay, relayed):
    refusals = ["429"] * 5
    relay.fault = lambda request: refusals.pop() if refusals and "_bulk" in request.path else None
    assert len(list(catalogue_of(ROWS, relayed).view().walk())) == 20
    assert not refusals


def test_a_cluster_that_stays_overloaded_keeps_the_old_collection(catalogue_of, relay, relayed, monkeypatch):
    catalogue, before = catalogue_of(ROWS, relayed), indexes(relayed)
    monkeypatch.setattr(transaction, "_RETRIES", 1)
    relay.fault = lambda request: "429" if "_bulk" in request.path else None
    with pytest.raises(WriteFailed, match="overloaded or out of disk"):
        catalogue_of(ROWS[:15], relayed)
    assert len(list(catalogue.view().walk())) == 20
    assert indexes(relayed) == before


def test_each_rejected_document_is_reported_and_nothing_is_replaced(catalogue_of, new_engine):
    engine = new_engine("elasticsearch")
    catalogue, encode = catalogue_of(ROWS, engine), engine.encode
    engine.encode = lambda document: encode(document | ({"stray": 1} if document["position"] in (3, 7) else {}))
    with pytest.raises(WriteFailed, match=r"(?s)rejected 2 of.*c/3: .*strict.*c/7: .*stray"):
        catalogue_of(ROWS[:15], engine)
    assert len(list(catalogue.view().walk())) == 20


def test_a_view_outlives_the_build_it_began_on(catalogue_of, new_engine):
    engine = new_engine("elasticsearch")
    view = catalogue_of(ROWS, engine).view()
    catalogue_of([row | {"名称": "陶壶"} for row in ROWS], engine)
    assert view.get("c/1").title == "陶壶"
    assert len(indexes(engine)) == 1


def test_the_old_build_is_deleted_only_once_the_new_one_is_served(catalogue_of, relay, relayed):
    catalogue, served = catalogue_of(ROWS, relayed), []

    def watch(request):
        if request.command == "DELETE":
            served.append((catalogue.view().get("c/1").title, len(indexes(relayed))))

    relay.fault = watch
    catalogue_of([row | {"名称": "陶壶"} for row in ROWS], relayed)
    assert served == [("陶壶", 2)]


def test_a_second_node_in_the_address_serves_when_the_first_is_down(catalogue_of, new_engine):
    location = catalogue_of(ROWS, new_engine("elasticsearch")).engine.location
    with closing(Catalogue(open_engine(location.replace("//", f"//127.0.0.1:{free_port()},")))) as catalogue:
        assert [catalogue.view().get(f"c/{n}").identifier for n in range(4)] == ["0", "1", "2", "3"]


def test_the_ca_file_and_the_api_key_come_from_the_environment(elasticsearch_node, monkeypatch, tmp_path):
    authority, tls = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.setenv("JINSHI_ES_API_KEY", "a2V5")

    def trade_key_for_password(request):
        # This distribution cannot make API keys, so only the sending of one is shown.
        if request.headers["Authorization"] == "ApiKey a2V5":
            request.headers.replace_header("Authorization", basic_auth_to_header(("jinshi", ES_PASSWORD)))
            return None
        return "401"

    with relay_to(elasticsearch_node, tls) as relay:
        relay.fault = trade_key_for_password
        with closing(open_engine(f"{relay.url}/x")) as engine, pytest.raises(IndexUnavailable, match="JINSHI_ES_CA"):
            engine.snapshot()
        monkeypatch.setenv("JINSHI_ES_CA", str(tmp_path / "ca.pem"))
        with closing(open_engine(f"{relay.url}/x")) as engine:
            assert engine.snapshot() is None


def test_an_index_that_jinshi_did_not_make_is_left_alone(catalogue_of, new_engine):
    engine = new_engine("elasticsearch")
    engine.connection.client.indices.create(index=engine.connection.alias)
    with pytest.raises(IndexUnavailable, match="did not make"):
        catalogue_of(ROWS, engine)
