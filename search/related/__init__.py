"""Related works, each with its reasons."""
