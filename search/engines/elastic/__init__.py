"""Elasticsearch, through the official client. It needs no plug-in, script or analyzer beyond `whitespace`."""

from search.engines.elastic.engine import ElasticEngine

__all__ = ["ElasticEngine"]
