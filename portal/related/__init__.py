"""The pages of related works."""
