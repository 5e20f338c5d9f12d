"""A search index and discovery portal for Chinese cultural relics.

What this module exports is the whole public Python API; the other packages may change in any release.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from jinshi.api import (
        BadQuestion,
        Index,
        IndexUnavailable,
        InputError,
        WriteFailed,
        create_app,
        index_files,
        open_index,
    )
    from jinshi.results import FacetValue, Indexed, Record, Results

__all__ = [
    "BadQuestion",
    "FacetValue",
    "Index",
    "IndexUnavailable",
    "Indexed",
    "InputError",
    "Record",
    "Results",
    "WriteFailed",
    "create_app",
    "index_files",
    "open_index",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command line imports only what its command needs.
    if name not in __all__:
        raise AttributeError(f"module 'jinshi' has no attribute {name!r}")
    from jinshi import api, results

    return getattr(results, name, None) or getattr(api, name)
