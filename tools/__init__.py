"""Scripts that build the project's tables and run its test servers."""
