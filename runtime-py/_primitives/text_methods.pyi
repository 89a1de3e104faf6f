"""Searching, splitting and padding plain strings and bytes. A negative `most` sets no limit."""

from typing import AnyStr, Literal

def text_find(text: AnyStr, part: AnyStr, start: int | None, end: int | None, from_right: bool, /) -> int:
    """As `find` or `rfind`."""

def text_count(text: AnyStr, part: AnyStr, start: int | None, end: int | None, /) -> int:
    """As `count`."""

def text_has_affix(text: AnyStr, affix: AnyStr, start: int | None, end: int | None, at_end: bool, /) -> bool:
    """As `startswith` or `endswith`, for one affix."""

def text_replace(text: AnyStr, old: AnyStr, new: AnyStr, most: int, /) -> AnyStr:
    """As `replace`."""

def text_split(text: AnyStr, separator: AnyStr | None, most: int, from_right: bool, /) -> tuple[AnyStr, ...]:
    """As `split` or `rsplit`."""

def text_split_lines(text: AnyStr, keeps_ends: bool, /) -> tuple[AnyStr, ...]:
    """As `splitlines`."""

def text_partition(text: AnyStr, separator: AnyStr, from_right: bool, /) -> tuple[AnyStr, AnyStr, AnyStr]:
    """As `partition` or `rpartition`."""

def text_strip(text: AnyStr, characters: AnyStr | None, left: bool, right: bool, /) -> AnyStr:
    """As `strip`, `lstrip` or `rstrip`."""

def text_join(separator: AnyStr, parts: tuple[object, ...], /) -> AnyStr | None:
    """`None` unless every part is plain and of the separator's kind."""

def text_pad(text: AnyStr, width: int, fill: AnyStr, align: Literal["<", "^", ">"], /) -> AnyStr:
    """As `ljust`, `center` or `rjust`."""

def text_zero_fill(text: AnyStr, width: int, /) -> AnyStr:
    """As `zfill`."""

def text_expand_tabs(text: AnyStr, size: int, /) -> AnyStr:
    """As `expandtabs`."""

def bytes_translate(data: bytes, old: bytes, new: bytes, deleted: bytes, /) -> bytes:
    """With each byte of `old` turned into the one at its place in `new`."""
