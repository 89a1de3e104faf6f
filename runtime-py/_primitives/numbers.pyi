"""Operators on plain booleans, integers and floats. Any other operand gives `NotImplemented`."""

from typing import Any

def number_add(left: object, right: object, /) -> Any:
    """As `left + right`."""

def number_sub(left: object, right: object, /) -> Any:
    """As `left - right`."""

def number_mul(left: object, right: object, /) -> Any:
    """As `left * right`."""

def number_truediv(left: object, right: object, /) -> Any:
    """As `left / right`."""

def number_floordiv(left: object, right: object, /) -> Any:
    """As `left // right`."""

def number_mod(left: object, right: object, /) -> Any:
    """As `left % right`."""

def number_divmod(left: object, right: object, /) -> Any:
    """As `divmod`."""

def number_pow(left: object, right: object, /) -> Any:
    """As `left ** right`."""

def number_lshift(left: object, right: object, /) -> Any:
    """As `left << right`."""

def number_rshift(left: object, right: object, /) -> Any:
    """As `left >> right`."""

def number_and(left: object, right: object, /) -> Any:
    """As `left & right`."""

def number_or(left: object, right: object, /) -> Any:
    """As `left | right`."""

def number_xor(left: object, right: object, /) -> Any:
    """As `left ^ right`."""

def number_neg(number: float, /) -> Any:
    """As `-number`."""

def number_pos(number: float, /) -> Any:
    """As `+number`."""

def number_abs(number: float, /) -> Any:
    """As `abs`."""

def number_invert(number: float, /) -> Any:
    """As `~number`."""

def number_compare(left: object, operator: str, right: object, /) -> Any:
    """Whether the comparison holds."""

def number_to_float(number: float, /) -> float:
    """As `float`."""
