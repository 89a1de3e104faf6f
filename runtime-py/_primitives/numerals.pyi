"""Reading numbers from plain strings and bytes, as their constructors do."""

def parse_integer(text: str | bytes, base: int, /) -> int:
    """As `int` with a base."""

def parse_float(text: str | bytes, /) -> float:
    """As `float`."""

def parse_complex(text: str, /) -> tuple[float, float]:
    """As `complex`, but as a pair of the real and the imaginary part."""
