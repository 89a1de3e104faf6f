"""Taking templates apart. A malformed part ends the parts with a string: the message of its `ValueError`."""

from typing import Any

def template_parts(template: str, /) -> tuple[Any, ...]:
    """Each text, and the name, format and conversion of the field after it, or three times `None`."""

def field_name_parts(name: str, /) -> tuple[int | str, tuple[Any, ...]]:
    """The argument, and for each step from it, whether that is an attribute, and its key."""

def percent_parts(template: str, /) -> tuple[Any, ...]:
    """Each text, and the key, flags, width, precision, code and index of the conversion after it.

    The code is `None` if there is no conversion. A width or precision may be `"*"`.
    """
