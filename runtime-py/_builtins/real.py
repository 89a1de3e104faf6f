"""What `int` and `float` have in common."""

from typing import Any

from _builtins.buffers import to_string
from _core.protocols import to_str
from _core.slots import type_name
from _primitives.formats import plain_format
from _primitives.macros import IS_INSTANCE, VALUE_OF, mixin
from _primitives.numbers import (
    number_abs,
    number_add,
    number_compare,
    number_divmod,
    number_floordiv,
    number_mod,
    number_mul,
    number_neg,
    number_pos,
    number_sub,
    number_to_float,
    number_truediv,
)


def operand(this: object, other: object) -> Any:
    """The plain value of the other operand, or `None` if this one's class does not know it."""
    if IS_INSTANCE(other, int) or (IS_INSTANCE(other, float) and IS_INSTANCE(this, float)):
        return VALUE_OF(other)
    return None


def formatted(obj: object, value: Any, specification: object) -> str:
    """What `__format__` gives for an object with this plain value."""
    written = to_string(specification, "__format__() argument")
    return to_str(obj) if written == "" else plain_format(value, written, type_name(obj))


@mixin
class Real:
    _value: Any

    def __add__(self, other: object, /) -> Any:
        return number_add(self._value, operand(self, other))

    def __radd__(self, other: object, /) -> Any:
        return number_add(operand(self, other), self._value)

    def __sub__(self, other: object, /) -> Any:
        return number_sub(self._value, operand(self, other))

    def __rsub__(self, other: object, /) -> Any:
        return number_sub(operand(self, other), self._value)

    def __mul__(self, other: object, /) -> Any:
        return number_mul(self._value, operand(self, other))

    def __rmul__(self, other: object, /) -> Any:
        return number_mul(operand(self, other), self._value)

    def __truediv__(self, other: object, /) -> Any:
        return number_truediv(self._value, operand(self, other))

    def __rtruediv__(self, other: object, /) -> Any:
        return number_truediv(operand(self, other), self._value)

    def __floordiv__(self, other: object, /) -> Any:
        return number_floordiv(self._value, operand(self, other))

    def __rfloordiv__(self, other: object, /) -> Any:
        return number_floordiv(operand(self, other), self._value)

    def __mod__(self, other: object, /) -> Any:
        return number_mod(self._value, operand(self, other))

    def __rmod__(self, other: object, /) -> Any:
        return number_mod(operand(self, other), self._value)

    def __divmod__(self, other: object, /) -> Any:
        return number_divmod(self._value, operand(self, other))

    def __rdivmod__(self, other: object, /) -> Any:
        return number_divmod(operand(self, other), self._value)

    def __lt__(self, other: object, /) -> Any:
        return number_compare(self._value, "<", operand(self, other))

    def __le__(self, other: object, /) -> Any:
        return number_compare(self._value, "<=", operand(self, other))

    def __gt__(self, other: object, /) -> Any:
        return number_compare(self._value, ">", operand(self, other))

    def __ge__(self, other: object, /) -> Any:
        return number_compare(self._value, ">=", operand(self, other))

    def __neg__(self, /) -> Any:
        return number_neg(self._value)

    def __pos__(self, /) -> Any:
        return number_pos(self._value)

    def __abs__(self, /) -> Any:
        return number_abs(self._value)

    def __bool__(self, /) -> Any:
        return number_compare(self._value, "!=", 0)

    def __float__(self, /) -> float:
        return number_to_float(self._value)

    def __format__(self, format_spec: object, /) -> str:
        return formatted(self, self._value, format_spec)

    def __getnewargs__(self, /) -> tuple[Any]:
        return (number_pos(self._value),)

    def conjugate(self, /) -> Any:
        return number_pos(self._value)

    @property
    def real(self) -> Any:
        return number_pos(self._value)
