"""A question in, an answer out: the query tree, facets, highlights and related works."""
