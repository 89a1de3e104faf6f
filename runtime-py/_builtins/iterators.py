"""`iter` and `next`, and the iterators over sequences and calls.

An iterator lets go of its source when it is exhausted, and so stays exhausted.

The common built-in iterators have a field `advancer`: a function of the iterator that gives its next item, or
`MISSING`. Loops call it directly, which saves finding `__next__` and raising `StopIteration`.
"""

from typing import Any, final

from _builtins.arguments import to_state
from _core.iteration import get_iterator, next_or
from _core.protocols import length, same_or_equal
from _core.slots import call_slot, get_slot, type_name
from _primitives.macros import FIELD, LOAD, MISSING, NEW, SET_FIELD, STORE, VALUE_OF, builtin, mixin


def or_stop(item: Any) -> Any:
    if item is MISSING:
        raise StopIteration
    return item


def twin_of(iterator: Any) -> Any:
    """An iterator at the same place, which moves on its own."""
    twin = NEW(type(iterator))
    STORE(twin, LOAD(iterator))
    return twin


def advance(iterator: Any) -> Any:
    """The next item. The iterator's own `StopIteration` passes through."""
    advancer = FIELD(iterator, "advancer")
    if advancer is not MISSING and FIELD(iterator, "wraps") is MISSING:
        return or_stop(advancer(iterator))
    item = call_slot(iterator, "__next__")
    if item is MISSING:
        raise TypeError(f"'{type_name(iterator)}' object is not an iterator")
    return item


@builtin("next")
def next_(iterator: Any, default: Any = MISSING, /) -> Any:
    return advance(iterator) if default is MISSING else next_or(iterator, default)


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

    def __next__(self) -> Any:
        return or_stop(FIELD(self, "advancer")(self))


def _advance_forward(iterator: Any) -> Any:
    state = LOAD(iterator)
    items = () if FIELD(state, "source") is None else VALUE_OF(FIELD(state, "source"))
    if FIELD(state, "index") < len(items):
        SET_FIELD(iterator, "index", FIELD(state, "index") + 1)
        return items[FIELD(state, "index")]
    SET_FIELD(iterator, "source", None)
    return MISSING


def _advance_backward(iterator: Any) -> Any:
    state = LOAD(iterator)
    items = () if FIELD(state, "source") is None else VALUE_OF(FIELD(state, "source"))
    if 0 <= FIELD(state, "index") < len(items):
        SET_FIELD(iterator, "index", FIELD(state, "index") - 1)
        return items[FIELD(state, "index")]
    SET_FIELD(iterator, "source", None)
    return MISSING


def forward_iterator(cls: Any, source: Any) -> Any:
    return NEW(cls, source=source, index=0, advancer=_advance_forward)


def backward_iterator(source: Any) -> Any:
    return NEW(ListReverseIterator, source=source, index=len(VALUE_OF(source)) - 1, advancer=_advance_backward)


@mixin
class ItemIterator(Iterator):
    """Steps through a list or tuple by position, and so sees changes to it."""

    _source: Any
    _index: int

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
