"""Calls of what a program handed over. It may be a built-in, so a thread can be switched out before it."""

from typing import Any

__preemptible__ = True


def invoke(function: Any, arguments: Any, keywords: Any) -> Any:
    """`keywords` may be `None`."""
    return function(*arguments) if keywords is None else function(*arguments, **keywords)
