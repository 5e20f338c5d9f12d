"""Three real nodes behind two portal processes: `make test-cluster`."""

import json
import signal
import time
from contextlib import ExitStack, closing

import pytest

from benchmarks.performance.mix import ASKS
from benchmarks.performance.timing import JINSHI, server
from indexer.rebuild import reindex
from portal.app import create_app
from search.engines import open_engine
from tests.parts import require
from tools.elasticsearch_node import free_port, missing_part, node

pytestmark = pytest.mark.cluster


@pytest.fixture
def nodes():
    require(not missing_part(), f"no Elasticsearch: {missing_part()}")
    ports = {name: free_port() for name in "abc"}
    together = {
        "discovery.type": "multi-node",
        "discovery.seed_hosts": ",".join(f"127.0.0.1:{port}" for port in ports.values()),
        "cluster.initial_master_nodes": ",".join(ports),
    }
    with ExitStack() as stack:
        started = {
            name: stack.enter_context(
                node(heap="768m", brief=True, settings=together | {"node.name": name, "transport.port": str(port)})
            )
            for name, port in ports.items()
        }
        for each in started.values():
            each.wait()
        yield started


def counts(body):
    return body["total"], body["facets"], [item["id"] for item in body["items"]]


def test_counts_equal_the_embedded_engines_and_searches_go_on_when_the_master_is_killed(
    nodes, indexed, shared, tmp_path
):
    embedded = indexed("embedded", **{name: shared / "data" / name for name in ("taipei", "bronze-sites")})
    paths = [ask.path + "&sort=number" for ask in ASKS]
    expected = [counts(create_app(embedded).test_client().get(path).json) for path in paths]
    assert sum(total > 0 for total, _, _ in expected) > 20

    location = f"http://{','.join(f'127.0.0.1:{each.port}' for each in nodes.values())}/relics"
    with closing(open_engine(location, shards=3, replicas=1)) as engine:
        client = engine.connection.client.options(request_timeout=120)
        client.cluster.health(wait_for_nodes=3, timeout="100s")
        reindex(embedded.engine, engine)
        health = client.cluster.health(wait_for_status="green", timeout="100s")
        assert (health["active_primary_shards"], health["active_shards"]) == (7, 14)
        master = client.cat.master(format="json")[0]["node"]

    (settings := tmp_path / "jinshi.toml").write_text("[index]\ncache = 0\n")
    command = [*JINSHI, "serve", "--index", location, "--settings", str(settings)]
    with server(command, "/healthz") as one, server(command, "/healthz") as other:

        def answers():
            return [counts(json.loads((one, other)[n % 2].get(path))) for n, path in enumerate(paths)]

        assert answers() == expected
        nodes[master].signal(signal.SIGKILL)
        for _ in range(3):
            assert answers() == expected
            time.sleep(2)
