"""The `bool` type."""

from typing import Any, final

from _builtins.int import Int
from _builtins.real import operand
from _primitives.macros import builtin
from _primitives.numbers import number_and, number_or, number_xor


@final
@builtin("bool")
class Bool(Int):
    _value: bool

    def __new__(cls, x: object = False, /) -> Any:
        return not not x

    def __repr__(self, /) -> str:
        return "True" if self._value else "False"

    def __and__(self, other: object, /) -> Any:
        return number_and(self._value, operand(self, other))

    def __rand__(self, other: object, /) -> Any:
        return number_and(operand(self, other), self._value)

    def __or__(self, other: object, /) -> Any:
        return number_or(self._value, operand(self, other))

    def __ror__(self, other: object, /) -> Any:
        return number_or(operand(self, other), self._value)

    def __xor__(self, other: object, /) -> Any:
        return number_xor(self._value, operand(self, other))

    def __rxor__(self, other: object, /) -> Any:
        return number_xor(operand(self, other), self._value)
