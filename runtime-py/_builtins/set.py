"""The `set` and `frozenset` types. Both are on the heap, where they remember the order that a program saw."""

from typing import Any

from _builtins.arguments import check_count, refuse_keywords
from _builtins.collecting import collect
from _builtins.generic_alias import GenericAlias
from _builtins.sequences import listed
from _builtins.set_algebra import (
    copy_of,
    difference,
    intersection,
    is_disjoint,
    is_subset,
    is_superset,
    replace_members,
    set_of,
    set_update,
    size_of,
    subtract,
    symmetric_difference,
    toggle,
    union,
)
from _builtins.set_order import choose_member, set_iterator, store_content
from _builtins.set_storage import as_member, discard_hashed, empty_set, is_set, set_add, set_contains
from _core.protocols import enter_repr, leave_repr
from _core.slots import type_name
from _primitives.macros import CLS_OF, VALUE_OF, builtin, mixin
from _primitives.sets import set_empty, set_frontier, set_hash, set_pop, set_size


def _common(owner: Any, others: tuple[Any, ...]) -> Any:
    if len(others) == 0:
        return copy_of(owner)
    for other in others:
        owner = intersection(owner, other)
    return owner


@mixin
class AnySet:
    _value: Any

    @classmethod
    def __class_getitem__(cls, parameters: Any, /) -> Any:
        return GenericAlias(cls, parameters)

    def __repr__(self) -> str:
        if not enter_repr(self):
            return type_name(self) + "(...)"
        try:
            if set_size(self._value) == 0:
                return type_name(self) + "()"
            display = "{" + listed(collect(self)) + "}"
        finally:
            leave_repr(self)
        return display if CLS_OF(self) is set else f"{type_name(self)}({display})"

    def __reduce__(self) -> Any:
        return CLS_OF(self), (list(self),), self.__getstate__()

    def __len__(self) -> int:
        return set_size(self._value)

    def __contains__(self, member: Any, /) -> bool:
        return set_contains(self, member)

    def __iter__(self) -> Any:
        return set_iterator(self)

    def __eq__(self, other: Any, /) -> Any:
        return size_of(self) == size_of(other) and is_subset(self, other) if is_set(other) else NotImplemented

    def __ne__(self, other: Any, /) -> Any:
        return size_of(self) != size_of(other) or not is_subset(self, other) if is_set(other) else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return size_of(self) < size_of(other) and is_subset(self, other) if is_set(other) else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return is_subset(self, other) if is_set(other) else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return size_of(self) > size_of(other) and is_subset(other, self) if is_set(other) else NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return is_subset(other, self) if is_set(other) else NotImplemented

    def __and__(self, other: Any, /) -> Any:
        return intersection(self, other) if is_set(other) else NotImplemented

    def __rand__(self, other: Any, /) -> Any:
        return intersection(other, self) if is_set(other) else NotImplemented

    def __or__(self, other: Any, /) -> Any:
        return union(self, (other,)) if is_set(other) else NotImplemented

    def __ror__(self, other: Any, /) -> Any:
        return union(other, (self,)) if is_set(other) else NotImplemented

    def __sub__(self, other: Any, /) -> Any:
        return difference(self, other) if is_set(other) else NotImplemented

    def __rsub__(self, other: Any, /) -> Any:
        return difference(other, self) if is_set(other) else NotImplemented

    def __xor__(self, other: Any, /) -> Any:
        return symmetric_difference(self, other) if is_set(other) else NotImplemented

    def __rxor__(self, other: Any, /) -> Any:
        return symmetric_difference(other, self) if is_set(other) else NotImplemented

    def copy(self) -> Any:
        return self if CLS_OF(self) is frozenset else copy_of(self)

    def difference(self, /, *others: Any) -> Any:
        if len(others) == 0:
            return copy_of(self)
        result = difference(self, others[0])
        for other in others[1:]:
            subtract(result, other)
        return result

    def intersection(self, /, *others: Any) -> Any:
        return _common(self, others)

    def isdisjoint(self, other: Any, /) -> bool:
        return is_disjoint(self, other)

    def issubset(self, other: Any, /) -> bool:
        return is_subset(self, other if is_set(other) else set_of(set, other))

    def issuperset(self, other: Any, /) -> bool:
        return is_superset(self, other)

    def symmetric_difference(self, other: Any, /) -> Any:
        return symmetric_difference(self, other)

    def union(self, /, *others: Any) -> Any:
        return union(self, others)


@builtin("frozenset")
class FrozenSet(AnySet):
    def __new__(cls: Any, /, *args: Any, **kwargs: Any) -> Any:
        if kwargs:
            refuse_keywords(cls, frozenset, "__init__")
        check_count(cls.__name__, args, 0, 1)
        if len(args) == 0:
            return empty_set(cls)
        return args[0] if cls is frozenset and type(args[0]) is frozenset else set_of(cls, args[0])

    def __hash__(self) -> Any:
        return set_hash(self._value)


@builtin("set")
class Set(AnySet):
    __hash__: Any = None

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        return empty_set(cls)

    def __init__(self, /, *args: Any, **kwargs: Any) -> None:
        if kwargs:
            raise TypeError("set() takes no keyword arguments")
        if len(args) > 1:
            check_count(type_name(self), args, 0, 1)
        replace_members(self, set_empty())
        if len(args) == 1:
            set_update(self, args[0])

    def __iand__(self, other: Any, /) -> Any:
        if not is_set(other):
            return NotImplemented
        replace_members(self, VALUE_OF(intersection(self, other)))
        return self

    def __ior__(self, other: Any, /) -> Any:
        if not is_set(other):
            return NotImplemented
        set_update(self, other)
        return self

    def __isub__(self, other: Any, /) -> Any:
        if not is_set(other):
            return NotImplemented
        subtract(self, other)
        return self

    def __ixor__(self, other: Any, /) -> Any:
        if not is_set(other):
            return NotImplemented
        toggle(self, other)
        return self

    def add(self, member: Any, /) -> None:
        set_add(self, member)

    def clear(self) -> None:
        replace_members(self, set_empty())

    def difference_update(self, /, *others: Any) -> None:
        for other in others:
            subtract(self, other)

    def discard(self, obj: Any, /) -> None:
        member, member_hash = as_member(obj)
        discard_hashed(self, member, member_hash)

    def intersection_update(self, /, *others: Any) -> None:
        replace_members(self, VALUE_OF(_common(self, others)))

    def pop(self) -> Any:
        content = self._value
        if set_size(content) == 0:
            raise KeyError("pop from an empty set")
        rest, member = set_pop(content, 0 if set_frontier(content) < 0 else choose_member(set_size(content)))
        store_content(self, rest)
        return member

    def remove(self, obj: Any, /) -> None:
        member, member_hash = as_member(obj)
        if not discard_hashed(self, member, member_hash):
            raise KeyError(obj)

    def symmetric_difference_update(self, other: Any, /) -> None:
        toggle(self, other)

    def update(self, /, *others: Any) -> None:
        for other in others:
            set_update(self, other)
