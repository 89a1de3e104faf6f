"""Checks of the arguments that containers and iterators take."""

from typing import Any

from _core.protocols import to_index
from _core.slots import get_slot, type_name
from _primitives.macros import MISSING

MAX_SIZE = 9223372036854775807


def check_count(name: str, args: tuple[Any, ...], least: int, most: int) -> None:
    given = len(args)
    if least <= given <= most:
        return
    bound = least if given < least else most
    qualifier = "" if least == most else "at least " if given < least else "at most "
    raise TypeError(f"{name} expected {qualifier}{bound} argument{'' if bound == 1 else 's'}, got {given}")


def refuse_keywords(cls: Any, base: Any, method: str) -> None:
    """For a constructor that was given keywords. A subclass may take them in its own `method`."""
    if cls is base or getattr(cls, method) is getattr(base, method):
        raise TypeError(f"{base.__name__}() takes no keyword arguments")


def is_index(obj: Any) -> bool:
    return type(obj) is int or get_slot(obj, "__index__") is not MISSING


def to_size(obj: Any) -> int:
    """An integer that fits a machine word."""
    number = to_index(obj)
    if -MAX_SIZE - 1 <= number <= MAX_SIZE:
        return number
    raise OverflowError("Python int too large to convert to C ssize_t")


def to_subscript(obj: Any, error: type[Exception]) -> int:
    """Likewise, for a subscript or a number of repetitions."""
    number = to_index(obj)
    if -MAX_SIZE - 1 <= number <= MAX_SIZE:
        return number
    raise error(f"cannot fit '{type_name(obj)}' into an index-sized integer")


def to_state(obj: Any) -> int:
    """The position that an iterator's `__setstate__` is given."""
    if not isinstance(obj, int):
        raise TypeError("an integer is required")
    return to_size(obj)
