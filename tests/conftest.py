import json
import os
import secrets
from contextlib import ExitStack, closing

import pytest
from hypothesis import settings

from indexer.build import index_files
from indexer.writing import Options
from mappings.privacy import Policy
from search.catalogue import Catalogue
from search.engines import open_engine
from tests.parts import ROOT, SHARED, require
from tools.elasticsearch_node import missing_part, node

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

BOTH_ENGINES = ["embedded", pytest.param("elasticsearch", marks=pytest.mark.elasticsearch)]
ES_PASSWORD = secrets.token_hex(8)

# The real catalogues, by collection name. The French-headed workbook needs a mapping file, so it is left out.
REAL = {
    "shaanxi": "shaanxi",
    "taipei": "taipei",
    "bronze-sites": "bronze-sites",
    "oracle-bones": "oracle-bones/pieces.csv",
    "bronze-inscriptions": "bronze-inscriptions",
    "national-treasures": "national-treasures",
    "suzhou": "suzhou",
    "met": "met",
}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """`make test` runs two processes. One takes all that needs Elasticsearch, so each server and index is made once."""
    for item in items:
        item.add_marker(pytest.mark.xdist_group("es" if item.get_closest_marker("elasticsearch") else "rest"))


@pytest.fixture(scope="session", autouse=True)
def _no_settings_from_outside(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        for name in [name for name in os.environ if name.startswith("JINSHI_")]:
            patch.delenv(name)
        patch.setenv("JINSHI_ES_USER", "jinshi")
        patch.setenv("JINSHI_ES_PASSWORD", ES_PASSWORD)
        yield


@pytest.fixture(scope="session")
def shared():
    require((SHARED / "data").is_dir(), "the real catalogues are not in ../shared/data")
    return SHARED


@pytest.fixture(scope="session")
def elasticsearch_node():
    """One real server for the run, on a free loopback port, behind a password."""
    require(not missing_part(), f"no Elasticsearch: {missing_part()}")
    with node(password=ES_PASSWORD, brief=True) as running:
        running.wait()
        yield running


@pytest.fixture(scope="session", params=BOTH_ENGINES)
def engine_name(request):
    return request.param


@pytest.fixture(scope="session")
def new_location(request, tmp_path_factory):
    """`new_location("embedded")` is a place for an index, as `--index` takes it."""

    def make(engine_name):
        if engine_name == "embedded":
            return str(tmp_path_factory.mktemp("index") / "jinshi-index")
        return f"{request.getfixturevalue('elasticsearch_node').url}/test-{secrets.token_hex(4)}"

    return make


@pytest.fixture(scope="session")
def new_engine(new_location):
    """`new_engine("elasticsearch")` is an engine with no index yet, closed when the run ends."""
    with ExitStack() as stack:
        yield lambda name, **layout: stack.enter_context(closing(open_engine(new_location(name), **layout)))


@pytest.fixture
def engine(engine_name, new_engine):
    """An engine with no index yet; the test runs once on each kind."""
    return new_engine(engine_name)


@pytest.fixture
def embedded(new_engine):
    return new_engine("embedded")


@pytest.fixture(scope="session")
def catalogue_of(new_engine, tmp_path_factory):
    """Indexes dicts, flat (`{"名称": "鼎"}`) or nested, as the collection `c`, and gives a Catalogue.

    `engine` defaults to a new embedded one. `policy`, `infer` and `private_collections` stand for the settings, and
    other keywords go to `index_files`.
    """

    def make(rows, engine=None, *, collection="c", policy=None, infer=True, private_collections=(), **reading):
        engine, policy = engine or new_engine("embedded"), policy or Policy()
        file = tmp_path_factory.mktemp("rows") / "rows.jsonl"
        file.write_text("".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows), encoding="utf-8")
        index_files(engine, [file], collection=collection, options=Options(infer, policy), **reading)
        return Catalogue(engine, policy=policy, private_collections=private_collections)

    return make


@pytest.fixture(scope="session")
def indexed(new_engine):
    """`indexed("embedded", name=path, ...)` is a Catalogue of those files, built once a run. Do not write to it."""
    built = {}

    def make(engine_name, **paths):
        key = (engine_name, *paths.items())
        if key not in built:
            engine = new_engine(engine_name)
            for name, path in paths.items():
                index_files(engine, [path], collection=name, sample=name == "sample", options=Options(processes=2))
            built[key] = Catalogue(engine)
        return built[key]

    return make


@pytest.fixture(scope="session")
def sample(indexed):
    """The bundled sample, on the embedded engine."""
    return indexed("embedded", sample=ROOT / "jinshi" / "sample")


@pytest.fixture(scope="session")
def cases(indexed, engine_name):
    """The records that `queries.tsv` asks about, on each engine."""
    return indexed(engine_name, records=ROOT / "tests" / "cases" / "records.csv")


@pytest.fixture(scope="session")
def real_on(indexed, shared):
    """`real_on("embedded")` is the catalogues of REAL. It takes about a minute for each engine, once a run."""
    return lambda engine_name: indexed(engine_name, **{name: shared / "data" / path for name, path in REAL.items()})


@pytest.fixture(scope="session")
def real(real_on, engine_name):
    """The catalogues of REAL, on each engine."""
    return real_on(engine_name)
