"""The `cell` type: a variable that functions share."""

from typing import Any, final

from _core.protocols import address_of
from _core.slots import type_name
from _primitives.macros import CLS_OF, MISSING, NEW, VALUE_OF, builtin


def _key(cell: Any) -> tuple[Any, ...]:
    return () if VALUE_OF(cell) is MISSING else (VALUE_OF(cell),)


@final
@builtin("cell")
class Cell:
    _value: Any

    def __new__(cls, value: Any = MISSING, /) -> Any:
        return NEW(cls) if value is MISSING else NEW(cls, value=value)

    def __eq__(self, other: Any, /) -> Any:
        return _key(self) == _key(other) if CLS_OF(other) is Cell else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return _key(self) < _key(other) if CLS_OF(other) is Cell else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return _key(self) <= _key(other) if CLS_OF(other) is Cell else NotImplemented

    def __repr__(self) -> str:
        value = self._value
        content = "empty" if value is MISSING else f"{type_name(value)} object at {address_of(value)}"
        return f"<cell at {address_of(self)}: {content}>"

    @property
    def cell_contents(self) -> Any:
        if self._value is MISSING:
            raise ValueError("Cell is empty")
        return self._value

    @cell_contents.setter
    def cell_contents(self, value: Any) -> None:
        self._value = value

    @cell_contents.deleter
    def cell_contents(self) -> None:
        self._value = MISSING
