"""Where a request came from and what address it asked for, as seen through any reverse proxy."""

import re
from collections.abc import Iterable
from functools import lru_cache
from ipaddress import IPv6Address, IPv6Network, ip_address
from urllib.parse import urlsplit
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import request
from werkzeug.middleware.proxy_fix import ProxyFix

from portal.settings import PREFIX, PortalSettings

LOOPBACK = "loopback"

_WITH_PORT = re.compile(r"\[(.+)\](?::\d+)?|([\d.]+):\d+")


def behind_proxy(app: WSGIApplication, settings: PortalSettings) -> WSGIApplication:
    """Forwarded headers count only where `proxies` declares a proxy, and `base_url` overrules them."""
    if not (settings.proxies or settings.base_url):
        return app
    public, prefix = urlsplit(settings.base_url), settings.prefix

    def addressed(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        original = environ.get("werkzeug.proxy_fix.orig", environ)
        if settings.base_url:
            environ["wsgi.url_scheme"], environ["HTTP_HOST"] = public.scheme, public.netloc
        if environ["wsgi.url_scheme"] not in ("http", "https"):
            environ["wsgi.url_scheme"] = original["wsgi.url_scheme"]
        mounted, root = original.get("SCRIPT_NAME") or "", environ.get("SCRIPT_NAME") or ""
        root = prefix if settings.base_url else root.rstrip("/") if PREFIX.fullmatch(root) else mounted
        # A proxy may pass the prefix on or take it off.
        path = environ.get("PATH_INFO", "")
        if root and not mounted and f"{path}/".startswith(f"{root}/"):
            environ["PATH_INFO"] = path[len(root) :] or "/"
        environ["SCRIPT_NAME"] = root
        return app(environ, start_response)

    if not settings.proxies:
        return addressed
    return ProxyFix(addressed, x_for=settings.proxies, x_proto=1, x_host=1, x_prefix=1)


def client_address() -> str:
    """One name for one client: an IPv4 address, an IPv6 network of 64 bits, or `LOOPBACK`."""
    return _client(request.remote_addr or "")


@lru_cache(maxsize=4096)
def _client(text: str) -> str:
    if with_port := _WITH_PORT.fullmatch(text):
        text = with_port[1] or with_port[2]
    try:
        address = ip_address(text)
    except ValueError:
        return LOOPBACK if text in ("", "localhost") else "unknown"  # a Unix socket has no address
    if isinstance(address, IPv6Address) and address.ipv4_mapped:
        address = address.ipv4_mapped
    if address.is_loopback:
        return LOOPBACK
    return str(address if address.version == 4 else IPv6Network((int(address), 64), strict=False))
