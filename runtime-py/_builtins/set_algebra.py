"""Unions, intersections and differences.

Which operand is scanned, and when a table is resized, are as in CPython: both show in the order of the
result. A primitive does the work if it can, and a loop if members must be compared with `__eq__`.
"""

from typing import Any

from _builtins.collecting import snapshot
from _builtins.set_order import store_content
from _builtins.set_storage import account_for_order, add_hashed, discard_hashed, empty_set, find_member, is_set, set_add
from _core.protocols import hash_of
from _core.tables import table_position
from _primitives.macros import IS_INSTANCE, MISSING, SET_VALUE, VALUE_OF
from _primitives.sets import (
    set_add_plain,
    set_empty,
    set_entries,
    set_meets,
    set_members,
    set_merge,
    set_replace,
    set_reserve,
    set_select,
    set_size,
    set_subtract,
    set_tidy,
    set_toggle,
)
from _primitives.tables import table_entries, table_keys, table_size


def size_of(owner: Any) -> int:
    return set_size(VALUE_OF(owner))


def _stored(owner: Any, content: Any) -> bool:
    """Stores what a primitive gave, unless it gave up."""
    if content is not MISSING:
        store_content(owner, content)
    return content is not MISSING


def _base_of(owner: Any) -> Any:
    return set if IS_INSTANCE(owner, set) else frozenset


def set_update(owner: Any, iterable: Any) -> None:
    if is_set(iterable):
        if iterable is owner or size_of(iterable) == 0:
            return
        SET_VALUE(owner, set_reserve(VALUE_OF(owner), size_of(iterable)))
        if not _stored(owner, set_merge(VALUE_OF(owner), VALUE_OF(iterable))):
            for member_hash, member in set_entries(VALUE_OF(iterable)):
                add_hashed(owner, member, member_hash)
        account_for_order(owner, iterable)
    elif type(iterable) is dict:
        table = VALUE_OF(iterable)
        SET_VALUE(owner, set_reserve(VALUE_OF(owner), table_size(table)))
        if not _stored(owner, set_add_plain(VALUE_OF(owner), table_keys(table))):
            for member_hash, member, _ in table_entries(table):
                add_hashed(owner, member, member_hash)
    else:
        items = snapshot(iterable)
        if items is MISSING or not _stored(owner, set_add_plain(VALUE_OF(owner), items)):
            for member in iterable:
                set_add(owner, member)


def set_of(cls: Any, iterable: Any) -> Any:
    result = empty_set(cls)
    set_update(result, iterable)
    return result


def new_set(items: tuple[Any, ...]) -> Any:
    """The value of a set display."""
    return set_of(set, items)


def constant_set(items: tuple[Any, ...]) -> Any:
    """The frozen set that CPython's compiler makes of constants. It builds the set twice."""
    first = set_of(frozenset, items)
    result = set_of(frozenset, set_members(VALUE_OF(first)))
    account_for_order(result, first)
    return result


def copy_of(owner: Any) -> Any:
    return set_of(_base_of(owner), owner)


def replace_members(owner: Any, content: Any) -> None:
    SET_VALUE(owner, set_replace(VALUE_OF(owner), content))


def _has(container: Any, member: Any, member_hash: Any) -> bool:
    """For a set, or an exact dictionary."""
    if type(container) is dict:
        return table_position(container, member, member_hash) >= 0
    return find_member(container, member, member_hash) >= 0


def _selection(cls: Any, source: Any, other: Any, is_in: bool) -> Any:
    """The members of `source` that are in `other`, or that are not."""
    result = empty_set(cls)
    if type(other) is dict or not _stored(result, set_select(VALUE_OF(source), VALUE_OF(other), is_in)):
        for member_hash, member in set_entries(VALUE_OF(source)):
            if _has(other, member, member_hash) is is_in:
                add_hashed(result, member, member_hash)
    account_for_order(result, source)
    return result


def _meets(source: Any, other: Any, is_in: bool) -> bool:
    """Whether there is any such member."""
    answer: bool = set_meets(VALUE_OF(source), VALUE_OF(other), is_in)
    if answer is not MISSING:
        return answer
    for member_hash, member in set_entries(VALUE_OF(source)):
        if _has(other, member, member_hash) is is_in:
            return True
    return False


def union(owner: Any, others: tuple[Any, ...]) -> Any:
    result = copy_of(owner)
    for other in others:
        if other is not owner:
            set_update(result, other)
    return result


def intersection(owner: Any, other: Any) -> Any:
    if other is owner:
        return copy_of(owner)
    if is_set(other):
        if size_of(other) > size_of(owner):
            return _selection(_base_of(owner), owner, other, True)
        return _selection(_base_of(owner), other, owner, True)
    result = empty_set(_base_of(owner))
    for member in other:
        member_hash = hash_of(member)
        if find_member(owner, member, member_hash) >= 0:
            add_hashed(result, member, member_hash)
            if size_of(result) >= size_of(owner):
                break
    return result


def subtract(owner: Any, other: Any) -> None:
    if other is owner:
        replace_members(owner, set_empty())
        return
    if not is_set(other):
        for member in other:
            discard_hashed(owner, member, hash_of(member))
    else:
        if size_of(other) >> 3 > size_of(owner):
            other = intersection(owner, other)
        if not _stored(owner, set_subtract(VALUE_OF(owner), VALUE_OF(other))):
            for member_hash, member in set_entries(VALUE_OF(other)):
                discard_hashed(owner, member, member_hash)
    SET_VALUE(owner, set_tidy(VALUE_OF(owner)))


def difference(owner: Any, other: Any) -> Any:
    if is_set(other) or type(other) is dict:
        other_size = table_size(VALUE_OF(other)) if type(other) is dict else size_of(other)
        if size_of(owner) >> 2 <= other_size:
            return _selection(_base_of(owner), owner, other, False)
    result = copy_of(owner)
    subtract(result, other)
    return result


def _toggle_each(owner: Any, entries: tuple[tuple[Any, ...], ...]) -> None:
    for entry in entries:
        if not discard_hashed(owner, entry[1], entry[0]):
            add_hashed(owner, entry[1], entry[0])


def toggle(owner: Any, other: Any) -> None:
    """Leaves the members that only one of the two has."""
    if other is owner:
        replace_members(owner, set_empty())
    elif type(other) is dict:
        _toggle_each(owner, table_entries(VALUE_OF(other)))
    else:
        source = other if is_set(other) else set_of(set, other)
        if not _stored(owner, set_toggle(VALUE_OF(owner), VALUE_OF(source))):
            _toggle_each(owner, set_entries(VALUE_OF(source)))
        account_for_order(owner, source)


def symmetric_difference(owner: Any, other: Any) -> Any:
    result = set_of(_base_of(owner), other)
    toggle(result, owner)
    return result


def is_subset(inner: Any, outer: Any) -> bool:
    """For two sets."""
    return size_of(inner) <= size_of(outer) and not _meets(inner, outer, False)


def _meets_iterable(owner: Any, iterable: Any, is_in: bool) -> bool:
    for member in iterable:
        if _has(owner, member, hash_of(member)) is is_in:
            return True
    return False


def is_superset(owner: Any, other: Any) -> bool:
    return is_subset(other, owner) if is_set(other) else not _meets_iterable(owner, other, False)


def is_disjoint(owner: Any, other: Any) -> bool:
    if other is owner:
        return size_of(owner) == 0
    if type(other) is not set and type(other) is not frozenset:
        return not _meets_iterable(owner, other, True)
    return not (_meets(owner, other, True) if size_of(other) > size_of(owner) else _meets(other, owner, True))
