"""Related works, on the object page and on a page of their own."""

from portal.related.routes import blueprint

__all__ = ["blueprint"]
