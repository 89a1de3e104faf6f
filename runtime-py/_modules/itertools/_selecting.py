"""Iterators that pass on some of the items of another."""

from typing import Any

from _core.iteration import get_iterator, next_or
from _core.protocols import to_index
from _primitives.macros import MISSING, NEW

_LARGEST = 0x7FFF_FFFF_FFFF_FFFF


class compress:
    _data: Any
    _selectors: Any

    def __new__(cls, data: Any, selectors: Any) -> Any:
        return NEW(cls, data=get_iterator(data), selectors=get_iterator(selectors))

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        while True:
            item = next(self._data)
            if next(self._selectors):
                return item


class dropwhile:
    _predicate: Any
    _source: Any
    _is_dropping: bool

    def __new__(cls, predicate: Any, iterable: Any, /) -> Any:
        return NEW(cls, predicate=predicate, source=get_iterator(iterable), is_dropping=True)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        while True:
            item = next(self._source)
            if not self._is_dropping:
                return item
            if not self._predicate(item):
                self._is_dropping = False
                return item


class takewhile:
    _predicate: Any
    _source: Any

    def __new__(cls, predicate: Any, iterable: Any, /) -> Any:
        return NEW(cls, predicate=predicate, source=get_iterator(iterable))

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        source = self._source
        if source is not None:
            item = next(source)
            if self._predicate(item):
                return item
            self._source = None
        raise StopIteration


class filterfalse:
    _predicate: Any
    _source: Any

    def __new__(cls, function: Any, iterable: Any, /) -> Any:
        return NEW(cls, predicate=function, source=get_iterator(iterable))

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        predicate = self._predicate
        while True:
            item = next(self._source)
            if not (item if predicate is None else predicate(item)):
                return item


def _bound(value: Any, default: Any, least: int, message: str) -> Any:
    if value is None:
        return default
    try:
        number = to_index(value)
    except TypeError:
        number = -1
    if number < least or number > _LARGEST:
        raise ValueError(message)
    return number


class islice:
    _source: Any
    # How many items to drop before the next result, and how many more may be read in all.
    _skip: int
    _left: int | None
    _step: int

    def __new__(cls, iterable: Any, first: Any, second: Any = MISSING, step: Any = None, /) -> Any:
        allowed = "must be None or an integer: 0 <= x <= sys.maxsize."
        stop = first if second is MISSING else second
        subject = "Indices" if isinstance(stop, int) and -_LARGEST <= stop < -1 else "Stop argument"
        stop = _bound(stop, None, 0, f"{subject} for islice() {allowed}")
        start = _bound(None if second is MISSING else first, 0, 0, f"Indices for islice() {allowed}")
        step = _bound(step, 1, 1, "Step for islice() must be a positive integer or None.")
        left = None if stop is None else max(start, stop)
        return NEW(cls, source=get_iterator(iterable), skip=start, left=left, step=step)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        source = self._source
        try:
            while source is not None and self._left != 0:
                item = next_or(source, MISSING)
                if item is MISSING:
                    break
                left = self._left
                if left is not None:
                    self._left = max(left - 1, 0)
                skip = self._skip
                if skip == 0:
                    self._skip = self._step - 1
                    return item
                self._skip = skip - 1
        except BaseException:
            self._source = None
            raise
        self._source = None
        raise StopIteration
