"""The `range` type and its iterators."""

from typing import Any, final

from _builtins.arguments import MAX_SIZE, check_count, is_index, to_size
from _builtins.iterators import Iterator
from _builtins.slice import slice_bounds
from _core.protocols import hash_of, same_or_equal, to_index, to_repr
from _core.slots import type_name
from _primitives.macros import FIELD, LOAD, MISSING, NEW, RECORD, SET_FIELD, builtin, mixin
from _primitives.ordering import extreme_plain
from _primitives.sequences import progression


def range_size(numbers: Any) -> int:
    step = FIELD(numbers, "step")
    size = -((FIELD(numbers, "start") - FIELD(numbers, "stop")) // step)
    return size if size > 0 else 0


def range_items(numbers: Any) -> tuple[int, ...]:
    return progression(FIELD(numbers, "start"), FIELD(numbers, "step"), to_size(range_size(numbers)))


def _position(numbers: Any, number: int) -> int:
    """Where a plain integer is, or -1."""
    offset = number - FIELD(numbers, "start")
    step = FIELD(numbers, "step")
    return offset // step if offset % step == 0 and 0 <= offset // step < range_size(numbers) else -1


def _search(numbers: Any, value: Any) -> int:
    """Where any value is, or -1."""
    if type(value) is int or type(value) is bool:
        return _position(numbers, value)
    for number in numbers:
        if same_or_equal(number, value):
            return _position(numbers, number)
    return -1


def _essence(numbers: Any) -> tuple[Any, ...]:
    """What equal ranges have in common."""
    size = range_size(numbers)
    return size, FIELD(numbers, "start") if size > 0 else None, FIELD(numbers, "step") if size > 1 else None


def _advance(iterator: Any) -> Any:
    state = LOAD(iterator)
    if FIELD(state, "index") >= FIELD(state, "size"):
        return MISSING
    SET_FIELD(iterator, "index", FIELD(state, "index") + 1)
    return FIELD(state, "start") + FIELD(state, "index") * FIELD(state, "step")


def _iterator(start: int, step: int, size: int, extent: tuple[int, ...]) -> Any:
    """An iterator, whose class depends on whether all of `extent` fits a machine word."""
    is_short = extreme_plain(extent, False) >= -MAX_SIZE - 1 and extreme_plain(extent, True) <= MAX_SIZE
    cls = RangeIterator if is_short else LongRangeIterator
    return NEW(cls, start=start, step=step, size=size, index=0, advancer=_advance)


@final
@builtin("range")
class Range:
    start: int
    stop: int
    step: int

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        if kwargs:
            raise TypeError("range() takes no keyword arguments")
        if len(args) == 1:
            return RECORD(range, start=0, stop=to_index(args[0]), step=1)
        check_count("range", args, 1, 3)
        start = to_index(args[0])
        stop = to_index(args[1])
        step = to_index(args[2]) if len(args) == 3 else 1
        if step == 0:
            raise ValueError("range() arg 3 must not be zero")
        return RECORD(range, start=start, stop=stop, step=step)

    def __repr__(self) -> str:
        return (
            f"range({self.start}, {self.stop})" if self.step == 1 else f"range({self.start}, {self.stop}, {self.step})"
        )

    def __reduce__(self) -> Any:
        return range, (self.start, self.stop, self.step)

    def __bool__(self) -> bool:
        return range_size(self) > 0

    def __len__(self) -> int:
        return to_size(range_size(self))

    def __hash__(self) -> Any:
        return hash_of(_essence(self))

    def __eq__(self, other: Any, /) -> Any:
        return _essence(self) == _essence(other) if type(other) is range else NotImplemented

    def __ne__(self, other: Any, /) -> Any:
        return _essence(self) != _essence(other) if type(other) is range else NotImplemented

    def __contains__(self, value: Any, /) -> bool:
        return _search(self, value) >= 0

    def __getitem__(self, key: Any, /) -> Any:
        size = range_size(self)
        first = self.start
        stride = self.step
        if type(key) is slice:
            start, stop, step = slice_bounds(key, size)
            return RECORD(range, start=first + start * stride, stop=first + stop * stride, step=stride * step)
        if not is_index(key):
            raise TypeError(f"range indices must be integers or slices, not {type_name(key)}")
        index = to_index(key)
        if not -size <= index < size:
            raise IndexError("range object index out of range")
        return first + index % size * stride

    def __iter__(self) -> Any:
        start, stop, step = self.start, self.stop, self.step
        size = range_size(self)
        beyond = stop if size == 0 else stop + step - 1 if step > 0 else stop + step + 1
        return _iterator(start, step, size, (start, stop, step, size, beyond))

    def __reversed__(self) -> Any:
        start, stop, step = self.start, self.stop, self.step
        size = range_size(self)
        return _iterator(start + (size - 1) * step, -step, size, (start, stop, step, size, -step, start - step))

    def count(self, value: Any, /) -> int:
        if type(value) is int or type(value) is bool:
            return 1 if _position(self, value) >= 0 else 0
        total = 0
        for number in self:
            if same_or_equal(number, value):
                total += 1
        return total

    def index(self, value: Any, /) -> int:
        position = _search(self, value)
        if position >= 0:
            return position
        if type(value) is int or type(value) is bool:
            raise ValueError(f"{to_repr(value)} is not in range")
        raise ValueError("sequence.index(x): x not in sequence")


@mixin
class NumberIterator(Iterator):
    _start: int
    _step: int
    _size: int
    _index: int

    def __length_hint__(self) -> int:
        return self._size - self._index

    def __reduce__(self) -> Any:
        return iter, (range(self._start, self._start + self._size * self._step, self._step),), self._index


@final
@builtin("range_iterator")
class RangeIterator(NumberIterator):
    def __setstate__(self, state: Any, /) -> None:
        self._index = max(0, min(to_size(state), self._size))


@final
@builtin("longrange_iterator")
class LongRangeIterator(NumberIterator):
    def __setstate__(self, state: Any, /) -> None:
        self._index = max(0, min(to_index(state), self._size))
