"""What the standard modules need to know of classes, and traits that their own classes share."""

from types import GenericAlias
from typing import Any

from _primitives.macros import ENTRY, FIELD, mixin

__written_in_python__ = True


def is_linked(cls: Any) -> bool:
    return FIELD(cls, "is_builtin") is True


def own_attribute(cls: Any, name: str) -> Any:
    """What the body of a class binds to a name, or `MISSING`."""
    return ENTRY(cls, "names", name)


def inherited_attribute(cls: Any, name: str) -> Any:
    """What the first class in the MRO binds to a name, or `MISSING`."""
    return ENTRY(cls, "attributes", name)


def is_dunder(name: str) -> bool:
    return len(name) > 4 and name[:2] == "__" and name[-2:] == "__"


def calling_module() -> Any:
    """The name of the program's module that is running."""
    return globals().get("__name__", "__main__")


@mixin
class Subscriptable:
    @classmethod
    def __class_getitem__(cls, item: Any, /) -> Any:
        return GenericAlias(cls, item)
