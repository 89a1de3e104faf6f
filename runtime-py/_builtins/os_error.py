"""The `OSError` type."""

from typing import Any

from _builtins.exceptions import Attribute
from _primitives.macros import CLS_OF, NEW, RECORD, SET_FIELD, builtin

# The subclass for each number of an error, as on Linux.
_BY_NUMBER = {
    1: PermissionError,
    2: FileNotFoundError,
    3: ProcessLookupError,
    4: InterruptedError,
    10: ChildProcessError,
    11: BlockingIOError,
    13: PermissionError,
    17: FileExistsError,
    20: NotADirectoryError,
    21: IsADirectoryError,
    32: BrokenPipeError,
    103: ConnectionAbortedError,
    104: ConnectionResetError,
    108: BrokenPipeError,
    110: TimeoutError,
    111: ConnectionRefusedError,
    114: BlockingIOError,
    115: BlockingIOError,
}


@builtin("OSError")
class OSError_(Exception):
    errno = RECORD(Attribute, field="errno")
    strerror = RECORD(Attribute, field="strerror")
    filename = RECORD(Attribute, field="filename")
    filename2 = RECORD(Attribute, field="filename2")

    def __new__(cls: Any, /, *args: Any, **kwargs: Any) -> Any:
        is_numbered = cls is OSError and 2 <= len(args) <= 5 and CLS_OF(args[0]) is int
        return NEW(_BY_NUMBER.get(args[0], cls) if is_numbered else cls, args=args)

    def __init__(self, /, *args: Any) -> None:
        if 2 <= len(args) <= 5:
            self.errno, self.strerror, self.filename, _, self.filename2 = (*args, None, None, None)[:5]
        SET_FIELD(self, "args", args if self.filename is None else args[:2])

    def __str__(self) -> str:
        if self.filename is None and (self.errno is None or self.strerror is None):
            return BaseException.__str__(self)
        first = "" if self.filename is None else f": {self.filename!r}"
        second = "" if self.filename2 is None else f" -> {self.filename2!r}"
        return f"[Errno {self.errno}] {self.strerror}{first}{second}"
