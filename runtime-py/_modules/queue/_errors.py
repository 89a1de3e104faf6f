"""How an operation on a queue fails."""

from typing import Any

from _modules.time._passage import to_seconds

__written_in_python__ = True


class Empty(Exception):
    __module__ = "_queue"


class Full(Exception):
    pass


def patience(block: Any, timeout: Any) -> float | None:
    """How long an operation may wait."""
    if not block:
        return 0
    if timeout is None:
        return None
    seconds = to_seconds(timeout)
    if seconds < 0:
        raise ValueError("'timeout' must be a non-negative number")
    return seconds
