from __future__ import annotations

from typing import Any


class ArgoQcError(Exception):
    """The program could not read some input, or could not do its work. The text is the program's own.

    ``partial`` holds the result for the inputs that it could read, or None if there is none.
    """

    def __init__(self, message: str, partial: Any = None) -> None:
        super().__init__(message)
        self.partial = partial


class UsageError(ArgoQcError, ValueError):
    """An option does not exist, or has a wrong value."""


class ArgoQcWarning(UserWarning):
    """The program had to assume something, or left something out."""
