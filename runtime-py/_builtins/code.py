"""The `code` type. Only the translator makes these."""

from typing import Any, final

from _core.protocols import address_of
from _primitives.macros import FIELD, UNMODELLED, builtin

_FLAGS = {"function": 3, "generator": 0x23, "coroutine": 0x83, "async_generator": 0x203}


def _signature(code: Any) -> tuple[Any, ...]:
    """The counts of positional, positional-only and keyword-only parameters, and whether `*` and `**` follow."""
    return FIELD(code, "signature")[:5] if FIELD(code, "kind") in _FLAGS else (0, 0, 0, False, False)


@final
@builtin("code")
class Code:
    def __new__(cls, /, *args: Any) -> Any:
        UNMODELLED("making a code object from bytecode")

    def __repr__(self) -> str:
        place = f'file "{self.co_filename}", line {self.co_firstlineno}'
        return f"<code object {self.co_name} at {address_of(self)}, {place}>"

    @property
    def co_name(self) -> str:
        return FIELD(self, "name")

    @property
    def co_qualname(self) -> str:
        return FIELD(self, "qualname")

    @property
    def co_filename(self) -> str:
        return FIELD(self, "file")

    @property
    def co_firstlineno(self) -> int:
        return FIELD(self, "line")

    @property
    def co_argcount(self) -> int:
        return _signature(self)[0]

    @property
    def co_posonlyargcount(self) -> int:
        return _signature(self)[1]

    @property
    def co_kwonlyargcount(self) -> int:
        return _signature(self)[2]

    @property
    def co_freevars(self) -> tuple[str, ...]:
        return FIELD(self, "free")

    @property
    def co_cellvars(self) -> tuple[str, ...]:
        return FIELD(self, "cells")

    @property
    def co_varnames(self) -> tuple[str, ...]:
        positional, _, named, has_star, has_double_star = _signature(self)
        count, slots = positional + named + has_star + has_double_star, FIELD(self, "slots")
        cells = self.co_freevars + self.co_cellvars
        return slots[:count] + tuple([name for name in slots[count:] if name[0] != "." and name not in cells])

    @property
    def co_names(self) -> tuple[str, ...]:
        return FIELD(self, "names")

    @property
    def co_nlocals(self) -> int:
        return len(self.co_varnames)

    @property
    def co_flags(self) -> int:
        has_star, has_double_star = _signature(self)[3:]
        is_nested, is_awaitable = "<locals>" in self.co_qualname, FIELD(self, "is_awaitable") is True
        flags = _FLAGS.get(FIELD(self, "kind"), 0)
        return flags and flags | 4 * has_star | 8 * has_double_star | 0x10 * is_nested | 0x100 * is_awaitable
