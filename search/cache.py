"""A bounded store of recent results."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any, TypeVar, cast

T = TypeVar("T")

_ABSENT = object()


class Cache:
    """Drops the least recently used entry. Of size 0, it keeps nothing."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._entries: OrderedDict[Hashable, Any] = OrderedDict()
        self._lock = Lock()

    def get(self, key: Hashable, default: Any = None) -> Any:
        with self._lock:
            found = self._entries.get(key, _ABSENT) if self.size else _ABSENT
            if found is _ABSENT:
                return default
            self._entries.move_to_end(key)
            return found

    def put(self, key: Hashable, value: Any) -> None:
        if self.size:
            with self._lock:
                self._entries[key] = value
                if len(self._entries) > self.size:
                    self._entries.popitem(last=False)

    def fetch(self, key: Hashable, compute: Callable[[], T]) -> T:
        found = self.get(key, _ABSENT)
        if found is _ABSENT:
            found = compute()
            self.put(key, found)
        return cast(T, found)
