"""The exceptions of `asyncio`."""

from builtins import TimeoutError as TimeoutError

__written_in_python__ = True


class CancelledError(BaseException):
    pass


class InvalidStateError(Exception):
    pass


class BrokenBarrierError(RuntimeError):
    pass
