"""Displays and comprehensions of dictionaries and sets. Each step gives the container back."""

from typing import Any

from _builtins.dict import dict_update
from _builtins.set_algebra import constant_set, new_set, set_update
from _builtins.set_storage import set_add
from _core.attributes import find_attribute
from _core.slots import type_name
from _core.tables import table_set
from _primitives.macros import CLS_OF, MISSING, NEW
from _primitives.tables import table_new


def build_dict(keys_and_values: tuple[Any, ...]) -> Any:
    result = NEW(dict, value=table_new())
    for position in range(0, len(keys_and_values), 2):
        table_set(result, keys_and_values[position], keys_and_values[position + 1])
    return result


def extend_dict(result: Any, mapping: Any) -> Any:
    if CLS_OF(mapping) is not dict and find_attribute(mapping, "keys") is MISSING:
        raise TypeError(f"'{type_name(mapping)}' object is not a mapping")
    dict_update(result, mapping)
    return result


def build_set(items: tuple[Any, ...]) -> Any:
    return new_set(items)


def build_frozen_set(items: tuple[Any, ...]) -> Any:
    return constant_set(items)


def build_constant_set(items: tuple[Any, ...]) -> Any:
    """CPython makes a frozen set of three or more constants first, and that shows in their order."""
    return extend_set(new_set(()), constant_set(items))


def grow_set(result: Any, item: Any) -> Any:
    set_add(result, item)
    return result


def extend_set(result: Any, iterable: Any) -> Any:
    set_update(result, iterable)
    return result
