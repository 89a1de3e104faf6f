"""Searching, slicing and building the content of lists and tuples."""

from typing import Any

_Items = tuple[Any, ...]
_Span = tuple[int, int, int, int]

def first_candidate(items: _Items, item: object, start: int, stop: int, /) -> int:
    """The first position whose item is equal to this one, or may be if `__eq__` says so; or -1."""

def first_difference(left: _Items, right: _Items, start: int, /) -> int:
    """The first position at which both have items that are unequal, or may be; or -1."""

def count_plain(items: _Items, item: object, /) -> Any:
    """How many items equal this one; `MISSING` if that takes a call of `__eq__`."""

def sum_plain(start: object, items: _Items, /) -> Any:
    """The sum from left to right; `MISSING` unless all are plain numbers."""

def all_integers(items: _Items, /) -> bool:
    """Whether each is a plain `int` or `bool`."""

def slice_span(parts: tuple[Any, Any, Any], length: int, /) -> _Span:
    """The start, stop, step and number of items of a slice whose parts are exact integers or `None`."""

def vector_select(items: _Items, span: _Span, /) -> _Items:
    """The items at the indices of a span."""

def vector_assign(items: _Items, span: _Span, values: _Items, /) -> _Items:
    """The items, with values in the place of those that a span picks."""

def vector_without(items: _Items, span: _Span, /) -> _Items:
    """The items that a span does not pick."""

def vector_splice(items: _Items, start: int, stop: int, values: _Items, /) -> _Items:
    """With `values` in place of `items[start:stop]`. Near the end it takes logarithmic time."""

def vector_reverse(items: _Items, /) -> _Items:
    """The items backwards."""

def vector_repeat(items: _Items, times: int, /) -> _Items:
    """As `items * times`."""

def vector_column(rows: _Items, column: int, /) -> _Items:
    """One item of each tuple."""

def vector_pairs(left: _Items, right: _Items, /) -> _Items:
    """Pairs of items at the same position."""

def progression(start: int, step: int, size: int, /) -> tuple[int, ...]:
    """So many integers from a start, a step apart."""
