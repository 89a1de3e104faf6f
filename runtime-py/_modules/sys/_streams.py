"""The standard streams. They have no buffer: what is written is output at once."""

from typing import Any, final

from _core.imports import read_line
from _core.slots import type_name
from _primitives.macros import IS_INSTANCE, PRINT, UNMODELLED, VALUE_OF

_LACKING = (
    "buffer",
    "close",
    "detach",
    "errors",
    "isatty",
    "line_buffering",
    "newlines",
    "seek",
    "seekable",
    "tell",
    "truncate",
    "write_through",
)


def _next_line(number: int) -> str:
    if number != 0:
        UNMODELLED("reading from an output stream")
    return read_line()


@final
class TextIOWrapper:
    __module__ = "_io"

    _number: int
    name: str
    mode: str

    encoding = "utf-8"
    closed = False

    def __getattr__(self, name: str) -> Any:
        if name in _LACKING:
            UNMODELLED(f"sys.{self.name[1:-1]}.{name}")
        raise AttributeError(f"'_io.TextIOWrapper' object has no attribute {name!r}")

    def write(self, text: Any, /) -> int:
        if not IS_INSTANCE(text, str):
            raise TypeError(f"write() argument must be str, not {'None' if text is None else type_name(text)}")
        if self._number == 0:
            UNMODELLED("writing to sys.stdin")
        if VALUE_OF(text) != "":
            PRINT(self._number, VALUE_OF(text))
        return len(VALUE_OF(text))

    def writelines(self, lines: Any, /) -> None:
        for line in lines:
            self.write(line)

    def flush(self) -> None:
        """Nothing is waiting."""

    def reconfigure(
        self, *, line_buffering: Any = None, write_through: Any = None, encoding: Any = None, **others: Any
    ) -> None:
        if others or (encoding or "utf-8").lower() not in ("utf-8", "utf8"):
            UNMODELLED("a standard stream with another encoding")

    def readline(self, size: Any = -1, /) -> str:
        if size != -1:
            UNMODELLED("reading part of a line from sys.stdin")
        return _next_line(self._number)

    def readlines(self) -> list[str]:
        return list(self)

    def read(self, size: Any = -1, /) -> str:
        if size is not None and size >= 0:
            UNMODELLED("reading part of a line from sys.stdin")
        return "".join(self)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> str:
        line = _next_line(self._number)
        if line == "":
            raise StopIteration
        return line

    def fileno(self) -> int:
        return self._number

    def readable(self) -> bool:
        return self._number == 0

    def writable(self) -> bool:
        return self._number != 0

    def __repr__(self) -> str:
        return f"<_io.TextIOWrapper name={self.name!r} mode={self.mode!r} encoding='utf-8'>"
