"""The collector of cycles. It runs only when it is asked to, and at the end of the program."""

from typing import Any

from _core.finalisers import run_finalisers
from _primitives.macros import FIELD, NEW, RECORD, SET_FIELD

_COLLECTOR = NEW(object, is_enabled=True)


def collect(generation: int = 2) -> Any:
    if not 0 <= generation <= 2:
        raise ValueError("invalid generation")
    run_finalisers(True)
    return RECORD(int, opaque="the number that gc.collect gives")


def enable() -> None:
    SET_FIELD(_COLLECTOR, "is_enabled", True)


def disable() -> None:
    SET_FIELD(_COLLECTOR, "is_enabled", False)


def isenabled() -> bool:
    return FIELD(_COLLECTOR, "is_enabled")
