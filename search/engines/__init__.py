"""The two engines. Each only translates the query tree and writes documents."""

from pathlib import Path

from search.engines.contract import Engine


def open_engine(location: str | Path, *, shards: int = 1, replicas: int | None = None) -> Engine:
    """`http(s)://host:9200/NAME` is Elasticsearch, and anything else a folder. Nothing is touched until it is used."""
    # Imported late: the Elasticsearch client alone takes longer to load than a search takes.
    if str(location).lower().startswith(("http://", "https://")):
        from search.engines.elastic import ElasticEngine

        return ElasticEngine(str(location), shards=shards, replicas=replicas)
    from search.engines.embedded import EmbeddedEngine

    return EmbeddedEngine(Path(location))
