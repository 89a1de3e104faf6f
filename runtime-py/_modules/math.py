"""The `math` module."""

from typing import Any

from _builtins.numbers import to_real
from _core.iteration import to_tuple
from _core.protocols import to_index
from _core.slots import call_slot, type_name
from _primitives.floats import float_to_integer
from _primitives.integers import integer_falling_product, integer_gcd, integer_sqrt
from _primitives.macros import ASSUME, IS_INSTANCE, MISSING, VALUE_OF
from _primitives.numbers import number_abs
from _primitives.numerals import parse_float
from _primitives.reals import (
    real_binary,
    real_frexp,
    real_ldexp,
    real_logarithm,
    real_modf,
    real_norm,
    real_sum,
    real_unary,
)

e = 2.718281828459045
pi = 3.141592653589793
tau = 6.283185307179586
inf = 1e999
nan = parse_float("nan")


def _own(name: str, x: object) -> float:
    """A function that does not come from the platform's C library, where CPython's may."""
    result = real_unary(name, to_real(x))
    if isfinite(result) and not (result % 1.0 == 0.0 and abs(result) < 1e12):
        ASSUME(f"the last digits of math.{name}, which may differ from CPython's, do not matter")
    return result


def acos(x: object, /) -> float:
    return real_unary("acos", to_real(x))


def acosh(x: object, /) -> float:
    return _own("acosh", x)


def asin(x: object, /) -> float:
    return real_unary("asin", to_real(x))


def asinh(x: object, /) -> float:
    return _own("asinh", x)


def atan(x: object, /) -> float:
    return real_unary("atan", to_real(x))


def atanh(x: object, /) -> float:
    return _own("atanh", x)


def cbrt(x: object, /) -> float:
    return _own("cbrt", x)


def cos(x: object, /) -> float:
    return real_unary("cos", to_real(x))


def cosh(x: object, /) -> float:
    return real_unary("cosh", to_real(x))


def degrees(x: object, /) -> float:
    return real_unary("degrees", to_real(x))


def erf(x: object, /) -> float:
    return _own("erf", x)


def erfc(x: object, /) -> float:
    return _own("erfc", x)


def exp(x: object, /) -> float:
    return real_unary("exp", to_real(x))


def exp2(x: object, /) -> float:
    return real_unary("exp2", to_real(x))


def expm1(x: object, /) -> float:
    return real_unary("expm1", to_real(x))


def log1p(x: object, /) -> float:
    return real_unary("log1p", to_real(x))


def radians(x: object, /) -> float:
    return real_unary("radians", to_real(x))


def sin(x: object, /) -> float:
    return real_unary("sin", to_real(x))


def sinh(x: object, /) -> float:
    return real_unary("sinh", to_real(x))


def sqrt(x: object, /) -> float:
    return real_unary("sqrt", to_real(x))


def tan(x: object, /) -> float:
    return real_unary("tan", to_real(x))


def tanh(x: object, /) -> float:
    return real_unary("tanh", to_real(x))


def ulp(x: object, /) -> float:
    return real_unary("ulp", to_real(x))


def atan2(y: object, x: object, /) -> float:
    return real_binary("atan2", to_real(y), to_real(x))


def copysign(x: object, y: object, /) -> float:
    return real_binary("copysign", to_real(x), to_real(y))


def fmod(x: object, y: object, /) -> float:
    return real_binary("fmod", to_real(x), to_real(y))


def nextafter(x: object, y: object, /) -> float:
    return real_binary("nextafter", to_real(x), to_real(y))


def pow(x: object, y: object, /) -> float:
    return real_binary("pow", to_real(x), to_real(y))


def remainder(x: object, y: object, /) -> float:
    return real_binary("remainder", to_real(x), to_real(y))


def gamma(x: object, /) -> float:
    return _own("gamma", x)


def lgamma(x: object, /) -> float:
    return _own("lgamma", x)


def _logarithm(name: str, x: object) -> float:
    return real_logarithm(name, VALUE_OF(x) if IS_INSTANCE(x, int) else to_real(x))


def log(x: object, base: object = MISSING, /) -> float:
    return _logarithm("log", x) if base is MISSING else _logarithm("log", x) / _logarithm("log", base)


def log2(x: object, /) -> float:
    return _logarithm("log2", x)


def log10(x: object, /) -> float:
    return _logarithm("log10", x)


def fabs(x: object, /) -> Any:
    return number_abs(to_real(x))


def floor(x: object, /) -> Any:
    result = call_slot(x, "__floor__")
    return float_to_integer(to_real(x), "floor") if result is MISSING else result


def ceil(x: object, /) -> Any:
    result = call_slot(x, "__ceil__")
    return float_to_integer(to_real(x), "ceil") if result is MISSING else result


def trunc(x: object, /) -> Any:
    result = call_slot(x, "__trunc__")
    if result is MISSING:
        raise TypeError(f"type {type_name(x)} doesn't define __trunc__ method")
    return result


def frexp(x: object, /) -> tuple[float, int]:
    return real_frexp(to_real(x))


def ldexp(x: object, i: object, /) -> float:
    value = to_real(x)
    if not IS_INSTANCE(i, int):
        raise TypeError("Expected an int as second argument to ldexp.")
    return real_ldexp(value, VALUE_OF(i))


def modf(x: object, /) -> tuple[float, float]:
    return real_modf(to_real(x))


def isnan(x: object, /) -> bool:
    return not to_real(x) <= inf


def isinf(x: object, /) -> Any:
    return number_abs(to_real(x)) == inf


def isfinite(x: object, /) -> Any:
    return number_abs(to_real(x)) < inf


def isclose(a: object, b: object, *, rel_tol: object = 1e-09, abs_tol: object = 0.0) -> bool:
    x, y, relative, absolute = to_real(a), to_real(b), to_real(rel_tol), to_real(abs_tol)
    if relative < 0.0 or absolute < 0.0:
        raise ValueError("tolerances must be non-negative")
    if x == y or isinf(x) or isinf(y):
        return x == y
    distance = abs(x - y)
    return distance <= abs(relative * x) or distance <= abs(relative * y) or distance <= absolute


def _reals(numbers: Any) -> tuple[float, ...]:
    return to_tuple([to_real(number) for number in numbers])


def fsum(seq: object, /) -> float:
    return real_sum(_reals(seq))


def prod(iterable: Any, /, *, start: Any = 1) -> Any:
    product = start
    for factor in iterable:
        product = product * factor
    return product


def hypot(*coordinates: object) -> float:
    return real_norm(_reals(coordinates))


def dist(p: object, q: object, /) -> float:
    one, other = to_tuple(p), to_tuple(q)
    if len(one) != len(other):
        raise ValueError("both points must have the same number of dimensions")
    return real_norm(to_tuple([to_real(one[index]) - to_real(other[index]) for index in range(len(one))]))


def gcd(*integers: object) -> int:
    divisor = 0
    for integer in integers:
        divisor = integer_gcd(divisor, to_index(integer))
    return divisor


def lcm(*integers: object) -> int:
    multiple = 1
    for integer in integers:
        factor = abs(to_index(integer))
        multiple = 0 if factor == 0 else multiple // integer_gcd(multiple, factor) * factor
    return multiple


def isqrt(n: object, /) -> int:
    return integer_sqrt(to_index(n))


def factorial(n: object, /) -> int:
    top = to_index(n)
    if top < 0:
        raise ValueError("factorial() not defined for negative values")
    if top >= 2**63:
        raise OverflowError(f"factorial() argument should not exceed {2**63 - 1}")
    return integer_falling_product(top, top)


def _counts(n: object, k: object) -> tuple[int, int]:
    total, chosen = to_index(n), to_index(k)
    if total < 0 or chosen < 0:
        raise ValueError(f"{'n' if total < 0 else 'k'} must be a non-negative integer")
    return (total, chosen)


def perm(n: object, k: object = None, /) -> int:
    if k is None:
        return factorial(n)
    total, chosen = _counts(n, k)
    return 0 if chosen > total else integer_falling_product(total, chosen)


def comb(n: object, k: object, /) -> int:
    total, chosen = _counts(n, k)
    fewer = min(chosen, total - chosen)
    return 0 if fewer < 0 else integer_falling_product(total, fewer) // integer_falling_product(fewer, fewer)
