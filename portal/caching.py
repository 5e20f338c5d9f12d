"""Answers the public again without working again: by 304, or from the answers that were kept."""

import hashlib
import time
from collections.abc import Hashable
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import NamedTuple

from flask import Response, g, request

from portal.compression import accepts_gzip
from portal.context import current_catalogue, current_settings, is_asset, public_view
from portal.headers import is_private
from portal.language import current_language
from portal.staff.sessions import can_sign_in
from search.errors import IndexUnavailable

LARGEST_KEPT = 200_000

# These change with the clock, or must answer when the index does not.
_NEVER = frozenset({"/healthz", "/oai", "/robots.txt", "/api/v1/openapi.json"})


class _Asked(NamedTuple):
    generation: str
    tag: str
    key: Hashable


def recall() -> Response | None:
    if request.method not in ("GET", "HEAD") or request.endpoint is None or request.path in _NEVER:
        return None
    if is_asset() or is_private():
        return None
    try:
        generation = public_view().generation
    except IndexUnavailable:
        return None
    wordless = request.blueprint == "api" and request.endpoint != "api.related"
    appearance = None if wordless else (current_language(), can_sign_in(), time.gmtime()[:3])  # citations are dated
    address = (request.scheme, request.host, request.script_root, request.path, request.query_string)
    depends_on = (_release(), current_settings(), generation, appearance, address)
    tag = f'W/"{hashlib.blake2s(ascii(depends_on).encode(), digest_size=12).hexdigest()}"'

    if tag in request.environ.get("HTTP_IF_NONE_MATCH", ""):
        return _not_modified(tag)
    key = (generation, "response", tag, accepts_gzip())
    if kept := current_catalogue().results.get(key):
        return Response(kept[0], headers=kept[1])
    g.asked = _Asked(generation, tag, key)
    return None


def keep(response: Response) -> None:
    """Tags and keeps a finished answer, unless its route has said how it may be kept."""
    asked: _Asked | None = g.get("asked")
    if asked is None or response.status_code != 200 or response.is_streamed:
        return
    headers = response.headers
    if headers.get("Cache-Control") != "no-cache" or "ETag" in headers or public_view().generation != asked.generation:
        return
    headers["ETag"] = asked.tag
    if "Set-Cookie" not in headers and len(body := response.get_data()) <= LARGEST_KEPT:
        current_catalogue().results.put(asked.key, (body, list(headers)))


def _not_modified(tag: str) -> Response:
    response = Response(status=304, headers={"ETag": tag})
    del response.headers["Content-Type"]
    return response


@cache
def _release() -> str:
    """The version, and the portal's own files, which a museum or a developer may have changed."""
    try:
        digest = hashlib.blake2s(version("jinshi").encode())
    except PackageNotFoundError:
        digest = hashlib.blake2s()
    for path in sorted(Path(__file__).parent.rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.read_bytes())
    return digest.hexdigest()
