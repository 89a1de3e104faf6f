"""The views of a dictionary's keys, values and items."""

from typing import Any

from _builtins.collecting import collect
from _builtins.dict_iterators import ITEMS, KEYS, VALUES, dict_iterator
from _builtins.mappingproxy import MappingProxy
from _builtins.sequences import listed
from _builtins.set_algebra import intersection, set_update, subtract, toggle
from _builtins.set_order import unordered_members
from _builtins.set_storage import account_for_order, empty_set, is_set, set_add
from _core.protocols import enter_repr, leave_repr, same_or_equal
from _core.slots import type_name
from _core.tables import table_get, table_pop
from _primitives.macros import FIELD, IS_INSTANCE, MISSING, NEW, VALUE_OF, builtin, mixin
from _primitives.tables import table_items, table_size


def _is_set_view(obj: Any) -> bool:
    return IS_INSTANCE(obj, DictKeys) or IS_INSTANCE(obj, DictItems)


def _is_set_like(obj: Any) -> bool:
    return is_set(obj) or _is_set_view(obj)


def _in_any_order(iterable: Any) -> Any:
    members = unordered_members(iterable)
    return iterable if members is MISSING else members


def _is_within(inner: Any, outer: Any) -> bool:
    for member in _in_any_order(inner):
        if member not in outer:
            return False
    return True


def _to_set(iterable: Any) -> Any:
    is_whole_dict = IS_INSTANCE(iterable, DictKeys) and type(FIELD(iterable, "owner")) is dict
    result = empty_set(set)
    set_update(result, FIELD(iterable, "owner") if is_whole_dict else iterable)
    return result


def _intersection(view: Any, other: Any) -> Any:
    if type(other) is set and len(view) <= len(other):
        return intersection(other, view)
    if _is_set_view(other) and len(other) > len(view):
        view, other = other, view
    result = empty_set(set)
    for member in _in_any_order(other):
        if member in view:
            set_add(result, member)
    if is_set(other):
        account_for_order(result, other)
    return result


def _union(left: Any, right: Any) -> Any:
    result = _to_set(left)
    set_update(result, right)
    return result


def _difference(left: Any, right: Any) -> Any:
    result = _to_set(left)
    subtract(result, right)
    return result


def _differing_items(left: Any, right: Any) -> Any:
    """The items of either dictionary that the other lacks. The values they share need not be hashable."""
    unmatched = NEW(dict, value=VALUE_OF(left))
    result = empty_set(set)
    for item in table_items(VALUE_OF(right)):
        value = table_get(unmatched, item[0], MISSING)
        if value is not MISSING and same_or_equal(value, item[1]):
            table_pop(unmatched, item[0], None)
        else:
            set_add(result, item)
    set_update(result, table_items(VALUE_OF(unmatched)))
    return result


def _symmetric_difference(left: Any, right: Any) -> Any:
    if IS_INSTANCE(left, DictItems) and IS_INSTANCE(right, DictItems):
        return _differing_items(FIELD(left, "owner"), FIELD(right, "owner"))
    result = _to_set(left)
    toggle(result, right)
    return result


@mixin
class View:
    _owner: Any

    def __len__(self) -> int:
        return table_size(VALUE_OF(self._owner))

    def __repr__(self) -> str:
        if not enter_repr(self):
            return "..."
        try:
            return f"{type_name(self)}([{listed(collect(self))}])"
        finally:
            leave_repr(self)

    @property
    def mapping(self) -> Any:
        return MappingProxy(self._owner)


@mixin
class SetView(View):
    __hash__: Any = None

    def __eq__(self, other: Any, /) -> Any:
        return len(self) == len(other) and _is_within(self, other) if _is_set_like(other) else NotImplemented

    def __ne__(self, other: Any, /) -> Any:
        return len(self) != len(other) or not _is_within(self, other) if _is_set_like(other) else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return len(self) < len(other) and _is_within(self, other) if _is_set_like(other) else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return len(self) <= len(other) and _is_within(self, other) if _is_set_like(other) else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return len(self) > len(other) and _is_within(other, self) if _is_set_like(other) else NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return len(self) >= len(other) and _is_within(other, self) if _is_set_like(other) else NotImplemented

    def __and__(self, other: Any, /) -> Any:
        return _intersection(self, other)

    def __rand__(self, other: Any, /) -> Any:
        return _intersection(self, other)

    def __or__(self, other: Any, /) -> Any:
        return _union(self, other)

    def __ror__(self, other: Any, /) -> Any:
        return _union(other, self)

    def __sub__(self, other: Any, /) -> Any:
        return _difference(self, other)

    def __rsub__(self, other: Any, /) -> Any:
        return _difference(other, self)

    def __xor__(self, other: Any, /) -> Any:
        return _symmetric_difference(self, other)

    def __rxor__(self, other: Any, /) -> Any:
        return _symmetric_difference(other, self)

    def isdisjoint(self, other: Any, /) -> bool:
        if other is self:
            return len(self) == 0
        container: Any = self
        if (type(other) is set or type(other) is frozenset or _is_set_view(other)) and len(other) > len(self):
            container, other = other, self
        for member in _in_any_order(other):
            if member in container:
                return False
        return True


@builtin("dict_keys")
class DictKeys(SetView):
    def __contains__(self, key: Any, /) -> bool:
        return table_get(self._owner, key, MISSING) is not MISSING

    def __iter__(self) -> Any:
        return dict_iterator(self._owner, KEYS, False)

    def __reversed__(self) -> Any:
        return dict_iterator(self._owner, KEYS, True)


@builtin("dict_items")
class DictItems(SetView):
    def __contains__(self, item: Any, /) -> bool:
        if not IS_INSTANCE(item, tuple) or len(VALUE_OF(item)) != 2:
            return False
        key, value = VALUE_OF(item)
        found = table_get(self._owner, key, MISSING)
        return found is not MISSING and same_or_equal(found, value)

    def __iter__(self) -> Any:
        return dict_iterator(self._owner, ITEMS, False)

    def __reversed__(self) -> Any:
        return dict_iterator(self._owner, ITEMS, True)


@builtin("dict_values")
class DictValues(View):
    def __iter__(self) -> Any:
        return dict_iterator(self._owner, VALUES, False)

    def __reversed__(self) -> Any:
        return dict_iterator(self._owner, VALUES, True)
