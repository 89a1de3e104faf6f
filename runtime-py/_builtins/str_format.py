"""`str.format` and `str.format_map`."""

from typing import Any

from _core.attributes import get_attribute
from _core.protocols import to_format, to_repr, to_str
from _primitives.macros import CLS_OF, VALUE_OF
from _primitives.reprs import escape_non_ascii
from _primitives.templates import field_name_parts, template_parts
from _primitives.text_methods import text_find

# Until the first field, a template may number its fields or not. From zero up, this is the next number.
_UNDECIDED = -1
_NUMBERED_BY_TEMPLATE = -2


def follow(obj: Any, steps: tuple[Any, ...]) -> Any:
    """Follows the attributes and indices of a field's name."""
    for step in steps:
        if CLS_OF(step) is str:
            raise ValueError(step)
        obj = get_attribute(obj, step[1]) if step[0] else obj[step[1]]
    return obj


def _convert(obj: object, conversion: str) -> str:
    if conversion == "s":
        return to_str(obj)
    if conversion == "r":
        return to_repr(obj)
    if conversion == "a":
        return escape_non_ascii(to_repr(obj))
    shown = conversion if " " < conversion < "\x7f" else f"\\x{ord(conversion):x}"
    raise ValueError(f"Unknown conversion specifier {shown}")


def _positional(args: tuple[Any, ...] | None, index: int) -> Any:
    if args is None:
        raise ValueError("Format string contains positional fields")
    if index >= len(args):
        raise IndexError(f"Replacement index {index} out of range for positional args tuple")
    return args[index]


def _fill(template: str, args: tuple[Any, ...] | None, keywords: Any, numbering: int, depth: int) -> tuple[str, int]:
    if depth > 1:
        raise ValueError("Max string recursion exceeded")
    out = ""
    for part in template_parts(template):
        if CLS_OF(part) is str:
            raise ValueError(part)
        literal, name, specification, conversion = part
        out += literal
        if name is None:
            continue
        first: Any
        first, steps = field_name_parts(name)
        if CLS_OF(first) is int:
            if numbering >= 0:
                raise ValueError("cannot switch from automatic field numbering to manual field specification")
            numbering = _NUMBERED_BY_TEMPLATE
        elif first == "":
            if numbering == _NUMBERED_BY_TEMPLATE:
                raise ValueError("cannot switch from manual field specification to automatic field numbering")
            first = 0 if numbering == _UNDECIDED else numbering
            numbering = first + 1
        obj = _positional(args, first) if CLS_OF(first) is int else keywords[first]
        if steps:
            obj = follow(obj, steps)
        if conversion is not None:
            obj = _convert(obj, conversion)
        if text_find(specification, "{", None, None, False) >= 0:
            specification, numbering = _fill(specification, args, keywords, numbering, depth + 1)
        out += VALUE_OF(to_format(obj, specification))
    return (out, numbering)


def fill_template(template: str, args: tuple[Any, ...] | None, keywords: object) -> str:
    return _fill(template, args, keywords, _UNDECIDED, 0)[0]
