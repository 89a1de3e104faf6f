"""Plain strings and bytes as sequences. Indices and bounds are plain, and mean what they do in Python."""

from typing import Any, AnyStr

def text_len(text: str | bytes, /) -> int:
    """As `len`."""

def text_item(text: str | bytes, index: int, /) -> Any:
    """As `text[index]`."""

def text_items(text: str | bytes, /) -> tuple[Any, ...]:
    """The characters of a string, or the integers of bytes."""

def text_next(text: str | bytes, offset: int, /) -> tuple[Any, int] | None:
    """The item at an offset in bytes and the offset after it, in constant time; `None` at the end."""

def text_slice(text: AnyStr, start: int | None, stop: int | None, step: int | None, /) -> AnyStr:
    """As `text[start:stop:step]`."""

def text_concat(left: AnyStr, right: AnyStr, /) -> AnyStr:
    """As `left + right`."""

def text_repeat(text: AnyStr, times: int, /) -> AnyStr:
    """As `text * times`."""

def text_compare(left: str | bytes, operator: str, right: object, /) -> Any:
    """`NotImplemented` unless both are of one kind."""

def text_character(code: int, /) -> str | None:
    """`None` if there is no such code point."""

def text_code(character: str | bytes, /) -> int:
    """As `ord`."""

def bytes_of_items(items: tuple[object, ...], /) -> bytes | None:
    """`None` unless every item is a plain integer from 0 to 255."""

def bytes_splice(data: bytes, start: int | None, stop: int | None, step: int | None, new: bytes, /) -> bytes:
    """With a slice replaced."""

def bytes_delete(data: bytes, start: int | None, stop: int | None, step: int | None, /) -> bytes:
    """The bytes that a slice does not pick."""
