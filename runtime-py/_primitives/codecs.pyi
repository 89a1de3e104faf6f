"""Between plain strings and bytes."""

def text_encode(text: str, encoding: str, errors: str, /) -> bytes:
    """As `str.encode`."""

def bytes_decode(data: bytes, encoding: str, errors: str, /) -> str:
    """As `bytes.decode`."""

def bytes_to_hex(data: bytes, separator: str, group: int, /) -> str:
    """As `bytes.hex`."""

def bytes_from_hex(text: str, /) -> bytes:
    """As `bytes.fromhex`."""
