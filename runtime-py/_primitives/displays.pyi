"""The `repr` of many plain values at once, with commas between. Each gives `MISSING` if any needs a `__repr__`."""

from typing import Any

def display_items(items: tuple[Any, ...], /) -> Any:
    """Each item."""

def display_pairs(pairs: tuple[Any, ...], /) -> Any:
    """Each as `key: value`."""
