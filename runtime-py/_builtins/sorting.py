"""`sorted`, and the work of `list.sort`."""

from typing import Any

from _builtins.arguments import check_count
from _builtins.collecting import collect
from _builtins.merge_sort import merge_sort
from _builtins.set_order import unordered_members
from _core.protocols import to_index
from _primitives.macros import MISSING, NEW, SET_VALUE, VALUE_OF, builtin
from _primitives.ordering import sort_plain
from _primitives.sequences import vector_column, vector_pairs, vector_reverse
from _primitives.vectors import vector_push


def _to_flag(reverse: Any) -> bool:
    if type(reverse) is bool:
        return reverse
    number = to_index(reverse)
    if not -2147483648 <= number <= 2147483647:
        raise OverflowError("Python int too large to convert to C int")
    return number != 0


def _keys(items: tuple[Any, ...], key: Any) -> tuple[Any, ...]:
    keys: tuple[Any, ...] = ()
    for item in items:
        keys = vector_push(keys, key(item))
    return keys


def sort_list(owner: Any, key: Any, reverse: Any) -> None:
    """The list looks empty to the program's code that this calls, and any change to it is an error."""
    is_descending = _to_flag(reverse)
    items = VALUE_OF(owner)
    SET_VALUE(owner, ())
    entries = None
    try:
        keys = items if key is None else _keys(items, key)
        plainly = sort_plain(keys, items, is_descending)
        if plainly is MISSING:
            pairs = vector_pairs(keys, items)
            entries = NEW(list, value=vector_reverse(pairs) if is_descending else pairs)
            merge_sort(entries)
        else:
            items = plainly
    finally:
        if entries is not None:
            items = vector_column(vector_reverse(VALUE_OF(entries)) if is_descending else VALUE_OF(entries), 1)
        is_modified = len(VALUE_OF(owner)) > 0
        SET_VALUE(owner, items)
    if is_modified:
        raise ValueError("list modified during sort")


def sorted_members(iterable: Any, key: Any, is_descending: bool) -> Any:
    """The sorted members of a set, if its order cannot show in them; else `MISSING`."""
    members = unordered_members(iterable)
    if members is MISSING:
        return MISSING
    if key is None:
        return sort_plain(members, members, is_descending)
    if key is not len:
        return MISSING
    for member in members:
        if type(member) is not str and type(member) is not tuple:
            return MISSING
    keys = _keys(members, len)
    return sort_plain(keys, members, is_descending) if len(set(keys)) == len(keys) else MISSING


@builtin("sorted")
def sorted_(*args: Any, **options: Any) -> Any:
    check_count("sorted", args, 1, 1)
    key = options.pop("key", None) if options else None
    reverse = options.pop("reverse", False) if options else False
    items = sorted_members(args[0], key, reverse) if type(reverse) is bool else MISSING
    result = NEW(list, value=collect(args[0]) if items is MISSING else items)
    if options:
        result.sort(**options)
    if items is MISSING:
        sort_list(result, key, reverse)
    return result
