"""Exact tuples. An index must be in range."""

from typing import Any

def vector_push(vector: tuple[Any, ...], item: object, /) -> tuple[Any, ...]:
    """One more item at the end, in logarithmic time."""

def vector_set(vector: tuple[Any, ...], index: int, item: object, /) -> tuple[Any, ...]:
    """One item replaced, in logarithmic time."""

def vector_has(vector: tuple[Any, ...], item: object, /) -> bool:
    """Whether some item is the same term."""
