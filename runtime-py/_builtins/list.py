"""The `list` type."""

from typing import Any

from _builtins.arguments import MAX_SIZE, check_count, refuse_keywords, to_size
from _builtins.collecting import collect_or_refuse, sized_iterator, snapshot
from _builtins.iterators import ListIterator, backward_iterator, forward_iterator
from _builtins.sequences import Sequence, are_equal, find_between, find_item, listed, repeated, to_position
from _builtins.slice import slice_parts
from _builtins.sorting import sort_list
from _core.iteration import next_or
from _core.protocols import enter_repr, leave_repr, to_repr
from _core.slots import type_name
from _primitives.displays import display_items
from _primitives.macros import IS_INSTANCE, MISSING, NEW, SET_VALUE, VALUE_OF, builtin
from _primitives.sequences import (
    slice_span,
    vector_assign,
    vector_reverse,
    vector_select,
    vector_splice,
    vector_without,
)
from _primitives.vectors import vector_push, vector_set


def list_get(owner: Any, key: Any) -> Any:
    items = VALUE_OF(owner)
    if type(key) is int and -len(items) <= key < len(items):
        return items[key]
    if type(key) is slice:
        parts = slice_parts(key)
        items = VALUE_OF(owner)
        return NEW(list, value=vector_select(items, slice_span(parts, len(items))))
    position = _existing(owner, key, "list index out of range")
    return VALUE_OF(owner)[position]


def list_set(owner: Any, key: Any, value: Any) -> None:
    if type(key) is slice:
        _assign_slice(owner, key, value)
    else:
        position = _existing(owner, key, "list assignment index out of range")
        SET_VALUE(owner, vector_set(VALUE_OF(owner), position, value))


def list_extend(owner: Any, iterable: Any) -> None:
    items = VALUE_OF(owner) if iterable is owner else snapshot(iterable)
    if items is not MISSING:
        SET_VALUE(owner, vector_splice(VALUE_OF(owner), MAX_SIZE, MAX_SIZE, items))
        return
    iterator = sized_iterator(iterable)
    while (item := next_or(iterator, MISSING)) is not MISSING:
        SET_VALUE(owner, vector_push(VALUE_OF(owner), item))


def _existing(owner: Any, key: Any, complaint: str) -> int:
    """The position of the item that a subscript names."""
    size = len(VALUE_OF(owner))
    if type(key) is not int or not -size <= key < size:
        key = to_position(key, "list")
        size = len(VALUE_OF(owner))
        if not -size <= key < size:
            raise IndexError(complaint)
    return key % size


def _assign_slice(owner: Any, key: Any, iterable: Any) -> None:
    parts = slice_parts(key)
    start, stop, step, _ = slice_span(parts, len(VALUE_OF(owner)))
    complaint = "can only assign an iterable" if step == 1 else "must assign iterable to extended slice"
    values = VALUE_OF(owner) if iterable is owner else collect_or_refuse(iterable, complaint)
    items = VALUE_OF(owner)
    if step == 1:
        SET_VALUE(owner, vector_splice(items, start, stop, values))
        return
    span = slice_span(parts, len(items))
    if len(values) != span[3]:
        raise ValueError(f"attempt to assign sequence of size {len(values)} to extended slice of size {span[3]}")
    SET_VALUE(owner, vector_assign(items, span, values))


@builtin("list")
class List(Sequence):
    __hash__: Any = None

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        return NEW(cls, value=())

    def __init__(self, /, *args: Any, **kwargs: Any) -> None:
        if kwargs:
            refuse_keywords(type(self), list, "__new__")
        self._value = ()
        if len(args) == 1:
            list_extend(self, args[0])
        else:
            check_count("list", args, 0, 1)

    def __repr__(self) -> str:
        text = display_items(self._value)
        if text is not MISSING:
            return "[" + text + "]"
        if not enter_repr(self):
            return "[...]"
        try:
            return "[" + listed(self) + "]"
        finally:
            leave_repr(self)

    def __eq__(self, other: Any, /) -> Any:
        if not IS_INSTANCE(other, list):
            return NotImplemented
        return len(self._value) == len(VALUE_OF(other)) and are_equal(self, other)

    def __ne__(self, other: Any, /) -> Any:
        if not IS_INSTANCE(other, list):
            return NotImplemented
        return len(self._value) != len(VALUE_OF(other)) or not are_equal(self, other)

    def __iter__(self) -> Any:
        return forward_iterator(ListIterator, self)

    def __reversed__(self) -> Any:
        return backward_iterator(self)

    def __getitem__(self, key: Any, /) -> Any:
        return list_get(self, key)

    def __setitem__(self, key: Any, value: Any, /) -> None:
        list_set(self, key, value)

    def __delitem__(self, key: Any, /) -> None:
        if type(key) is slice:
            parts = slice_parts(key)
            items = self._value
            span = slice_span(parts, len(items))
            self._value = vector_splice(items, span[0], span[1], ()) if span[2] == 1 else vector_without(items, span)
        else:
            position = _existing(self, key, "list assignment index out of range")
            self._value = vector_splice(self._value, position, position + 1, ())

    def __add__(self, other: Any, /) -> Any:
        if not IS_INSTANCE(other, list):
            raise TypeError(f'can only concatenate list (not "{type_name(other)}") to list')
        return NEW(list, value=vector_splice(self._value, MAX_SIZE, MAX_SIZE, VALUE_OF(other)))

    def __iadd__(self, iterable: Any, /) -> Any:
        list_extend(self, iterable)
        return self

    def __mul__(self, times: Any, /) -> Any:
        return NEW(list, value=repeated(self, times))

    def __rmul__(self, times: Any, /) -> Any:
        return NEW(list, value=repeated(self, times))

    def __imul__(self, times: Any, /) -> Any:
        self._value = repeated(self, times)
        return self

    def append(self, item: Any, /) -> None:
        self._value = vector_push(self._value, item)

    def clear(self) -> None:
        self._value = ()

    def copy(self) -> Any:
        return NEW(list, value=self._value)

    def extend(self, iterable: Any, /) -> None:
        list_extend(self, iterable)

    def index(self, item: Any, start: Any = 0, stop: Any = MAX_SIZE, /) -> int:
        position = find_between(self, item, start, stop)
        if position < 0:
            raise ValueError(f"{to_repr(item)} is not in list")
        return position

    def insert(self, index: Any, item: Any, /) -> None:
        position = to_size(index)
        items = self._value
        if position < 0:
            position = position + len(items) if position > -len(items) else 0
        self._value = vector_splice(items, position, position, (item,))

    def pop(self, index: Any = -1, /) -> Any:
        items = self._value
        if type(index) is not int or not -len(items) <= index < len(items):
            index = to_size(index)
            items = self._value
            if not -len(items) <= index < len(items):
                raise IndexError("pop index out of range" if len(items) > 0 else "pop from empty list")
        position = index % len(items)
        self._value = vector_splice(items, position, position + 1, ())
        return items[position]

    def remove(self, item: Any, /) -> None:
        position = find_item(self, item, 0, MAX_SIZE)
        if position < 0:
            raise ValueError("list.remove(x): x not in list")
        self._value = vector_splice(self._value, position, position + 1, ())

    def reverse(self) -> None:
        self._value = vector_reverse(self._value)

    def sort(self, /, *, key: Any = None, reverse: Any = False) -> None:
        sort_list(self, key, reverse)
