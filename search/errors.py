"""What can go wrong between a question and its answer. Each message is for the user."""


class BadQuestion(ValueError):
    """A question that cannot be asked. `code` is the API's error code."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class IndexUnavailable(Exception):
    """The index is missing, unreachable, of another version, or answered only in part."""


class WriteFailed(Exception):
    """A change was not made, and the index is as it was."""
