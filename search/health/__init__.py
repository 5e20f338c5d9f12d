"""Catalogue health, for staff: what is not filled, not understood, not found, or entered twice."""

from search.health.counts import FAULTS, Counts, Summary, counts_of, summaries
from search.health.survey import Survey, survey

__all__ = ["FAULTS", "Counts", "Summary", "Survey", "counts_of", "summaries", "survey"]
