"""The futures whose exception no one has asked for. Each is reported when the program has ended."""

from collections.abc import Callable
from typing import Any

from _modules._pairs import with_pair
from _modules.threading._roster import add_last_task
from _modules.threading._thread import plan_exit
from _primitives.macros import FIELD, MISSING, NEW, SET_FIELD

_UNRETRIEVED = NEW(object, reports=())


def note_failure(future: object, report: Callable[[Any], object]) -> None:
    """Has `report(future)` called at exit, unless the exception is retrieved by then."""
    plan_exit()
    add_last_task(_report_all, False)
    SET_FIELD(_UNRETRIEVED, "reports", with_pair(FIELD(_UNRETRIEVED, "reports"), future, report))


def note_retrieval(future: object) -> None:
    SET_FIELD(_UNRETRIEVED, "reports", with_pair(FIELD(_UNRETRIEVED, "reports"), future, MISSING))


def _report_all() -> None:
    for future, report in FIELD(_UNRETRIEVED, "reports"):
        report(future)
