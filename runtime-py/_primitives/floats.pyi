"""Plain floats."""

from typing import Literal

def float_to_integer(number: float, direction: Literal["trunc", "floor", "ceil", "round"], /) -> int:
    """The integer next to it in a direction. Rounding breaks ties to even."""

def float_round(number: float, digits: int, /) -> float:
    """As `round` with a number of digits."""

def float_ratio(number: float, /) -> tuple[int, int]:
    """As `float.as_integer_ratio`."""

def float_hex(number: float, /) -> str:
    """As `float.hex`."""

def float_from_hex(text: str, /) -> float:
    """As `float.fromhex`."""
