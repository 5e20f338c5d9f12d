"""Related works, each with its reasons."""

from search.related.model import Reason, Related
from search.related.ranking import related

__all__ = ["Reason", "Related", "related"]
