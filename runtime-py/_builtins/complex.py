"""The `complex` type."""

from typing import Any

from _builtins.numbers import converted_float
from _builtins.real import formatted
from _core.slots import call_slot, type_name
from _primitives.complexes import complex_abs, complex_mul, complex_pow, complex_truediv
from _primitives.formats import plain_format
from _primitives.macros import CLS_OF, FIELD, IS_INSTANCE, MISSING, NEW, RECORD, VALUE_OF, builtin
from _primitives.numbers import number_to_float
from _primitives.numerals import parse_complex
from _primitives.tables import plain_hash


def _exact(parts: tuple[float, float]) -> Any:
    return RECORD(complex, real=parts[0], imag=parts[1])


def _parts(number: object) -> Any:
    """The real and imaginary part of a built-in number, or `None`."""
    if IS_INSTANCE(number, complex):
        return (FIELD(number, "real"), FIELD(number, "imag"))
    if IS_INSTANCE(number, int) or IS_INSTANCE(number, float):
        return (number_to_float(VALUE_OF(number)), 0.0)
    return None


def _apply(left: object, operator: str, right: object, modulus: object = None) -> Any:
    one = _parts(left)
    other = _parts(right)
    if one is None or other is None:
        return NotImplemented
    if operator == "+":
        return _exact((one[0] + other[0], one[1] + other[1]))
    if operator == "-":
        return _exact((one[0] - other[0], one[1] - other[1]))
    if operator == "*":
        return _exact(complex_mul(one, other))
    if operator == "/":
        return _exact(complex_truediv(one, other))
    if modulus is not None:
        raise ValueError("complex modulo")
    return _exact(complex_pow(one, other))


def _equal(this: object, other: object) -> Any:
    if IS_INSTANCE(other, complex):
        return FIELD(this, "real") == FIELD(other, "real") and FIELD(this, "imag") == FIELD(other, "imag")
    if IS_INSTANCE(other, int) or IS_INSTANCE(other, float):
        return FIELD(this, "real") == VALUE_OF(other) and FIELD(this, "imag") == 0.0
    return NotImplemented


def _argument(obj: object, requirement: str) -> Any:
    """The parts of an argument of the constructor. A real number has no imaginary part, not even a zero."""
    if IS_INSTANCE(obj, complex):
        return _parts(obj)
    value = converted_float(obj)
    if value is MISSING:
        raise TypeError(f"complex() {requirement}, not '{type_name(obj)}'")
    return (value, None)


def _convert(real: object, imag: object) -> tuple[float, float]:
    if IS_INSTANCE(real, str):
        if imag is not MISSING:
            raise TypeError("complex() can't take second arg if first is a string")
        return parse_complex(VALUE_OF(real))
    if imag is not MISSING and IS_INSTANCE(imag, str):
        raise TypeError("complex() second arg can't be a string")
    converted = call_slot(real, "__complex__")
    if converted is MISSING:
        converted = real
    elif not IS_INSTANCE(converted, complex):
        raise TypeError(f"__complex__ returned non-complex (type {type_name(converted)})")
    a, b = _argument(converted, "first argument must be a string or a number")
    if imag is MISSING:
        return (a, 0.0 if b is None else b)
    c, d = _argument(imag, "second argument must be a number")
    return (a if d is None else a - d, c if b is None else c + b)


@builtin("complex")
class Complex:
    real: float
    imag: float

    def __new__(cls: Any, /, real: object = 0.0, imag: object = MISSING) -> Any:
        parts = _convert(real, imag)
        return _exact(parts) if cls is complex else NEW(cls, real=parts[0], imag=parts[1])

    def __repr__(self, /) -> str:
        return plain_format((self.real, self.imag), "", "complex")

    def __format__(self, format_spec: object, /) -> str:
        return formatted(self, (self.real, self.imag), format_spec)

    def __hash__(self, /) -> Any:
        word = (plain_hash(self.real) + 1_000_003 * plain_hash(self.imag) + 2**63) % 2**64 - 2**63
        return -2 if word == -1 else word

    def __eq__(self, other: object, /) -> Any:
        return _equal(self, other)

    def __ne__(self, other: object, /) -> Any:
        equal = _equal(self, other)
        return equal if equal is NotImplemented else not equal

    def __add__(self, other: object, /) -> Any:
        return _apply(self, "+", other)

    def __radd__(self, other: object, /) -> Any:
        return _apply(other, "+", self)

    def __sub__(self, other: object, /) -> Any:
        return _apply(self, "-", other)

    def __rsub__(self, other: object, /) -> Any:
        return _apply(other, "-", self)

    def __mul__(self, other: object, /) -> Any:
        return _apply(self, "*", other)

    def __rmul__(self, other: object, /) -> Any:
        return _apply(other, "*", self)

    def __truediv__(self, other: object, /) -> Any:
        return _apply(self, "/", other)

    def __rtruediv__(self, other: object, /) -> Any:
        return _apply(other, "/", self)

    def __pow__(self, other: object, mod: object = None, /) -> Any:
        return _apply(self, "**", other, mod)

    def __rpow__(self, other: object, mod: object = None, /) -> Any:
        return _apply(other, "**", self, mod)

    def __neg__(self, /) -> Any:
        return _exact((-self.real, -self.imag))

    def __pos__(self, /) -> Any:
        return _exact((self.real, self.imag))

    def __abs__(self, /) -> float:
        return complex_abs((self.real, self.imag))

    def __bool__(self, /) -> bool:
        return self.real != 0.0 or self.imag != 0.0

    def __complex__(self, /) -> Any:
        return self if CLS_OF(self) is complex else _exact((self.real, self.imag))

    def __getnewargs__(self, /) -> tuple[float, float]:
        return (self.real, self.imag)

    def conjugate(self, /) -> Any:
        return _exact((self.real, -self.imag))
