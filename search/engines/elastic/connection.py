"""Reaches a cluster, and says in plain words why it could not."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import elasticsearch
import msgspec
from elasticsearch.serializer import JsonSerializer

from search.errors import IndexUnavailable

_URL = re.compile(r"(https?)://([^/?#@]+)((?:/[^/?#@]+)*)/([a-z0-9][a-z0-9_.-]{0,99})/?", re.ASCII)


@dataclass(frozen=True)
class Connection:
    location: str
    alias: str
    client: elasticsearch.Elasticsearch


class _Json(JsonSerializer):
    """Decoding thousands of buckets with `json` costs as much as finding them."""

    def json_loads(self, data: bytes) -> Any:
        return msgspec.json.decode(data)


def connect(url: str) -> Connection:
    """`https://a:9200,b:9200/NAME` names two nodes, so that either may be down."""
    if "@" in url:
        raise IndexUnavailable(
            "The index's address holds a password. Put it in JINSHI_ES_USER and JINSHI_ES_PASSWORD instead."
        )
    parts = _URL.fullmatch(url)
    if not parts or "--" in parts[4]:
        raise IndexUnavailable(
            f"{url} is not an Elasticsearch index. Write http(s)://host:9200/NAME, where NAME has lower-case letters, "
            "digits, dots, underscores and single hyphens."
        )
    scheme, hosts, prefix, alias = parts.groups()
    port = 443 if scheme == "https" else 80
    nodes = [f"{scheme}://{h if re.search(r':[0-9]+$', h) else f'{h}:{port}'}{prefix}" for h in hosts.split(",")]
    try:
        client = elasticsearch.Elasticsearch(
            nodes, serializer=_Json(), max_retries=len(nodes), connections_per_node=32, **_options(scheme)
        )
    except (ValueError, OSError, elasticsearch.TransportError) as error:
        raise IndexUnavailable(f"Elasticsearch at {url} cannot be used as it is set up: {error}") from error
    return Connection(url, alias, client)


def _options(scheme: str) -> dict[str, Any]:
    timeout = os.environ.get("JINSHI_ES_TIMEOUT") or "10"
    if not re.fullmatch(r"\d+(\.\d+)?", timeout) or not float(timeout):
        raise ValueError(f"JINSHI_ES_TIMEOUT is {timeout!r}, not a number of seconds")
    options: dict[str, Any] = {"request_timeout": float(timeout)}
    if key := os.environ.get("JINSHI_ES_API_KEY"):
        options["api_key"] = key
    elif password := os.environ.get("JINSHI_ES_PASSWORD"):
        options["basic_auth"] = os.environ.get("JINSHI_ES_USER") or "elastic", password
    if scheme == "https" and (authority := os.environ.get("JINSHI_ES_CA")):
        if not Path(authority).is_file():
            raise ValueError(f"JINSHI_ES_CA names {authority}, which is not a file")
        options["ca_certs"] = authority
    return options


@contextmanager
def explained(location: str, as_error: type[Exception] = IndexUnavailable) -> Iterator[None]:
    try:
        yield
    except (elasticsearch.ApiError, elasticsearch.TransportError) as error:
        raise as_error(f"Elasticsearch at {location} {_what_happened(error)}") from error


def _what_happened(error: Exception) -> str:
    match error:
        case elasticsearch.AuthenticationException():
            return "refused the credentials (401). Set JINSHI_ES_USER and JINSHI_ES_PASSWORD, or JINSHI_ES_API_KEY."
        case elasticsearch.ApiError(status_code=429):
            return f"is overloaded or out of disk (429). Try again later. ({error})"
        case elasticsearch.ApiError():
            return f"refused the request: {error}"
        case elasticsearch.ConnectionTimeout():
            return "did not answer in time. JINSHI_ES_TIMEOUT sets the seconds that a search waits."
        case elasticsearch.SSLError():
            return f"could not be trusted. Name its CA file in JINSHI_ES_CA. ({error})"
    return f"could not be reached. Check that it is running, and its address. ({error})"
