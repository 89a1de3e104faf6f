"""Repairing a binary heap in one step. Each gives `MISSING` if that takes a call of `__lt__`."""

from typing import Any

def heap_risen(items: tuple[Any, ...], at: int, /) -> Any:
    """With the item at a position moved up to where it belongs."""

def heap_settled(items: tuple[Any, ...], root: int, /) -> Any:
    """With the item at a position moved down to where it belongs."""
