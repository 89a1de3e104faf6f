"""Plain integers and booleans."""

def integer_bit_length(number: int, /) -> int:
    """As `int.bit_length`."""

def integer_bit_count(number: int, /) -> int:
    """As `int.bit_count`."""

def integer_round(number: int, digits: int, /) -> int:
    """As `round` with a number of digits."""

def integer_power_modulo(base: int, exponent: int, modulus: int, /) -> int:
    """As `pow` with three arguments."""

def integer_to_bytes(number: int, length: int, is_little: bool, is_signed: bool, /) -> bytes:
    """As `int.to_bytes`."""

def integer_from_bytes(data: bytes, is_little: bool, is_signed: bool, /) -> int:
    """As `int.from_bytes`."""

def integer_gcd(left: int, right: int, /) -> int:
    """The greatest common divisor."""

def integer_sqrt(number: int, /) -> int:
    """As `math.isqrt`."""

def integer_falling_product(top: int, factors: int, /) -> int:
    """`top * (top - 1) * ...`, with this many factors."""
