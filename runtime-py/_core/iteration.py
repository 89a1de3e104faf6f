"""Iterators, loops and unpacking.

A `for` loop holds a cursor. For an exact tuple or list that is the pair of it and a position, for a
range it is the next number, the stop and the step, and otherwise it is the iterator. A short string
counts as the tuple of its items.
"""

from typing import Any

from _builtins.collecting import snapshot
from _builtins.generator import Generator
from _builtins.iterators import SequenceIterator
from _core.generators import resume
from _core.slots import call_slot, type_name
from _primitives.macros import CLS_OF, FIELD, GET_SLOT, IS_INSTANCE, MISSING, NEW, VALUE_OF
from _primitives.texts import text_items
from _primitives.vectors import vector_push


def is_iterable(obj: Any) -> bool:
    if GET_SLOT(obj, "__iter__") is not MISSING:
        return GET_SLOT(obj, "__iter__") is not None
    return GET_SLOT(obj, "__getitem__") is not MISSING and not IS_INSTANCE(obj, dict)


def get_iterator(obj: Any) -> Any:
    if CLS_OF(obj) is Generator:
        return obj
    if not is_iterable(obj):
        raise TypeError(f"'{type_name(obj)}' object is not iterable")
    iterator = call_slot(obj, "__iter__")
    if iterator is MISSING:
        return NEW(SequenceIterator, source=obj, index=0)
    if GET_SLOT(iterator, "__next__") is MISSING:
        raise TypeError(f"iter() returned non-iterator of type '{type_name(iterator)}'")
    return iterator


def next_or(iterator: Any, default: Any) -> Any:
    advancer = FIELD(iterator, "advancer")
    if advancer is not MISSING:
        item = advancer(iterator)
        return default if item is MISSING else item
    if CLS_OF(iterator) is Generator:
        step = resume(iterator, None, False)
        return default if step[0] is None else step[1]
    try:
        item = call_slot(iterator, "__next__")
    except StopIteration:
        return default
    if item is MISSING:
        raise TypeError(f"'{type_name(iterator)}' object is not an iterator")
    return item


def start_loop(iterable: Any) -> Any:
    cls = CLS_OF(iterable)
    if cls is list or cls is tuple:
        return (iterable, 0)
    if cls is range:
        return (FIELD(iterable, "start"), FIELD(iterable, "stop"), FIELD(iterable, "step"))
    if (cls is str or cls is bytes) and len(iterable) <= 4096:
        return (text_items(iterable), 0)
    return get_iterator(iterable)


def next_item(cursor: Any) -> tuple[Any, ...]:
    """An item and the next cursor, or nothing."""
    if CLS_OF(cursor) is not tuple:
        item = next_or(cursor, MISSING)
        return () if item is MISSING else (item, cursor)
    if len(cursor) == 2:
        items = VALUE_OF(cursor[0])
        return (items[cursor[1]], (cursor[0], cursor[1] + 1)) if cursor[1] < len(items) else ()
    is_over = cursor[0] >= cursor[1] if cursor[2] > 0 else cursor[0] <= cursor[1]
    return () if is_over else (cursor[0], (cursor[0] + cursor[2], cursor[1], cursor[2]))


def to_tuple(iterable: Any) -> tuple[Any, ...]:
    items: tuple[Any, ...] = snapshot(iterable)
    if items is MISSING:
        items = ()
        for item in iterable:
            items = vector_push(items, item)
    return items


def unpack_iterable(iterable: Any) -> tuple[Any, ...]:
    """The items of `*iterable`."""
    if CLS_OF(iterable) is tuple:
        return iterable
    if not is_iterable(iterable):
        raise TypeError(f"Value after * must be an iterable, not {type_name(iterable)}")
    return to_tuple(iterable)


def _check_unpackable(iterable: Any) -> None:
    if not is_iterable(iterable):
        raise TypeError(f"cannot unpack non-iterable {type_name(iterable)} object")


def unpack(iterable: Any, count: int) -> tuple[Any, ...]:
    """The items for so many targets. It takes no more than one too many."""
    if CLS_OF(iterable) is list or CLS_OF(iterable) is tuple:
        items = VALUE_OF(iterable)
    else:
        _check_unpackable(iterable)
        items = ()
        for item in iterable:
            items = vector_push(items, item)
            if len(items) > count:
                break
    if len(items) > count:
        raise ValueError(f"too many values to unpack (expected {count})")
    if len(items) < count:
        raise ValueError(f"not enough values to unpack (expected {count}, got {len(items)})")
    return items


def unpack_starred(iterable: Any, before: int, after: int) -> tuple[Any, ...]:
    _check_unpackable(iterable)
    items = to_tuple(iterable)
    end = len(items) - after
    if end < before:
        raise ValueError(f"not enough values to unpack (expected at least {before + after}, got {len(items)})")
    return (*items[:before], NEW(list, value=items[before:end]), *items[end:])
