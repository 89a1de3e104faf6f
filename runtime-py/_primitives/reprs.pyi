"""`repr` and `ascii` of plain values."""

def plain_repr(value: float | str | bytes, /) -> str:
    """As `repr`."""

def escape_non_ascii(text: str, /) -> str:
    """The text with an escape for each character beyond ASCII."""
