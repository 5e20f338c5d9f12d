"""The command line's commands, one subject to a module."""
