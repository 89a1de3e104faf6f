"""Raising, chaining and the built-in exceptions."""

import sys

from attempts import attempt


def caught(source):
    try:
        exec(source)
    except BaseException as error:
        return error


def chain(source):
    error = caught(source)
    return error, error.__cause__, error.__context__, error.__suppress_context__


def lines(error):
    entry, found = error.__traceback__, []
    while entry:
        found.append((entry.tb_frame.f_code.co_name, entry.tb_lineno))
        entry = entry.tb_next
    return found


def inner():
    (1, 1 / 0)


def outer():
    try:
        inner()
    except ZeroDivisionError:
        raise


def handled():
    seen = [sys.exc_info()[1]]
    try:
        raise KeyError(1)
    except KeyError:
        try:
            try:
                raise ValueError(2)
            finally:
                seen.append((lambda: sys.exc_info()[1])())
        except ValueError:
            pass
        seen.append(sys.exc_info()[1])
    return [*seen, sys.exc_info()[1]]


def cycle():
    first, second = KeyError(), ValueError()
    try:
        try:
            raise first
        except KeyError:
            try:
                raise second
            except ValueError:
                raise first
    except KeyError:
        return first.__context__, second.__context__


def depth(n=1):
    try:
        return depth(n + 1)
    except RecursionError:
        return n


class Custom(Exception):
    def __init__(self, code, *, extra=None):
        self.code = code


class Endless:
    def __getattr__(self, name):
        return self.other


attempt(
    "chain('raise KeyError from ValueError')",
    r"chain('try: 1/0\nexcept: raise KeyError from None')",
    r"chain('try: 1/0\nfinally: [][0]')",
    "raise 1",
    "raise int",
    "raise KeyError from 1",
    "raise",
    "try: 1/0\nexcept 5: pass",
    "try: 1/0\nexcept (ZeroDivisionError, 5): pass",
    "lines(caught('outer()'))",
    "handled()",
    "cycle()",
    "900 < depth() < 1000",
    "Endless().a",
    "sys.setrecursionlimit(3000)",
    "2900 < depth() < 3000",
    "sys.setrecursionlimit(100)",
    "Custom(1, extra=2).args, str(Custom(1)), vars(Custom(1))",
    "Exception(a=1)",
    "repr(Exception()), str(Exception(1, 2)), str(KeyError('k')), str(KeyError())",
    "StopIteration(1, 2).value, StopIteration().value, SystemExit(3).code, SystemExit(1, 2).code, "
    "ImportError('m', name='n').name",
    "OSError(2, 'gone'), str(OSError(2, 'gone', 'f')), OSError(13, 'no').errno, OSError('x').errno, IOError, "
    "str(TimeoutError('t'))",
    "e = caught('1 +'); print(e.msg, e.lineno, e.filename, e)",
    "caught('nowhere').name",
    "str(UnicodeTranslateError('é', 0, 1, 'no'))",
    "e = Exception(); e.add_note('a'); e.args = [1]; print(e.__notes__, e.args, e.with_traceback(None) is e)",
    "e.__cause__ = 1",
    "e.__traceback__ = 1",
    "e.add_note(1)",
    "[c.__name__ for c in TabError.__mro__ + BrokenPipeError.__mro__]",
    names=globals(),
)
raise Custom("the end")
