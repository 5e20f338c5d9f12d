"""Compresses text for the clients that accept it."""

import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache

from flask import Response, request
from werkzeug.http import parse_accept_header

SMALLEST = 600
LARGEST_FILE = 2 << 20

_GZIP = 31  # zlib's name for its largest window with a gzip header
_FAST, _BEST = 1, 9
_TEXT = ("json", "xml", "javascript")


def accepts_gzip() -> bool:
    return _accepts_gzip(request.environ.get("HTTP_ACCEPT_ENCODING", "")[:200])


@lru_cache(maxsize=64)
def _accepts_gzip(header: str) -> bool:
    return parse_accept_header(header).quality("gzip") > 0


def compress(response: Response) -> None:
    kind = response.mimetype or ""
    if not (kind.startswith("text/") or kind.endswith(_TEXT)) or "Content-Encoding" in response.headers:
        return
    if response.status_code in (204, 206, 304) or not accepts_gzip():
        return
    if response.direct_passthrough:
        if not SMALLEST <= (response.content_length or 0) <= LARGEST_FILE:
            return
        response.direct_passthrough = False
        response.set_data(_file(response.get_data()))
        response.headers.remove("Accept-Ranges")
    elif response.is_streamed:
        source = response.response
        response.response = _stream(response.iter_encoded())
        response.headers.remove("Content-Length")
        if hasattr(source, "close"):
            response.call_on_close(source.close)
    elif len(body := response.get_data()) >= SMALLEST:
        response.set_data(zlib.compress(body, _FAST, _GZIP))
    else:
        return
    response.headers["Content-Encoding"] = "gzip"
    if response.headers.get("ETag", "").startswith('"'):
        response.headers["ETag"] = "W/" + response.headers["ETag"]


@lru_cache(maxsize=32)
def _file(content: bytes) -> bytes:
    return zlib.compress(content, _BEST, _GZIP)


def _stream(chunks: Iterable[bytes]) -> Iterator[bytes]:
    packer = zlib.compressobj(_FAST, wbits=_GZIP)
    for chunk in chunks:
        if packed := packer.compress(chunk):
            yield packed
    yield packer.flush()
