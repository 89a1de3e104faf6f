"""The `slice` type."""

from typing import Any, final

from _builtins.arguments import check_count, is_index
from _core.protocols import to_index, to_repr
from _primitives.macros import FIELD, RECORD, builtin
from _primitives.sequences import all_integers, slice_span


def _to_part(part: Any) -> int | None:
    if part is None or all_integers((part,)):
        return part if part is None else part + 0
    if not is_index(part):
        raise TypeError("slice indices must be integers or None or have an __index__ method")
    return to_index(part)


def slice_parts(key: Any) -> tuple[int | None, int | None, int | None]:
    """The start, stop and step as exact integers. Read the sequence afterwards, since `__index__` may change it."""
    step = FIELD(key, "step")
    if step is not None:
        step = _to_part(step)
    if step == 0:
        raise ValueError("slice step cannot be zero")
    return _to_part(FIELD(key, "start")), _to_part(FIELD(key, "stop")), step


def slice_bounds(key: Any, length: int) -> tuple[int, int, int]:
    """The start, stop and step in a sequence of this length."""
    return slice_span(slice_parts(key), length)[:3]


def _fields(key: Any) -> tuple[Any, Any, Any]:
    return FIELD(key, "start"), FIELD(key, "stop"), FIELD(key, "step")


@final
@builtin("slice")
class Slice:
    start: Any
    stop: Any
    step: Any

    __hash__: Any = None

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        if kwargs:
            raise TypeError("slice() takes no keyword arguments")
        check_count("slice", args, 1, 3)
        if len(args) == 1:
            return RECORD(slice, start=None, stop=args[0], step=None)
        return RECORD(slice, start=args[0], stop=args[1], step=args[2] if len(args) == 3 else None)

    def __repr__(self) -> str:
        return f"slice({to_repr(self.start)}, {to_repr(self.stop)}, {to_repr(self.step)})"

    def __reduce__(self) -> Any:
        return slice, _fields(self)

    def __eq__(self, other: Any, /) -> Any:
        return _fields(self) == _fields(other) if type(other) is slice else NotImplemented

    def __ne__(self, other: Any, /) -> Any:
        return _fields(self) != _fields(other) if type(other) is slice else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return _fields(self) < _fields(other) if type(other) is slice else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return _fields(self) <= _fields(other) if type(other) is slice else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return _fields(self) > _fields(other) if type(other) is slice else NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return _fields(self) >= _fields(other) if type(other) is slice else NotImplemented

    def indices(self, length: Any, /) -> tuple[int, int, int]:
        size = to_index(length)
        if size < 0:
            raise ValueError("length should not be negative")
        return slice_bounds(self, size)
