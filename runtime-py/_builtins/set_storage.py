"""Finding, adding and removing one member of a set, with the calls of `__hash__` and `__eq__` that it takes."""

from typing import Any

from _builtins.set_order import store_content
from _core.protocols import hash_of, same_or_equal
from _primitives.macros import FIELD, IS_INSTANCE, LOAD, MISSING, NEW, VALUE_OF
from _primitives.sets import (
    field_values,
    set_empty,
    set_entry,
    set_find,
    set_follow,
    set_frontier,
    set_has,
    set_hash,
    set_insert,
    set_open_order,
    set_remove,
)
from _primitives.tables import plain_hash, table_values
from _primitives.vectors import vector_has

# A hash made from a string's by arithmetic is unlikely to be this small.
_SMALL_HASH = 65536


def is_set(obj: Any) -> bool:
    return IS_INSTANCE(obj, set) or IS_INSTANCE(obj, frozenset)


def empty_set(cls: Any) -> Any:
    return NEW(cls, value=set_empty())


def find_member(owner: Any, member: Any, member_hash: Any, is_adding: bool = False) -> int:
    """The position of a member, or -1. If `__eq__` changes the set, it starts over, unless a match ends an `add`."""
    while True:
        content = VALUE_OF(owner)
        found = set_find(content, member_hash, member)
        if type(found) is int:
            return found
        for position in found:
            entry = set_entry(content, position)
            is_equal = same_or_equal(entry[1], member)
            if is_equal and is_adding:
                return position
            content = VALUE_OF(owner)
            if set_find(content, member_hash, member) is not found or set_entry(content, position) is not entry:
                break
            if is_equal:
                return position
        else:
            return -1


def _may_mix_strings(member: Any, member_hash: int) -> bool:
    """Whether a program's `__hash__` may have done arithmetic on a string's hash, which hides that it varies."""
    if type(member) is tuple:
        for item in member:
            if plain_hash(item) is MISSING and _may_mix_strings(item, member_hash):
                return True
        return False
    if FIELD(type(member), "is_builtin") or -_SMALL_HASH < member_hash < _SMALL_HASH:
        return False
    attributes = field_values(LOAD(member))
    if FIELD(member, "dict") is not MISSING:
        attributes += table_values(VALUE_OF(FIELD(member, "dict")))
    if vector_has(attributes, member_hash):
        return False
    for value in attributes:
        if type(value) is str:
            return True
    return False


def add_hashed(owner: Any, member: Any, member_hash: Any) -> None:
    found = set_find(VALUE_OF(owner), member_hash, member)
    if (found if type(found) is int else find_member(owner, member, member_hash, True)) >= 0:
        return
    content = set_insert(VALUE_OF(owner), member_hash, member)
    if set_frontier(content) < 0 and plain_hash(member) is MISSING and _may_mix_strings(member, member_hash):
        content = set_open_order(content)
    store_content(owner, content)


def discard_hashed(owner: Any, member: Any, member_hash: Any) -> bool:
    """Gives whether the member was there."""
    position = find_member(owner, member, member_hash)
    if position >= 0:
        store_content(owner, set_remove(VALUE_OF(owner), position))
    return position >= 0


def set_add(owner: Any, member: Any) -> None:
    add_hashed(owner, member, hash_of(member))


def as_member(obj: Any) -> tuple[Any, Any]:
    """What to look for, and its hash. A set that has no hash stands for the equal frozen set."""
    if not IS_INSTANCE(obj, set):
        return obj, hash_of(obj)
    try:
        return obj, hash_of(obj)
    except TypeError:
        return NEW(frozenset, value=VALUE_OF(obj)), set_hash(VALUE_OF(obj))


def set_contains(owner: Any, obj: Any) -> bool:
    answer: bool = set_has(VALUE_OF(owner), obj)
    if answer is not MISSING:
        return answer
    member, member_hash = as_member(obj)
    return find_member(owner, member, member_hash) >= 0


def account_for_order(owner: Any, source: Any) -> None:
    """Call this after a set took members from another without the order of that one being decided."""
    store_content(owner, set_follow(VALUE_OF(owner), VALUE_OF(source)))
