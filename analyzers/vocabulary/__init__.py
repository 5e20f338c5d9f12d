"""The thesaurus: its trees, the terms of a catalogued value, and the terms that a title implies."""

from analyzers.vocabulary.free_text import facet_value
from analyzers.vocabulary.inference import admits, infer_terms, settle_category, techniques_in_medium, tells_content
from analyzers.vocabulary.statements import scripts_stated
from analyzers.vocabulary.thesaurus import FACETS, deepest, nodes
from analyzers.vocabulary.values import classify, known_terms

__all__ = [
    "FACETS",
    "admits",
    "classify",
    "deepest",
    "facet_value",
    "infer_terms",
    "known_terms",
    "nodes",
    "scripts_stated",
    "settle_category",
    "techniques_in_medium",
    "tells_content",
]
