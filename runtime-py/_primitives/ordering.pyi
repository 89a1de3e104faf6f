"""The order of plain values. Each gives `MISSING` unless it is total and needs no call of `__lt__`."""

from typing import Any

def sort_plain(keys: tuple[Any, ...], values: tuple[Any, ...], is_descending: bool, /) -> Any:
    """The values, in a stable order of their keys."""

def extreme_plain(values: tuple[Any, ...], is_greatest: bool, /) -> Any:
    """The first of the least values, or of the greatest; `MISSING` also if there is none."""
