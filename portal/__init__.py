"""The Flask portal: URL state in, pages and API out."""
