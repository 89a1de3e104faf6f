"""Taking all the items of an iterable at once."""

from typing import Any

from _builtins.arguments import to_size
from _builtins.range import range_items
from _builtins.set_order import ordered_members
from _core.iteration import get_iterator, next_or
from _core.protocols import length
from _core.slots import get_slot, type_name
from _primitives.macros import FIELD, IS_INSTANCE, MISSING, VALUE_OF
from _primitives.tables import table_items, table_keys, table_values
from _primitives.texts import text_items
from _primitives.vectors import vector_push


def snapshot(iterable: Any) -> Any:
    """The items of a built-in container, whose iteration runs no program code; `MISSING` for anything else."""
    cls = type(iterable)
    if cls is tuple or cls is list:
        return VALUE_OF(iterable)
    if cls is range:
        return range_items(iterable)
    if cls is str or cls is bytes:
        return text_items(iterable)
    if cls is dict:
        return table_keys(VALUE_OF(iterable))
    if cls is set or cls is frozenset:
        return ordered_members(iterable)
    if FIELD(cls, "is_builtin") is not True:
        return MISSING
    name = FIELD(cls, "name")
    if name == "dict_keys":
        return table_keys(VALUE_OF(FIELD(iterable, "owner")))
    if name == "dict_values":
        return table_values(VALUE_OF(FIELD(iterable, "owner")))
    return table_items(VALUE_OF(FIELD(iterable, "owner"))) if name == "dict_items" else MISSING


def _ask_length(iterable: Any) -> None:
    """Calls what CPython calls to size its result. The answer does not matter here, but the effects do."""
    try:
        if get_slot(iterable, "__len__") is not MISSING:
            length(iterable)
            return
    except TypeError:
        pass
    method = get_slot(iterable, "__length_hint__")
    try:
        hint = NotImplemented if method is MISSING else method()
    except TypeError:
        return
    if hint is NotImplemented:
        return
    if not IS_INSTANCE(hint, int):
        raise TypeError(f"__length_hint__ must be an integer, not {type_name(hint)}")
    if to_size(hint) < 0:
        raise ValueError("__length_hint__() should return >= 0")


def sized_iterator(iterable: Any) -> Any:
    """An iterator whose items are all going to be stored."""
    iterator = get_iterator(iterable)
    if FIELD(type(iterable), "is_builtin") is not True:
        _ask_length(iterable)
    return iterator


def collect(iterable: Any) -> tuple[Any, ...]:
    items: tuple[Any, ...] = snapshot(iterable)
    if items is not MISSING:
        return items
    iterator = sized_iterator(iterable)
    items = ()
    while (item := next_or(iterator, MISSING)) is not MISSING:
        items = vector_push(items, item)
    return items


def collect_or_refuse(iterable: Any, complaint: str) -> tuple[Any, ...]:
    """Likewise, with this message for what is not iterable."""
    if type(iterable) is tuple or type(iterable) is list:
        return VALUE_OF(iterable)
    try:
        iterator = get_iterator(iterable)
    except TypeError:
        iterator = MISSING
    if iterator is MISSING:
        raise TypeError(complaint)
    return collect(iterator)
