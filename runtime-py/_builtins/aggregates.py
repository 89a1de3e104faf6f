"""The built-in functions that reduce an iterable to one value. Over a set, they choose no order that cannot matter."""

from typing import Any

from _builtins.collecting import snapshot
from _builtins.set_order import unordered_members
from _builtins.sorting import sorted_members
from _primitives.macros import IS_INSTANCE, MISSING, VALUE_OF, builtin
from _primitives.ordering import extreme_plain
from _primitives.sequences import all_integers, sum_plain
from _primitives.tables import plain_hash


def _in_any_order(iterable: Any) -> Any:
    """Something to test the truth of each item of."""
    members = unordered_members(iterable)
    return iterable if members is MISSING or plain_hash(members) is MISSING else members


@builtin("all")
def all_(iterable: Any, /) -> bool:
    for item in _in_any_order(iterable):
        if not item:
            return False
    return True


@builtin("any")
def any_(iterable: Any, /) -> bool:
    for item in _in_any_order(iterable):
        if item:
            return True
    return False


def _stored_items(iterable: Any) -> Any:
    """As `snapshot`, but a range stays lazy: it may be longer than memory."""
    return MISSING if type(iterable) is range else snapshot(iterable)


@builtin("sum")
def sum_(iterable: Any = MISSING, /, start: Any = 0) -> Any:
    if iterable is MISSING:
        raise TypeError("sum() takes at least 1 positional argument (0 given)")
    members = unordered_members(iterable)
    if members is not MISSING and type(start) is int and all_integers(members):
        return sum_plain(VALUE_OF(start), members)
    items = _stored_items(iterable)
    total = MISSING if items is MISSING else sum_plain(start, items)
    if total is not MISSING:
        return total
    if IS_INSTANCE(start, str) or IS_INSTANCE(start, bytes) or IS_INSTANCE(start, bytearray):
        iter(iterable)
        if IS_INSTANCE(start, str):
            raise TypeError("sum() can't sum strings [use ''.join(seq) instead]")
        kind = "bytes" if IS_INSTANCE(start, bytes) else "bytearray"
        raise TypeError(f"sum() can't sum {kind} [use b''.join(seq) instead]")
    total = start
    for item in iterable:
        total = total + item
    return total


def _scan(iterable: Any, key: Any, is_greatest: bool) -> Any:
    """The first of the least or greatest items; `MISSING` if there is none."""
    best = best_rank = MISSING
    for item in iterable:
        rank = item if key is None else key(item)
        if best is MISSING or (rank > best_rank if is_greatest else rank < best_rank):
            best = item
            best_rank = rank
    return best


def _extreme(name: str, args: tuple[Any, ...], key: Any, default: Any) -> Any:
    is_greatest = name == "max"
    if len(args) == 0:
        raise TypeError(f"{name} expected at least 1 argument, got 0")
    if len(args) > 1 and default is not MISSING:
        raise TypeError(f"Cannot specify a default for {name}() with multiple positional arguments")
    iterable = args[0] if len(args) == 1 else args
    ranked = sorted_members(iterable, key, is_greatest)
    if ranked is not MISSING and len(ranked) > 0:
        return ranked[0]
    items = _stored_items(iterable) if key is None else MISSING
    best = MISSING if items is MISSING else extreme_plain(items, is_greatest)
    if best is MISSING:
        best = _scan(iterable, key, is_greatest)
    if best is MISSING and default is MISSING:
        raise ValueError(f"{name}() arg is an empty sequence")
    return default if best is MISSING else best


@builtin("max")
def max_(*args: Any, key: Any = None, default: Any = MISSING) -> Any:
    best = extreme_plain(args, True) if len(args) > 1 and key is None and default is MISSING else MISSING
    return _extreme("max", args, key, default) if best is MISSING else best


@builtin("min")
def min_(*args: Any, key: Any = None, default: Any = MISSING) -> Any:
    best = extreme_plain(args, False) if len(args) > 1 and key is None and default is MISSING else MISSING
    return _extreme("min", args, key, default) if best is MISSING else best
