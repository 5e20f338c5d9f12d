"""Limits how fast one address may ask."""

import math
import time
from collections import OrderedDict
from collections.abc import Callable
from threading import Lock

from flask import Flask, Response, request

from portal.context import is_asset
from portal.errors import refusal
from portal.proxy import LOOPBACK, client_address
from portal.settings import PortalSettings

MOST_ADDRESSES = 50_000


class Allowance:
    """A token bucket for each address: a minute's requests may come at once, and come back evenly."""

    def __init__(self, per_minute: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._most = per_minute
        self._clock = clock
        self._buckets: OrderedDict[str, tuple[float, float]] = OrderedDict()
        self._lock = Lock()

    def take(self, address: str) -> int:
        """0 when the request may go on, else the seconds to wait."""
        with self._lock:
            now = self._clock()
            left, then = self._buckets.pop(address, (self._most, now))
            left = min(self._most, left + (now - then) * self._most / 60)
            self._buckets[address] = (left - 1 if left >= 1 else left, now)
            if len(self._buckets) > MOST_ADDRESSES:
                self._buckets.popitem(last=False)
        return 0 if left >= 1 else math.ceil((1 - left) * 60 / self._most)


def install(app: Flask, settings: PortalSettings) -> None:
    if not settings.rate_limit:
        return
    allowance = Allowance(settings.rate_limit)

    @app.before_request
    def limit() -> Response | None:
        address = client_address()
        if (address == LOOPBACK and not settings.rate_limit_loopback) or is_asset() or request.path == "/healthz":
            return None
        wait = allowance.take(address)
        if not wait:
            return None
        message = f"More than {settings.rate_limit} requests a minute came from this address. Try again in {wait} s."
        response = refusal(429, "too_many_requests", message)
        response.headers["Retry-After"] = str(wait)
        return response
