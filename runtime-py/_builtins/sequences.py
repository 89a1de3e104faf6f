"""What `list` and `tuple` share. A list's items are read again after each call of a program's code."""

from typing import Any

from _builtins.arguments import MAX_SIZE, is_index, to_subscript
from _builtins.generic_alias import GenericAlias
from _core.protocols import same_or_equal, to_index, to_repr
from _core.slots import type_name
from _primitives.displays import display_items
from _primitives.macros import IS_INSTANCE, MISSING, VALUE_OF, mixin, recursive
from _primitives.sequences import count_plain, first_candidate, first_difference, vector_repeat
from _primitives.vectors import vector_push


def find_item(sequence: Any, item: Any, start: int, stop: int) -> int:
    """The first position of an item, or -1."""
    while True:
        items = VALUE_OF(sequence)
        position = first_candidate(items, item, start, stop)
        if position < 0 or items[position] is item or same_or_equal(items[position], item):
            return position
        start = position + 1


def _to_bound(bound: Any) -> int:
    if not is_index(bound):
        raise TypeError("slice indices must be integers or have an __index__ method")
    number = to_index(bound)
    return number if number < MAX_SIZE else MAX_SIZE


def find_between(sequence: Any, item: Any, start: Any, stop: Any) -> int:
    """Likewise, between the bounds that a program gave to `index`."""
    low = _to_bound(start)
    high = _to_bound(stop)
    size = len(VALUE_OF(sequence))
    return find_item(sequence, item, max(low + size, 0) if low < 0 else low, max(high + size, 0) if high < 0 else high)


def to_position(key: Any, name: str) -> int:
    """A subscript that is no slice, as an integer. It may be negative."""
    if not is_index(key):
        raise TypeError(f"{name} indices must be integers or slices, not {type_name(key)}")
    return to_subscript(key, IndexError)


def repeated(sequence: Any, times: Any) -> tuple[Any, ...]:
    if not is_index(times):
        raise TypeError(f"can't multiply sequence by non-int of type '{type_name(times)}'")
    count = to_subscript(times, OverflowError)
    return vector_repeat(VALUE_OF(sequence), count)


@recursive
def listed(sequence: Any) -> str:
    """The `repr` of each item, with commas between."""
    text: str = display_items(VALUE_OF(sequence))
    if text is not MISSING:
        return text
    parts: tuple[str, ...] = ()
    while len(parts) < len(VALUE_OF(sequence)):
        parts = vector_push(parts, to_repr(VALUE_OF(sequence)[len(parts)]))
    return ", ".join(parts)


@recursive
def _difference(left: Any, right: Any) -> int:
    """The first position at which both have items, and unequal ones; or -1."""
    start = 0
    while True:
        ours = VALUE_OF(left)
        theirs = VALUE_OF(right)
        position = first_difference(ours, theirs, start)
        if position < 0:
            return -1
        if not same_or_equal(ours[position], theirs[position]):
            return position if position < len(VALUE_OF(left)) and position < len(VALUE_OF(right)) else -1
        start = position + 1


def are_equal(left: Any, right: Any) -> bool:
    return _difference(left, right) < 0 and len(VALUE_OF(left)) == len(VALUE_OF(right))


def _deciding_pair(left: Any, right: Any) -> tuple[Any, Any]:
    """Two values that compare as the sequences do: their first unequal items, or else their lengths."""
    position = _difference(left, right)
    if position < 0:
        return len(VALUE_OF(left)), len(VALUE_OF(right))
    return VALUE_OF(left)[position], VALUE_OF(right)[position]


@mixin
class Sequence:
    _value: tuple[Any, ...]

    @classmethod
    def __class_getitem__(cls, parameters: Any, /) -> Any:
        return GenericAlias(cls, parameters)

    def __len__(self) -> int:
        return len(self._value)

    def __contains__(self, item: Any, /) -> bool:
        return find_item(self, item, 0, MAX_SIZE) >= 0

    def __lt__(self, other: Any, /) -> Any:
        if not _are_alike(self, other):
            return NotImplemented
        ours, theirs = _deciding_pair(self, other)
        return ours < theirs

    def __le__(self, other: Any, /) -> Any:
        if not _are_alike(self, other):
            return NotImplemented
        ours, theirs = _deciding_pair(self, other)
        return ours <= theirs

    def __gt__(self, other: Any, /) -> Any:
        if not _are_alike(self, other):
            return NotImplemented
        ours, theirs = _deciding_pair(self, other)
        return ours > theirs

    def __ge__(self, other: Any, /) -> Any:
        if not _are_alike(self, other):
            return NotImplemented
        ours, theirs = _deciding_pair(self, other)
        return ours >= theirs

    def count(self, item: Any, /) -> int:
        total: int = count_plain(self._value, item)
        if total is not MISSING:
            return total
        total = 0
        position = find_item(self, item, 0, MAX_SIZE)
        while position >= 0:
            total += 1
            position = find_item(self, item, position + 1, MAX_SIZE)
        return total


def _are_alike(sequence: Any, other: Any) -> bool:
    return IS_INSTANCE(other, list if IS_INSTANCE(sequence, list) else tuple)
