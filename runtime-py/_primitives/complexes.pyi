"""Complex numbers, as pairs of plain floats."""

def complex_mul(left: tuple[float, float], right: tuple[float, float], /) -> tuple[float, float]:
    """The product."""

def complex_truediv(left: tuple[float, float], right: tuple[float, float], /) -> tuple[float, float]:
    """The quotient."""

def complex_pow(base: tuple[float, float], exponent: tuple[float, float], /) -> tuple[float, float]:
    """The power."""

def complex_abs(number: tuple[float, float], /) -> float:
    """The distance from zero."""
