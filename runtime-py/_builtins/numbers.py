"""Turning arguments into plain numbers."""

from typing import Any

from _builtins.arguments import is_index
from _core.protocols import to_index
from _core.slots import call_slot, type_name
from _primitives.macros import CLS_OF, IS_INSTANCE, MISSING, VALUE_OF
from _primitives.numbers import number_to_float


def to_c_int(obj: object) -> int:
    """An argument that CPython keeps in 32 bits."""
    number = to_index(obj)
    if -0x8000_0000 <= number <= 0x7FFF_FFFF:
        return number
    raise OverflowError("Python int too large to convert to C int")


def converted_float(obj: object) -> Any:
    """The plain result of `__float__` or `__index__`, or `MISSING` if there is neither."""
    result = call_slot(obj, "__float__")
    if result is MISSING:
        return number_to_float(to_index(obj)) if is_index(obj) else MISSING
    if IS_INSTANCE(result, float):
        return VALUE_OF(result)
    raise TypeError(f"{type_name(obj)}.__float__ returned non-float (type {type_name(result)})")


def to_real(obj: Any) -> float:
    """An argument that must be a real number, as a plain float."""
    if CLS_OF(obj) is int:
        return number_to_float(VALUE_OF(obj))
    if IS_INSTANCE(obj, float):
        return VALUE_OF(obj)
    value = converted_float(obj)
    if value is MISSING:
        raise TypeError(f"must be real number, not {type_name(obj)}")
    return value


def converted_int(obj: object) -> Any:
    """The plain result of `__int__`, `__index__` or `__trunc__`, or `MISSING` if there is none."""
    result = call_slot(obj, "__int__")
    if result is not MISSING:
        if IS_INSTANCE(result, int):
            return +VALUE_OF(result)
        raise TypeError(f"__int__ returned non-int (type {type_name(result)})")
    if is_index(obj):
        return to_index(obj)
    result = call_slot(obj, "__trunc__")
    if result is MISSING:
        return MISSING
    if is_index(result):
        return to_index(result)
    raise TypeError(f"__trunc__ returned non-Integral (type {type_name(result)})")
