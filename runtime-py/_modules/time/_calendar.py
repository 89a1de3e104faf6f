"""Dates and their text, in UTC and the C locale."""

from typing import Any, final

from _core.protocols import to_index
from _core.slots import type_name
from _modules.time._clocks import time
from _modules.time._passage import to_seconds
from _primitives.macros import ASSUME, IS_INSTANCE, IS_RUNNING, MISSING, NEW, RECORD, UNMODELLED, VALUE_OF

_FIELDS = ("tm_year", "tm_mon", "tm_mday", "tm_hour", "tm_min", "tm_sec", "tm_wday", "tm_yday", "tm_isdst")
_DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"
_MONTHS = "January February March April May June July August September October November December"
_LENGTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
# The position, least and greatest value of each part that must be in range, and what it is called.
_RANGES = (
    (1, 0, 12, "month"),
    (2, 0, 31, "day of month"),
    (3, 0, 23, "hour"),
    (4, 0, 59, "minute"),
    (5, 0, 61, "seconds"),
    (7, 0, 366, "day of year"),
)
_SHORTHANDS = (
    ("c", "%a %b %e %T %Y"),
    ("D", "%m/%d/%y"),
    ("x", "%m/%d/%y"),
    ("F", "%Y-%m-%d"),
    ("R", "%H:%M"),
    ("T", "%H:%M:%S"),
    ("X", "%H:%M:%S"),
    ("r", "%I:%M:%S %p"),
)


@final
class _Part:
    _position: int

    def __get__(self, instance: Any, owner: Any = None, /) -> Any:
        return self if instance is None else VALUE_OF(instance)[self._position]


@final
class struct_time(tuple[Any, ...]):
    tm_year = RECORD(_Part, position=0)
    tm_mon = RECORD(_Part, position=1)
    tm_mday = RECORD(_Part, position=2)
    tm_hour = RECORD(_Part, position=3)
    tm_min = RECORD(_Part, position=4)
    tm_sec = RECORD(_Part, position=5)
    tm_wday = RECORD(_Part, position=6)
    tm_yday = RECORD(_Part, position=7)
    tm_isdst = RECORD(_Part, position=8)

    def __new__(cls, sequence: Any) -> Any:
        parts = tuple(sequence)
        if len(parts) < 9:
            raise TypeError(f"time.struct_time() takes an at least 9-sequence ({len(parts)}-sequence given)")
        return NEW(cls, value=parts[:9])

    def __repr__(self) -> str:
        parts = [f"{name}={part!r}" for name, part in zip(_FIELDS, VALUE_OF(self), strict=True)]
        return f"time.struct_time({', '.join(parts)})"


def _days_before_year(year: int) -> int:
    """Counted from 1970, before which there were 477 leap years."""
    return 365 * (year - 1970) + (year - 1) // 4 - (year - 1) // 100 + (year - 1) // 400 - 477


def _days_before_month(year: int, month: int) -> int:
    leap_days = _days_before_year(year + 1) - _days_before_year(year) - 365
    return sum(_LENGTHS[: month - 1]) + (leap_days if month > 2 else 0)


def days_since_1970(year: int, month: int, day: int) -> int:
    return _days_before_year(year) + _days_before_month(year, month) + day - 1


def assume_utc() -> None:
    if not IS_RUNNING():
        ASSUME("the local time zone is UTC")


def gmtime(seconds: Any = None, /) -> Any:
    days, rest = divmod(int(to_seconds(time() if seconds is None else seconds) // 1), 86400)
    year = 1971 + days * 400 // 146097
    while _days_before_year(year) > days:
        year -= 1
    day = days - _days_before_year(year)
    month = 12
    while _days_before_month(year, month) > day:
        month -= 1
    date = (year, month, day - _days_before_month(year, month) + 1)
    return NEW(struct_time, value=(*date, rest // 3600, rest // 60 % 60, rest % 60, (days + 3) % 7, day + 1, 0))


def localtime(seconds: Any = None, /) -> Any:
    assume_utc()
    return gmtime(seconds)


def _parts(moment: Any, function: str) -> tuple[int, ...]:
    if not IS_INSTANCE(moment, tuple):
        raise TypeError("Tuple or struct_time argument required")
    if len(VALUE_OF(moment)) != 9:
        raise TypeError(f"{function}(): illegal time tuple argument")
    return tuple([to_index(part) for part in VALUE_OF(moment)])


def mktime(moment: Any, /) -> float:
    assume_utc()
    year, month, day, hour, minute, second = _parts(moment, "mktime")[:6]
    year, month = year + (month - 1) // 12, (month - 1) % 12 + 1
    return float(((days_since_1970(year, month, day) * 24 + hour) * 60 + minute) * 60 + second)


def _directives(moment: Any, function: str) -> dict[str, str]:
    """The text for each letter that may follow a percent sign."""
    parts = _parts(localtime() if moment is MISSING else moment, function)
    for position, least, greatest, name in _RANGES:
        if not least <= parts[position] <= greatest:
            raise ValueError(f"{name} out of range")
    year, month, day, hour = parts[0], parts[1] or 1, parts[2] or 1, parts[3]
    weekday, month_name = _DAYS.split()[parts[6] % 7], _MONTHS.split()[month - 1]
    numbers = (year % 100, month, day, hour, hour % 12 or 12, parts[4], parts[5])
    texts = {letter: f"{number:02}" for letter, number in zip("ymdHIMS", numbers, strict=True)}
    texts.update(a=weekday[:3], A=weekday, b=month_name[:3], B=month_name, p="AM" if hour < 12 else "PM")
    texts.update(Y=str(year), e=f"{day:2}", j=f"{parts[7] or 1:03}", w=str((parts[6] + 1) % 7), n="\n", t="\t")
    texts["%"] = "%"
    return texts


def _expand(template: str, texts: dict[str, str]) -> str:
    text, sign, rest = template.partition("%")
    while sign:
        letter, shorthands = rest[:1], dict(_SHORTHANDS)
        if letter not in texts and letter not in shorthands:
            UNMODELLED(f"time.strftime with %{letter}")
        plain, sign, rest = rest[1:].partition("%")
        text += (texts[letter] if letter in texts else _expand(shorthands[letter], texts)) + plain
    return text


def strftime(template: Any, moment: Any = MISSING, /) -> str:
    if not IS_INSTANCE(template, str):
        raise TypeError(f"strftime() argument 1 must be str, not {type_name(template)}")
    return _expand(VALUE_OF(template), _directives(moment, "strftime"))


def asctime(moment: Any = MISSING, /) -> str:
    return _expand("%c", _directives(moment, "asctime"))


def ctime(seconds: Any = None, /) -> str:
    return asctime(localtime(seconds))
