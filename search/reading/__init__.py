"""Reads what a user typed: what it matches, how the matches rank, and what to highlight in them."""

from search.reading.compose import compose, quoted
from search.reading.model import Meaning, Part, Reading
from search.reading.reader import read_query

__all__ = ["Meaning", "Part", "Reading", "compose", "quoted", "read_query"]
