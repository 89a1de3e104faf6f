"""`pytest.approx`, for numbers and for flat lists, tuples and dictionaries of them."""

import math
from typing import Any

from _modules.pytest._outcomes import Partial
from _primitives.macros import UNMODELLED

__written_in_python__ = True

_RELATIVE = 1e-6
_ABSOLUTE = 1e-12


def _is_number(value: Any) -> bool:
    return isinstance(value, (int, float, complex)) and not isinstance(value, bool)


def _check_plain(value: Any) -> None:
    if not (value is None or isinstance(value, (int, float, complex, str, bytes))):
        UNMODELLED(f"pytest.approx with a {type(value).__name__}")


class Approx(Partial):
    __hash__: Any = None

    def __init__(self, expected: Any, relative: Any, absolute: Any, nan_ok: bool) -> None:
        self.expected, self.rel, self.abs, self.nan_ok = expected, relative, absolute, nan_ok

    def _tolerance(self, expected: Any) -> Any:
        absolute = _ABSOLUTE if self.abs is None else self.abs
        relative = (_RELATIVE if self.rel is None else self.rel) * abs(expected)
        if not (absolute >= 0 and relative >= 0):
            raise ValueError("a tolerance cannot be negative or NaN")
        return absolute if self.rel is None and self.abs is not None else max(relative, absolute)

    def _is_near(self, actual: Any, expected: Any) -> bool:
        _check_plain(actual)
        if isinstance(expected, bool):
            return actual is expected
        if actual == expected:
            return True
        if not (_is_number(expected) and isinstance(actual, (int, float, complex))):
            return False
        if math.isnan(abs(expected)):
            return self.nan_ok and math.isnan(abs(actual))
        return not math.isinf(abs(expected)) and abs(expected - actual) <= self._tolerance(expected)

    def __eq__(self, actual: Any) -> bool:
        expected = self.expected
        if not isinstance(expected, (dict, list, tuple)):
            return not isinstance(actual, (dict, list, tuple)) and self._is_near(actual, expected)
        if not isinstance(actual, dict if isinstance(expected, dict) else (list, tuple)):
            UNMODELLED(f"comparing a {type(actual).__name__} with pytest.approx of a {type(expected).__name__}")
        keys = list(expected) if isinstance(expected, dict) else range(len(expected))
        if len(actual) != len(expected) or (isinstance(expected, dict) and not all([key in actual for key in keys])):
            return False
        return all([self._is_near(actual[key], expected[key]) for key in keys])

    def __ne__(self, actual: Any) -> bool:
        return not self.__eq__(actual)

    def __bool__(self) -> bool:
        raise AssertionError("approx() has no truth value; compare it with ==")

    def __repr__(self) -> str:
        return f"approx({self.expected!r})"


def approx(expected: Any, rel: Any = None, abs: Any = None, nan_ok: bool = False) -> Any:
    parts = expected.values() if isinstance(expected, dict) else expected
    for part in parts if isinstance(expected, (dict, list, tuple)) else (expected,):
        _check_plain(part)
    return Approx(expected, rel, abs, nan_ok)
