"""The case and the classes of the characters of plain strings and bytes."""

from typing import AnyStr

def text_change_case(text: AnyStr, method: str, /) -> AnyStr:
    """What the method of this name gives, such as `upper` or `title`."""

def text_is(text: str | bytes, sort: str, /) -> bool:
    """What the method `is` + `sort` gives."""
