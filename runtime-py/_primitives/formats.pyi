"""Writing one plain value."""

def plain_format(value: float | str | tuple[float, float], specification: str, class_name: str, /) -> str:
    """By a format specification. A pair is a complex number. Errors name the class."""

def percent_convert(value: float | str, flags: str, width: int, precision: int | None, code: str, /) -> str:
    """By a `%` conversion, for which the value already has the right type."""
