"""`iter` and `next`, and the iterators over sequences and calls.

An iterator lets go of its source when it is exhausted, and so stays exhausted.
"""

from typing import Any, final

from _builtins.arguments import to_state
from _core.iteration import get_iterator
from _core.protocols import length, same_or_equal
from _core.slots import call_slot, get_slot, type_name
from _primitives.macros import MISSING, NEW, VALUE_OF, builtin, mixin


def advance(iterator: Any) -> Any:
    """The next item. The iterator's own `StopIteration` passes through."""
    item = call_slot(iterator, "__next__")
    if item is MISSING:
        raise TypeError(f"'{type_name(iterator)}' object is not an iterator")
    return item


@builtin("next")
def next_(iterator: Any, default: Any = MISSING, /) -> Any:
    try:
        return advance(iterator)
    except StopIteration:
        if default is MISSING:
            raise
        return default


@builtin("iter")
def iter_(source: Any, sentinel: Any = MISSING, /) -> Any:
    if sentinel is MISSING:
        return get_iterator(source)
    if not callable(source):
        raise TypeError("iter(v, w): v must be callable")
    return NEW(CallableIterator, function=source, sentinel=sentinel)


@mixin
class Iterator:
    def __iter__(self) -> Any:
        return self


@mixin
class ItemIterator(Iterator):
    """Steps through a list or tuple by position, and so sees changes to it."""

    _source: Any
    _index: int

    def __next__(self) -> Any:
        source = self._source
        if source is not None:
            items = VALUE_OF(source)
            index = self._index
            if index < len(items):
                self._index = index + 1
                return items[index]
            self._source = None
        raise StopIteration

    def __length_hint__(self) -> int:
        return 0 if self._source is None else max(len(VALUE_OF(self._source)) - self._index, 0)

    def __setstate__(self, state: Any, /) -> None:
        index = to_state(state)
        if self._source is not None:
            self._index = max(0, min(index, len(VALUE_OF(self._source))))


@final
@builtin("list_iterator")
class ListIterator(ItemIterator):
    def __reduce__(self) -> Any:
        return (iter, ([],)) if self._source is None else (iter, (self._source,), self._index)


@final
@builtin("tuple_iterator")
class TupleIterator(ItemIterator):
    def __reduce__(self) -> Any:
        return (iter, ((),)) if self._source is None else (iter, (self._source,), self._index)


@final
@builtin("list_reverseiterator")
class ListReverseIterator(Iterator):
    _source: Any
    _index: int

    def __next__(self) -> Any:
        source = self._source
        if source is not None:
            items = VALUE_OF(source)
            index = self._index
            if 0 <= index < len(items):
                self._index = index - 1
                return items[index]
            self._source = None
        raise StopIteration

    def __length_hint__(self) -> int:
        return 0 if self._source is None or self._index >= len(VALUE_OF(self._source)) else self._index + 1

    def __reduce__(self) -> Any:
        return (iter, ([],)) if self._source is None else (reversed, (self._source,), self._index)

    def __setstate__(self, state: Any, /) -> None:
        index = to_state(state)
        if self._source is not None:
            self._index = max(-1, min(index, len(VALUE_OF(self._source)) - 1))


@final
@builtin("iterator")
class SequenceIterator(Iterator):
    """Steps through an object that has only `__getitem__`."""

    _source: Any
    _index: int

    def __next__(self) -> Any:
        source = self._source
        if source is not None:
            try:
                item = source[self._index]
            except (IndexError, StopIteration):
                self._source = None
            else:
                self._index += 1
                return item
        raise StopIteration

    def __length_hint__(self) -> Any:
        source = self._source
        if source is None:
            return 0
        return NotImplemented if get_slot(source, "__len__") is MISSING else max(length(source) - self._index, 0)

    def __reduce__(self) -> Any:
        return (iter, ((),)) if self._source is None else (iter, (self._source,), self._index)

    def __setstate__(self, state: Any, /) -> None:
        self._index = max(0, to_state(state))


@final
@builtin("callable_iterator")
class CallableIterator(Iterator):
    _function: Any
    _sentinel: Any

    def __next__(self) -> Any:
        function = self._function
        if function is not None:
            try:
                item = function()
            except StopIteration:
                item = MISSING
            if item is not MISSING and self._function is not None and not same_or_equal(self._sentinel, item):
                return item
            self._function = None
            self._sentinel = None
        raise StopIteration

    def __reduce__(self) -> Any:
        return (iter, ((),)) if self._function is None else (iter, (self._function, self._sentinel))
