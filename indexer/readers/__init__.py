"""Readers of catalogue files, in whatever format and state they were saved."""
