"""The functions of `math` on plain numbers, with its exceptions. A `name` is that of the function."""

def real_unary(name: str, x: float, /) -> float:
    """A function of one argument."""

def real_binary(name: str, x: float, y: float, /) -> float:
    """A function of two arguments."""

def real_logarithm(name: str, x: float, /) -> float:
    """Takes integers that are too large for a float as well."""

def real_frexp(x: float, /) -> tuple[float, int]:
    """As `math.frexp`."""

def real_ldexp(x: float, exponent: int, /) -> float:
    """As `math.ldexp`."""

def real_modf(x: float, /) -> tuple[float, float]:
    """As `math.modf`."""

def real_sum(numbers: tuple[float, ...], /) -> float:
    """The exact sum, rounded once."""

def real_norm(numbers: tuple[float, ...], /) -> float:
    """The exact Euclidean norm, rounded once."""
