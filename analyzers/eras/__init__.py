"""Dates as cataloguers write them, read into years and one tree of eras."""

from analyzers.eras.dating import Dating, read_date, read_dates
from analyzers.eras.titles import era_in_title, state_in_title
from analyzers.eras.tree import era_nodes

__all__ = ["Dating", "era_in_title", "era_nodes", "read_date", "read_dates", "state_in_title"]
