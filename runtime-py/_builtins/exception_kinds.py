"""The built-in exceptions that add nothing to their bases."""

from _primitives.macros import builtin


@builtin("Exception")
class Exception_(BaseException):
    pass


@builtin("GeneratorExit")
class GeneratorExit_(BaseException):
    pass


@builtin("KeyboardInterrupt")
class KeyboardInterrupt_(BaseException):
    pass


@builtin("ArithmeticError")
class ArithmeticError_(Exception):
    pass


@builtin("AssertionError")
class AssertionError_(Exception):
    pass


@builtin("BufferError")
class BufferError_(Exception):
    pass


@builtin("EOFError")
class EOFError_(Exception):
    pass


@builtin("LookupError")
class LookupError_(Exception):
    pass


@builtin("MemoryError")
class MemoryError_(Exception):
    pass


@builtin("ReferenceError")
class ReferenceError_(Exception):
    pass


@builtin("RuntimeError")
class RuntimeError_(Exception):
    pass


@builtin("StopAsyncIteration")
class StopAsyncIteration_(Exception):
    pass


@builtin("SystemError")
class SystemError_(Exception):
    pass


@builtin("TypeError")
class TypeError_(Exception):
    pass


@builtin("ValueError")
class ValueError_(Exception):
    pass


@builtin("Warning")
class Warning_(Exception):
    pass


@builtin("FloatingPointError")
class FloatingPointError_(ArithmeticError):
    pass


@builtin("OverflowError")
class OverflowError_(ArithmeticError):
    pass


@builtin("ZeroDivisionError")
class ZeroDivisionError_(ArithmeticError):
    pass


@builtin("ModuleNotFoundError")
class ModuleNotFoundError_(ImportError):
    pass


@builtin("IndexError")
class IndexError_(LookupError):
    pass


@builtin("UnboundLocalError")
class UnboundLocalError_(NameError):
    pass


@builtin("NotImplementedError")
class NotImplementedError_(RuntimeError):
    pass


@builtin("RecursionError")
class RecursionError_(RuntimeError):
    pass


@builtin("IndentationError")
class IndentationError_(SyntaxError):
    pass


@builtin("TabError")
class TabError_(IndentationError):
    pass


@builtin("UnicodeError")
class UnicodeError_(ValueError):
    pass


@builtin("BytesWarning")
class BytesWarning_(Warning):
    pass


@builtin("DeprecationWarning")
class DeprecationWarning_(Warning):
    pass


@builtin("EncodingWarning")
class EncodingWarning_(Warning):
    pass


@builtin("FutureWarning")
class FutureWarning_(Warning):
    pass


@builtin("ImportWarning")
class ImportWarning_(Warning):
    pass


@builtin("PendingDeprecationWarning")
class PendingDeprecationWarning_(Warning):
    pass


@builtin("ResourceWarning")
class ResourceWarning_(Warning):
    pass


@builtin("RuntimeWarning")
class RuntimeWarning_(Warning):
    pass


@builtin("SyntaxWarning")
class SyntaxWarning_(Warning):
    pass


@builtin("UnicodeWarning")
class UnicodeWarning_(Warning):
    pass


@builtin("UserWarning")
class UserWarning_(Warning):
    pass


@builtin("BlockingIOError")
class BlockingIOError_(OSError):
    pass


@builtin("ChildProcessError")
class ChildProcessError_(OSError):
    pass


@builtin("ConnectionError")
class ConnectionError_(OSError):
    pass


@builtin("FileExistsError")
class FileExistsError_(OSError):
    pass


@builtin("FileNotFoundError")
class FileNotFoundError_(OSError):
    pass


@builtin("InterruptedError")
class InterruptedError_(OSError):
    pass


@builtin("IsADirectoryError")
class IsADirectoryError_(OSError):
    pass


@builtin("NotADirectoryError")
class NotADirectoryError_(OSError):
    pass


@builtin("PermissionError")
class PermissionError_(OSError):
    pass


@builtin("ProcessLookupError")
class ProcessLookupError_(OSError):
    pass


@builtin("TimeoutError")
class TimeoutError_(OSError):
    pass


@builtin("BrokenPipeError")
class BrokenPipeError_(ConnectionError):
    pass


@builtin("ConnectionAbortedError")
class ConnectionAbortedError_(ConnectionError):
    pass


@builtin("ConnectionRefusedError")
class ConnectionRefusedError_(ConnectionError):
    pass


@builtin("ConnectionResetError")
class ConnectionResetError_(ConnectionError):
    pass
