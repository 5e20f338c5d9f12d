"""A search index and discovery portal for Chinese cultural relics."""
